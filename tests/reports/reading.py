"""Cases, headings and ways to read a certificate, shared by the tests."""

import datetime
import io
import re
from functools import cache
from pathlib import Path

import pypdfium2
from PIL import Image

import reports
import traglast
from traglast.case.reading import read_file

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.yaml"))
FLOOR_BEAM = {
    "kind": "beam",
    "title": "Floor beam B12",
    "length": "4 m",
    "section": "IPE 400",
    "material": "S355",
    "supports": [{"at": 0, "type": "fork"}, {"at": "4 m", "type": "fork"}],
    "loads": [{"type": "distributed", "value": "80 kN/m", "height": "top"}],
    "inelastic": {"method": "chwalla", "required_safety": 1.71},
}


def logo():
    output = io.BytesIO()
    Image.new("RGBA", (120, 60), "navy").save(output, "PNG")
    return output.getvalue()


APPROVED = reports.Heading(
    firm="Example Engineering",
    logo=logo(),
    project_number="2026-014",
    project_name="Warehouse",
    client="Example client",
    site="North yard",
    mark="B12",
    revision="C01",
    originator=reports.SignOff("engineer", datetime.date(2026, 3, 2)),
    checker=reports.SignOff("checker", datetime.date(2026, 3, 3)),
    approver=reports.SignOff("approver", datetime.date(2026, 3, 4)),
    draft=False,
    input_hash="0123456789abcdef" * 4,
    status_url="https://example.org/status/3f0c1c1e-1b1c-4c2e-9d55-0123456789ab/",
)


@cache
def example(path):
    case = read_file(path)
    return case, traglast.solve(case)


@cache
def floor_result():
    return traglast.solve(FLOOR_BEAM)


def pages_of(pdf):
    """Each page's text, with single spaces and with the digits of a number closed up."""
    texts = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return [" ".join(text.replace("\u202f", "").split()) for text in texts]


def text_of(pdf):
    return " ".join(pages_of(pdf))


def numbers_in(text):
    found = re.findall(r"(−?\d+(?:\.\d+)?)(?:·10([⁻⁰¹²³⁴-⁹]+))?", text)
    plain = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
    return {float(f"{digits}e{power or 0}".translate(plain)) for digits, power in found}


def shows(numbers, value, rel=6e-4):
    """Four significant digits are within 0.05 %."""
    return any(abs(number - value) <= rel * abs(value) for number in numbers)
