"""What the editor shows of a result. It runs in a solver process, and knows nothing of Django."""

import json
from typing import NamedTuple

import traglast
from traglast.kinds import kind
from traglast.result import Check, Notice, Result

MOST_CHECKS = 6
_ORDER = ("fail", "unchecked", "pass")


class Glance(NamedTuple):
    """`checks` are the worst, and `others` counts the rest."""

    verdict: str
    utilisation: float | None
    load_factor: float | None
    checks_requested: bool
    checks: list[Check]
    others: int
    warnings: tuple[Notice, ...]


def glance_of(result: Result) -> Glance:
    checks = sorted(result.checks, key=lambda check: (_ORDER.index(check.status), -(check.utilisation or 0.0)))
    return Glance(
        result.verdict,
        result.utilisation,
        getattr(getattr(result, "buckling", None), "load_factor", None),
        result.checks_requested,
        checks[:MOST_CHECKS],
        len(checks[MOST_CHECKS:]),
        result.warnings,
    )


def glance_at(document: str) -> Glance:
    return glance_of(traglast.solve(json.loads(document)))


def load(name: str) -> None:
    kind(name)
