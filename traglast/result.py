"""What every result holds: checks with their working, warnings and the verdict."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from traglast.version import __version__

Status = Literal["pass", "fail", "unchecked"]
LimitState = Literal["ultimate", "service"]


class Record(BaseModel):
    """A frozen part of a result. NaN and infinity are refused, so neither reaches a user."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class Term(Record):
    value: float
    unit: str = ""


class Step(Record):
    """One line of a hand calculation. Without a formula, the value is given or comes from a solver."""

    symbol: str
    value: float
    unit: str = ""
    formula: str = Field("", description="Python syntax over the names in `inputs`; holds in any consistent units")
    inputs: dict[str, Term] = {}
    clause: str = ""
    note: str = ""


class Check(Record):
    id: str
    title: str
    clause: str
    status: Status
    reason: str = ""
    utilisation: float | None = None
    combination: str | None = None
    member: str | None = None
    at: float | None = None
    steps: tuple[Step, ...] = ()
    unconfirmed: tuple[str, ...] = Field((), description="Rules used here that no source at hand could confirm")


class Notice(Record):
    """A warning. `pointer` is a JSON Pointer into the case."""

    code: str
    message: str
    pointer: str = ""


class Default(Record):
    """A value that the case left out and the solver chose; `value` is a number in `unit`, or a word."""

    name: str
    value: float | str
    unit: str = ""
    pointer: str = ""


class CombinationSummary(Record):
    name: str
    limit_state: LimitState
    factors: dict[str, float]
    loaded_spans: tuple[int, ...] | None = Field(None, description="The spans, from 1, that carry the imposed loads")
    governs: bool = False
    verdict: Status = "unchecked"
    utilisation: float | None = None
    load_factor: float | None = Field(None, description="The elastic critical factor")


class Bounds(Record):
    """The least and the greatest value at each point, and the combinations in which the overall extremes arise."""

    min: list[float]
    max: list[float]
    min_combination: str
    max_combination: str


class Envelope(Record):
    """The bounds over all combinations of one limit state. In a frame, `member` names each point's member."""

    limit_state: LimitState
    x: list[float]
    member: list[str] = []
    curves: dict[str, Bounds]


class Units(Record):
    length: str = "m"
    force: str = "kN"
    moment: str = "kNm"
    bimoment: str = "kNm2"
    angle: str = "rad"
    stress: str = "N/mm2"
    displacement: str = "mm"


class Result(Record):
    """The blocks common to all kinds; each kind adds its own."""

    format: int = 1
    kind: str
    version: str = __version__
    units: Units = Units()
    verdict: Status
    utilisation: float | None = None
    checks_requested: bool = Field(description="False where the case asks for an analysis and no check")
    checks: tuple[Check, ...] = ()
    warnings: tuple[Notice, ...] = ()
    assumptions: tuple[str, ...] = ()
    out_of_scope: tuple[str, ...] = Field((), description="What no check here covers, whatever the verdict")
    defaults: tuple[Default, ...] = ()
    combinations: tuple[CombinationSummary, ...] = ()
    combination: str | None = Field(None, description="The combination to which the blocks of numbers belong")
    envelopes: tuple[Envelope, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON data, in the units that its `units` block names."""
        return self.model_dump(mode="json")

    @property
    def governing_check(self) -> Check | None:
        """A failed check before any other, then the highest utilisation."""
        made = [check for check in self.checks if check.status != "unchecked"]
        return max(made, key=lambda check: (check.status == "fail", check.utilisation or 0.0), default=None)


def verdict_of(checks: Sequence[Check], requested: bool) -> Status:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if requested and statuses == {"pass"} else "unchecked"


class Findings:
    """Collects, while a case is solved, everything that is not a block of numbers."""

    def __init__(self) -> None:
        self.checks: list[Check] = []
        self.warnings: list[Notice] = []
        self.assumptions: list[str] = []
        self.out_of_scope: list[str] = []
        self.defaults: list[Default] = []

    def warn(self, code: str, message: str, pointer: str = "") -> None:
        self.warnings.append(Notice(code=code, message=message, pointer=pointer))

    def default(self, name: str, value: float | str, unit: str = "", pointer: str = "") -> None:
        self.defaults.append(Default(name=name, value=value, unit=unit, pointer=pointer))

    def unchecked(self, id: str, title: str, clause: str, reason: str, **place: Any) -> None:
        """A check that applies and could not be made. It bars a pass."""
        self.checks.append(Check(id=id, title=title, clause=clause, status="unchecked", reason=reason, **place))

    def critical_factor(self, id: str, title: str, factor: float | None) -> None:
        """A critical or collapse factor below 1 fails the case, whether or not a check was asked for."""
        if factor is not None and factor < 1:
            reason = f"The factor is {factor:.4g}: the structure cannot carry the given loads."
            utilisation = 1 / factor if factor > 1e-300 else None
            self.checks.append(
                Check(id=id, title=title, clause="", status="fail", reason=reason, utilisation=utilisation)
            )

    def conclusion(self, requested: bool) -> dict[str, Any]:
        """The common fields of a `Result`."""
        utilisations = [check.utilisation for check in self.checks if check.utilisation is not None]
        return {
            "verdict": verdict_of(self.checks, requested),
            "utilisation": max(utilisations, default=None),
            "checks_requested": requested,
            "checks": self.checks,
            "warnings": _once(self.warnings),
            "assumptions": _once(self.assumptions),
            "out_of_scope": _once(self.out_of_scope),
            "defaults": _once(self.defaults),
        }


def _once(items: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(dict.fromkeys(items))
