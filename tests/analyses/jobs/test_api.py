import pytest

import traglast
from analyses.jobs.models import Job
from tests.conftest import EXAMPLES


@pytest.fixture
def start(api, case_id):
    return lambda body=None, **headers: api.post(f"/api/v1/cases/{case_id}/jobs/", body, headers=headers)


def test_a_job_is_accepted_and_gives_the_librarys_result(api, start, run_jobs):
    accepted = start()
    assert (accepted.status_code, accepted["Retry-After"]) == (202, "1")
    assert api.get(accepted["Location"]).json()["status"] == "queued"
    assert api.get(accepted["Location"] + "certificate.pdf").status_code == 409
    run_jobs()
    done = api.get(accepted["Location"])
    assert "Retry-After" not in done
    assert (done.json()["status"], done.json()["progress"]) == ("succeeded", 1)
    direct = traglast.solve(EXAMPLES / "floor-beam.yaml").to_dict()
    assert done.json()["result"]["utilisation"] == pytest.approx(direct["utilisation"], rel=1e-9)
    assert (
        api.get(accepted["Location"] + "certificate.pdf", headers={"Accept": "application/pdf"}).content[:4] == b"%PDF"
    )


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        ({"revision": 7}, "/revision"),
        ({"revison": 1}, "/revison"),
        ({"type": "guess"}, "/type"),
        ({"type": "size"}, "/family"),
        ({"type": "size", "family": "XYZ"}, "/family"),
    ],
)
def test_a_bad_request_names_its_field(start, body, pointer):
    refused = start(body)
    assert (refused.status_code, refused["Content-Type"]) == (400, "application/problem+json")
    assert refused.json()["errors"][0]["pointer"] == pointer
    assert not Job.objects.exists()


def test_an_idempotency_key_starts_one_job(start):
    first, repeat = start(idempotency_key="a"), start(idempotency_key="a")
    assert (repeat.status_code, repeat["Location"]) == (202, first["Location"])
    assert start({"revision": 1}, idempotency_key="a").status_code == 422
    assert start(idempotency_key="b")["Location"] != first["Location"]
    assert Job.objects.count() == 2


def test_prefer_wait_gives_the_result_in_one_call(start, run_jobs, monkeypatch):
    assert start(prefer="wait=0").status_code == 202
    monkeypatch.setattr("analyses.jobs.headers.time.sleep", lambda seconds: run_jobs())
    answer = start(prefer="respond-async, wait=999")
    assert (answer.status_code, answer["Preference-Applied"]) == (200, "wait=30")
    assert answer.json()["result"]["verdict"] == "pass"


def test_cancel_and_retry(api, start, run_jobs):
    first = start()["Location"]
    assert api.post(first + "retry/").status_code == 409
    assert api.post(first + "cancel/").json()["status"] == "cancelled"
    second = api.post(first + "retry/")["Location"]
    run_jobs()
    assert [api.get(job).json()["status"] for job in (first, second)] == ["cancelled", "succeeded"]
    assert api.post(second + "cancel/").status_code == 409


def test_the_list_is_filtered_and_paged(api, start, case_id):
    ids = [start().json()["id"] for _ in range(3)]
    api.post(f"/api/v1/jobs/{ids[0]}/cancel/")
    page = api.get("/api/v1/jobs/", {"status": "queued", "case": case_id, "limit": 1}).json()
    assert [job["id"] for job in page["results"] + api.get(page["next"]).json()["results"]] == ids[:0:-1]


def test_sizing_runs_as_a_job(api, start, run_jobs):
    from traglast.sizing import size

    job = start({"type": "size", "family": "IPE"})["Location"]
    run_jobs()
    assert api.get(job).json()["result"]["lightest"] == size(EXAMPLES / "floor-beam.yaml", "IPE").lightest
