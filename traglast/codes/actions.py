"""The load factors of EN 1990 and ASCE 7-22. Each generator yields factors by load case, with repeats."""

from collections.abc import Iterator, Mapping
from itertools import product

from traglast.case.design import LoadCaseInput

Cases = Mapping[str, LoadCaseInput]
Factors = dict[str, float]

GAMMA_G, GAMMA_G_INF, GAMMA_Q = 1.35, 1.0, 1.5
# EN 1990 table A1.1: ψ0, ψ1, ψ2. An imposed load of unstated use takes the highest row, that of storage.
PSI = {
    **dict.fromkeys(("residential", "office", "heavy_traffic"), (0.7, 0.5, 0.3)),
    **dict.fromkeys(("assembly", "shopping", "light_traffic"), (0.7, 0.7, 0.6)),
    **dict.fromkeys(("storage", "live"), (1.0, 0.9, 0.8)),
    "roof": (0.0, 0.0, 0.0),
    "snow": (0.5, 0.2, 0.0),
    "snow_high": (0.7, 0.5, 0.2),
    "wind": (0.6, 0.2, 0.0),
    "temperature": (0.6, 0.5, 0.0),
}
PSI_UK = PSI | {"roof": (0.7, 0.0, 0.0), "wind": (0.5, 0.2, 0.0)}
FLOOR_LOADS = ("residential", "office", "assembly", "shopping", "storage", "light_traffic", "heavy_traffic", "live")
# Up to this many permanent load cases, every choice of adverse and favourable ones is formed.
INDEPENDENT_PERMANENT = 3

ASCE_SYMBOLS = dict.fromkeys(FLOOR_LOADS, "L") | {
    "permanent": "D", "roof": "Lr", "snow": "S", "snow_high": "S", "rain": "R", "wind": "W",
}  # fmt: skip
_ROOF_COMPANIONS = ({"Lr": 0.5}, {"S": 0.3}, {"R": 0.5})
_ROOF_ALLOWABLE = (("Lr", 1.0), ("S", 0.7), ("R", 1.0))
ASCE_STRENGTH: tuple[Factors, ...] = (
    {"D": 1.4},
    *({"D": 1.2, "L": 1.6} | roof for roof in _ROOF_COMPANIONS),
    *({"D": 1.2} | roof | rest for roof in ({"Lr": 1.6}, {"S": 1.0}, {"R": 1.6}) for rest in ({"L": 1.0}, {"W": 0.5})),
    *({"D": 1.2, "W": 1.0, "L": 1.0} | roof for roof in _ROOF_COMPANIONS),
    {"D": 0.9, "W": 1.0},
)
ASCE_ALLOWABLE: tuple[Factors, ...] = (
    {"D": 1.0},
    {"D": 1.0, "L": 1.0},
    *({"D": 1.0, roof: factor} for roof, factor in _ROOF_ALLOWABLE),
    *({"D": 1.0, "L": 0.75, roof: 0.75 * factor} for roof, factor in _ROOF_ALLOWABLE),
    {"D": 1.0, "W": 0.6},
    *({"D": 1.0, "L": 0.75, "W": 0.45, roof: 0.75 * factor} for roof, factor in _ROOF_ALLOWABLE),
    {"D": 0.6, "W": 0.6},
)


def choices(cases: Cases) -> list[list[str | None]]:
    """For each group of variable load cases, or lone one, what may act: one of its cases, or none."""
    groups: dict[tuple[str | None, str], list[str | None]] = {}
    for name, case in cases.items():
        if case.category != "permanent":
            groups.setdefault((case.group, "" if case.group else name), []).append(name)
    return [[*names, None] for names in groups.values()]


def _acting(cases: Cases) -> Iterator[list[str]]:
    """A favourable variable load is left out. Which ones are favourable is not known yet, so each set is tried."""
    for chosen in product(*choices(cases)):
        yield [name for name in chosen if name is not None]


def _permanent(cases: Cases, adverse: float) -> list[Factors]:
    names = [name for name, case in cases.items() if case.category == "permanent"]
    both = (adverse, GAMMA_G_INF)
    if len(names) <= INDEPENDENT_PERMANENT:
        return [dict(zip(names, factors, strict=True)) for factors in product(both, repeat=len(names))]
    alike = [dict.fromkeys(names, factor) for factor in both]
    return alike + [most | {name: odd} for most, odd in zip(alike, both[::-1], strict=True) for name in names]


def psi(case: LoadCaseInput, index: int, annex: str | None) -> float:
    own = (case.psi0, case.psi1, case.psi2)[index]
    return (PSI_UK if annex == "UK" else PSI)[case.category][index] if own is None else own


def _variable(cases: Cases, annex: str | None, leading: int | None, others: int, gamma: float) -> Iterator[Factors]:
    """`leading` and `others` pick a ψ; None is the full value. Cases of one category lead together, as one action."""
    for acting in _acting(cases):
        for lead in dict.fromkeys(cases[name].category for name in acting) or [None]:
            picks = {name: leading if cases[name].category == lead else others for name in acting}
            yield {name: gamma * (1.0 if i is None else psi(cases[name], i, annex)) for name, i in picks.items()}


def eurocode_ultimate(cases: Cases, annex: str | None, split: bool) -> Iterator[Factors]:
    """Expression (6.10), or with `split` (6.10a) and (6.10b)."""
    xi = 0.925 if annex == "UK" else 0.85
    for adverse, leading in ((GAMMA_G, 0), (xi * GAMMA_G, None)) if split else ((GAMMA_G, None),):
        for permanent in _permanent(cases, adverse):
            for variable in _variable(cases, annex, leading, 0, GAMMA_Q):
                yield permanent | variable


def eurocode_service(cases: Cases, annex: str | None, kind: str) -> Iterator[Factors]:
    """Expressions (6.14b), (6.15b) and (6.16b)."""
    leading, others = {"characteristic": (None, 0), "frequent": (1, 2), "quasi_permanent": (2, 2)}[kind]
    permanent = _permanent(cases, 1.0)[0]
    for variable in _variable(cases, annex, leading, others, 1.0):
        yield permanent | variable


def asce(cases: Cases, rows: tuple[Factors, ...]) -> Iterator[Factors]:
    """The rows of 2.3.1 or 2.4.1, each also with one or more of its variable loads not acting."""
    symbols = {name: ASCE_SYMBOLS[case.category] for name, case in cases.items()}
    dead = [name for name, symbol in symbols.items() if symbol == "D"]
    for row in rows:
        for acting in _acting({name: case for name, case in cases.items() if symbols[name] in row}):
            if acting or len(row) == 1:
                yield {name: row[symbols[name]] for name in dead + acting}
