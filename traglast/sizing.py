"""The lightest profile of a family that passes a case's checks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from pydantic import Field

from traglast import progress
from traglast.beam.trials import Rating, Trials
from traglast.case.beam import BeamCase
from traglast.case.common import Case
from traglast.case.model import Model, validated
from traglast.case.sections import SectionSpec
from traglast.errors import CaseError, nearest, quoted
from traglast.kinds import Source, kind, parse
from traglast.result import Record, Status
from traglast.sections import Section, catalog, resolve_section
from traglast.sections.shapes import STEEL_DENSITY
from traglast.version import __version__

NEIGHBOURS = 2
_ORDER = ("pass", "unchecked", "fail")

Family = str | Mapping[str, Any]


class Candidate(Record):
    """A profile with the check that decides its verdict."""

    name: str
    mass: float = Field(description="kg/m")
    h: float | None = Field(description="mm")
    verdict: Status
    utilisation: float | None
    check: str
    reason: str = ""
    combination: str | None = None


class Sizing(Record):
    format: int = 1
    version: str = __version__
    family: str | None = Field(description="Null for a family given as its sections")
    lightest: str | None = Field(description="Null if no profile passes")
    profiles: int = Field(description="How many the family has")
    tried: int
    neighbours: tuple[Candidate, ...] = Field(description="By mass: around the lightest, or else the heaviest")

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


class _OwnFamily(Model):
    family: dict[str, SectionSpec]


def size(case: Source, family: Family) -> Sizing:
    """`family` is the name of a built-in one, or maps names to sections as a case's `sections` does.

    The profile replaces the case's section, or that of every member of a frame. Self-weight follows it.
    """
    search = _Search(*_with_family(parse(case), family))
    names, found = search.names, None
    for index, name in enumerate(names):
        progress.report(index / len(names), "sizing")
        if search.passes(name):
            found = index
            break
    middle = len(names) - 1 if found is None else found
    rows = [search.candidate(name) for name in names[max(middle - NEIGHBOURS, 0) : middle + NEIGHBOURS + 1]]
    return Sizing(
        family=family if isinstance(family, str) else None,
        lightest=None if found is None else names[found],
        profiles=len(names),
        tried=len(search.tried),
        neighbours=rows,
    )


def _with_family(case: Case, family: Family) -> tuple[Case, Sequence[str]]:
    """The case with the family's sections, and their names, lightest first."""
    if isinstance(family, str):
        if names := catalog.family_names(family):
            return case, names
        close = ", ".join(nearest(family, catalog.families(), 3))
        raise CaseError(f"no family is named {quoted(family)}; the nearest are {close}", "/family")
    own = validated(_OwnFamily, {"family": family}).family
    if not own:
        raise CaseError("the family holds no profile", "/family")
    case = case.model_copy(update={"sections": case.sections | own})
    return case, sorted(own, key=lambda name: _mass(resolve_section(name, case.sections, "/family")))


def _mass(section: Section) -> float:
    return section.mass or STEEL_DENSITY * section.need("A", f"the mass of {quoted(section.name)}", "/family")


def _fitted(case: Any, name: str) -> Any:
    if case.kind == "frame":
        members = tuple(member.model_copy(update={"section": name}) for member in case.members)
        return case.model_copy(update={"members": members})
    if getattr(case, "segments", ()) or any(arc.section for arc in getattr(case, "arcs", ())):
        pointer = "/segments" if case.kind == "beam" else "/arcs"
        raise CaseError("sizing needs one section along the whole member: give 'section' alone", pointer)
    return case.model_copy(update={"section": name})


class _Search:
    """A beam's profiles are screened on shared statics. Whatever passes is then solved in full, like any case."""

    def __init__(self, case: Case, names: Sequence[str]) -> None:
        self.case, self.names = case, names
        self.tried: set[str] = set()
        self.solved: dict[str, list[Rating]] = {}
        first = _first_usable(names, lambda name: self._prepared(_fitted(case, name)))
        self.trials = first if isinstance(first, Trials) else None

    @staticmethod
    def _prepared(case: Any) -> object:
        blocks = (getattr(case, key, None) for key in ("inelastic", "plastic"))
        limits = (getattr(case, key, None) for key in ("deflection_limit", "live_deflection_limit", "twist_limit"))
        safety = any(block and block.required_safety for block in blocks)
        if not (case.design or safety or any(limits)):
            raise CaseError("sizing needs a check to pass: 'design', a 'required_safety' or a 'deflection_limit'")
        return Trials(case) if isinstance(case, BeamCase) else kind(case.kind).build(case)

    def passes(self, name: str) -> bool:
        trials = self.trials
        if trials and not _all_pass(self._rated(name, lambda: trials.ratings(name, thorough=False))):
            return False
        self.solved[name] = self._rated(name, lambda: self._solve(name))
        return _all_pass(self.solved[name])

    def candidate(self, name: str) -> Candidate:
        trials = self.trials
        ratings = self.solved.get(name) or self._rated(
            name, lambda: trials.ratings(name, thorough=True) if trials else self._solve(name)
        )
        worst = max(ratings, key=lambda rating: (_ORDER.index(rating.status), rating.utilisation or 0.0))
        section = resolve_section(name, self.case.sections, "/family")
        return Candidate(
            name=name,
            mass=_mass(section),
            h=section.h and round(1e3 * section.h, 6),
            verdict=worst.status,
            utilisation=max((r.utilisation for r in ratings if r.utilisation is not None), default=None),
            check=worst.title,
            reason=worst.reason if worst.status != "pass" else "",
            combination=worst.combination,
        )

    def _solve(self, name: str) -> list[Rating]:
        with progress.listening(None):
            return list(map(Rating.of, kind(self.case.kind).solve(_fitted(self.case, name)).checks))

    def _rated(self, name: str, rate: Callable[[], list[Rating]]) -> list[Rating]:
        """A profile that cannot be solved is passed over, with the cause."""
        self.tried.add(name)
        try:
            return rate() or [Rating("unchecked", None, "No check was made")]
        except CaseError as error:
            return [Rating("unchecked", None, "The case cannot be solved", str(error))]


def _all_pass(ratings: Iterable[Rating]) -> bool:
    return all(rating.status == "pass" for rating in ratings)


def _first_usable(names: Sequence[str], prepare: Callable[[str], object]) -> object:
    """A case that neither the lightest, the middle nor the heaviest profile can serve is refused."""
    errors = []
    for name in dict.fromkeys((names[0], names[len(names) // 2], names[-1])):
        try:
            return prepare(name)
        except CaseError as error:
            errors.append(error)
    raise errors[0]
