"""The checks of one member before they become records, and the `design` block."""

from typing import Any, NamedTuple

from pydantic import Field

from traglast.codes.member import Axis, Part, symbols_of
from traglast.result import Check, Record, Status
from traglast.working import Working

NO_BUCKLING_ANALYSIS = "The case switches the buckling analysis off, so the critical load is not known."


class Design(Record):
    """Figures of the length between lateral restraints that governs in bending. Each code fills its own."""

    code: str
    method: str
    annex: str | None = None
    combination: str | None = Field(None, description="The ultimate combination that governs the code's checks")
    start: float | None = None
    end: float | None = None
    M_cr: float | None = Field(None, description="Under bending alone, with every load scaled")
    section_class: int | None = None
    lambda_LT: float | None = None
    chi_LT: float | None = None
    Mb_Rd: float | None = None
    Lb: float | None = None
    Cb: float | None = None
    Mn: float | None = None
    available_moment: float | None = None


class Topic(NamedTuple):
    id: str
    title: str
    clause: str


class Draft(NamedTuple):
    """A check whose record is not built yet. Without a utilisation, it could not be made."""

    topic: Topic
    utilisation: float | None
    work: Working | None = None
    at: float | None = None
    reason: str = ""
    unconfirmed: tuple[str, ...] = ()

    @property
    def status(self) -> Status:
        return "unchecked" if self.utilisation is None else "pass" if self.utilisation <= 1 else "fail"

    @property
    def severity(self) -> tuple[bool, float]:
        return self.status == "fail", self.utilisation or 0.0

    def record(self, member: str | None = None) -> Check:
        more: dict[str, Any] = {"at": self.at, "member": member, "reason": self.reason, "unconfirmed": self.unconfirmed}
        if self.utilisation is not None and self.work is not None:
            return self.work.check(*self.topic, self.utilisation, **more)
        steps = self.work.steps() if self.work else ()
        return Check(**self.topic._asdict(), status="unchecked", steps=steps, **more)


class Assessment:
    """Keeps of each check its highest utilisation along the member, and the first place where it could not be made."""

    def __init__(self) -> None:
        self.drafts: dict[tuple[str, bool], Draft] = {}
        self.figures: dict[str, Any] = {}
        self.notes: list[str] = []

    @property
    def utilisation(self) -> float:
        return max((draft.utilisation or 0.0 for draft in self.drafts.values()), default=0.0)

    def exceeded(self, topic: Topic, utilisation: float) -> bool:
        """Whether this would be the highest so far."""
        known = self.drafts.get((topic.id, True))
        return known is None or utilisation > (known.utilisation or 0.0) * (1 + 1e-9)

    def add(self, topic: Topic, work: Working, at: float, reason: str = "", unconfirmed: tuple[str, ...] = ()) -> bool:
        """`work` ends in the utilisation `u`. Returns whether this is the highest so far."""
        highest = self.exceeded(topic, work["u"])
        if highest:
            self.drafts[topic.id, True] = Draft(topic, work["u"], work, at, reason, unconfirmed)
        return highest

    def merge(self, other: "Assessment") -> None:
        """Takes over what is worse in the same member under other forces."""
        for key, draft in other.drafts.items():
            self.drafts[key] = max(self.drafts.get(key, draft), draft, key=lambda found: found.severity)
        self.notes += other.notes
        self.figures = self.figures or other.figures

    def unchecked(self, topic: Topic, reason: str, at: float | None = None, work: Working | None = None) -> None:
        self.drafts.setdefault((topic.id, False), Draft(topic, None, work, at, reason))

    def bound(self, part: Part, axis: Axis) -> None:
        """A section outside the code's scope still fails where it could not carry the forces even fully plastic."""
        known = symbols_of(part.section, part.material.need("fy", "a design check"))
        bending, axial = (max(part.stations, key=key) for key in (lambda s: abs(s.M), lambda s: abs(s.N)))
        cases = [(axial.x, "N", abs(axial.N), "kN", "A")]
        if getattr(part.section, f"Wpl_{axis}"):
            cases.append((bending.x, "M", abs(bending.M), "kNm", f"W_pl_{axis}"))
        for x, symbol, force, unit, constant in cases:
            work = Working(known)
            work.state(symbol, force, unit)
            if work.derive("u", f"{symbol} / ({constant} * f_y)") > 1:
                topic = Topic("plastic_bound", "Fully plastic resistance", "")
                self.add(topic, work, x, "No rule credits a section with more than its fully plastic resistance.")
