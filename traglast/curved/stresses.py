"""Elastic stresses at the critical points of the sections, with the share of warping. Tension is positive."""

import numpy as np

from traglast.curved.model import Arc, Girder
from traglast.curved.solutions import BIMOMENT, MOMENT, SHEAR, ST_VENANT, WARPING, Array
from traglast.sections import stress_points


class Stresses:
    """For a girder whose sections all have a shape. The methods that take `s` are measures."""

    def __init__(self, girder: Girder) -> None:
        found = {id(arc.section): arc for arc in girder.arcs}
        points = {key: stress_points(arc.section) for key, arc in found.items()}
        self.points = [points[id(arc.section)] for arc in girder.arcs]
        self._count = max(map(len, points.values()))
        self._factors = np.array([self._per_unit(girder.arcs.index(arc), arc) for arc in found.values()])
        self._kind = np.array([list(found).index(id(arc.section)) for arc in girder.arcs])
        self._joints = np.array([arc.end for arc in girder.arcs[:-1]])
        self._strength = np.array([arc.material.fy or 1.0 for arc in girder.arcs])

    def _per_unit(self, index: int, arc: Arc) -> Array:
        """From the QUANTITIES to σ, the shear stress through the wall, and that at its faces."""
        _, z, omega, Sy, Sw, t, Wt = np.array(self.points[index]).T
        Iy, Iw = arc.section.need("Iy", "a stress"), arc.section.Iw or np.inf
        factors = np.zeros((8, 3, self._count))
        own = factors[:, :, : len(z)]
        own[MOMENT, 0], own[BIMOMENT, 0] = -z / Iy, -omega / Iw
        own[SHEAR, 1], own[WARPING, 1], own[ST_VENANT, 2] = Sy / (Iy * t), Sw / (Iw * t), 1 / Wt
        return factors.reshape(8, -1)

    def shares(self, quantities: Array, arc: int) -> Array:
        """At one section, what each quantity adds, as [quantity, kind of stress, point]."""
        factors = self._factors[self._kind[arc]]
        return (quantities[:, None] * factors).reshape(8, 3, -1)[..., : len(self.points[arc])]

    def _at_points(self, quantities: Array, s: Array) -> tuple[Array, Array]:
        """St Venant's shear stress changes sign across an open wall and round a closed one, so it always adds."""
        n = self._count
        stress = np.abs(quantities @ self._factors[self._kind[self._joints.searchsorted(s)]])
        return stress[..., :n], stress[..., n : 2 * n] + stress[..., 2 * n :]

    def largest(self, quantities: Array, s: Array) -> Array:
        """Over the section: the normal stress, its warping part alone, the shear stress and the von Mises stress."""
        sigma, tau = self._at_points(quantities, s)
        warping, _ = self._at_points(quantities * (np.arange(8) == BIMOMENT), s)
        return np.stack([stress.max(-1) for stress in (sigma, warping, tau, np.sqrt(sigma**2 + 3 * tau**2))], axis=-1)

    def usage(self, quantities: Array, s: Array) -> Array:
        """The largest von Mises stress over fy, which may differ from arc to arc."""
        sigma, tau = self._at_points(quantities, s)
        squared = (sigma * sigma + 3 * tau * tau).max(-1, keepdims=True)
        return np.sqrt(squared) / self._strength[self._joints.searchsorted(s), None, None]


def stresses_of(girder: Girder) -> Stresses | None:
    """None where a section is known by its constants only, or is not of steel."""
    known = all(arc.section.shape and arc.material.kind == "steel" for arc in girder.arcs)
    return Stresses(girder) if known else None
