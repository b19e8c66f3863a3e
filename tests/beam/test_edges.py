"""Beams that cannot buckle, that have already, that are mechanisms, or that are described wrongly."""

import pytest
from pytest import approx

import traglast
from tests.beam.beams import bent, point, pressed, span, uniform
from tests.beam.exact import L, uniform_moment

SAFETY = {"method": "chwalla", "required_safety": 1.5}
WELDED = {"shape": "i", "h": 400, "b": 200, "tw": 8, "tf": 14}
UNEQUAL = WELDED | {"b_bottom": 120}


def held_by(*supports, **more):
    return span(L, uniform(1), supports=[{"at": at, "type": kind} for at, kind in supports], **more)


def codes(case):
    return [warning.code for warning in traglast.solve(case).warnings]


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (span(L), "no scaled load"),
        (span(L, point(0, 10, "top")), "no scaled load"),
        (span(L, bent(held=True)), "no scaled load"),
        (span(L, pressed(-10)), "tension"),
        (span(L, uniform(1, "top"), continuous_restraints=[{"lateral": "fixed", "height": "top"}]), "restraints"),
    ],
)
def test_where_nothing_can_buckle_the_result_says_so(case, reason):
    found = traglast.solve(case).to_dict()["buckling"]
    assert (found["load_factor"], found["cross_check"]["load_factor"], found["cross_check"]["agrees"]) == (
        None,
        None,
        True,
    )
    assert reason in found["reason"]


@pytest.mark.parametrize("scaled", [[], [bent(1)], [bent(-1)]], ids=["alone", "adding", "relieving"])
def test_held_loads_that_buckle_the_beam_fail_it(scaled):
    result = traglast.solve(span(L, bent(1.01 * uniform_moment(), held=True), *scaled))
    assert (result.verdict, result.buckling.load_factor, result.buckling.cross_check.agrees) == ("fail", 0, True)
    assert result.buckling.held_load_factor == approx(1 / 1.01)


def test_held_loads_just_short_of_buckling_leave_the_rest():
    found = traglast.solve(span(L, bent(0.999 * uniform_moment(), held=True), bent(0.01))).buckling
    assert found.load_factor == approx(0.1 * uniform_moment(), rel=1e-6)
    assert found.cross_check.agrees


def test_a_factor_below_one_fails_without_a_check_and_none_above_it_passes():
    verdicts = [traglast.solve(span(L, bent(share * uniform_moment()))).verdict for share in (1.01, 0.5)]
    assert verdicts == ["fail", "unchecked"]


def test_a_strut_braced_sideways_fails_in_its_plane():
    result = traglast.solve(span(12, pressed(1500), continuous_restraints=[{"lateral": "fixed", "twist": 1e3}]))
    assert (result.verdict, result.governing_check.id) == ("fail", "in_plane_buckling")


@pytest.mark.parametrize(
    ("case", "pointer", "words"),
    [
        (held_by((0, "brace"), (L, "brace")), "/supports", "no support holds it vertically"),
        (held_by((0, "fork")), "/supports", "from 0 to 6 m turning in the plane"),
        (held_by((0, "fork"), (L, "fork"), hinges=[2]), "/supports", "turning in the plane"),
        (held_by((0, "pin"), (L, "pin")), "/supports", "nothing holds its twist"),
        (span(L, supports=[{"at": x, "type": "fork", "lateral": "free"} for x in (0, L)]), "/supports", "sideways"),
        (span(L, supports=[{"at": 0, "type": "fixed", "lateral_rotation": "free"}]), "/supports", "turning in plan"),
        (held_by((0, "fixed"), (L, "fork"), hinges=[L]), "/hinges", "at an end"),
        (span(L, point(7, 1)), "/loads/0/at", "7 m is off the beam"),
        (span(L, uniform(1, **{"from": 4, "to": 2})), "/loads/0/to", "must lie beyond"),
        (span(L, uniform("12 kN")), "/loads/0/value", "kN/m"),
        (span(L, uniform(1, hieght="top")), "/loads/0/hieght", "'height'"),
        (span(L, {"type": "point", "at": 1, "value": 1}, inelastic=SAFETY), "/loads/0/height", "20 %"),
        (span(L, section="IPE 310"), "/section", "IPE 300"),
        (span(L, section={"Iy": 8000, "Iz": 600, "It": 20}), "/section", "Iw"),
        (span(L, segments=[{"to": 2, "section": WELDED}, {"from": 3, "section": WELDED}]), "/segments", "gap"),
        (span(L, segments=[{"section": WELDED, "end_section": WELDED | {"shape": "tee"}}]), "/segments/0", "one shape"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(case, pointer, words):
    with pytest.raises(traglast.CaseError) as refusal:
        traglast.solve(case)
    problem = refusal.value.problems[0]
    assert problem.pointer.startswith(pointer) and words in problem.message


def test_two_lateral_restraints_at_different_heights_make_a_fork():
    supports = [{"at": x, "type": "pin", "height": height} for x in (0, L) for height in ("top", "bottom")]
    assert traglast.solve(span(L, bent(1), supports=supports)).buckling.load_factor == approx(uniform_moment())


def test_supports_that_nearly_coincide_are_one_or_are_pointed_out():
    def braced(at):
        return span(L, bent(1), supports=[*span(L)["supports"], {"at": at, "type": "brace"}])

    assert traglast.solve(braced(L - 1e-6)).buckling.load_factor == approx(uniform_moment())
    assert (codes(braced(L - 1e-3)), codes(braced(L - 0.1))) == (["close_supports"], [])


@pytest.mark.parametrize(
    ("segments", "expected"),
    [
        ([{"section": WELDED, "end_section": WELDED | {"h": 600}}], []),
        ([{"section": UNEQUAL, "end_section": UNEQUAL | {"h": 600}}], ["taper_approximate"]),
        ([{"to": 2, "section": UNEQUAL}, {"from": 2, "section": WELDED}], ["step_approximate"]),
    ],
)
def test_an_approximate_model_is_warned_of(segments, expected):
    assert codes(span(L, bent(), segments=segments)) == expected


def test_a_hollow_section_gets_the_yield_strength_of_its_shape():
    box = {"shape": "rhs", "h": 200, "b": 100, "t": 6}
    stresses = [
        traglast.solve(span(1, bent(), section=section, material="A500 B", inelastic=SAFETY)).inelastic.stress
        for section in (box, {"shape": "chs", "d": 200, "t": 6})
    ]
    assert stresses == approx([46 * 6.894757, 42 * 6.894757], rel=1e-3)


def test_a_load_on_a_channel_is_said_to_pass_through_the_shear_centre():
    result = traglast.solve(span(L, uniform(1), section=WELDED | {"shape": "channel", "b": 100}))
    assert any("through the shear centre" in assumption for assumption in result.assumptions)
