"""The form, pasting and merging, as functions of a case's text."""

import pytest
from django.template.loader import render_to_string

from analyses.editor import edits
from analyses.editor.desks import Desk
from analyses.editor.merging import merged
from tests.conftest import EXAMPLES
from traglast.case.reading import read_case
from traglast.errors import CaseError
from traglast.kinds import parse, validate

BEAM = """\
# From drawing S-104
kind: beam
length: 6 m   # between centres
section: IPE 300
material: S355
supports:
  - {at: 0, type: fork}
  - {at: 6 m, type: fork}
loads:
  # The slab
  - {type: distributed, value: 5 kN/m, height: top}
  - {type: moment, at: 2 m, value: 1 kNm}
"""
FILES = sorted(EXAMPLES.glob("*.yaml"))


def typed(fields, text=BEAM):
    desk = Desk(text)
    desk.fill(fields)
    assert read_case(desk.text) == desk.data
    return desk


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_an_untouched_form_changes_no_letter(file):
    desk = Desk.opened(text := file.read_text())
    assert desk.tab == "form"
    assert typed({cell.name: cell.text for cell in desk.sheet.cells}, text).text == text


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_each_field_typed_again_means_the_same(file):
    desk = Desk.opened(text := file.read_text())
    assert parse(typed({cell.name: f"{cell.text} " for cell in desk.sheet.cells}, text).data) == parse(file)


def test_a_change_keeps_comments_and_layout():
    desk = typed({"/length": "7 m", "/loads/0/value": "9 kN/m"})
    assert desk.text == BEAM.replace("length: 6 m", "length: 7 m").replace("5 kN/m", "9 kN/m")


def test_a_change_under_an_alias_changes_one_place_only():
    text = (EXAMPLES / "steel-portal.yaml").read_text()
    desk = typed({"/members/0/restraints/0/at": "3 m"}, text)
    assert [desk.data["members"][index]["restraints"][0]["at"] for index in (0, 3)] == ["3 m", "3.5 m"]
    assert text.splitlines()[0] in desk.text


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        *((text, 6.5) for text in ("6,5 m", "6.5m", "6 500 mm", "6.500,0 mm", "6,500.0 mm", "6.5e3 mm", "6,5", "6.5")),
        ("6\u00a0500\u00a0mm", 6.5),
        *((text, 20.5 * 0.3048) for text in ("20 ft 6 in", "20'-6\"", "20.5'")),
        ("1 1/2 in", 0.0381),
    ],
)
def test_lengths_are_read_as_typed_in_a_field_a_row_and_a_list(text, metres):
    case = parse(typed({"/length": text, "/supports/1/at": text, "/probes": f"0; {text}"}).data)
    assert (case.length, case.supports[1].at, case.probes[1]) == pytest.approx((metres,) * 3)


@pytest.mark.parametrize(
    ("text", "kNm"), [("45 kN·m", 45), ("45 KNm", 45), ("\u221245 kN-m", -45), ("30 k-ft", 40.6745), ("5 tm", 49.0333)]
)
def test_moments_are_read_as_typed(text, kNm):
    assert parse(typed({"/loads/1/value": text}).data).loads[1].value == pytest.approx(kNm, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "text", "label"),
    [
        ("/length", "6,500 mm", "Length"),
        ("/length", "", "Length"),
        ("/loads/0/value", "12 kN", "Load 1 value"),
        ("/loads/0/height", "120", "Load 1 height"),
        ("/supports/1/at", "9 m", "Support 2 position"),
        ("/section", "IPE 301", "Profile"),
        ("/material/grade", "S999", "Material"),
        ("/material/E", "210", "Modulus E"),
        ("/hinges", "2 m; far", "Hinges at"),
    ],
)
def test_an_error_finds_its_field(name, text, label):
    desk = typed({name: text})
    with pytest.raises(CaseError) as refusal:
        validate(desk.data)
    assert [(one["name"], one["label"]) for one in desk.placed(refusal.value.problems)] == [(name, label)]


def test_names_that_yaml_would_misread_stay_names():
    text = "kind: frame\nnodes:\n  A: [0, 0]\n  B: [0, 1]\n  C: [1, 1]\n"
    desk = typed({"/nodes/0": "NO", "/nodes/1": "1e3", "/nodes/2": "a/b: #1"}, text)
    assert list(desk.data["nodes"]) == ["NO", "1e3", "a/b: #1"]
    with pytest.raises(CaseError, match="two nodes are named 'B'"):
        typed({"/nodes/0": "B"}, text)


def test_a_change_of_type_drops_only_what_the_new_type_lacks():
    assert typed({"/loads/0/type": "compression"}).data["loads"][0] == {"type": "compression", "value": "5 kN/m"}


@pytest.mark.parametrize("value", ["7", "text", "[1, [2]]", "{a: {b: 1}}", "[{type: [1]}]", "null", "true"])
@pytest.mark.parametrize("kind", ["beam", "curved_girder", "frame"])
def test_a_case_of_the_wrong_shape_still_has_a_form(kind, value):
    keys = [key for key in Desk(f"kind: {kind}").sheet.slots if key != "kind"]
    desk = Desk.opened(f"kind: {kind}\n" + "".join(f"{key}: {value}\n" for key in keys))
    assert 'name="/title"' in render_to_string("editor/parts/desk.html", {"desk": desk})
    assert typed({cell.name: f"x{cell.name}" for cell in desk.sheet.cells}, desk.text).data["title"] == "x/title"


def test_rows_are_pasted_under_their_headings_with_their_units():
    rows = "Position [mm]\tType\tValue (kN)\r\n1500\tPoint\t12,5\r\n3 m\tpoint\t2 kips\r\n"
    loads = parse(edits.pasted(read_case(BEAM), (), "/loads", rows)).loads
    assert [number for load in loads[2:] for number in (load.at, load.value)] == pytest.approx([1.5, 12.5, 3, 8.896443])


def test_cells_are_pasted_right_and_down_and_add_rows():
    data = edits.pasted(read_case(BEAM), (), "/supports/1/at", "3\n20'-6\"\n")
    assert [support["at"] for support in data["supports"]] == [0, 3, "20'-6\""]


def test_a_paste_that_does_not_fit_is_refused():
    with pytest.raises(CaseError, match="nothing was pasted: the rows have 3 columns"):
        edits.pasted(read_case(BEAM), (), "/supports", "fork\t1\t2")


A, B, C, D = ({"at": at, "value": 1} for at in range(4))


@pytest.mark.parametrize(
    ("mine", "theirs", "rows", "clashes"),
    [
        ([A, B, C], [A, B, D], [A, B, C, D], []),
        ([A, B, C], [A, B, C, D], [A, B, C, D], []),
        ([B], [A, B | {"value": 2}], [B | {"value": 2}], []),
        ([A | {"at": 9}, B], [A | {"value": 2}, B], [{"at": 9, "value": 2}, B], []),
        ([A | {"value": 3}, B], [A | {"value": 2}, B], [A | {"value": 3}, B], ["/loads/0/value"]),
        ([B], [A | {"value": 2}, B], [B], ["/loads"]),
        ([B | {"value": 3}], [A | {"value": 2}, B], [B | {"value": 3}], ["/loads/0"]),
    ],
)
def test_two_changes_to_a_table_are_joined(mine, theirs, rows, clashes):
    found = []
    joined = merged({"loads": [A, B], "notes": "x"}, {"loads": mine, "notes": "x"}, {"loads": theirs}, found)
    assert (joined, found) == ({"loads": rows}, clashes)
