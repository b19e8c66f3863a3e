"""The warnings that a curved girder's results call for: one of each sort, with the worst of all combinations."""

from math import degrees

from traglast.curved.blocks import lifted
from traglast.curved.loading import Loading
from traglast.curved.model import Girder
from traglast.curved.solutions import TWIST
from traglast.result import Notice

# In rad. Here the twist turns a tenth of the bending moment on to the weak axis.
LARGE_TWIST = 0.1


class Notices:
    def __init__(self, girder: Girder) -> None:
        self._supports, self._twist = girder.supports, 0.0
        self._uplift: dict[int, float] = {}

    def add(self, loading: Loading) -> None:
        self._twist = max(self._twist, loading.largest(TWIST))
        forces = loading.least_reactions()
        for i in lifted(forces):
            self._uplift[i] = max(self._uplift.get(i, 0.0), -forces[i])

    def warnings(self) -> list[Notice]:
        found = []
        if self._twist > LARGE_TWIST:
            message = f"The girder twists by {degrees(self._twist):.3g}°. Small-rotation theory holds up to about 5.7°."
            found.append(Notice(code="large_twist", message=message))
        if self._uplift:
            i, force = max(self._uplift.items(), key=lambda entry: entry[1])
            at, count = self._supports[i].at, len(self._uplift)
            message = (
                f"{count} supports have to hold the girder down, the one at {at:.4g} m with the most: {force:.4g} kN."
                if count > 1
                else f"The support at {at:.4g} m has to hold the girder down with {force:.4g} kN."
            )
            found.append(Notice(code="uplift", message=message, pointer=f"/supports/{i}"))
        return found
