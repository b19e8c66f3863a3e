"""What is refused, by name, and what is warned of."""

import pytest
from pytest import approx

import traglast
from tests.curved.girders import OPEN, case, point, solved, torque, uniform

QUARTER, HALF, CIRCLE = ([{"radius": 4, "angle": f"{angle} deg"}] for angle in (90, 180, 360))
STRAIGHT = [{"length": 6}]


def refusal(given):
    with pytest.raises(traglast.CaseError) as raised:
        traglast.solve(given)
    return raised.value.problems[0]


@pytest.mark.parametrize(
    ("arcs", "supports", "more", "name"),
    [
        (QUARTER, {0: "pin", "90 deg": "pin"}, {}, "an arc on two pins"),
        (HALF, {0: "fork", "180 deg": "fork"}, {}, "a half circle on two forks"),
        ([{"radius": 1, "length": 3.1416}], {0: "fork", 3.1416: "fork"}, {}, "a half circle on two forks"),
        (STRAIGHT, {0: "pin", 3: "pin", 6: "pin"}, {}, "spins about its own axis"),
        (QUARTER, {0: "fork"}, {}, "its only support"),
        (QUARTER, {}, {}, "no support holds it vertically"),
        (STRAIGHT, {0: "fork", 6: "fork"}, {"hinges": [2]}, "folds at the hinge at 2 m"),
        (CIRCLE, {0: "fork", "180 deg": "fork"}, {"closed": True}, "tips about the line through the supports"),
    ],
)
def test_a_mechanism_is_named(arcs, supports, more, name):
    problem = refusal(case(arcs, supports, [point(1, 1)], **more))
    assert "mechanism" in problem.message
    assert name in problem.message


@pytest.mark.parametrize(
    ("change", "pointer", "cause"),
    [
        ({"arcs": []}, "/arcs", "at least one arc"),
        ({"arcs": [{"radius": 0, "length": 6}]}, "/arcs/0/radius", "leave it out for a straight"),
        ({"arcs": [{"radius": 4, "length": 6, "angle": "9 deg"}]}, "/arcs/0", "either"),
        ({"arcs": [{"radius": 0.9, "length": 6}]}, "/arcs/0", "more than a full circle"),
        ({"closed": True}, "/closed", "do not close"),
        ({"loads": []}, "/loads", "nothing to solve"),
        ({"loads": [point(7, 1)]}, "/loads/0/at", "off the girder"),
        ({"loads": [point("10 deg", 1)]}, "/loads/0/at", "single curved arc"),
        ({"loads": [uniform(1, to=2, **{"from": 4})]}, "/loads/0/to", "must lie beyond"),
        ({"loads": [{"type": "wheels", "values": [1, 1]}]}, "/loads/0/spacings", "one spacing fewer"),
        ({"loads": [{"type": "wheels", "values": [1, 1], "spacings": [7]}]}, "/loads/0/spacings", "no room"),
        ({"loads": [{"type": "moment", "at": 2, "value": 1}], "hinges": [2]}, "/loads/0/at", "on a hinge"),
        ({"loads": [{"type": "bimoment", "at": 2, "value": 1}], "section": OPEN | {"Iw": 0}}, "/loads/0", "Iw = 0"),
        ({"influence_lines": [{"quantity": "reaction", "at": 2}]}, "/influence_lines/0/at", "no support"),
    ],
)
def test_a_refusal_names_the_field_and_the_cause(change, pointer, cause):
    problem = refusal(case(STRAIGHT, {0: "fixed", 6: "fixed"}, [point(1, 1)]) | change)
    assert problem.pointer == pointer
    assert cause in problem.message


def test_a_section_with_skew_principal_axes_is_refused():
    angle = {"plates": [{"from": [0, 0], "to": [100, 0], "t": 10}, {"from": [0, 0], "to": [0, 100], "t": 10}]}
    assert "principal axes" in refusal(case(STRAIGHT, {0: "fixed"}, [point(1, 1)], section=angle)).message


@pytest.mark.parametrize(
    ("arcs", "load", "codes"),
    [
        (QUARTER, point(1, 1), []),
        ([{"radius": 1.4, "length": 2}], point(1, 1), ["small_radius"]),
        (STRAIGHT, torque(6, 1), ["large_twist"]),
        (CIRCLE, point(1, 0.01), ["open_ring"]),
        (STRAIGHT, point(1, -1), ["uplift"]),
    ],
)
def test_warnings(arcs, load, codes):
    assert [notice.code for notice in solved(arcs, {0: "fixed"}, [load], section="IPE 300").warnings] == codes


def test_uplift_is_warned_of_once_with_the_worst_of_all_combinations():
    """A load on either overhang lifts the far support by a quarter of itself."""
    result = solved(
        STRAIGHT,
        {1: "fork", 5: "fork"},
        [point(0, 8, case="A"), point(6, 12, case="B")],
        load_cases={"A": "storage", "B": "storage"},
        combinations=[{"name": name, "limit_state": "ultimate", "factors": {name: 1}} for name in "AB"],
    )
    (notice,) = result.warnings
    assert notice.message == "2 supports have to hold the girder down, the one at 1 m with the most: 3 kN."
    assert notice.pointer == "/supports/0"
    assert [(r.force, r.uplift) for r in result.statics.reactions] == [(approx(-3), True), (approx(15), False)]
