"""Results and progress for a person at a terminal."""

import sys
import textwrap
import time
from collections.abc import Iterator
from types import TracebackType
from typing import Any

WIDTH = 100
MOST_ROWS = 12

# Path in the result, label and unit, of the figures worth a line.
_FIGURES = (
    ("buckling.load_factor", "Elastic critical factor", ""),
    ("buckling.error_estimate", "  error estimate", ""),
    ("buckling.cross_check.load_factor", "  by an independent method", ""),
    ("buckling.critical_moment", "Critical moment", "kNm"),
    ("buckling.in_plane_load_factor", "In-plane critical factor", ""),
    ("inelastic.load_factor", "Inelastic critical factor", ""),
    ("inelastic.stress", "Inelastic critical stress", "N/mm2"),
    ("plastic.first_hinge_factor", "First hinge factor", ""),
    ("plastic.collapse_factor", "Collapse factor", ""),
    ("design.Mb_Rd", "Buckling resistance Mb,Rd", "kNm"),
    ("design.available_moment", "Available moment", "kNm"),
)


def printable(text: str) -> str:
    """A user's text cannot move the cursor or change colours."""
    return "".join(c if c.isprintable() else " " for c in text)


def summary(title: str, result: dict[str, Any]) -> str:
    parts = ([printable(title)] if title else [], _figures(result), _checks(result), _warnings(result))
    return "\n\n".join(filter(None, [*("\n".join(lines) for lines in parts), verdict_line(result)]))


def verdict_line(result: dict[str, Any]) -> str:
    line = f"Verdict: {result['verdict'].upper()}"
    if result["verdict"] == "unchecked":
        line += " (a check could not be made)" if result["checks_requested"] else " (no check was asked for)"
    return line + ("" if result["utilisation"] is None else f", utilisation {result['utilisation']:.3f}")


def _figures(result: dict[str, Any]) -> Iterator[str]:
    if result.get("combination"):
        yield f"Combination {printable(result['combination'])}"
    for path, label, unit in _FIGURES:
        value: Any = result
        for key in path.split("."):
            value = value and value.get(key)
        if value is not None:
            if "cross_check" in path and result["kind"] == "frame":
                label = "  Palotás's approximation"
            yield f"{label:<28}{value:>12.{1 if 'error' in path else 5}g} {unit}".rstrip()


def _checks(result: dict[str, Any]) -> Iterator[str]:
    order = ("fail", "unchecked", "pass")
    checks = sorted(result["checks"], key=lambda check: (order.index(check["status"]), -(check["utilisation"] or 0)))
    for check in checks[:MOST_ROWS]:
        utilisation = "" if check["utilisation"] is None else f"{check['utilisation']:.3f}"
        name = ", ".join(filter(None, [check["member"], check["title"]]))
        clause = f" ({check['clause']})" if check["clause"] else ""
        yield _wrapped(f"{check['status']:<10}{utilisation:>7}  ", name + clause)
        if check["status"] != "pass" and check["reason"]:
            yield _wrapped(" " * 19, check["reason"])
    if len(checks) > MOST_ROWS:
        yield f"and {len(checks) - MOST_ROWS} more checks, none worse (--json has all)"


def _warnings(result: dict[str, Any]) -> Iterator[str]:
    for warning in result["warnings"][:MOST_ROWS]:
        yield _wrapped("Warning: ", warning["message"])
    if len(result["warnings"]) > MOST_ROWS:
        yield f"and {len(result['warnings']) - MOST_ROWS} more warnings (--json has all)"


def _wrapped(lead: str, text: str) -> str:
    return textwrap.fill(printable(text), WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))


class ProgressBar:
    """A progress listener that draws on stderr, where that is a terminal and the work outlasts half a second."""

    def __init__(self) -> None:
        self._next = time.monotonic() + 0.5
        self._drawn = False

    def __call__(self, fraction: float, stage: str) -> None:
        if time.monotonic() > self._next and sys.stderr.isatty():
            self._next, self._drawn = time.monotonic() + 0.1, True
            line = f"[{'#' * round(30 * fraction):<30}] {fraction:4.0%} {printable(stage)}"
            print(f"\r{line:<78.78}", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._drawn:
            print(f"\r{'':78}\r", end="", file=sys.stderr, flush=True)
