"""The search, with its shortcuts, against a whole solve of every profile of the family."""

import pytest
from pytest import approx

import traglast
from tests.conftest import EXAMPLES
from traglast.case.reading import read_file
from traglast.sections import catalog
from traglast.sizing import size

TWO_SPANS = {
    "kind": "beam",
    "length": 11,
    "section": "IPE 200",
    "material": "S235",
    "supports": [{"at": x, "type": "fork"} for x in (0, 5, 11)],
    "loads": [{"type": "distributed", "value": 25, "height": "top"}, {"type": "self_weight"}],
    "design": {"code": "EN 1993-1-1:2005"},
}
ON_A_SPRING = [{"at": 0, "type": "fork"}, {"at": 5, "type": "fork", "vertical": 4000}, {"at": 11, "type": "fork"}]
CASES = {
    "two spans": (TWO_SPANS, "IPE"),
    "forces that follow the stiffness": (TWO_SPANS | {"supports": ON_A_SPRING}, "IPE"),
    "deflection": (TWO_SPANS | {"deflection_limit": "L/2000"}, "HEB"),
    "combinations": (read_file(EXAMPLES / "eurocode-beam.yaml"), "IPE"),
    "compression": (read_file(EXAMPLES / "beam-column.yaml"), "HEA"),
    "global safety": (read_file(EXAMPLES / "floor-beam.yaml"), "IPE"),
}


@pytest.mark.parametrize("name", CASES)
def test_the_lightest_is_the_first_that_a_whole_solve_passes(name):
    case, family = CASES[name]
    sizing = size(case, family)
    passing = (n for n in catalog.family_names(family) if traglast.solve(case | {"section": n}).verdict == "pass")
    assert sizing.lightest == next(passing)
    assert len(sizing.neighbours) == 5
    for row in sizing.neighbours:
        whole = traglast.solve(case | {"section": row.name})
        assert (row.verdict, row.utilisation) == (whole.verdict, approx(whole.utilisation, rel=2e-4))


def test_where_none_passes_the_heaviest_are_listed():
    sizing = size(TWO_SPANS | {"deflection_limit": "0.01 mm"}, "IPE")
    assert sizing.lightest is None
    assert (sizing.neighbours[-1].name, sizing.neighbours[-1].verdict) == (catalog.family_names("IPE")[-1], "fail")


@pytest.mark.parametrize(
    ("change", "family", "words"),
    [({}, "IEP", "the nearest are"), ({"design": None}, "IPE", "needs a check to pass")],
)
def test_a_search_that_cannot_be_made_is_refused(change, family, words):
    with pytest.raises(traglast.CaseError, match=words):
        size(TWO_SPANS | change, family)
