"""Every example's certificate, read back from the PDF and compared with its result."""

import re
from xml.etree import ElementTree

import pytest

import reports
from reports.certificates import compose
from reports.style import Style
from tests.reports.geometry import faults
from tests.reports.reading import APPROVED, EXAMPLES, example, numbers_in, pages_of, shows

pytestmark = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
GERMAN = reports.Options(language="de", units="US", paper="Letter")


def test_the_numbers_are_those_of_the_result(path):
    case, result = example(path)
    pdf = reports.certificate(case, result.to_dict(), APPROVED)
    pages = pages_of(pdf)
    numbers = numbers_in(" ".join(pages))
    assert {"pass": "PASS", "fail": "FAIL", "unchecked": "NOT CHECKED"}[result.verdict] in pages[0]
    assert "Contents" in pages[1]
    if governing := result.governing_check:
        assert f"{governing.utilisation:.3f}" in pages[0]
        assert all(shows(numbers, step.value) or f"{step.value:.3f}" in pages[0] for step in governing.steps)
        assert all(shows(numbers, term.value) for step in governing.steps for term in step.inputs.values())
    for block in ("buckling", "inelastic"):
        if factor := getattr(getattr(result, block, None), "load_factor", None):
            assert shows(numbers, factor)
    assert not faults(pdf)


def test_nothing_is_left_in_english_or_overlaps_in_german(path):
    case, result = example(path)
    style = Style(GERMAN)
    compose(case, result, APPROVED, style)
    assert not style.untranslated
    pdf = reports.certificate(case, result, APPROVED, GERMAN)
    own = set(re.findall(r"\w+", str(case)))
    assert not (set(re.findall(r"\b(?:the|and|of|with|for|is|not|at|from)\b", " ".join(pages_of(pdf)))) - own)
    assert not faults(pdf)


def test_the_summary_is_shorter_and_has_the_same_first_sheet(path):
    full, summary = (
        pages_of(reports.certificate(*example(path), options=reports.Options(n))) for n in ("full", "summary")
    )
    assert len(summary) < len(full)
    assert summary[0].replace(f"1 of {len(summary)}", f"1 of {len(full)}")[:600] == full[0][:600]


def test_figures_can_be_inlined_under_a_strict_policy(path):
    case, result = example(path)
    figures = reports.figures(case, result)
    assert len({figure.id for figure in figures}) == len(figures) > 1
    for drawing in (reports.sketch(case), *(figure.drawing for figure in figures)):
        elements = list(ElementTree.fromstring(reports.svg(drawing, "<b> & more")).iter())
        assert {element.tag.partition("}")[2] for element in elements} <= {
            "svg",
            "polygon",
            "polyline",
            "text",
            "tspan",
        }
        assert not any({"style", "id", "class"} & element.attrib.keys() for element in elements)
