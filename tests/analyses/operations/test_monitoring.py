from prometheus_client.parser import text_string_to_metric_families

from analyses.jobs import broker


def test_health_and_readiness_need_no_token_and_no_broker(client, db, monkeypatch):
    assert client.get("/healthz").status_code == 200
    assert client.get("/readyz").json() == {"database": "ok", "broker": "ok"}
    monkeypatch.setattr(broker, "lengths", lambda queues: None)
    ready = client.get("/readyz")
    assert (ready.status_code, ready.json()["broker"]) == (200, "unreachable")


def test_metrics_count_the_jobs_for_an_administrator(api, client, client_of, admin_user, case_id, run_jobs):
    api.post(f"/api/v1/cases/{case_id}/jobs/")
    run_jobs()
    waiting = [api.post(f"/api/v1/cases/{case_id}/jobs/")["Location"] for _ in range(3)]
    api.post(waiting[0] + "cancel/")

    assert [each.get("/metrics").status_code for each in (client, api)] == [401, 403]
    families = text_string_to_metric_families(client_of(admin_user).get("/metrics").content.decode())
    found = {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}
    assert found["traglast_queue_depth", "single"] == 2
    assert found["traglast_oldest_job_age_seconds", "single"] > 0
    assert [found["traglast_jobs_ended_total", status] for status in ("succeeded", "failed", "cancelled")] == [1, 0, 1]
    assert found["traglast_job_duration_seconds_count",] == 1
