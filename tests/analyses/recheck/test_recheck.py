import json

import pytest

from analyses.cases.drafts import draft_of
from analyses.cases.services import create_case
from analyses.jobs import lifecycle, services, work
from analyses.jobs.models import Job
from analyses.signoff import services as signoff
from project.cli import main
from tests.analyses.world import FLOOR_BEAM, HEAVIER, solved


@pytest.fixture(autouse=True)
def started(monkeypatch):
    monkeypatch.setattr("project.commands.recheck.start_django", lambda: None)


def solved_wrongly(revision, change):
    """As a release with a fault would have."""
    outcome = work.solve(revision.document)
    change(result := json.loads(outcome.result))
    job = lifecycle.claim(services.submit(revision.author, revision).pk)
    lifecycle.succeed(job, outcome._replace(result=json.dumps(result)), 0.0)


def overrate(result):
    result["buckling"]["load_factor"] *= 1.02


def report(capsys, *options):
    code = main(["recheck", "--json", *options])
    return code, json.loads(capsys.readouterr().out)


def test_only_the_result_that_moved_is_listed_and_nothing_changes(engineer, project, revision, capsys):
    solved(create_case(engineer, project, draft_of(project, HEAVIER), "B1"))
    create_case(engineer, project, draft_of(project, FLOOR_BEAM), "Unsolved")
    assert report(capsys)[0] == 0
    solved_wrongly(revision, overrate)
    before = list(Job.objects.values())
    code, found = report(capsys)
    [moved] = found["moved"]
    [change] = moved["changes"]
    assert (code, found["checked"], moved["mark"], change["pointer"]) == (1, 2, "B12", "/buckling/load_factor")
    assert change["before"] / change["after"] == pytest.approx(1.02)
    assert list(Job.objects.values()) == before
    assert report(capsys, "--tolerance", "0.05")[1]["moved"] == []
    assert report(capsys, "--approved")[1]["checked"] == 0
    assert main(["recheck", "--project", "2026-001"]) == 1
    assert "2026-001  B12  Floor beam B12" in capsys.readouterr().out


def test_it_is_the_signed_result_that_is_compared(engineer, revision, capsys):
    solved_wrongly(revision, overrate)
    signoff.submit(engineer, revision)
    solved(revision)
    assert report(capsys)[1]["moved"][0]["status"] == "submitted"


def test_a_new_check_counts_and_a_new_figure_does_not(engineer, project, revision, capsys):
    solved_wrongly(revision, lambda result: result.pop("inelastic"))
    solved_wrongly(
        create_case(engineer, project, draft_of(project, FLOOR_BEAM), "B1"), lambda result: result.pop("checks")
    )
    assert [moved["mark"] for moved in report(capsys)[1]["moved"]] == ["B1"]


def test_a_case_that_can_no_longer_be_solved_is_listed(revision, capsys, monkeypatch):
    solved(revision)
    monkeypatch.setattr("traglast.solve", lambda case: 1 / 0)
    assert "ZeroDivisionError" in report(capsys)[1]["moved"][0]["error"]


@pytest.mark.parametrize("options", [["--project", "none"], ["--tolerance", "nan"]])
def test_bad_options_are_refused(db, options):
    assert main(["recheck", *options]) == 2


def test_a_project_is_rechecked_as_a_job(api, project, revision, run_jobs):
    solved_wrongly(revision, overrate)
    job = api.post(f"/api/v1/projects/{project.pk}/rechecks/")["Location"]
    run_jobs()
    assert [moved["case"] for moved in api.get(job).json()["result"]["moved"]] == [str(revision.case_id)]
