"""Benchmark cases with published or independently computed answers, and the comparison of ours with them."""

import json
from importlib.resources import files
from typing import Any, NamedTuple

from traglast.kinds import solve

GROUPS = {
    "beam_buckling": "Lateral-torsional buckling and its inelastic reduction",
    "published_beams": "Beams with published results of other programs",
    "design_checks": "Worked examples to the design codes",
    "plastic_bending": "Elastic-plastic bending",
    "curved_girders": "Curved girders",
    "frames": "Frames",
}


class Comparison(NamedTuple):
    """`expected` is the right answer and `printed` the figure in the source, where it has one."""

    path: str
    expected: float
    printed: float | None
    ours: float
    tolerance: float

    @property
    def holds(self) -> bool:
        return abs(self.ours - self.expected) <= self.tolerance


class Trial(NamedTuple):
    """A benchmark case as it ran here. `failure` says why it gave no values."""

    entry: dict[str, Any]
    rows: list[Comparison]
    failure: str = ""

    @property
    def holds(self) -> bool:
        return not self.failure and all(row.holds for row in self.rows)


class Measurement(NamedTuple):
    """A test result beside ours. It has no tolerance: it tries the theory, not the program."""

    id: str
    source: str
    quantity: str
    unit: str
    measured: float
    ours: float


def entries(group: str) -> list[dict[str, Any]]:
    found: list[dict[str, Any]] = json.loads((files(__name__) / "cases" / f"{group}.json").read_text("utf-8"))
    return found


def compare(entry: dict[str, Any]) -> list[Comparison]:
    result = solve(entry["case"]).to_dict()
    return [
        Comparison(
            path=row["path"],
            expected=row["value"],
            printed=row.get("printed"),
            ours=_follow(result, row["path"]) / (_follow(result, row["relative_to"]) if "relative_to" in row else 1),
            tolerance=row["rtol"] * abs(row["value"]) + row.get("atol", 0),
        )
        for row in entry["expect"]
    ]


def trial(entry: dict[str, Any]) -> Trial:
    """Whatever goes wrong on an installation belongs in its record, so nothing is raised."""
    try:
        return Trial(entry, compare(entry))
    except Exception as error:
        return Trial(entry, [], f"{type(error).__name__}: {error}")


def measurements() -> list[Measurement]:
    """Maier-Leibnitz's tests, and what Fritsche's law gives for them."""
    found = []
    for entry in entries("maier_leibnitz"):
        result = solve(entry["case"]).to_dict()
        for row in entry["measured"]:
            ours = _follow(result, row["path"]) * row["scale"]
            found.append(Measurement(entry["id"], entry["source"], row["quantity"], row["unit"], row["value"], ours))
    return found


def _follow(result: Any, path: str) -> float:
    for key in path.split("."):
        result = result[int(key)] if isinstance(result, list) else result[key]
    return float(result)
