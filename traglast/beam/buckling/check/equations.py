"""The differential equations of buckling, integrated step by step with Gauss's three-stage Runge-Kutta method.

A step's unknowns are, for each of w and φ, the value and the slope at its start and the curvature at the three stages.
w = v + z·φ is the movement of a very stiff continuous restraint, or else of the shear centre. The internal forces at
the nodes and the reactions are unknowns as well, so that all boundary conditions are met in one band matrix.
"""

from collections.abc import Callable
from math import inf, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from traglast.beam.buckling.member import (
    BED,
    COMPRESSION,
    EIW,
    EIZ,
    LEVEL,
    MOMENT,
    RAISED,
    SAME_LEVEL,
    SHEAR,
    SLOPE,
    Member,
)
from traglast.beam.buckling.ties import drop_repeats
from traglast.beam.polynomials import Array, Indices
from traglast.beam.statics import SCALED

# Butcher's tableau.
_C = 0.5 + sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
_B = np.array([5.0, 8.0, 5.0]) / 18
_A = (_C[:, None] ** (1, 2, 3) / (1, 2, 3)) @ np.linalg.inv(np.vander(_C, increasing=True))
# The coefficients are wanted at the stages and at both ends.
_POINTS = np.array([*_C, 0.0, 1.0])
# For a step of length 1: (w, w', w'', φ, φ', φ'') at each stage, and (w, w', φ, φ') at the start and at the end.
_STAGES = np.kron(
    np.eye(2), [[[1, c, *(a @ _A)], [0, 1, *a], [0, 0, *own]] for c, a, own in zip(_C, _A, np.eye(3), strict=True)]
)
_ENDS = np.kron(np.eye(2), [np.eye(2, 5), [[1, 1, *(_B @ _A)], [0, 1, *_B]]])
_DERIVATIVE = np.array([0, 1, 2, 0, 1, 2])
_SECOND_DIFFERENCE = np.array([1.0, -2.0, 1.0])

OWN, _CONDITIONS = 10, 8
_WIDTH = OWN + _CONDITIONS - 1
# A continuous restraint is very stiff where it outweighs a step's bending this many times.
_STIFF = 1e4
# Without warping stiffness φ'' is undetermined, so each step gets that of this share of its length.
_LEAST_WARPING = 1e-5


class Grid(NamedTuple):
    """Each step lies on a piece of the member, from `start` over `share` of the piece's length."""

    piece: Indices
    start: Array
    share: Array


class Equations:
    def __init__(self, member: Member, grid: Grid) -> None:
        self.member, self.grid = member, grid
        lengths = np.diff(member.breaks)[grid.piece]
        self.h, t = grid.share * lengths, grid.start[:, None] + grid.share[:, None] * _POINTS
        self.values = member.at(grid.piece, t)
        self.lines = member.lines[grid.piece] if member.lines.size else np.zeros((len(t), 1, 4))
        self.levels = self.lines[..., LEVEL, None] + self.lines[..., SLOPE, None] * (t * lengths[:, None])[:, None]
        self.free = np.stack([self.lines[:, 0, BED], member.bedding[grid.piece]], 1) < inf
        support = (self.lines[:, 0, BED] * self.h**2 + self.lines[:, 0, SHEAR]) * self.h**2
        stiff = support > _STIFF * self.values[EIZ, :, 1]
        self.axis, self.tilt = self.levels[:, 0] * stiff[:, None], self.lines[:, 0, SLOPE] * stiff
        self.energy = self._energy()
        strains = _STAGES * self.h[:, None, None, None] ** -_DERIVATIVE[:, None]
        weighted = (strains * (_B * self.h[:, None])[..., None, None]).reshape(len(t), -1, OWN).swapaxes(1, 2)
        elastic, held, scaled = weighted @ (self.energy[:, :, :3] @ strains).reshape(3, len(t), -1, OWN)
        self.nodes = [*(grid.start == 0).nonzero()[0].tolist(), len(t)]
        for blocks, raised in zip((held, scaled), member.raised, strict=True):
            blocks[self.nodes[:-1], 5, 5] -= raised[:-1]
            blocks[-1] -= raised[-1] * np.outer(_ENDS[1, 2], _ENDS[1, 2])
        self.unit = self._units(elastic)
        units = self.unit[:, :, None] * self.unit[:, None]
        self.stiffness = (elastic + held) * units + np.eye(OWN) * (self.unit == 0)[:, None]
        self.load = -scaled * units
        self.conditions, self.give = self._conditions()

    def _energy(self) -> Array:
        """[elastic, held or scaled; step; point]: twice the energy per length, as a form in w, w', w'', φ, φ', φ''."""
        EIz, GIt, EIw, taper, zj, zs, ip2 = self.values[:MOMENT, ..., None, None]
        w, dw, ddw, phi, dphi, ddphi = np.eye(6)
        z, dz = self.axis[..., None], self.tilt[:, None, None]
        dv, ddv = dw - z * dphi - dz * phi, ddw - z * ddphi - 2 * dz * dphi
        energy = np.zeros((3, *EIz.shape[:2], 6, 6))
        EIw = np.maximum(EIw, GIt * (_LEAST_WARPING * self.h[:, None, None, None]) ** 2)
        energy[0] = EIz * _square(ddv) + GIt * _square(dphi) + EIw * _square(ddphi + taper[..., 0] * dphi)
        energy[0, ..., 3, 3] += np.where(self.free[:, 1], self.member.bedding[self.grid.piece], 0.0)[:, None]
        for k in range(self.member.lines.shape[1]):
            arm, line = self.levels[:, k, :, None] - z, self.lines[:, k, :, None, None, None]
            energy[0] += np.where(line[:, BED] < inf, line[:, BED], 0.0) * _square(w + arm * phi)
            energy[0] += line[:, SHEAR] * _square(dw + arm * dphi + (line[:, SLOPE, 0] - dz) * phi)
        bending = phi[:, None] * ddv[..., None, :] + ddv[..., None] * phi + 2 * zj * _square(dphi)
        M, N, qe = (self.values[row : row + SCALED + 1, ..., None, None] for row in (MOMENT, COMPRESSION, RAISED))
        energy[1:] = M * bending - qe * _square(phi)
        if N.any():
            energy[1:] -= N * (_square(dv - zs[..., 0] * dphi) + ip2 * _square(dphi))
        return energy

    def _units(self, elastic: Array) -> Array:
        """What each unknown is measured in, so that the pivots compare like with like; 0 if it is held."""
        EIz, GIt, EIw = self.values[:3, :, 1]
        bay, sizes = self.member.longest_bay(), np.einsum("sii->si", elastic).copy()
        for first, stiffness in ((0, EIz / bay**3), (5, GIt / bay + EIw / bay**3)):
            sizes[:, first] += stiffness
            sizes[:, first + 1] += stiffness * (bay / self.h) ** 2
        return self.free.repeat(5, 1) / np.sqrt(sizes)

    def _conditions(self) -> tuple[Array, Array]:
        """[node, condition, unknown of the step before and after], and how far each gives way under a unit force."""
        count, slope = len(self.h), self.tilt[:, None]
        # [step + 1, start or end]: from (w, w', φ, φ') to (v, v', φ, φ')
        change = np.zeros((count + 2, 2, 4, 4))
        change[1:-1] = np.eye(4)
        change[1:-1, :, 0, 2] = change[1:-1, :, 1, 3] = -self.axis[:, 3:]
        change[1:-1, :, 1, 2] = -slope
        rows, stiffness = np.zeros((count + 1, _CONDITIONS, 2, 4)), np.zeros((count + 1, _CONDITIONS))
        rows[:, :4, 0], rows[:, :4, 1], stiffness[1:-1, :4] = change[:-1, 1], -change[1:, 0], inf
        warps = np.concatenate([[False], self.values[EIW, :, 1] > 0, [False]])
        stiffness[~(warps[:-1] & warps[1:]), 3] = 0.0
        stiffness[[self.nodes[place] for place in self.member.hinges], 1] = 0.0
        for place, s in self.member.supports.items():
            node = self.nodes[place]
            side = int(node < count and not warps[node])
            held = rows[node, 4:, side]
            held[:] = change[node + side, 1 - side]
            held[0, 2] += float(s.height)
            stiffness[node, 4:] = s.lateral, s.lateral_rotation, s.twist, s.warping if warps[node + side] else 0.0
        if not self.free.all():
            drop_repeats(rows.reshape(count + 1, _CONDITIONS, -1), stiffness, ~self.free)
        rows[(abs(rows) <= SAME_LEVEL) | (stiffness == 0)[..., None, None]] = 0.0
        ends = np.zeros((count + 2, 2, 4, OWN))
        ends[1:-1] = _ENDS * (self.h[:, None, None] ** -np.array([[0], [1], [0], [1]]) * self.unit[:, None])[:, None]
        whole = np.concatenate([rows[:, :, 0] @ ends[:-1, 1], rows[:, :, 1] @ ends[1:, 0]], 2)
        squares = (whole * whole).sum(2)
        idle = squares == 0
        squares[idle] = stiffness[idle] = 1.0
        return whole / np.sqrt(squares)[..., None], 1 / (stiffness * squares)

    def solver(self, factor: float) -> Callable[[Array], tuple[Array, Array]]:
        """Gives the movement under forces, with the scaled loads at this factor, and the forces less the reactions."""
        count, size = len(self.h), OWN + _CONDITIONS
        band = np.zeros((count + 1, size, 3 * _WIDTH + 1))
        condition, own, start = np.arange(_CONDITIONS)[:, None], np.arange(OWN), np.array([0, 1, 5, 6])
        middle, column = 2 * _WIDTH, _CONDITIONS + own
        band[:-1, column, middle + own[:, None] - own] = shifted = self.stiffness - factor * self.load
        band[-1, column, middle], band[:, :_CONDITIONS, middle] = 1.0, -self.give
        offset = size + condition - column
        band[:-1, column, middle + offset] = band[1:, condition, middle - offset] = self.conditions[1:, :, :OWN]
        offset, after = condition - column[start], self.conditions[:-1, :, OWN + start]
        band[:-1, column[start], middle + offset] = band[:-1, condition, middle - offset] = after
        factors, pivots, singular = lapack.dgbtrf(band.reshape(-1, band.shape[2]).T, _WIDTH, _WIDTH, overwrite_ab=True)
        if singular:
            raise ArithmeticError
        right, springs = np.zeros((count + 1, size)), self.conditions * (self.give > 0)[..., None]

        def solve(forces: Array) -> tuple[Array, Array]:
            right[:-1, _CONDITIONS:] = forces.reshape(count, OWN)
            found = lapack.dgbtrs(factors, _WIDTH, _WIDTH, right.ravel(), pivots)[0].reshape(-1, size)
            moves, pulls = found[:-1, _CONDITIONS:], (found[:, None, :_CONDITIONS] @ springs)[:, 0]
            return moves.ravel(), ((shifted @ moves[..., None])[..., 0] + pulls[1:, :OWN] + pulls[:-1, OWN:]).ravel()

        return solve

    def roughness(self, mode: Array) -> Array:
        """For each step, the energy in the part of the curvatures that is not linear along it."""
        curvatures = (mode.reshape(-1, OWN) * self.unit).reshape(-1, 2, 5)[..., 2:]
        bow = np.zeros((len(self.h), 2, 5))
        bow[..., 2:] = (curvatures @ _SECOND_DIFFERENCE)[..., None] * np.array([2.0, -2.5, 2.0]) / 9
        part = np.divide(bow.reshape(-1, OWN), self.unit, out=np.zeros_like(self.unit), where=self.unit > 0)
        energy: Array = abs(np.einsum("si,sij,sj->s", part, self.stiffness, part))
        return energy

    def wavy(self, factor: float) -> NDArray[np.bool_]:
        """For each step, whether its coefficients at this factor admit a sine wave too short for it."""
        form = self.energy[0] + self.energy[1] + factor * self.energy[2]
        k = 2.5 * np.array([1, 1.4, 2, 3, 5, 10, 30, 100, 1000]) / self.h[:, None, None]
        # The amplitudes of sin and cos in a field, its slope and its curvature.
        wave = np.stack([np.stack([k**0, 0 * k, -k * k], -1), np.stack([0 * k, k, 0 * k], -1)], -2)[:, 0]
        products = (wave.swapaxes(2, 3) @ wave).reshape(len(self.h), -1, 9).swapaxes(1, 2)
        sway, both, twist = (
            form[..., a : a + 3, b : b + 3].reshape(len(self.h), -1, 9) @ products for a, b in ((0, 0), (0, 3), (3, 3))
        )
        sways, twists = self.free.T[..., None, None]
        coupled = sways & twists & (both * both > sway * twist * (1 + 1e-12))
        found: NDArray[np.bool_] = (coupled | (sways & (sway < 0)) | (twists & (twist < 0))).any((1, 2))
        return found


def _square(strain: Array) -> Array:
    return strain[..., None] * strain[..., None, :]
