"""The lowest critical factors of an assembled system: all at once if it is small, else from band matrices."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from traglast.beam.buckling.elements import System
from traglast.beam.statics import Array

LARGEST_DENSE = 200
# The inverse of a factor counts as zero below this share of the load matrix's size.
NEGLIGIBLE = 1e-11


class Spectrum(NamedTuple):
    factors: list[float]  # lowest first; negative ones are for the reversed loads and come last
    vectors: Array  # [mode, element, unknown], each with unit energy in the stiffness
    residual: float = 0.0  # bounds the relative error that an iteration left in the first factor


class Indefinite(ArithmeticError):
    """The stiffness is not positive definite, to the precision of the arithmetic."""


def spectrum(system: System, count: int, reverse: bool, earlier: list[float]) -> Spectrum:
    """Up to `count` positive factors, and with `reverse` the negative one nearest zero. `earlier` are near them."""
    if system.unit.size <= LARGEST_DENSE:
        return _dense(system, count, reverse)
    from traglast.beam.buckling.banded import Bands

    bands = Bands(system)
    ahead = bands.lowest(1.0, count, next((f for f in earlier if f > 0), None))
    if not reverse:
        return ahead
    back = bands.lowest(-1.0, 1, next((-f for f in earlier if f < 0), None))
    factors = ahead.factors + [-factor for factor in back.factors]
    return Spectrum(factors, np.concatenate([ahead.vectors, back.vectors]), ahead.residual)


def _dense(system: System, count: int, reverse: bool) -> Spectrum:
    """Solves for the inverse factors, so the loads' size plays no part and no mode can be passed over."""
    moves, springs = _free_movements(system)
    flat = moves.reshape(-1, moves.shape[2])
    stiffness = flat.T.dot((system.stiffness @ moves).reshape(flat.shape))
    if len(springs):
        stiffness += springs.T @ springs
    load = flat.T.dot((system.load @ moves).reshape(flat.shape))
    inverses, vectors, failed = lapack.dsygvd(load.T, stiffness.T, overwrite_a=True, overwrite_b=True)
    if failed:
        raise Indefinite
    values = inverses.tolist()
    least = NEGLIGIBLE * max(values[-1], -values[0], system.largest_load)
    chosen = [i for i in range(-1, -count - 1, -1) if values[i] > least]
    if reverse and values[0] < -least:
        chosen.append(0)
    modes = vectors.T.take(chosen, 0).dot(flat.T).reshape(len(chosen), *system.unit.shape)
    return Spectrum([1 / values[i] for i in chosen], modes)


def _free_movements(system: System) -> tuple[Array, Array]:
    """An orthonormal basis of what the ties allow, [element, unknown, movement], and the springs' stretch in it."""
    count, size = system.unit.shape
    node, rows, compliance = system.ties
    springs, total, tied = compliance.nonzero()[0], count * size, len(node)
    spread = np.zeros((tied, total + 2 * size))
    for tie, start in enumerate((node * size).tolist()):
        spread[tie, start : start + 2 * size] = rows[tie]
    matrix = np.zeros((total + len(springs),) * 2, order="F")
    matrix[:total, :tied] = spread[:, size:-size].T
    if len(springs):
        matrix[total + np.arange(len(springs)), springs] = np.sqrt(compliance[springs])
    matrix[:, :tied], reflectors, _, _ = lapack.dgeqrf(matrix[:, :tied])
    free = lapack.dorgqr(matrix, reflectors, overwrite_a=True)[0][:, tied:]
    return free[:total].reshape(count, size, -1), free[total:]
