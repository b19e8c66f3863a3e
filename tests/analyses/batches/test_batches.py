import csv
import io

import pytest
from openpyxl import load_workbook

from analyses.cases.models import Case
from analyses.jobs.models import Job
from tests.closed_forms import bent_beam, critical_factor


@pytest.fixture
def batch(api, project_id):
    return lambda cases, **more: api.post(f"/api/v1/projects/{project_id}/batches/", {"cases": cases}, **more)


@pytest.fixture
def sweep(api, project_id):
    def start(*parameters, case=None):
        stored = api.post(f"/api/v1/projects/{project_id}/cases/", case or bent_beam(4, bays=2)).json()["id"]
        return api.post(f"/api/v1/cases/{stored}/sweeps/", {"parameters": parameters})

    return start


def test_a_bad_item_fails_alone_and_keeps_its_input(api, batch, floor_beam, run_jobs):
    started = batch([bent_beam(4), bent_beam(4) | {"length": "4 kN"}, floor_beam, 7])
    assert (started.status_code, started.json()["progress"], started.json()["status"]) == (202, 0.5, "running")
    run_jobs()
    state = api.get(started["Location"]).json()
    assert (state["status"], state["counts"]["succeeded"], state["counts"]["failed"]) == ("finished", 2, 2)
    good, bad, text, _ = api.get(started["Location"] + "results.json").json()
    assert good["load_factor"] == pytest.approx(critical_factor(4), rel=1e-5)
    assert bad["error"]["errors"][0]["pointer"] == "/length"
    assert "4 kN" in Job.objects.get(pk=bad["job"]).input
    assert (text["title"], text["verdict"]) == ("Floor beam B12", "pass")
    assert Case.objects.count() == 2
    assert api.get("/api/v1/batches/").json()["results"] == [state]


def test_a_title_stays_text_in_both_tables(api, batch, run_jobs):
    place = batch([bent_beam(4) | {"title": "=1+1"}])["Location"]
    run_jobs()
    [row] = csv.DictReader(io.StringIO(api.get(place + "results.csv").content.decode("utf-8-sig")))
    assert row["title"] == "'=1+1"
    assert float(row["load_factor"]) == pytest.approx(critical_factor(4), rel=1e-5)
    cell = load_workbook(io.BytesIO(api.get(place + "results.xlsx").content)).active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_sweep_solves_every_combination_and_a_new_length_moves_the_supports(api, sweep, run_jobs):
    place = sweep(
        {"pointers": ["/loads/0/left", "/loads/0/right"], "name": "M", "values": [10, "20 kNm"]},
        {"pointers": ["/length"], "values": ["6,6 m", 12, "12 kN"]},
    )["Location"]
    run_jobs()
    items = api.get(place + "results.json").json()
    assert items[3]["values"] == {"M": "20 kNm", "length": "6,6 m"}
    expected = [critical_factor(bay, moment) for moment in (10, 20) for bay in (3.3, 6)]
    assert [items[index]["load_factor"] for index in (0, 1, 3, 4)] == pytest.approx(expected, rel=1e-5)
    assert [items[index]["error"]["code"] for index in (2, 5)] == ["invalid"] * 2
    assert Case.objects.count() == 1
    assert api.get(f"/api/v1/jobs/{items[0]['job']}/certificate.pdf").content[:4] == b"%PDF"


def test_a_sweep_over_profiles(api, sweep, run_jobs):
    place = sweep({"pointers": ["/section"], "values": ["IPE 200", "IPE 300", "IPE 301"]})["Location"]
    run_jobs()
    small, large, unknown = api.get(place + "results.json").json()
    assert small["load_factor"] < large["load_factor"]
    assert "IPE 300" in unknown["error"]["detail"]


def test_a_pointer_that_leads_nowhere_refuses_the_sweep(sweep):
    refused = sweep({"pointers": ["/loads/3/value"], "values": [1]}).json()
    assert refused["errors"][0]["pointer"] == "/parameters/0/pointers/0"


def test_more_than_10000_cases_are_refused(batch, sweep):
    grid = [{"pointers": [f"/loads/0/{end}"], "values": list(range(101))} for end in ("left", "right")]
    for refused in (batch([{}] * 10_001), sweep(*grid)):
        assert (refused.status_code, "limit of 10,000" in refused.json()["detail"]) == (400, True)
    assert not Job.objects.exists()


def test_a_repeated_request_stores_nothing_twice(batch):
    first, repeat = (batch([bent_beam(4)] * 2, headers={"Idempotency-Key": "k"}) for _ in range(2))
    assert (repeat["Location"], Case.objects.count(), Job.objects.count()) == (first["Location"], 2, 2)


def test_two_batches_wait_in_different_queues(batch):
    batch([bent_beam(4)] * 3), batch([bent_beam(4)] * 3)
    assert Job.objects.values("queue").distinct().count() == 2


def test_a_retried_job_takes_its_items_place(api, batch, run_jobs):
    place = batch([bent_beam(4)] * 2)["Location"]
    assert api.post(place + "cancel/").json()["counts"]["cancelled"] == 2
    api.post(f"/api/v1/jobs/{api.get(place + 'results.json').json()[0]['job']}/retry/")
    run_jobs()
    assert [item["status"] for item in api.get(place + "results.json").json()] == ["succeeded", "cancelled"]
