"""What a travelling group of wheels does at stations along the girder, from the influence lines of those stations."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

from traglast.curved.influence import section_causes, shape_of, support_causes
from traglast.curved.model import Girder, PointLoad, Wheels
from traglast.curved.solutions import DEFLECTION, THETA, TWIST, Array, W
from traglast.curved.statics import Curves
from traglast.curved.system import System

# Shares of the length. A station stands BESIDE each jump, and a wheel stops just short of a station and just PAST it.
BESIDE, PAST = 1e-7, 2e-8
_ZOOM = np.linspace(-1.0, 1.0, 33)
_STATIONS_AT_ONCE = 32


class Travel:
    """`table` holds the QUANTITIES as [station, position of the group, quantity], for the wheels as typed."""

    def __init__(self, girder: Girder, wheels: Wheels) -> None:
        self.girder, self.wheels, length = girder, wheels, girder.length
        ends = sorted({0.0, length, *(support.at for support in girder.supports)})
        count = 16 if len(ends) < 24 else 8
        self.grid = np.unique([np.linspace(a, b, count + 1) for a, b in pairwise(ends)])
        places = np.array([*girder.joints(), *girder.load_places()])
        stops = np.unique(self._inside(np.concatenate((self.grid, places, girder.probes))))
        self.stations = np.union1d(stops, self._inside(places + BESIDE * length))
        self.positions = self._positions_over(stops, PAST * length)
        self._system = System(girder, self.stations.tolist())
        self._weigh = self._weights()
        self.table = np.empty((len(self.stations), len(self.positions), 8))
        for first in range(0, len(self.stations), _STATIONS_AT_ONCE):
            chunk = self.stations[first : first + _STATIONS_AT_ONCE].tolist()
            causes = np.concatenate([section_causes(self._system, s) for s in chunk], axis=-1)
            effects = self._weigh @ self._system.solve(causes)[0].reshape(-1, 8 * len(chunk))
            self.table[first : first + len(chunk)] = effects.reshape(-1, len(chunk), 8).swapaxes(0, 1)

    def _inside(self, s: Array) -> Array:
        """A station stands just inside an end, so that a wheel can get beyond it."""
        return s.clip(BESIDE * self.girder.length, (1 - BESIDE) * self.girder.length)

    def _positions_over(self, places: Array, past: float) -> Array:
        """The positions of the group, in order, that put some wheel `past` either side of one of the places."""
        return self.on_track((places[:, None, None] - np.array(self.wheels.distances)[:, None] + (-past, past)).ravel())

    def on_track(self, x: Array) -> Array:
        """The nearest positions that the group can take, in order, with the two ends of its travel."""
        wheels = self.wheels
        if wheels.last + wheels.distances[-1] > (1 + PAST) * self.girder.length:
            x = x % self.girder.length
        return np.union1d(x.clip(wheels.first, wheels.last), (wheels.first, wheels.last))

    def places(self, x: Array) -> Array:
        """Where the wheels stand, as [position, wheel]."""
        s, length = x[:, None] + self.wheels.distances, self.girder.length
        return s % length if self.girder.closed else np.minimum(s, length)

    def loads(self, x: float, factor: float) -> tuple[PointLoad, ...]:
        wheels = self.wheels
        return tuple(
            PointLoad("point", s, factor * value, wheels.offset, wheels.height, wheels.case)
            for s, value in zip(self.places(np.array([x]))[0].tolist(), wheels.values, strict=True)
        )

    def around(self, x: float) -> tuple[float, float]:
        """The positions within which no wheel moves further than from one station of the grid to the next."""
        step = np.diff(self.grid)[self.grid[1:-1].searchsorted(self.places(np.array([x]))[0])].max()
        return max(x - step, self.wheels.first), min(x + step, self.wheels.last)

    def _weights(self) -> csr_array:
        """From the constants of an influence line to the sum of wheel loads times ordinates, for each position."""
        pieces, count = self._system.pieces, len(self.wheels.values)
        ordinate = np.zeros(8)
        ordinate[W], ordinate[THETA] = 1.0, self.wheels.offset
        piece, shapes = pieces.shapes(self.places(self.positions).ravel(), ordinate)
        values = shapes.reshape(-1, count, 8) * np.array(self.wheels.values)[:, None]
        rows, columns = np.arange(len(self.positions)).repeat(8 * count), (8 * piece[:, None] + np.arange(8)).ravel()
        return csr_array((values.ravel(), (rows, columns)), shape=(len(self.positions), 8 * pieces.count))

    @cached_property
    def bounds(self) -> Array:
        """The least and the greatest over all positions of the table, as [2, station, quantity]."""
        return np.array([self.table.min(1), self.table.max(1)])

    @cached_property
    def reaction_bounds(self) -> Array:
        """The true least and greatest reactions, as [2, support, freedom]."""
        supports = self.girder.supports
        found = np.stack([self._true_bounds(support_causes(self._system, support.at)) for support in supports], axis=1)
        return found * (np.array([support[1:5] for support in supports]) > 0)

    def probe_bounds(self, s: float) -> Array:
        """The true least and greatest QUANTITIES at a probe, as [2, quantity]."""
        return self._true_bounds(section_causes(self._system, float(self._inside(np.array(s)))))

    def _true_bounds(self, causes: Array) -> Array:
        constants = self._system.solve(causes)[0]
        effects = self._weigh @ constants.reshape(-1, causes.shape[-1])
        lines = [shape_of(self._system, constants[..., column]) for column in range(causes.shape[-1])]
        return np.array([[self._climb(line, effects[:, c], sign) for c, line in enumerate(lines)] for sign in (-1, 1)])

    def _climb(self, line: Curves, effects: Array, sign: int) -> float:
        best = float((sign * effects).max())
        for start in self.candidates(sign * effects):
            low, high = self.around(start)
            x, reach = start, high - low
            for _ in range(3):
                tried = (x + reach * _ZOOM).clip(low, high)
                ordinates = line(self.places(tried).ravel()).reshape(len(tried), -1, 8)
                values = sign * (ordinates[..., DEFLECTION] + self.wheels.offset * ordinates[..., TWIST])
                values = values @ self.wheels.values
                x, reach, best = tried[values.argmax()], reach / 16, max(best, values.max())
        return sign * best

    def candidates(self, values: Array) -> list[float]:
        """Up to four positions, apart from each other, whose values come within 3 % of the largest."""
        found: list[float] = []
        positions = self.positions
        remaining = values >= values.max() - 0.03 * np.abs(values).max()
        while remaining.any() and len(found) < 4:
            found.append(float(positions[np.where(remaining, values, -np.inf).argmax()]))
            low, high = self.around(found[-1])
            remaining &= (positions < low) | (positions > high)
        return found
