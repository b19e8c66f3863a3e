"""One combination of loads on the girder, and the search for its worst place and position of the wheels."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from traglast.curved.solutions import Array
from traglast.curved.statics import Measure, Statics
from traglast.curved.system import System
from traglast.curved.wheels import Travel

_TABLE_ROWS_AT_ONCE = 20_000


class Worst(NamedTuple):
    """The largest value of a measure, its place and the QUANTITIES there. `wheels_at` is the group's position."""

    value: float
    at: float
    arc: int
    quantities: Array
    wheels_at: float | None = None


class Loading:
    """Loads that stand still."""

    def __init__(self, standing: Statics) -> None:
        self.standing, self.girder = standing, standing.girder

    def statics(self, wheels_at: float | None) -> Statics:
        return self.standing

    def worst(self, measure: Measure) -> Worst:
        """Of a measure with one column."""
        return self._worst_with(None, measure)

    def worst_position(self, severity: Callable[[Statics], float]) -> float | None:
        """Where the wheels make a property of the whole girder worst."""
        return None

    def bounds(self, quantity: int) -> tuple[float, float]:
        """Its least and its greatest value."""
        peaks = self.standing.extremes.value
        return -peaks[8 + quantity], peaks[quantity]

    def largest(self, quantity: int) -> float:
        return max(map(abs, self.bounds(quantity)))

    def least_reactions(self) -> list[float]:
        return [reaction[0] for reaction in self.standing.reactions]

    def _worst_with(self, wheels_at: float | None, measure: Measure) -> Worst:
        value, at, arc, quantities = self.statics(wheels_at).peaks(measure)
        return Worst(value[0], at[0], arc[0], quantities[0], wheels_at)


class MovingLoading(Loading):
    """Standing loads and `factor` times the wheels.

    The table of influence values shows where the worst lies. Around there the girder is solved with the wheels on it,
    so that neither the place nor the position is tied to a station, and the forces that meet in a check coincide.
    """

    def __init__(self, standing: Statics, travel: Travel, factor: float) -> None:
        super().__init__(standing)
        self.travel, self.factor = travel, factor
        self._at_stations = standing(travel.stations)

    def statics(self, wheels_at: float | None) -> Statics:
        if wheels_at is None:
            return self.standing
        wheels = self.travel.loads(wheels_at, self.factor)
        system = System(self.girder, self.girder.load_places() | {wheel.at for wheel in wheels})
        return Statics(system, (*self.standing.loads, *wheels))

    def worst(self, measure: Measure) -> Worst:
        travel = self.travel
        step = max(_TABLE_ROWS_AT_ONCE // len(travel.positions), 1)
        scan = np.full(len(travel.positions), -np.inf)
        for rows in (slice(first, first + step) for first in range(0, len(travel.stations), step)):
            quantities = self._at_stations[rows, None] + self.factor * travel.table[rows]
            scan = np.maximum(scan, measure(quantities, travel.stations[rows])[..., 0].max(0))
        starts = travel.candidates(scan)
        found = self._summit(lambda x: self._worst_with(x, measure).value, [(x, *travel.around(x)) for x in starts])
        return self._worst_with(found, measure)

    def worst_position(self, severity: Callable[[Statics], float]) -> float:
        """Tries the middle of the group over every second station of the grid, then climbs the highest humps."""
        travel = self.travel
        x = travel.on_track(travel.grid[::2] - travel.wheels.distances[-1] / 2)
        values = np.array([severity(self.statics(position)) for position in x.tolist()])
        humps = (values >= np.r_[-np.inf, values[:-1]]) & (values >= np.r_[values[1:], -np.inf])
        best = [i for i in np.argsort(-values) if humps[i] and values[i] >= 0.93 * values.max()][:4]
        brackets = [(x[i], x[max(i - 1, 0)], x[min(i + 1, len(x) - 1)]) for i in best]
        return self._summit(lambda position: severity(self.statics(position)), brackets)

    @staticmethod
    def _summit(height: Callable[[float], float], brackets: list[tuple[float, float, float]]) -> float:
        """The highest of each start, which may stand on a jump, and of Brent's search between its bounds."""
        from scipy.optimize import minimize_scalar

        tried = []
        for start, low, high in brackets:
            options = {"xatol": 2e-3 * (high - low)}
            top = minimize_scalar(lambda x: -height(x), bounds=(low, high), method="bounded", options=options)
            tried += [(height(start), start), (-top.fun, top.x)]
        return float(max(tried, key=lambda pair: pair[0])[1])

    @cached_property
    def envelope(self) -> Array:
        """As [least or greatest, station, quantity]."""
        return self._with_wheels(self._at_stations, self.travel.bounds)

    def bounds(self, quantity: int) -> tuple[float, float]:
        """At the stations."""
        return float(self.envelope[0, :, quantity].min()), float(self.envelope[1, :, quantity].max())

    def least_reactions(self) -> list[float]:
        return list(self.reaction_bounds()[0, :, 0])

    def reaction_bounds(self) -> Array:
        return self._with_wheels(np.array(self.standing.reactions), self.travel.reaction_bounds)

    def probe_bounds(self, s: float) -> Array:
        return self._with_wheels(self.standing(np.array([s]))[0], self.travel.probe_bounds(s))

    def _with_wheels(self, standing: Array, bounds: Array) -> Array:
        return np.sort(standing + self.factor * bounds, axis=0)
