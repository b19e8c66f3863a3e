import pytest

from analyses.pages.sweep_charts import charts
from analyses.pages.sweep_form import values_of
from traglast.errors import CaseError


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("4 m; 4,5 m\r\n5", ["4 m", "4,5 m", 5]),
        ("0.1 to 0.3 step 0.1", [0.1, 0.2, 0.3]),
        ("4m .. 5m step 0,5; 8 m", ["4.0 m", "4.5 m", "5.0 m", "8 m"]),
        ("-10 to -25 kN step -10", ["-10 kN", "-20 kN"]),
        ("IPE 300\tIPE 330", ["IPE 300", "IPE 330"]),
    ],
)
def test_values_are_listed_or_stepped(typed, values):
    assert values_of(typed) == values


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (" ; ", "at least one"),
        ("1 to 2 step 0", "does not lead"),
        ("2 to 1 step 1", "does not lead"),
        ("4 to 5 m step 100 mm", "one unit"),
        ("0 to 999999999 step 0.001", "exceed the limit"),
        ("1,000 to 3,000 step 500", "thousand"),
    ],
)
def test_bad_values_are_refused(typed, cause):
    with pytest.raises(CaseError, match=cause):
        values_of(typed)


def drawn(values, verdicts):
    items = [
        {"values": {"x": value}, "verdict": verdict, "utilisation": 0.5, "load_factor": None}
        for value, verdict in zip(values, verdicts, strict=True)
    ]
    return charts([{"name": "x", "pointers": ["/x"], "values": values}], items)[0].series[0].x


def test_a_chart_has_a_scale_only_where_the_values_share_a_unit():
    assert drawn(["6 m", "4,5 m"], ["pass", "pass"]) == [4.5, 6]
    assert drawn(["6 m", "4000 mm"], ["pass", "pass"]) == [1, 2]


def test_a_variant_that_is_not_checked_in_full_has_no_point():
    assert drawn([3, 4, 5], ["pass", "unchecked", "pass"]) == [3, 5]
