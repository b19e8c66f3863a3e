"""Numbers, units, translation and formulas."""

import re
import string
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest

import reports
from reports import translation
from reports.formula import sides
from reports.lettering import plain, shortened, width_of, wrap
from reports.style import Style
from reports.translation import translated
from reports.typeset import equation
from traglast.result import Step, Term

METRIC, US, GERMAN = Style(), Style(reports.Options(units="us")), Style(reports.Options(language="DE"))


def spaced(text):
    return re.sub("[\xa0\u202f]", " ", plain(text))


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (385.249, "385.2"),
        (-0.012344, "−0.01234"),
        (4.0, "4"),
        (9.99996, "10"),
        (210000, "210 000"),
        (23128.4, "23 128"),
        (1.2344e-7, "1.234·10⁻⁷"),
        (9.99996e8, "1·10⁹"),
        (-0.0, "0"),
    ],
)
def test_numbers_have_four_significant_digits(value, shown):
    assert spaced(METRIC.number(value)) == shown


def test_a_utilisation_above_one_never_reads_as_one():
    assert [METRIC.utilisation(u) for u in (0.99996, 1.0, 1.00004, 1.2)] == ["1.000", "1.000", "1.00004", "1.200"]


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        (3.048, "m", "10 ft"),
        (25.4, "mm", "1 in"),
        (4.448222, "kN", "1 kip"),
        (135.5818, "kNm", "100 kip·ft"),
        (344.7379, "N/mm2", "50 ksi"),
        (41.62314, "cm4", "1 in⁴"),
        (268.5359, "cm6", "1 in⁶"),
        (14.5939, "kN/m", "1 kip/ft"),
        (0.413253, "kNm2", "1 kip·ft²"),
        (1.355818, "kNm/rad", "1 kip·ft/rad"),
        (1.488164, "kg/m", "1 lb/ft"),
        (1.0, "1/m", "0.3048 1/ft"),
        (30, "deg", "30°"),
    ],
)
def test_us_units_follow_from_the_definitions_of_inch_and_pound(value, unit, shown):
    assert spaced(US.quantity(value, unit)) == shown


def test_quantities_in_a_solvers_sentence_are_converted_and_quoted_names_are_not():
    assert spaced(US.message("M_cr acts at 3.048 m in 'B_1 2 m'.")) == "Mcr acts at 10 ft in 'B_1 2 m'."


def test_a_bad_option_is_named():
    with pytest.raises(ValueError, match="paper: 'A5' is not one of A4, Letter"):
        reports.Options(paper="A5")


def test_a_finished_sentence_is_translated_by_its_template():
    assert translated("All 12 checks hold. The check fails.", "de") == (
        "Alle 12 Nachweise sind erfüllt. Der Nachweis ist nicht erfüllt.",
        True,
    )
    assert translated("Utilisation 0.85", "de").text == "Ausnutzung 0,85"
    assert spaced(GERMAN.quantity(-6.5, "m")) == "−6,5 m"


def test_an_unknown_sentence_stays_whole_and_is_reported():
    style = Style(reports.Options(language="de"))
    assert style.message("Colour of paint") == "Colour of paint"
    assert style.untranslated == {"Colour of paint"}


def test_each_translation_uses_every_variable_part_and_every_symbol():
    for file in (Path(translation.__file__).with_name("locale") / "de").glob("*.toml"):
        for english, german in tomllib.loads(file.read_text("utf-8")).items():
            fields = [field for _, field, _, _ in string.Formatter().parse(german) if field is not None]
            count = english.count("{}")
            assert fields == [""] * count or set(fields) == set(map(str, range(count))), english
            assert sorted(re.findall(r"\$\w+\$", english)) == sorted(re.findall(r"\$\w+\$", german)), english


def python_of(element):
    """Reads MathML back as a Python expression."""
    tag, parts = element.tag, [python_of(child) for child in element]
    if tag in ("mfrac", "msup"):
        return f"(({parts[0]}){'/' if tag == 'mfrac' else '**'}({parts[1]}))"
    if tag == "msqrt":
        return f"(({parts[0]})**0.5)"
    if parts[:1] == ["|"]:
        return f"abs({parts[1]})"
    return "".join(parts) or element.text.replace("·", "*").replace("−", "-")


@pytest.mark.parametrize(
    "formula",
    [
        "a - (b - c)",
        "a - b * c + b",
        "a / (b + c) * (a - b)",
        "(a * b)**2 - b**2",
        "-(a + c) * -b",
        "(a / c)**(1 / 3)",
        "a / b / c",
        "(a**2)**c",
        "min(a, max(b, c) - 1) * abs(b - a)",
        "1 / (a + sqrt(a**2 - 0.75 * b**2 + 9))",
    ],
)
def test_the_printed_numbers_give_the_printed_result(formula):
    values = {"a": 2.5, "b": -1.5, "c": 4.0}
    value = eval(formula, {"sqrt": lambda x: x**0.5}, values)
    step = Step(symbol="y", value=value, formula=formula, inputs={n: Term(value=v) for n, v in values.items()})
    _, _, numbers, result = ElementTree.fromstring(f"<p>{reports.mathml(step.model_dump())}</p>")
    assert eval(python_of(numbers).removeprefix("=")) == pytest.approx(value)
    assert eval(python_of(result).removeprefix("=")) == pytest.approx(value, rel=5e-4)


def test_symbols_have_greek_letters_overbars_and_subscripts():
    markup = reports.mathml({"symbol": "lambda_bar_LT_0", "value": 0.4})
    assert '<mover accent="true"><mi>λ</mi>' in markup
    assert "<mtext>LT,0</mtext>" in markup
    assert "<b>" not in reports.mathml({"symbol": "<b>_<b>", "value": 1})


def test_a_long_formula_breaks_into_lines_and_loses_no_number():
    inputs = {f"M_{i}": Term(value=100.5 + i, unit="kNm") for i in range(24)}
    total = " + ".join(inputs)
    step = Step(symbol="R", value=1.0, formula=f"sqrt(min({total}, M_1) / ({total})**2)", inputs=inputs)
    lines = equation(sides(step, METRIC), 9, 340)
    text = "".join(getattr(shape, "text", "") for _, line in lines for shape in line.shapes)
    assert all(indent + line.width <= 340.01 for indent, line in lines)
    assert all(text.count(f"{term.value}\xa0kNm") >= 2 for term in inputs.values())


def test_wrapping_keeps_every_letter_within_the_width():
    text = "Stütze " + "W" * 300 + " Ψ\n\nend"
    lines = wrap(text, 100, 9)
    assert max(width_of(line, 9) for line in lines) <= 100
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert shortened(text, 100, 9, lines=2)[-1].endswith("…")


def test_only_a_generated_combination_is_respelt_or_shortened():
    name = "ULS 12: 1.35 G + 1.5 Q 2.1 [1, 3]"
    assert GERMAN.combination(name).replace("\xa0", " ") == "ULS 12: 1,35 G + 1,5 Q 2.1 [1, 3]"
    assert GERMAN.combination(name, short=True) == "ULS\xa012 [1, 3]"
    assert GERMAN.combination("Lift 1.5 G", short=True) == "Lift 1.5 G"
