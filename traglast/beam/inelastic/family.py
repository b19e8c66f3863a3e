"""A beam at other lengths: every position is scaled alike, and sections, springs and the loads' values stay."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property
from math import copysign, exp, inf, log
from typing import NamedTuple

from traglast.beam.buckling.factors import lowest_solution
from traglast.beam.inelastic.stresses import PURPOSE, Stresses
from traglast.beam.model import Beam, stretched
from traglast.beam.statics import Statics, analyse

# Searches go no further than this many times the beam's length, or this part of it.
FURTHEST = 1000.0
# A ratio has levelled off where it falls more slowly than this power of the length.
_LEVEL = 0.25


class Critical(NamedTuple):
    """A beam with its elastic critical state: the scaled loads times `factor`, the held ones times `held`."""

    beam: Beam
    statics: Statics
    factor: float | None
    held: float = 1.0


class Family:
    def __init__(self, beam: Beam, prebuckling: bool) -> None:
        self.beam, self.prebuckling = beam, prebuckling
        self._excesses: dict[float, float] = {}

    @cached_property
    def held_alone(self) -> "Family":
        """The held loads become the scaled ones."""
        loads = tuple(load._replace(held=False) for load in self.beam.loads if load.held)
        return Family(replace(self.beam, loads=loads), self.prebuckling)

    def critical(self, scale: float, tolerance: float = 1e-6) -> Critical:
        beam = stretched(self.beam, scale)
        statics = analyse(beam)
        solution = lowest_solution(beam, statics, self.prebuckling, tolerance)
        return Critical(beam, statics, solution.factor, min(solution.held or 1.0, 1.0))

    def proportional_length(self, length: float) -> float | None:
        """Stüssi's l_P, at which the elastic critical stress is the proportional limit, for a beam of this length.

        Beyond twice that length its value changes nothing, so the search may end there.
        """
        scale = scale_at_one(self._excess, 2 * length / self.beam.length)
        return None if scale is None else scale * self.beam.length

    def _excess(self, scale: float) -> float:
        """Each search for l_P takes the same steps, so the reduction, its curve and the critical length share them."""
        if scale not in self._excesses:
            self._excesses[scale] = self._over_proportional_limit(scale)
        return self._excesses[scale]

    def _over_proportional_limit(self, scale: float) -> float:
        beam, statics, factor, held = self.critical(scale)
        if factor is None:
            return inf
        fibre = Stresses(beam, statics).largest(factor, held)
        material = beam.segment_at(statics.breaks[fibre.piece + 1]).material
        return (held * fibre.held + factor * fibre.scaled) / material.need("proportional_limit", PURPOSE)


def scale_at_one(ratio: Callable[[float], float], enough: float = inf) -> float | None:
    """The scale nearest 1 at which a ratio that falls with the length passes through 1, from the side above 1.

    Past the scale `enough`, the search gives up once the ratio has levelled off.
    """
    from scipy.optimize import brentq

    @cache
    def gap(exponent: float) -> float:
        return log(min(max(ratio(exp(exponent)), 1e-6), 1e6))

    near, step = 0.0, 0.35 if gap(0.0) >= 0 else -0.35
    while (gap(near + step) >= 0) == (gap(near) >= 0):
        level = gap(near) - gap(near + step) < _LEVEL * step
        near += step
        if (left := log(FURTHEST) - abs(near)) < 1e-9 or (level and step > 0 and exp(near) >= enough):
            return None
        step = copysign(min(abs(step) * (1.0 if abs(near) < 1 else 1.3), left), step)
    return exp(brentq(gap, near, near + step, xtol=1e-7) - 2e-7)
