"""Moment against curvature of a real shape in ideally plastic steel, whose cross-sections stay plane."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from traglast.beam.statics import Array
from traglast.sections import Section, outline
from traglast.sections.polygons import above

# The plastic moment is only approached. From this multiple of the yield curvature on, the curve follows its tangent.
LARGEST_CURVATURE = 200.0
_RATIOS = LARGEST_CURVATURE ** (np.linspace(0, 1, 500) ** 1.5)


@dataclass(frozen=True, slots=True)
class FibreCurve:
    """Plastic curvature over yield curvature, against ν from 0 at first yield to 1 at the plastic moment."""

    nu: Array
    curvature: Array
    slope: Array

    def __call__(self, nu: Array) -> tuple[Array, Array]:
        i = np.searchsorted(self.nu, nu, "right") - 1
        return self.curvature[i] + self.slope[i] * (nu - self.nu[i]), self.slope[i]


@lru_cache(maxsize=256)
def fibre_curve(section: Section) -> FibreCurve:
    low, high, width = _layers(section)
    area = width * (high - low)
    centroid = area @ (low + high) / (2 * area.sum())
    low, high = low - centroid, high - centroid
    # Half the depth of the elastic core; the last stands for the plastic moment.
    core = max(high.max(), -low.min()) / np.append(_RATIOS, 1e7)[:, None]
    moment = _moments(low, high, width, core)
    nu = (moment[:-1] - moment[0]) / (moment[-1] - moment[0])
    curvature = np.maximum(_RATIOS - moment[:-1] / moment[0], 0.0)
    slope = np.diff(curvature) / np.diff(nu)
    return FibreCurve(nu, curvature, np.append(slope, slope[-1]))


def _layers(section: Section) -> tuple[Array, Array, Array]:
    """The lower and upper face, and the mean width, of each layer between the outline's corners."""
    rings = outline(section)
    levels = sorted({round(z, 9) for ring in rings for _, z in ring})
    z, areas = np.array(levels), np.array([above(rings, level)[0] for level in levels])
    return z[:-1], z[1:], -np.diff(areas) / np.diff(z)


def _moments(low: Array, high: Array, width: Array, core: Array) -> Array:
    """M/fy for each core, with the neutral axis where the stresses sum to nothing."""
    axis, step = np.zeros_like(core), (high.max() - low.min()) / 2
    for _ in range(36):
        force = (_force(high - axis, core) - _force(low - axis, core)) @ width
        if abs(force).max() < 1e-10 * (width @ (high - low)):
            break
        axis += step * np.sign(force)[:, None]
        step /= 2
    moment: Array = (_moment(high - axis, core) - _moment(low - axis, core)) @ width
    return moment


def _force(z: Array, core: Array) -> Array:
    """∫ σ/fy dz from the neutral axis to z."""
    inner = np.minimum(abs(z), core)
    force: Array = abs(z) - inner + inner**2 / (2 * core)
    return force


def _moment(z: Array, core: Array) -> Array:
    inner = np.minimum(abs(z), core)
    moment: Array = np.sign(z) * ((z**2 - inner**2) / 2 + inner**3 / (3 * core))
    return moment
