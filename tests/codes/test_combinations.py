import pytest
from pytest import approx

import traglast
from tests.codes.cases import AISC, EUROCODE, beam, check, forks, solve, unchecked, uniform
from traglast.kinds import validate


def combined(categories, combinations="EN 1990", **more):
    loads = [uniform(1, case=name) for name in categories]
    return beam(6, "IPE 300", *loads, load_cases=categories, combinations=combinations, buckling=False) | more


def factors(case, limit_state="ultimate"):
    return [c.factors for c in traglast.solve(case).combinations if c.limit_state == limit_state]


def same(found, expected):
    return sorted(sorted(f.items()) for f in found) == sorted(sorted(f.items()) for f in expected)


def test_6_10_leads_with_each_action_and_leaves_out_favourable_ones():
    variable = [{"Q": 1.5, "W": 0.9}, {"Q": 1.05, "W": 1.5}, {"Q": 1.5}, {"W": 1.5}, {}]
    found = factors(combined({"G": "permanent", "Q": "office", "W": "wind"}))
    assert same(found, [{"G": G} | rest for G in (1.35, 1.0) for rest in variable])


@pytest.mark.parametrize(("annex", "reduced"), [("recommended", 0.85 * 1.35), ("UK", 0.925 * 1.35)])
def test_6_10a_and_b(annex, reduced):
    found = factors(combined({"G": "permanent", "Q": "office"}, "EN 1990 6.10ab", design=EUROCODE | {"annex": annex}))
    assert {"G": 1.35, "Q": 1.05} in found
    assert {"G": approx(reduced), "Q": 1.5} in found
    assert {"G": 1.0, "Q": 1.5} in found
    assert {"G": 1.35, "Q": 1.5} not in found


@pytest.mark.parametrize(
    ("kind", "both"),
    [
        ("characteristic", [{"Q": 1, "S": 0.5}, {"Q": 0.7, "S": 1}]),
        ("frequent", [{"Q": 0.3, "S": 0.2}]),
        ("quasi_permanent", []),
    ],
)
def test_serviceability(kind, both):
    found = factors(combined({"G": "permanent", "Q": "office", "S": "snow"}, serviceability=kind), "service")
    assert same([f for f in found if len(f) == 3], [{"G": 1} | rest for rest in both])


def test_a_group_never_acts_together_and_one_category_leads_together():
    wind = {"category": "wind", "group": "wind"}
    found = factors(combined({"W1": wind, "W2": wind, "Q1": "office", "Q2": "office"}))
    assert not any({"W1", "W2"} <= f.keys() for f in found)
    assert {"W2": 0.9, "Q1": 1.5, "Q2": 1.5} in found


def test_each_permanent_case_can_be_favourable_by_itself():
    assert {"G1": 1.35, "G2": 1.0} in factors(combined({"G1": "permanent", "G2": "permanent"}))
    many = {f"G{i}": "permanent" for i in range(5)}
    assert dict.fromkeys(many, 1.35) | {"G3": 1.0} in factors(combined(many))


def test_asce_strength_and_allowable_stress():
    cases = {"D": "dead", "L": "live", "S": "snow", "W": "wind"}
    strength = factors(combined(cases, "ASCE 7-22", design=AISC))
    for expected in (
        {"D": 1.4},
        {"D": 1.2, "L": 1.6, "S": 0.3},
        {"D": 1.2, "S": 1.0, "L": 1.0},
        {"D": 1.2, "S": 1.0, "W": 0.5},
        {"D": 1.2, "W": 1.0, "L": 1.0, "S": 0.3},
        {"D": 0.9, "W": 1.0},
    ):
        assert expected in strength
    allowable = factors(combined(cases, "ASCE 7-22", design=AISC | {"method": "ASD"}))
    for expected in ({"D": 1, "S": 0.7}, {"D": 1, "L": 0.75, "W": 0.45, "S": 0.525}, {"D": 0.6, "W": 0.6}):
        assert expected in allowable
    assert max(max(f.values()) for f in allowable) == 1


def test_uplift_with_favourable_permanent_load_governs_a_roof_beam():
    result = solve(
        8,
        "IPE 270",
        uniform(2, "top", case="G"),
        uniform(-5, "top", case="W"),
        load_cases={"G": "permanent", "W": "wind"},
        combinations="EN 1990",
        continuous_restraints=[{"lateral": "fixed", "height": "top"}],
        probes=[4],
    )
    (governing,) = [c for c in result.combinations if c.governs]
    assert governing.factors == {"G": 1.0, "W": 1.5}
    assert result.combination == check(result, "lateral_torsional_buckling").combination == governing.name
    assert result.statics.probes[0].moment == approx((2 - 7.5) * 8**2 / 8)
    assert result.design.chi_LT < 1


def two_spans(**more):
    loads = (uniform(10, case="G"), uniform(20, case="Q"))
    cases = {"load_cases": {"G": "permanent", "Q": "office"}, "combinations": "EN 1990"}
    return solve(10, "IPE 400", *loads, supports=forks(0, 5, 10), **cases | more)


def test_pattern_loading_gives_the_span_moment_of_one_loaded_span():
    g, q = 13.5, 30
    reaction = 3 / 8 * g * 5 + 7 / 16 * q * 5
    moment = two_spans().envelopes[0].curves["moment"]
    assert max(moment.max) == approx(reaction**2 / (2 * (g + q)), rel=1e-3)
    assert min(moment.min) == approx(-(g + q) * 5**2 / 8)
    assert moment.min_combination == "ULS 1: 1.35 G + 1.5 Q"
    plain = two_spans(pattern_loading=False).envelopes[0].curves["moment"]
    assert max(plain.max) == approx(9 / 128 * (g + q) * 5**2, rel=1e-3)


def test_pattern_loading_gives_the_support_moment_of_four_spans():
    """Spans 1, 2 and 4 loaded: −0.1205·q·L², from the three-moment equations."""
    cases = {"load_cases": {"Q": "office"}, "combinations": "EN 1990", "buckling": False}
    result = solve(4, "IPE 400", uniform(1, case="Q"), supports=forks(0, 1, 2, 3, 4), **cases)
    assert min(result.envelopes[0].curves["moment"].min) == approx(-1.5 * 27 / 224)


def test_a_named_combination_is_shown_without_changing_the_verdict():
    plain, shown = two_spans(), two_spans(show_combination="SLS 1", probes=[5])
    assert shown.combination == "SLS 1: 1 G + 1 Q"
    assert shown.statics.probes[0].moment == approx(-30 * 5**2 / 8)
    assert (shown.checks, shown.design) == (plain.checks, plain.design)


def own(*limit_states):
    return [
        {"name": state, "limit_state": state, "factors": {"G": 2 if state == "ultimate" else 1}}
        for state in limit_states
    ]


def test_each_check_meets_its_limit_state():
    asked = {"deflection_limit": "L/250", "inelastic": {"method": "chwalla", "required_safety": 1.7}, "buckling": True}
    result = traglast.solve(combined({"G": "permanent"}, own("ultimate", "service"), **asked))
    met = {c.id: c.combination for c in result.checks}
    assert met["bending"] == met["lateral_torsional_buckling"] == "ultimate"
    assert met["deflection"] == met["buckling_safety"] == "service"
    assert result.verdict == "pass"


@pytest.mark.parametrize(("only", "missing"), [("service", "ultimate"), ("ultimate", "service")])
def test_a_missing_limit_state_bars_a_pass(only, missing):
    result = traglast.solve(combined({"G": "permanent"}, own(only), deflection_limit="L/250", buckling=True))
    assert result.verdict == "unchecked"
    assert list(unchecked(result)) == [f"{missing}_combinations"]


def test_loads_as_typed_are_named():
    result = solve(6, "IPE 300", uniform(1))
    assert not result.combinations
    assert any("as typed" in line for line in result.assumptions)


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"loads": [uniform(1, case="X")]}, "/loads/0/case", "'X' is not declared"),
        ({"loads": [uniform(1)]}, "/loads/0/case", "needs its load case"),
        ({"combinations": None}, "/combinations", "needs 'combinations'"),
        ({"load_cases": None}, "/load_cases", "needs 'load_cases'"),
        ({"load_cases": {"G": "permanet"}}, "/load_cases/G", "did you mean 'permanent'"),
        ({"load_cases": {"G": "rain"}}, "/load_cases/G", "psi0"),
        ({"combinations": "EN 1999"}, "/combinations", "EN 1990"),
        ({"combinations": own("service") * 2}, "/combinations/1/name", "two combinations"),
        ({"combinations": own("service") * 2001}, "/combinations", "limit of 2,000"),
        ({"combinations": [own("service")[0] | {"factors": {"Z": 1}}]}, "/combinations/0/factors/Z", "'Z'"),
        ({"show_combination": "ULS 9"}, "/show_combination", "nearest"),
        ({"design": EUROCODE | {"annex": "FR"}}, "/design/annex", "'FR'"),
        ({"design": AISC | {"annex": "UK"}}, "/design/annex", "belongs to"),
        ({"design": EUROCODE | {"method": "LRFD"}}, "/design/method", "general or rolled"),
        ({"design": EUROCODE | {"gamma_M1": 0.9}}, "/design/gamma_M1", "at least 1"),
        ({"section": {"Iy": 8000, "A": 50, "Wel_y": 550}}, "/section", "Wpl_y"),
        ({"material": {"E": 210000}}, "/material", "fy"),
        ({"deflection_limit": 250}, "/deflection_limit", "L/250"),
        ({"live_deflection_limit": "L/360"}, "/live_deflection_limit", "variable load"),
    ],
)
def test_bad_input_is_refused_by_name(change, pointer, words):
    with pytest.raises(traglast.CaseError, match=words) as raised:
        validate(combined({"G": "permanent"}) | change)
    assert raised.value.problems[0].pointer == pointer


@pytest.mark.parametrize("count", [11, 60])
def test_too_many_generated_combinations_are_refused(count):
    with pytest.raises(traglast.CaseError, match="limit of 2,000"):
        validate(combined({f"Q{i}": "office" for i in range(count)}))
