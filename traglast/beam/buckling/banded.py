"""The lowest critical factors of a long system, in time and memory proportional to its length.

With its ties turned into stiff springs the beam is a little softer than it is. Where that matrix has a Cholesky
factor, no critical factor lies lower, so bisection finds a shift just below the lowest one. Lanczos's iteration
from there, with the ties exact, cannot pass over it.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from traglast.beam.buckling.eigen import NEGLIGIBLE, Indefinite, Spectrum
from traglast.beam.buckling.elements import System
from traglast.beam.statics import Array

_TIE_STIFFNESS = 1e8
_SHIFTS = (1e-9, 1e6)
_CLOSE = 2e-4
_MOST_STEPS = 120
_RESIDUALS = (2e-8, 5e-4)  # of the lowest factor, and of the others

# Gives the movement under forces, and those forces less what rigid ties take, which would grow from step to step.
Solver = Callable[[Array], tuple[Array, Array]]


class Bands:
    def __init__(self, system: System) -> None:
        self.system = system
        self.size = system.largest_load or 1.0
        self.load = system.load / self.size
        self.softened = _lower_band(*_with_springs(system))
        self.load_band = _lower_band(self.load, np.zeros_like(self.load))

    def lowest(self, sign: float, count: int, near: float | None) -> Spectrum:
        shift = self._shift(sign, near and near * self.size)
        # Rounding can leave the shift a little too high. The iteration then meets a negative energy.
        for share in (1 - _CLOSE / 2, 0.99, 0.8, 0.0):
            try:
                found = _lanczos(self._solver(sign * share * shift), sign * self.load, share * shift, count)
            except Indefinite:
                continue
            return found._replace(factors=[factor / self.size for factor in found.factors])
        raise Indefinite

    def _stable(self, factor: float) -> bool:
        return not lapack.dpbtrf(self.softened - factor * self.load_band, lower=True, overwrite_ab=True)[1]

    def _shift(self, sign: float, near: float | None) -> float:
        low = high = near or 1.0
        step = 1 + _CLOSE if near else 4.0
        if self._stable(sign * low):
            while high < _SHIFTS[1] and self._stable(sign * (high := low * step)):
                low, step = high, min(step**4, 16.0)
        else:
            while not self._stable(sign * (low := high / step)):
                if low < _SHIFTS[0]:
                    return 0.0
                high, step = low, min(step**4, 16.0)
        while high > low * (1 + 1.01 * _CLOSE):
            middle = (low * high) ** 0.5
            low, high = (middle, high) if self._stable(sign * middle) else (low, middle)
        return low

    def _solver(self, factor: float) -> Solver:
        """The ties' forces are unknowns too, placed between the elements."""
        count, size = self.system.unit.shape
        node, rows, compliance = self.system.ties
        ties = np.arange(len(node)) + node * size
        starts = np.arange(count) * size + np.searchsorted(node, np.arange(count), "right")
        unknowns = starts[:, None] + np.arange(size)
        tie, column = rows.nonzero()
        own = (node[tie] - 1) * size + column
        tied, sprung = unknowns.ravel()[own], compliance[tie] > 0
        springs, pulled, levers = ties[tie][sprung], own[sprung], rows[tie, column][sprung]
        width = int(max(size - 1, abs(tied - ties[tie]).max(initial=0)))
        band = np.zeros((3 * width + 1, unknowns.size + len(node)), order="F")
        within = 2 * width + np.arange(size)[:, None] - np.arange(size)
        band[within, unknowns[:, None]] = shifted = self.system.stiffness - factor * self.load
        band[2 * width + ties[tie] - tied, tied] = band[2 * width + tied - ties[tie], ties[tie]] = rows[tie, column]
        band[2 * width, ties] = -compliance
        factors, pivots, singular = lapack.dgbtrf(band, width, width, overwrite_ab=True)
        if singular:
            raise Indefinite

        def solve(forces: Array) -> tuple[Array, Array]:
            right = np.zeros(factors.shape[1])
            right[unknowns.ravel()] = forces
            found = lapack.dgbtrs(factors, width, width, right, pivots, overwrite_b=True)[0]
            moves, pulls = found[unknowns], np.bincount(pulled, levers * found[springs], unknowns.size)
            return moves.ravel(), (shifted @ moves[..., None]).ravel() + pulls

        return solve


def _with_springs(system: System) -> tuple[Array, Array]:
    """The blocks on the diagonal and below it."""
    count, size = system.unit.shape
    node, rows, compliance = system.ties
    slot = np.arange(len(node)) - np.searchsorted(node, node)
    weighted = np.zeros((count + 1, slot.max(initial=0) + 1, 2 * size))
    weighted[node, slot] = rows / np.sqrt(1 / _TIE_STIFFNESS + compliance)[:, None]
    start, end, following = weighted[:-1, :, size:], weighted[1:, :, :size], weighted[1:, :, size:]
    diagonal = system.stiffness + start.swapaxes(1, 2) @ start + end.swapaxes(1, 2) @ end
    return diagonal, following.swapaxes(1, 2) @ end


def _lower_band(diagonal: Array, below: Array) -> Array:
    count, size, _ = diagonal.shape
    # A tie reaches no further into the next element than to the slope of its twist.
    depth = size + size // 2 + 2
    band = np.zeros((count, size, depth))
    for column in range(size):
        band[:, column, : size - column] = diagonal[:, column:, column]
        band[:, column, size - column : depth - column] = below[:, : depth - size, column]
    return band.reshape(-1, depth).T


def _lanczos(solve: Solver, load: Array, shift: float, count: int) -> Spectrum:
    """Keeps each movement with the forces that cause it; their product is the energy in the shifted matrix."""
    shape = load.shape[:2]

    def loaded(movement: Array) -> Array:
        return (load @ movement.reshape(*shape, 1)).ravel()

    moves = np.empty((24, load.shape[0] * load.shape[1]))
    forces, reduced = np.empty_like(moves), np.zeros((_MOST_STEPS, _MOST_STEPS))
    move, force = solve(loaded(solve(np.random.default_rng(0).standard_normal(moves.shape[1]))[0]))
    energy = float(move @ force)
    if energy < 0:
        raise Indefinite
    if energy == 0:
        return Spectrum([], np.zeros((0, *shape)))
    for step in range(_MOST_STEPS):
        if step == len(moves):
            moves, forces = (np.concatenate([part, np.empty_like(part)]) for part in (moves, forces))
        moves[step], forces[step] = move / energy**0.5, force / energy**0.5
        force = loaded(moves[step])
        reduced[step, : step + 1] = moves[: step + 1] @ force
        force -= reduced[step, : step + 1] @ forces[: step + 1]
        force -= (moves[: step + 1] @ force) @ forces[: step + 1]
        move, force = solve(force)
        energy, noise = float(move @ force), 1e-14 * abs(reduced).max() ** 2
        if energy < -1e4 * noise:
            raise Indefinite
        if energy <= noise or step % 4 == 3:
            inverses, mixes, residuals = _ritz(reduced[: step + 1, : step + 1], max(energy, 0.0), shift, count)
            settled = len(inverses) == count and residuals[0] < _RESIDUALS[0] and residuals.max() < _RESIDUALS[1]
            if energy <= noise or settled or (step > 30 and not len(inverses)):
                break
    vectors = mixes.T @ moves[: step + 1] / np.sqrt(1 + shift * inverses)[:, None]
    return Spectrum((shift + 1 / inverses).tolist(), vectors.reshape(-1, *shape), float(residuals[:1].sum()))


def _ritz(reduced: Array, energy: float, shift: float, count: int) -> tuple[Array, Array, Array]:
    """The largest positive 1/(factor − shift), their vectors, and bounds on the factors' relative errors."""
    inverses, mixes = np.linalg.eigh(reduced)
    chosen = (inverses > NEGLIGIBLE * max(abs(inverses).max(), 1.0)).nonzero()[0][::-1][:count]
    inverses, mixes = inverses[chosen], mixes[:, chosen]
    return inverses, mixes, energy**0.5 * abs(mixes[-1]) / inverses / (1 + shift * inverses)
