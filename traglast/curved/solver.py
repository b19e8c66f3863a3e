"""Solves a curved girder for each combination, makes the checks it asks for, and gathers the findings."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from traglast.case.curved import CurvedCase
from traglast.codes.combinations import Combination, combinations_of
from traglast.codes.driver import Outcome, Samples, run
from traglast.curved import blocks
from traglast.curved.build import build
from traglast.curved.checks import check, refuse_unfit
from traglast.curved.loading import Loading, MovingLoading
from traglast.curved.model import Girder, Load, Wheels, scaled
from traglast.curved.notices import Notices
from traglast.curved.result import CurvedResult
from traglast.curved.solutions import MOMENT, QUANTITIES
from traglast.curved.statics import Statics, column_of
from traglast.curved.stresses import stresses_of
from traglast.curved.system import System
from traglast.curved.wheels import Travel
from traglast.errors import CaseError
from traglast.kinds import Kind
from traglast.result import Findings

# A ring that closes only within its tolerance leaves this much; the solution itself leaves rounding.
LARGEST_RESIDUAL = 1e-3


def prepare(case: CurvedCase, findings: Findings | None = None) -> tuple[Girder, tuple[Combination, ...]]:
    """The girder with all its loads unfactored, and the combinations."""
    findings = findings or Findings()
    girder = build(case, findings)
    refuse_unfit(case, girder)
    return girder, combinations_of(case, case.loads, findings)


def solve(case: CurvedCase) -> CurvedResult:
    findings = Findings()
    girder, combinations = prepare(case, findings)
    findings.assumptions.append("The theory is linear elastic, with small rotations and no deformation by shear.")
    if case.combinations and any(0 < support.at < girder.length for support in girder.supports):
        findings.out_of_scope.append("Imposed loads on some spans only, unless load cases place them so.")
    solver = _Solver(case, girder)
    shown, common = run(case, combinations, solver, findings, bool(case.inelastic or case.twist_limit))
    common["warnings"] = (*common["warnings"], *solver.notices.warnings())
    arcs = [blocks.arc_block(arc) for arc in girder.arcs]
    lines = [blocks.influence_block(solver.system, *line) for line in girder.influence_lines]
    return CurvedResult.model_validate({"arcs": arcs, "influence_lines": lines, **shown(), **common})


class _Solver:
    """Holds what all combinations share: the factorised system, the stress points and the table of the wheels."""

    def __init__(self, case: CurvedCase, girder: Girder) -> None:
        self.case, self.girder = case, girder
        self.system = System(girder, girder.load_places() | {s for _, s in girder.influence_lines})
        self.stresses, self.notices = stresses_of(girder), Notices(girder)
        self.travel = Travel(girder, girder.wheels) if girder.wheels else None

    def _loading(self, combination: Combination, held: float = 1.0, others: float = 1.0) -> Loading:
        def factor_on(load: Load | Wheels) -> float:
            return combination.factor(load.case) * (held if load.held else others)

        standing = Statics(self.system, [scaled(load, f) for load in self.girder.loads if (f := factor_on(load))])
        if standing.equilibrium_residual > LARGEST_RESIDUAL:
            raise CaseError("the girder is so nearly a mechanism that it cannot be solved", "/supports")
        factor = factor_on(self.travel.wheels) if self.travel else 0.0
        return MovingLoading(standing, self.travel, factor) if self.travel and factor else Loading(standing)

    def __call__(self, combination: Combination, findings: Findings) -> Outcome[Callable[[], dict[str, Any]]]:
        loading = self._loading(combination)
        self.notices.add(loading)
        buckling = check(self.case, loading, partial(self._loading, combination), self.stresses, combination, findings)
        return Outcome(
            lambda: self._blocks(loading) | {"buckling": buckling},
            buckling.load_factor if buckling else None,
            partial(self._samples, loading),
        )

    def _samples(self, loading: Loading) -> Samples:
        if self.travel is None:
            x, values = loading.standing.diagrams()
        else:
            x = self.travel.stations.tolist()
            values = loading.envelope if isinstance(loading, MovingLoading) else loading.standing(self.travel.stations)
        return Samples(x, dict(zip(QUANTITIES, np.moveaxis(values * blocks.SHOWN, -1, 0), strict=True)))

    def _blocks(self, loading: Loading) -> dict[str, Any]:
        statics, wheels_at = loading.standing, []
        found: dict[str, Any] = {}
        if isinstance(loading, MovingLoading):
            x = loading.worst(self.stresses.usage if self.stresses else column_of(MOMENT)).wheels_at
            statics, wheels_at = loading.statics(x), loading.travel.places(np.array([x]))[0].tolist()
            found["wheels"] = blocks.wheels_block(loading)
        stresses = blocks.stresses_block(statics, self.stresses) if self.stresses else None
        return found | {"statics": blocks.statics_block(statics, wheels_at), "stresses": stresses}


KIND = Kind(CurvedCase, CurvedResult, prepare, solve)
