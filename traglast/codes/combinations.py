"""The load combinations of a case: generated or the user's own, with the patterns of a continuous beam."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import prod
from typing import TypeVar

from pydantic import BaseModel

from traglast.case import limits
from traglast.case.common import Case, Load
from traglast.case.design import AISC, CombinationInput
from traglast.codes import actions
from traglast.codes.actions import Cases, Factors
from traglast.errors import CaseError, Problem, nearest, pointer_to, quoted
from traglast.result import Findings, LimitState

Block = TypeVar("Block", bound=BaseModel)
PATTERNED = (*actions.FLOOR_LOADS, "roof")


@dataclass(frozen=True, slots=True)
class Combination:
    """Without a name it is the loads as typed, which every check meets.

    With `loaded_spans`, the load cases in `patterned` act on those spans only, counted from 1.
    """

    name: str | None = None
    limit_state: LimitState | None = None
    factors: Mapping[str, float] | None = None
    loaded_spans: tuple[int, ...] | None = None
    patterned: frozenset[str] = frozenset()

    @property
    def ultimate(self) -> bool:
        """Code resistances meet it."""
        return self.limit_state != "service"

    @property
    def service(self) -> bool:
        """Deflection limits and a global `required_safety` meet it."""
        return self.limit_state != "ultimate"

    def factor(self, load_case: str | None) -> float:
        return 1.0 if self.factors is None else self.factors.get(load_case or "", 0.0)

    def options(self, block: Block) -> Block:
        """An `inelastic` or `plastic` block as it applies here: no `required_safety` on factored loads."""
        return block if self.service else block.model_copy(update={"required_safety": None})


AS_TYPED = (Combination(),)


def combinations_of(case: Case, loads: Sequence[Load], findings: Findings, spans: int = 1) -> tuple[Combination, ...]:
    """Refuses what does not fit together. With several `spans`, imposed loads are also placed span by span."""
    _refuse_undeclared(case, loads)
    if case.load_cases is None or case.combinations is None:
        return AS_TYPED
    used = {load.case for load in loads}
    for name in sorted(case.load_cases.keys() - used):
        findings.warn("empty_load_case", f"The load case '{name}' has no load.", pointer_to("load_cases", name))
    cases = {name: given for name, given in case.load_cases.items() if name in used}
    found: Iterable[Combination]
    if isinstance(case.combinations, str):
        found = _generated(case, case.combinations, cases, findings)
    else:
        found = _own(case.combinations, case.load_cases, cases, findings)
    patterned = frozenset(name for name, given in cases.items() if given.category in PATTERNED)
    listed = _limited(_with_patterns(found, patterned, spans))
    if not listed:
        raise CaseError("no load belongs to a load case, so there is nothing to combine", "/loads")
    if case.show_combination is not None:
        named(listed, case.show_combination)
    return listed


def named(combinations: Sequence[Combination], name: str) -> Combination:
    """The combination of this name; 'ULS 3' is enough for 'ULS 3: 1.35 G + 1.5 Q'."""
    names = {combination.name or "": combination for combination in combinations}
    found = names.get(name) or next((c for full, c in names.items() if full.partition(":")[0] == name), None)
    if found is None:
        message = f"no combination is named {quoted(name)}; the nearest is '{nearest(name, names)[0]}'"
        raise CaseError(message, "/show_combination")
    return found


def _refuse_undeclared(case: Case, loads: Sequence[Load]) -> None:
    declared = case.load_cases or {}
    if case.load_cases is not None and case.combinations is None:
        raise CaseError("'load_cases' needs 'combinations': a standard such as 'EN 1990', or a list", "/combinations")
    if case.combinations is not None and not declared:
        raise CaseError("'combinations' needs 'load_cases', such as {G: permanent, Q: office}", "/load_cases")
    if case.show_combination is not None and not declared:
        raise CaseError("the case has no combinations", "/show_combination")
    if case.serviceability and not str(case.combinations).startswith("EN 1990"):
        raise CaseError("'serviceability' chooses among the combinations of EN 1990 only", "/serviceability")
    problems = [
        Problem(_undeclared(load.case, declared), f"/loads/{i}/case")
        for i, load in enumerate(loads)
        if (declared or load.case is not None) and load.case not in declared
    ]
    if problems:
        raise CaseError(problems[:50])


def _undeclared(name: str | None, declared: Cases) -> str:
    known = ", ".join(list(declared)[:12])
    if name is None:
        return f"the load needs its load case, one of {known}"
    return f"the load case {quoted(name)} is not declared in 'load_cases'" + (f", which has {known}" if known else "")


def _own(given: Sequence[CombinationInput], declared: Cases, cases: Cases, findings: Findings) -> list[Combination]:
    seen: set[str] = set()
    for i, own in enumerate(given):
        if own.name in seen:
            raise CaseError(f"two combinations are named {quoted(own.name)}", f"/combinations/{i}/name")
        seen.add(own.name)
        for name in own.factors:
            if name not in declared:
                raise CaseError(_undeclared(name, declared), pointer_to("combinations", i, "factors", name))
        if not any(own.factors.get(name) for name in cases):
            raise CaseError(f"the combination {quoted(own.name)} holds no load", f"/combinations/{i}/factors")
    for name in cases:
        if not any(own.factors.get(name) for own in given):
            message = f"The load case '{name}' is in no combination, so its loads are not checked."
            findings.warn("load_case_unused", message, pointer_to("load_cases", name))
    return [Combination(own.name, own.limit_state, own.factors) for own in given]


def _generated(case: Case, standard: str, cases: Cases, findings: Findings) -> Iterator[Combination]:
    american = standard == "ASCE 7-22"
    if case.design and american != (case.design.code == AISC):
        message = f"The load factors of {standard} are not calibrated for the resistances of {case.design.code}."
        findings.warn("mixed_codes", message, "/combinations")
    if prod(map(len, actions.choices(cases))) > 8 * limits.COMBINATIONS:
        raise _too_many()
    findings.out_of_scope.append("Accidental and seismic combinations, and static equilibrium (overturning, uplift).")
    sets = _asce(case, cases, findings) if american else _eurocode(case, standard, cases, findings)
    states: tuple[LimitState, ...] = ("ultimate", "service")
    for state, rows in zip(states, sets, strict=True):
        seen: set[tuple[tuple[str, float], ...]] = {()}
        for row in rows:
            factors = {name: round(row[name], 6) for name in cases if row.get(name)}
            if (key := tuple(factors.items())) not in seen:
                label = f"{'ULS' if state == 'ultimate' else 'SLS'} {len(seen)}"
                seen.add(key)
                yield Combination(f"{label}: {' + '.join(f'{f:g} {name}' for name, f in key)}", state, factors)


def _asce(case: Case, cases: Cases, findings: Findings) -> tuple[Iterator[Factors], Iterator[Factors]]:
    for name, given in cases.items():
        if given.category not in actions.ASCE_SYMBOLS:
            message = f"ASCE 7-22 2.3.1 and 2.4.1 have no factor for '{given.category}': list your own combinations"
            raise CaseError(message, pointer_to("load_cases", name))
    allowable = case.design is not None and case.design.method == "ASD"
    clause = "2.4.1 (allowable stress design)" if allowable else "2.3.1 (strength design)"
    findings.assumptions.append(f"Ultimate combinations follow ASCE 7-22 {clause}.")
    findings.assumptions.append("Service combinations follow ASCE 7-22 2.4.1.")
    ultimate = actions.ASCE_ALLOWABLE if allowable else actions.ASCE_STRENGTH
    return actions.asce(cases, ultimate), actions.asce(cases, actions.ASCE_ALLOWABLE)


def _eurocode(case: Case, standard: str, cases: Cases, findings: Findings) -> tuple[Iterator[Factors], ...]:
    annex, split = case.design.annex if case.design else None, standard != "EN 1990"
    if split and annex == "DE":
        raise CaseError("the German annex allows expression (6.10) only: write 'EN 1990'", "/combinations")
    for name, given in cases.items():
        pointer = pointer_to("load_cases", name)
        if given.category not in ("permanent", *actions.PSI) and None in (given.psi0, given.psi1, given.psi2):
            raise CaseError(f"EN 1990 has no factors for '{given.category}': give psi0, psi1 and psi2", pointer)
        if given.category == "live" and given.psi0 is None:
            findings.default("psi0", actions.psi(given, 0, annex), pointer=pointer)
        if given.category == "roof" and given.psi0 is None and annex == "UK":
            message = "The UK annex's ψ0 = 0.7 for roofs is a rule that no source at hand confirmed."
            findings.warn("unconfirmed_rule", message, pointer)
    expressions = "(6.10a) and (6.10b)" if split else "(6.10)"
    findings.assumptions.append(f"Ultimate combinations follow EN 1990 {expressions}.")
    if sum(given.category == "permanent" for given in cases.values()) > actions.INDEPENDENT_PERMANENT:
        findings.assumptions.append(
            "The permanent load cases are all adverse or all favourable, but for one at a time."
        )
    if case.serviceability is None:
        findings.default("serviceability", "characteristic", pointer="/serviceability")
    return (
        actions.eurocode_ultimate(cases, annex, split),
        actions.eurocode_service(cases, annex, case.serviceability or "characteristic"),
    )


def patterns(spans: int) -> Iterator[tuple[tuple[int, ...], str]]:
    """Alternate spans, for the span moments; and for each support moment, its two spans and alternate ones beyond."""
    every = range(1, spans + 1)
    for first in (1, 2):
        yield tuple(every[first - 1 :: 2]), f"{first}, {first + 2}, …"
    for left in every[:-1] if spans > 2 else ():
        yield (*every[(left - 1) % 2 : left : 2], *every[left::2]), f"…, {left}, {left + 1}, …"


def _with_patterns(found: Iterable[Combination], patterned: frozenset[str], spans: int) -> Iterator[Combination]:
    for whole in found:
        yield whole
        if spans > 1 and any(whole.factor(name) for name in patterned):
            for loaded, short in patterns(spans):
                name = f"{whole.name} [{', '.join(map(str, loaded)) if len(loaded) <= 4 else short}]"
                yield replace(whole, name=name, loaded_spans=loaded, patterned=patterned)


def _limited(found: Iterable[Combination]) -> tuple[Combination, ...]:
    listed: list[Combination] = []
    for combination in found:
        if len(listed) == limits.COMBINATIONS:
            raise _too_many()
        listed.append(combination)
    return tuple(listed)


def _too_many() -> CaseError:
    return CaseError(
        f"the load cases give more than the limit of {limits.COMBINATIONS:,} combinations: merge load cases, put "
        "those that exclude each other into one 'group', or list the combinations that matter",
        "/combinations",
    )
