import json

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import traglast
from tests.conftest import EXAMPLES
from traglast import CaseError
from traglast.case.reading import read_case, read_file
from traglast.kinds import parse, validate

TEXT = (EXAMPLES / "floor-beam.yaml").read_text().replace("Floor beam", "Träger –")
CASE = read_case(TEXT)
STARTERS = sorted((EXAMPLES.parent / "traglast/case/starters").glob("*.yaml"))


def refusal(case):
    with pytest.raises(CaseError) as caught:
        traglast.solve(read_case(case) if isinstance(case, str | bytes) else case)
    return caught.value


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("text", [TEXT, json.dumps(CASE, indent="\t", ensure_ascii=False)], ids=["yaml", "json"])
def test_every_common_way_of_saving_gives_the_same_case(text, encoding):
    assert read_case(text.replace("\n", "\r\n").encode(encoding)) == CASE


@pytest.mark.parametrize(
    "text",
    [
        f"```yaml\n{TEXT}```\n",
        f"// checked on site\n{json.dumps(CASE, indent=1)}",
        TEXT.replace(": ", ":\xa0").replace("  - ", "\xa0\xa0-\xa0"),
        TEXT.replace("  - ", "\t- "),
        TEXT.replace("fork", "\uff46\uff4f\uff52\uff4b"),
    ],
    ids=["fence", "comment", "no-break spaces", "tabs", "full-width letters"],
)
def test_text_copied_from_elsewhere_gives_the_same_case(text):
    assert parse(read_case(text)) == parse(CASE)


def test_keys_and_keywords_may_have_any_letter_case():
    loud = TEXT.replace("kind: beam", "Kind: BEAM").replace("type: fork", "TYPE: Fork").replace("top", "Top")
    assert parse(read_case(loud)) == parse(CASE)


def test_yamls_traps_give_what_was_meant():
    read = read_case("a: {at: 6,5 m, b: 1}\nNO: [0,5]\n1: 1e3\non: 1.10\nday: 2026-01-02\nt: 12:30")
    assert read == {
        "a": {"at": "6,5 m", "b": 1},
        "NO": [0, 5],
        "1": "1e3",
        "on": "1.10",
        "day": "2026-01-02",
        "t": "12:30",
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("kind: beam\nlength: 4\nlength: 5", "line 3: the key 'length' is repeated"),
        ('{"kind": "beam",\n"kind": "frame"}', "line 2: the key 'kind' is repeated"),
        ("kind: beam\nprobes: [2,5 m]", "line 2: '2,5 m' in a list may be one number or two"),
        ("kind: beam\nloads:\n\t- {}\n  - {}", "line 3: not valid YAML (indent with spaces"),
        ("kind: beam\n---\nkind: frame", "a second document"),
        ('{"kind": "beam", "length": NaN}', "not a number"),
        ('{"kind": "beam", "title": "\\u0000"}', "NUL"),
        ("", "holds no case"),
        (b"\x81\x8d\x8f", "not text"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(text, message):
    assert message in str(refusal(text))


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"lenght": 4}, "/lenght", "'length'"),
        ({"length": "4 kN"}, "/length", "a length belongs here"),
        ({"section": "IPE 401"}, "/section", "IPE 400"),
        ({"loads": [{"type": "point", "at": 5, "value": 1, "height": "top"}]}, "/loads/0/at", "4 m"),
        ({"loads": [{"type": "distrbuted", "value": 1}]}, "/loads/0/type", "'distributed'"),
        ({"supports": [{"at": 0, "type": "fork"}]}, "/supports", "mechanism"),
        ({"format": 2}, "/format", "format 1"),
    ],
)
def test_a_bad_case_is_refused_with_the_field_and_the_cause(change, pointer, words):
    [problem] = refusal(CASE | change).problems
    assert (problem.pointer, words in problem.message) == (pointer, True), problem


def test_a_missing_file_is_a_case_error(tmp_path):
    with pytest.raises(CaseError, match="cannot be read"):
        traglast.solve(tmp_path / "none.yaml")


@seed(3)
@settings(max_examples=400, deadline=None, database=None)
@given(
    st.integers(0, len(TEXT)),
    st.integers(0, 6),
    st.binary(max_size=4) | st.text("{}[],:&*!-#'\"\n\t ?|>%a1").map(str.encode),
)
def test_any_damage_to_a_file_gives_a_case_or_a_case_error(start, length, inserted):
    content = TEXT.encode()
    try:
        assert validate(read_case(content[:start] + inserted + content[start + length :])).kind == "beam"
    except CaseError as error:
        assert error.problems


def places(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


ATOMS = st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=5)
ATOMS |= st.sampled_from([0, -1, 1e-20, 1e20, "fixed", "free", "top", "1 mm", "A", "IPE 80", "C30/37"])
JUNK = st.recursive(
    ATOMS, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner, max_size=2)
)


@pytest.mark.parametrize("starter", STARTERS, ids=lambda path: path.stem)
@seed(4)
@settings(max_examples=150, deadline=None, database=None)
@given(st.data(), ATOMS | JUNK)
def test_any_value_anywhere_gives_a_result_or_a_case_error(starter, data, junk):
    case = read_file(starter)
    spots = list(places(case))
    holder, key = spots[data.draw(st.integers(0, len(spots) - 1))]
    holder[key] = junk
    try:
        assert json.dumps(traglast.solve(case).to_dict(), allow_nan=False)
    except CaseError as error:
        assert error.problems
