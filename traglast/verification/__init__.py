"""Benchmark cases with published or independently computed answers, and the comparison of ours with them."""

import json
from importlib.resources import files
from typing import Any, NamedTuple

from traglast.kinds import solve

GROUPS = ("beam_buckling", "published_beams", "design_checks", "plastic_bending", "curved_girders", "frames")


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


def _follow(result: Any, path: str) -> float:
    for key in path.split("."):
        result = result[int(key)] if isinstance(result, list) else result[key]
    return float(result)
