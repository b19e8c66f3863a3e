"""The moment diagram over a length, compared with the diagrams that the codes tabulate."""

from typing import NamedTuple

import numpy as np

from traglast.codes.member import Array, Member
from traglast.codes.segments import between, peak

T = np.linspace(0.0, 1.0, 25)
PARABOLA, TRIANGLE = 4 * T * (1 - T), 1 - abs(2 * T - 1)
# Just inside the ends, which keeps a jump there outside.
_INSIDE = np.clip(T, 1e-12, 1 - 1e-12)
# A diagram counts as a tabulated one within this share of its greatest moment.
TOLERANCE = 0.02


class Shape(NamedTuple):
    """Moments at `T`, running from the end with the larger moment, and the greatest absolute moment anywhere."""

    moments: Array
    greatest: float

    @property
    def free(self) -> Array:
        """What the loads between the ends add to the line between the end moments."""
        return self.moments - (self.moments[0] + (self.moments[-1] - self.moments[0]) * T)

    @property
    def linear(self) -> bool:
        ends_govern = abs(self.moments[0]) >= (1 - TOLERANCE / 4) * self.greatest > 0
        return bool(ends_govern and abs(self.free).max() <= TOLERANCE / 4 * self.greatest)


def shape_of(member: Member, start: float, end: float) -> Shape:
    moments = member.moment_at(start + (end - start) * _INSIDE)
    greatest = abs(peak(between(member.stations, start, end)).M)
    moments = np.where(abs(moments) > 1e-9 * greatest, moments, 0.0)
    return Shape(moments[::-1] if abs(moments[-1]) > abs(moments[0]) else moments, greatest)
