"""Solves a case for each of its combinations, since buckling does not superpose, and keeps what governs."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from traglast import progress
from traglast.case.common import Case
from traglast.codes.combinations import Combination, named
from traglast.errors import CaseError, Problem
from traglast.result import Bounds, Check, CombinationSummary, Envelope, Findings, LimitState, verdict_of

T = TypeVar("T")


class Samples(NamedTuple):
    """Curves in the result's units, at the same points in every combination. A moving load gives two rows."""

    x: ArrayLike
    curves: Mapping[str, ArrayLike]
    member: Sequence[str] = ()


class Outcome(NamedTuple, Generic[T]):
    """One combination solved: the kind's blocks, the elastic critical factor, and its curves for the envelopes."""

    blocks: T
    load_factor: float | None = None
    samples: Callable[[], Samples] | None = None


Solver = Callable[[Combination, Findings], Outcome[T]]


def run(
    case: Case, combinations: Sequence[Combination], solve: Solver[T], findings: Findings, service_checks: bool
) -> tuple[T, dict[str, Any]]:
    """The blocks of the governing combination, or of the one to be shown, and the common fields of the `Result`.

    `service_checks` says whether the case asks for a global safety factor or a limit of its kind's own.
    """
    service_checks = service_checks or case.deflection_limit is not None
    requested = service_checks or case.design is not None
    if combinations[0].name is None:
        if requested:
            findings.assumptions.append("There are no combinations: every check takes the loads as typed.")
        return solve(combinations[0], findings).blocks, findings.conclusion(requested)
    wanted = None if case.show_combination is None else named(combinations, case.show_combination)
    tally: _Tally[T] = _Tally(findings)
    shown = None
    for index, combination in enumerate(combinations):
        own = Findings()
        with progress.part(index, len(combinations)):
            progress.report(0.0, "combinations")
            outcome = _solved(solve, combination, own)
        tally.add(combination, outcome, own)
        if combination is wanted:
            shown = outcome.blocks
    findings.checks += tally.checks.values()
    note_missing(combinations, case.design is not None, service_checks, findings)
    governing = tally.summaries[tally.governing]
    tally.summaries[tally.governing] = governing.model_copy(update={"governs": True})
    return tally.blocks if shown is None else shown, findings.conclusion(requested) | {
        "combinations": tally.summaries,
        "combination": wanted.name if wanted else governing.name,
        "envelopes": [hull.envelope(state) for state, hull in tally.hulls.items()],
    }


def _solved(solve: Solver[T], combination: Combination, findings: Findings) -> Outcome[T]:
    try:
        return solve(combination, findings)
    except CaseError as error:
        where = f" (in the combination '{combination.name}')"
        raise CaseError(Problem(problem.message + where, problem.pointer) for problem in error.problems) from None


def note_missing(combinations: Sequence[Combination], design: bool, service: bool, findings: Findings) -> None:
    if design and not any(combination.ultimate for combination in combinations):
        reason = "No combination is of the ultimate limit state, so no resistance was checked."
        findings.unchecked("ultimate_combinations", "Code resistances", "", reason)
    if service and not any(combination.service for combination in combinations):
        reason = "No combination is of the service limit state, which deflection limits and a required safety meet."
        findings.unchecked("service_combinations", "Checks under service loads", "", reason)


def _severity(check: Check) -> tuple[bool, float]:
    return check.status == "fail", check.utilisation or 0.0


class _Tally(Generic[T]):
    """What is kept of the combinations so far: of each check its worst instance, and one that could not be made."""

    blocks: T

    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.checks: dict[tuple[str, str | None, bool], Check] = {}
        self.summaries: list[CombinationSummary] = []
        self.hulls: dict[LimitState, _Hull] = {}
        self.governing = 0
        self.rank: tuple[float, ...] = ()

    def add(self, combination: Combination, outcome: Outcome[T], own: Findings) -> None:
        name, state = combination.name or "", combination.limit_state or "ultimate"
        for check in own.checks:
            key = (check.id, check.member, check.status == "unchecked")
            if key not in self.checks or _severity(check) > _severity(self.checks[key]):
                self.checks[key] = check.model_copy(update={"combination": name})
        self._merge_notes(own)
        summary = CombinationSummary(
            name=name,
            limit_state=state,
            factors=dict(combination.factors or {}),
            loaded_spans=combination.loaded_spans,
            verdict=verdict_of(own.checks, requested=True),
            utilisation=max((c.utilisation for c in own.checks if c.utilisation is not None), default=None),
            load_factor=outcome.load_factor,
        )
        samples = outcome.samples() if outcome.samples else None
        if samples is not None:
            self.hulls.setdefault(state, _Hull(samples)).add(name, samples)
        # Where no check decides, the lowest critical factor does, and after it the largest moment.
        nearness = 1 / outcome.load_factor if outcome.load_factor else 0.0
        moment = float(np.abs(samples.curves.get("moment", 0.0)).max(initial=0.0)) if samples else 0.0
        rank = (summary.verdict == "fail", summary.utilisation or 0.0, nearness, moment)
        if rank > self.rank:
            self.rank, self.governing, self.blocks = rank, len(self.summaries), outcome.blocks
        self.summaries.append(summary)

    def _merge_notes(self, own: Findings) -> None:
        """A warning that recurs with other figures in it is kept from the first combination that raises it."""
        known = {(notice.code, notice.pointer) for notice in self.findings.warnings}
        self.findings.warnings += [notice for notice in own.warnings if (notice.code, notice.pointer) not in known]
        self.findings.assumptions += own.assumptions
        self.findings.out_of_scope += own.out_of_scope
        self.findings.defaults += own.defaults


class _Hull:
    def __init__(self, first: Samples) -> None:
        self.first = first
        # By curve and sign: the greatest of sign × value at each point, and the combination with the greatest of all.
        self.bounds: dict[tuple[str, int], tuple[Any, str]] = {}

    def add(self, name: str, samples: Samples) -> None:
        for curve, given in samples.curves.items():
            for sign in (-1, 1):
                values = np.atleast_2d(sign * np.asarray(given, float)).max(0)
                bound, by = self.bounds.get((curve, sign), (values, name))
                further = values.max(initial=-np.inf) > bound.max(initial=-np.inf)
                self.bounds[curve, sign] = np.maximum(bound, values), name if further else by

    def envelope(self, state: LimitState) -> Envelope:
        curves = {}
        for curve in dict.fromkeys(curve for curve, _ in self.bounds):
            (low, low_by), (high, high_by) = self.bounds[curve, -1], self.bounds[curve, 1]
            curves[curve] = Bounds(
                min=(-low).tolist(), max=high.tolist(), min_combination=low_by, max_combination=high_by
            )
        x = np.asarray(self.first.x, float).tolist()
        return Envelope(limit_state=state, x=x, member=list(self.first.member), curves=curves)
