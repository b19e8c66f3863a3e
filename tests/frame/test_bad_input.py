import pytest

from tests.frame.cases import SECTION, along, at, column, frame, member, portal, solve, truss
from traglast import CaseError
from traglast.kinds import validate

PORTAL = portal([at("B", fx=1)])
HINGED = {"hinges": ["start", "end"]}


def refusal(case):
    with pytest.raises(CaseError) as caught:
        validate(case)
    return caught.value.problems[0]


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_mechanism_is_named_whatever_the_size(scale):
    case = portal([at("B", fy=-1)], members=("AB", member("BC", **HINGED), "DC"))
    case["nodes"] = {name: [scale * x, scale * y] for name, (x, y) in case["nodes"].items()}
    assert "nodes 'B', 'C' can move in x;" in refusal(case).message


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (portal([], base="roller"), "nodes 'A', 'B', 'C', 'D' can move in x;"),
        (PORTAL | {"supports": []}, "can move in x and y"),
        (column([], top={}), "node 'B' can move in x;"),
        (column([], base="fixed", top={}, own={"hinges": ["start"]}), "node 'B' can move in x;"),
        (column([], top="roller"), "node 'B' can move in x;"),
        (
            frame(
                {"A": [0, 0], "B": [0.7, 0.1], "C": [2.1, 0.3]},
                [member("AB", hinges=["end"]), "BC"],
                {"A": "pinned", "C": "pinned"},
                [],
            ),
            "node 'B' can move in x and y",
        ),
    ],
)
def test_mechanisms(case, words):
    assert words in refusal(case).message


def test_one_missing_diagonal_in_a_very_long_truss():
    assert validate(truss(2000)).kind == "frame"
    assert "more can move" in refusal(truss(2000, missing="t700b701")).message


def test_soft_spring_is_no_mechanism():
    assert solve(column([at("B", fy=-1e-4)], top={"x": 1e-3}))["buckling"]["load_factor"] == pytest.approx(80, rel=1e-5)


def test_stiffnesses_beyond_the_digits_are_refused_not_solved():
    with pytest.raises(CaseError, match="enough digits"):
        solve(column([at("B", fx=1, fy=-1)], top={"x": 1e-14}))


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"nodes": PORTAL["nodes"] | {"E/1": [9, 9]}}, "/nodes/E~11", "loose"),
        ({"nodes": PORTAL["nodes"] | {"C": [0, 5]}}, "/members/1/to", "no length"),
        ({"nodes": PORTAL["nodes"] | {"C": [6, 5, 5]}}, "/nodes/C", "two coordinates"),
        ({"members": []}, "/members", "at least one"),
        ({"members": [*PORTAL["members"], member("CB")]}, "/members/3", "doubles member 'BC'"),
        ({"members": [*PORTAL["members"], member("AC", id="AB")]}, "/members/3/id", "two members"),
        ({"members": [*PORTAL["members"], member("Ac")]}, "/members/3/to", "the nearest is 'C'"),
        ({"members": [*PORTAL["members"], member("AC", section={"A": 5})]}, "/members/3/section", "Iy"),
        ({"members": [*PORTAL["members"], member("AC", section=SECTION | {"A": -5})]}, "/members/3/section/A", "above"),
        ({"members": [*PORTAL["members"], member("AC", axis="minor")]}, "/members/3/section", "Iz"),
        ({"members": [*PORTAL["members"], member("AC", end_spring=5, **HINGED)]}, "/members/3/end_spring", "hinge"),
        ({"material": None}, "/material", "no material"),
        ({"material": {"E": 210000}, "inelastic": {"method": "tangent_modulus"}}, "/material", "fy"),
        ({"supports": [*PORTAL["supports"], {"node": "A", "type": "fixed"}]}, "/supports/2/node", "two supports"),
        ({"supports": [{"node": "Z", "type": "fixed"}]}, "/supports/0/node", "no node"),
        ({"loads": [along("XY", qy=1)]}, "/loads/0/member", "no member"),
        ({"loads": [along("BC", at=6.1, fy=1)]}, "/loads/0/at", "off the member"),
        ({"loads": [along("BC", qy=1, to=2) | {"from": 3}]}, "/loads/0/to", "beyond"),
        ({"loads": [{"type": "self_weight"}] * 2}, "/loads/1", "twice"),
    ],
)
def test_refusal_names_the_field_and_the_cause(change, pointer, words):
    problem = refusal(PORTAL | change)
    assert problem.pointer == pointer
    assert words in problem.message


def test_member_over_part_of_another_is_doubled():
    case = frame({"A": [0, 0], "B": [3, 1], "C": [6, 2]}, ["AC", "BC"], {"A": "fixed"}, [])
    assert "doubles" in refusal(case).message


def test_moment_on_a_bare_pin():
    assert refusal(truss(2) | {"loads": [at("t1", moment=1)]}).pointer == "/loads/0/moment"


def test_node_on_a_member_that_it_is_not_joined_to():
    nodes = {"A": [0, 0], "B": [6, 3], "C": [2, 1], "D": [2, -3]}
    warnings = solve(frame(nodes, ["AB", "DC"], {"A": "fixed", "D": "fixed"}, []))["warnings"]
    assert [(w["code"], w["pointer"]) for w in warnings] == [("node_not_joined", "/nodes/C")]


def test_coordinates_in_millimetres():
    assert "millimetres" in solve(column([], length=8000))["warnings"][0]["message"]
