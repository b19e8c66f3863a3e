"""A table that could be misread is refused with its column or row, and a mapping settles it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.sections.tables import PLAIN, part, profiles, read
from traglast.sections.importer import MOST_BYTES

SIZES = "name,h,b,tw,tf\n"

# The table, the pointer and the cause of its refusal, the mapping that settles it, and what is then read.
AMBIGUOUS = {
    "depth and width swapped": (
        "name;H;W;ta;tf\nHEA100;100;96;5;8", "/mapping/h", "swapped", {"h": "W", "b": "H"}, {"h": 96, "b": 100},
    ),
    "mm or cm": (SIZES + "G1,60,30,2,3", "/mapping/h", "has no unit", {"h": "2:cm", "b": "3:cm", "tw": "4:cm",
        "tf": "5:cm"}, {"h": 600, "tw": 20}),
    "thickness beside cm": (
        "name,h [cm],b [cm],tw,tf\nG1,60,30,8,12", "/mapping/tw", "has no unit", {"tw": "tw:mm", "tf": "tf:mm"},
        {"h": 600, "tw": 8},
    ),
    "a second flange": (
        "name,h,tw,b1,tf1,b2,tf2\nG1,600,8,300,20,150,12", "/mapping/b_bottom", "second flange",
        {"b_bottom": "b2", "tf_bottom": "tf2"}, {"b": 300, "b_bottom": 150, "tf_bottom": 12},
    ),
    "a wrong unit": (PLAIN.replace("Iw [cm6]", "Iw [dm6]"), "/mapping/Iw", "only as Iw in cm6", {"Iw": "11:cm6"},
        {"Iw": 125900}),
    "a multiplier on a dimension": (
        "name,h [10^-2 m],b,tw,tf\nG1,30,150,7,11", "/mapping/h", "multiplier", {"h": "2:cm", "b": "3:mm", "tw": "4:mm",
        "tf": "5:mm"}, {"h": 300, "b": 150},
    ),
    "no header": (
        "G1,300,150,7.1,10.7", "/file", "map the columns", {"name": "1", "h": "2", "b": "3", "tw": "4", "tf": "5"},
        {"h": 300, "tf": 10.7},
    ),
    "unchecked axes": (
        "name,Iy [cm4],Iz [cm4]\nG1,604,8360", "/rows/2", "Iz is larger", {"Iy": "3", "Iz": "2"}, {"Iy": 8360},
    ),
}  # fmt: skip


@pytest.mark.parametrize("doubt", AMBIGUOUS)
def test_an_ambiguous_table_asks_and_takes_a_mapping(doubt):
    table, pointer, cause, mapping, expected = AMBIGUOUS[doubt]
    problem = read(table).problems[0]
    assert problem.pointer == pointer
    assert cause in problem.message
    assert part(profiles(table, mapping=mapping)[0], expected) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("table", "pointer", "cause"),
    [
        (PLAIN.replace("23130", "32130"), "/rows/3", "Iy is 32130 cm4, but the dimensions give about 23100"),
        (PLAIN.replace("8.6", "8. Jun"), "/rows/3", "is not a number"),
        (PLAIN.replace("8.6", "8,6"), "/rows/3", "more cells than the header"),
        (PLAIN.replace("G 400", "g300"), "/rows/3", "same name and other values"),
        ("name,h,b,tw,tf,r\nG1,200,100,6,9,12\nG2,300,150,11,15", "/rows/3", "fewer cells"),
        (SIZES + "IPE 200,200,100,5.6,8.5\nIPE 300,300,150,10.7,7.1", "/rows/3", "swapped"),
        (SIZES + "IPE 300,3000,150,7.1,10.7", "/rows/2", "built-in profile of this name has 300"),
        ("name,Iy [cm4],Iw [cm6]\nIPE 300,8360,125.9", "/rows/2", "Iw is 125.9 cm6"),
        (SIZES + "G1,300,150,7,11\nG2,400,180,9,14\nG3,12.2,6.49,0.23,0.38", "/rows/4", "another unit"),
        (SIZES + "G1,300,150,7,11\n,in,in,in,in\nG2,36,16,1,2", "/rows/3", "changes the units"),
        ("name,shape,h,b,tw,tf\nA1,I,300,150,7,11\nA2,Z,200,80,6,6", "/rows/3", "the shape 'Z'"),
        ("name,h,b,t\nP200,200,65,2", "/rows/2", "give the shape"),
        ("name,h,b,tw,tf,,name,h,b,tw,tf\nG1,200,100,6,9,,G2,290,300,9,14", "/file", "second table"),
        (PLAIN.replace("G 300", '"G 300'), "/file", "quotation mark"),
        (PLAIN.replace("G ", "Träger ").encode("utf-8-sig") + b"\xe4", "/encoding", "line 4"),
        (b"", "/file", "no table of profiles"),
        (b"PK\x03\x04broken", "/file", "damaged"),
        (b"\xd0\xcf\x11\xe0", "/file", "save the table as XLSX"),
    ],
)
def test_a_fault_is_named(table, pointer, cause):
    [problem] = read(table).problems
    assert problem.pointer == pointer
    assert cause in problem.message


def test_every_bad_row_is_listed():
    reading = read(PLAIN + "G 500,500,200,,16,21\nG 600,600,220,12,-19,24\n")
    assert [problem.pointer for problem in reading.problems] == ["/rows/4", "/rows/5"]


def test_limits_are_refused_by_name():
    assert "limit of 20 MB" in read(b" " * (MOST_BYTES + 1)).problems[0].message
    assert "limit of 50,000 rows" in read(SIZES + "G,1,1\n" * 50_100).problems[0].message


CELLS = st.sampled_from(["", "-", "0", "1e99", "7,1", "1/0", "mm", "in", "h", "t", "Iy", "r", "100x50", '"', "IPE 300"])


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 10), CELLS), min_size=1, max_size=8))
def test_a_damaged_table_gives_profiles_or_problems(damage):
    rows = [line.split(",") for line in PLAIN.splitlines()]
    for row, column, cell in damage:
        rows[row][column] = cell
    reading = read("\n".join(map(";".join, rows)))
    assert reading.profiles or reading.problems
