"""The buckling form of a prismatic beam under transverse loads, on high-order elements."""

from math import inf

import numpy as np
from numpy.polynomial import Legendre, Polynomial
from scipy.linalg import LinAlgError, eigh, null_space

from traglast.beam.buckling.records import BeamBuckling, BeamMode, BeamModeProbe
from traglast.beam.model import Beam, Compression, LineLoad, PointLoad, above_shear_centre
from traglast.beam.statics import HELD, SCALED, Array, Diagram, Statics
from traglast.errors import CaseError
from traglast.result import Findings

DEGREE = 10
_HERMITE = [Polynomial(c) for c in ([1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1])]
_BUBBLES = [Legendre.basis(n, (0, 1)).convert(kind=Polynomial).integ(2) for n in range(2, DEGREE - 1)]
_SHAPES = np.array([np.pad(p.coef, (0, DEGREE + 1 - len(p.coef))) for p in _HERMITE[:2] + _BUBBLES + _HERMITE[2:]])


def buckle(beam: Beam, statics: Statics, findings: Findings, prebuckling: bool = False) -> BeamBuckling:
    section = beam.segments[0].section
    plain = len(beam.segments) == 1 and not (beam.segments[0].end_section or beam.restraints or prebuckling)
    if not plain or not section.Iw or any(isinstance(load, Compression) for load in beam.loads):
        raise CaseError("buckling is available for prismatic I-beams under transverse loads only", "/buckling")
    h = np.diff(statics.breaks)
    dofs = (DEGREE - 1) * np.arange(len(h))[:, None] + np.arange(DEGREE + 1)
    scale = np.where(np.isin(np.arange(DEGREE + 1), (1, DEGREE)), h[:, None], 1.0)
    elastic, geometric, ties = _matrices(beam, statics, dofs, scale)
    free = null_space(np.array(ties))
    try:
        inverse, vectors = eigh(-free.T @ geometric[SCALED] @ free, free.T @ (elastic + geometric[HELD]) @ free)
    except LinAlgError:
        raise CaseError("the beam is unstable before any load is scaled", "/supports") from None
    if inverse[-1] <= 0:
        return BeamBuckling(load_factor=None, reason="No load bends the beam.")
    factor, mode = 1 / inverse[-1], (free @ vectors[:, -1]).reshape(2, -1)
    lateral, twist = (Diagram(statics.breaks, (part[dofs] * scale) @ _SHAPES) for part in mode)
    x, moment = statics.moment(factor).peaks()
    grid, peak = np.linspace(0, beam.length, 61), abs(moment).argmax()
    findings.critical_factor("buckling", "Elastic buckling", factor)
    return BeamBuckling(
        load_factor=factor,
        load_factors=(factor,),
        critical_moment=abs(moment[peak]),
        critical_moment_at=x[peak],
        modes=(
            BeamMode(
                load_factor=factor, x=grid.tolist(), lateral=(1e3 * lateral(grid)).tolist(), twist=twist(grid).tolist()
            ),
        ),
        probes=tuple(BeamModeProbe(at=x, lateral=1e3 * float(lateral(x)), twist=float(twist(x))) for x in beam.probes),
    )


def _matrices(beam: Beam, statics: Statics, dofs: Array, scale: Array) -> tuple[Array, Array, list[Array]]:
    section, steel = beam.segments[0].section, beam.segments[0].material
    h, size = np.diff(statics.breaks), dofs.max() + 1
    t, weights = np.polynomial.legendre.leggauss(DEGREE + 3)
    t, weights = (t + 1) / 2, weights * h[:, None] / 2
    x = statics.breaks[:-1, None] + h[:, None] * t
    d = [
        scale[:, :, None] * np.array([Polynomial(c).deriv(n)(t) for c in _SHAPES]) / h[:, None, None] ** n
        for n in range(3)
    ]

    def form(weight: Array | float, left: int, right: int, rows: int, columns: int) -> Array:
        matrix = np.zeros((2 * size, 2 * size))
        blocks = np.einsum("eg,eig,ejg->eij", weight * weights, d[left], d[right])
        np.add.at(matrix, (rows * size + dofs[:, :, None], columns * size + dofs[:, None]), blocks)
        return matrix

    Iz, It, Iw = (section.need(name, "buckling") for name in ("Iz", "It", "Iw"))
    elastic = form(steel.E * Iz, 2, 2, 0, 0) + form(steel.G * It, 1, 1, 1, 1) + form(steel.E * Iw, 2, 2, 1, 1)
    geometric = np.zeros((2, 2 * size, 2 * size))
    for part in (HELD, SCALED):
        moment = Diagram(statics.breaks, statics.moments[part])(x)
        coupling = form(moment, 0, 2, 1, 0)
        geometric[part] = coupling + coupling.T + form(2 * section.zj * moment, 1, 1, 1, 1)
    node = {place: (DEGREE - 1) * i for i, place in enumerate(statics.breaks.tolist())}
    for load in beam.loads:
        matrix = geometric[HELD if load.held else SCALED]
        if isinstance(load, PointLoad):
            matrix[size + node[load.at], size + node[load.at]] -= load.value * above_shear_centre(load.height, section)
        elif isinstance(load, LineLoad):
            q = np.interp(x, (load.start, load.end), (load.value, load.end_value), 0, 0)
            matrix -= form(q * above_shear_centre(load.height, section), 0, 0, 1, 1)
    ties = []
    for s in beam.supports:
        v, dv, phi, dphi = np.eye(2 * size)[[node[s.at], node[s.at] + 1, size + node[s.at], size + node[s.at] + 1]]
        sideways = v + above_shear_centre(s.height, section) * phi
        for stiffness, row in ((s.lateral, sideways), (s.lateral_rotation, dv), (s.twist, phi), (s.warping, dphi)):
            if stiffness == inf:
                ties.append(row)
            else:
                elastic += stiffness * np.outer(row, row)
    return elastic, geometric, ties
