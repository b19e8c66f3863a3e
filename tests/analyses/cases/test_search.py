import csv
import io
import itertools

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.queries import ORDERS
from analyses.cases.services import create_case, create_cases
from analyses.projects.services import create_project
from analyses.signoff.services import submit
from tests.analyses.world import FLOOR_BEAM, HEAVIER, solved

FORMULA = "=HYPERLINK(1)"


@pytest.fixture
def cases(engineer, checker, project):
    checker.first_name, checker.last_name = "Senior", "Checker"
    school = create_project(engineer, number="2025-077", name="School", client="County council")

    def add(author, where, text, title, mark, *tags):
        return create_case(author, where, draft_of(where, text.replace("Floor beam B12", title)), mark, tags)

    passing = add(engineer, project, FLOOR_BEAM, "Deckenträger Süd", "B10", "first floor")
    solved(passing)
    submit(engineer, passing)
    solved(add(checker, project, HEAVIER, FORMULA, "B2", "floor"))
    add(engineer, school, FLOOR_BEAM.replace("IPE 400", "he 300 b") + "notes: Carries the lift\n", "Lintel", "L-1")


def marks(api, asked):
    return [case["mark"] for case in api.get(f"/api/v1/cases/?order=mark&{asked}").json()["results"]]


def test_each_filter_finds_its_cases(api, cases, project_id):
    expected = {
        "": ["B2", "B10", "L-1"],
        "q=TRAGER+sud": ["B10"],
        "q=b1": ["B10"],
        "q=l1": ["L-1"],
        "q=lift": ["L-1"],
        "q=ipe400": ["B2", "B10"],
        "q=HEB+300": ["L-1"],
        "q=county+lintel": ["L-1"],
        "q=county+hyperlink": [],
        "q=100%25_'": [],
        f"project={project_id}": ["B2", "B10"],
        "kind=frame": [],
        "profile=HEB300": ["L-1"],
        "profile=IPE+40": [],
        "author=checker": ["B2"],
        "author=senior+checker": ["B2"],
        "tag=Floor": ["B2"],
        "tag=first+floor": ["B10"],
        "status=submitted": ["B10"],
        "verdict=fail": ["B2"],
        "verdict=unsolved": ["L-1"],
        "utilisation_min=1": ["B2"],
        "utilisation_max=1": ["B10"],
        "utilisation_min=0&verdict=&kind=beam": ["B2", "B10"],
        "archived=true": [],
    }
    assert {asked: marks(api, asked) for asked in expected} == expected


def test_the_search_follows_a_change_of_labels(api, cases):
    api.patch(f"/api/v1/cases/{Case.objects.get(mark='B10').pk}/", {"mark": "A5", "tags": ["roof"]})
    assert [marks(api, asked) for asked in ("q=b10", "q=first", "q=a5+roof+süd")] == [[], [], ["A5"]]


@pytest.mark.parametrize("asked", ["status=done", "utilisation_min=nan", "project=7", "order=id", "cursor=x", "q=%00"])
def test_a_bad_filter_is_named(api, asked):
    assert api.get(f"/api/v1/cases/?{asked}").json()["errors"][0]["pointer"] == "/" + asked.partition("=")[0]


@pytest.mark.parametrize("order", ORDERS)
def test_pages_hold_every_case_once_in_both_directions(api, cases, engineer, project, order):
    create_cases(engineer, project, [draft_of(project, FLOOR_BEAM)] * 8)
    whole = api.get(f"/api/v1/cases/?order={order}").json()["results"]
    pages = [api.get(f"/api/v1/cases/?order={order}&limit=3").json()]
    while pages[-1]["next"]:
        pages.append(api.get(pages[-1]["next"]).json())
    assert [case for page in pages for case in page["results"]] == whole
    assert (len(whole), pages[0]["previous"]) == (11, None)
    for earlier, later in itertools.pairwise(pages):
        assert api.get(later["previous"]).json() == earlier


def test_the_most_utilised_come_first_and_the_unsolved_last(api, cases):
    assert marks(api, "order=-utilisation") == ["B2", "B10", "L-1"]


@pytest.mark.parametrize("path", ["cases/?q=beam&", "projects/{}/cases/?", "history/?", "projects/?", "people/?"])
def test_a_longer_page_takes_no_more_queries(api, cases, project_id, path):
    counts = []
    for limit in (1, 1, 50):
        with CaptureQueriesContext(connection) as queries:
            api.get(f"/api/v1/{path.format(project_id)}limit={limit}")
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_the_register_as_csv_and_xlsx_keeps_text_as_text(api, cases, project_id):
    url = f"/api/v1/projects/{project_id}/register"
    rows = list(csv.DictReader(io.StringIO(api.get(url + ".csv").content.decode("utf-8-sig"))))
    shown = [(row["Mark"], row["Title"], row["Verdict"]) for row in rows]
    assert shown == [("B2", "'" + FORMULA, "fail"), ("B10", "Deckenträger Süd", "pass")]
    [_, row] = openpyxl.load_workbook(io.BytesIO(api.get(url + ".xlsx?verdict=fail").content)).active.rows
    assert (row[2].value, row[2].data_type) == (FORMULA, "s")
    assert row[9].value == pytest.approx(Case.objects.get(mark="B2").utilisation)
