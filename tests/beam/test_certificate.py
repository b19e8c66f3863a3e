"""The certificate shows what vouches for the critical factor, and the reduction, in both languages."""

import pytest

import reports
import traglast
from tests.beam.beams import bent, point, pressed, span, uniform
from tests.beam.exact import CLAMPED, L
from tests.reports.geometry import faults
from tests.reports.reading import numbers_in, pages_of, shows, text_of
from traglast.beam.buckling import block

SAFETY = {"method": "stussi", "required_safety": 1.5}
UNEQUAL = {"shape": "i", "h": 400, "b": 200, "tw": 8, "tf": 14, "b_bottom": 120}
CASES = {
    "hand formula": span(3, point(3, 10), supports=CLAMPED, inelastic=SAFETY, critical_dimension=True),
    "held loads buckle it": span(L, bent(100, held=True), bent(1), inelastic=SAFETY),
    "warnings": span(
        L,
        uniform(5, "top"),
        pressed(20, held=True),
        segments=[{"section": UNEQUAL, "end_section": UNEQUAL | {"h": 600}}],
        supports=[*span(L)["supports"], {"at": L - 0.001, "type": "brace"}],
        inelastic=SAFETY | {"method": "chwalla"},
    ),
}


def test_the_estimate_the_cross_check_the_hand_formula_and_the_reduction_are_printed():
    case = CASES["hand formula"]
    result = traglast.solve(case)
    text, found = text_of(reports.certificate(case, result)), result.buckling
    assert all(words in text for words in ("estimated relative error", "successive approximation", "load at the tip"))
    values = [found.cross_check.load_factor, *(s.value for s in (*found.hand_formula.steps, *result.inelastic.steps))]
    assert all(shows(numbers_in(text), value) for value in values if value)


def test_a_disagreement_stands_on_the_first_sheet(monkeypatch):
    sound = block.cross_check
    monkeypatch.setattr(block, "cross_check", lambda member, factor, span=None: sound(member, 1.01 * factor, span))
    case = span(L, bent(), inelastic=SAFETY)
    result = traglast.solve(case)
    english, german = (
        pages_of(reports.certificate(case, result, options=reports.Options(language=language)))[0]
        for language in ("en", "de")
    )
    assert "DOES NOT AGREE" in english and "NOT CHECKED" in english
    assert "WEICHT AB" in german and "nicht belastbar" in " ".join(german.split())


@pytest.mark.parametrize("name", CASES)
def test_german_leaves_no_english_and_nothing_overlaps(name):
    case = CASES[name]
    pdf = reports.certificate(case, traglast.solve(case), options=reports.Options(language="de"))
    assert not {"the", "and", "of", "with", "is", "load", "loads"} & set(text_of(pdf).split())
    assert not faults(pdf)
