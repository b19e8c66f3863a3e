"""The exact solutions of Anheuser's equations on one arc, in a form that loses no digits.

With the curvature k = 1/R, the slope φ = w' and the rate of twist τ:

    w' = φ      φ' = −M/EIy − k·θ      θ' = τ + k·φ      τ' = −B/EIw
    V' = −q     M' = V + k·T           T' = −k·M − m     B' = T − GIt·τ

The solutions are 1, s, sin, cos, s·sin and s·cos of k·s, and exp(±s/ℓ) with ℓ = √(EIw/GIt). Taken one by one they
cancel as k·s or s/ℓ gets small, so they are summed as one power series about the middle of a piece. On a piece much
longer than ℓ that series would not converge: there the two exponentials stand apart, each decaying from its own end.
"""

from math import factorial, sqrt

import numpy as np
from numpy.typing import NDArray

from traglast.curved.model import Arc

Array = NDArray[np.float64]

# The state of a section, then q and m, each with two derivatives.
W, PHI, THETA, TAU, V, M, T, B, Q, DQ, DDQ, MT, DMT, DDMT = range(14)
QUANTITIES = ("deflection", "twist", "shear", "moment", "torque", "st_venant_torque", "warping_torque", "bimoment")
DEFLECTION, TWIST, SHEAR, MOMENT, TORQUE, ST_VENANT, WARPING, BIMOMENT = range(8)

# Half a piece turns by at most REACH rad and, inside the series, is at most REACH·ℓ long. The first term left out
# is then below 1/22!, which is under the rounding of a double even for a quantity that starts at the tenth power.
REACH = 1.0
TERMS = 22
_OVER_FACTORIALS = np.array([1 / factorial(n) for n in range(TERMS)]).repeat(8 * 14).reshape(TERMS, 8, 14)
_IDENTITY = np.eye(14)
_CHAINS = np.zeros((14, 14))
_CHAINS[[W, THETA, M, B, Q, DQ, MT, DMT], [PHI, TAU, V, T, DQ, DDQ, DMT, DDMT]] = 1.0
_CHAINS[[V, T], [Q, MT]] = -1.0
_INWARD = np.array([-1.0, 1.0])
_READING = np.eye(8)[[W, THETA, V, M, T, T, T, B]]


def decay_length(arc: Arc) -> float:
    return sqrt(arc.EIw / arc.GIt)


def series(arc: Arc, unit: float, layered: bool) -> Array:
    """The state as [term, state, constant]: TERMS powers of (s − middle)/unit, then the two exponentials.

    The constants are the state and the loads at the middle. If `layered`, those of τ and B are instead the
    amplitudes of the exponentials that decay from the start and from the end.
    """
    k = arc.curvature
    slope = _CHAINS.copy()
    slope[PHI, M], slope[PHI, THETA], slope[THETA, PHI], slope[M, T], slope[T, M] = -1 / arc.EIy, -k, k, k, -k
    terms = np.zeros((TERMS + 2, 8, 14))
    if layered:
        start = _smooth_part(arc)
        slope[B, T] = 0.0
        slope = slope.dot(start)
        if arc.EIw:
            terms[TERMS, :, TAU] = _exponential(arc, -1 / decay_length(arc))
            terms[TERMS + 1, :, B] = _exponential(arc, 1 / decay_length(arc))
    else:
        start = _IDENTITY
        slope[TAU, B], slope[B, TAU] = -1 / arc.EIw, -arc.GIt
    # Each pass doubles the number of powers that are known.
    rows, power = np.empty((8 * 32, 14)), unit * slope
    rows[:8] = start[:8]
    for known in (8, 16, 32, 64, 128):
        rows[:known].dot(power, out=rows[known : 2 * known])
        power = power.dot(power)
    terms[:TERMS] = rows[: 8 * TERMS].reshape(TERMS, 8, 14) * _OVER_FACTORIALS
    return terms


def _smooth_part(arc: Arc) -> Array:
    """Puts in place of τ and B the particular solution of τ − ℓ²·τ'' = T/GIt that has no exponential in it."""
    k, l2 = arc.curvature, arc.EIw / arc.GIt
    c = 1 / (1 + k * k * l2)
    smooth = _IDENTITY.copy()
    smooth[TAU, TAU] = smooth[B, B] = 0.0
    a, b = c / arc.GIt, c * l2
    smooth[TAU, T], smooth[TAU, V], smooth[TAU, DMT], smooth[TAU, DQ] = a, -a * l2 * k, -a * l2, a * l2 * l2 * k
    smooth[B, M], smooth[B, MT], smooth[B, Q] = b * k, b, -b * l2 * k
    smooth[B, DDMT], smooth[B, DDQ] = b * l2, -b * l2 * l2 * k
    return smooth


def _exponential(arc: Arc, rate: float) -> tuple[float, ...]:
    """The state that goes with τ = exp(rate·s). It is in equilibrium by itself: V, M and T vanish."""
    k = arc.curvature
    size = 1 / (rate * rate + k * k)
    return -k * size / rate, -k * size, rate * size, 1.0, 0.0, 0.0, 0.0, -arc.EIw * rate


def reading(arc: Arc) -> Array:
    """The matrix that turns a state into the QUANTITIES."""
    matrix = _READING.copy()
    if arc.EIw:
        matrix[ST_VENANT, T], matrix[ST_VENANT, TAU], matrix[WARPING, TAU] = 0.0, arc.GIt, -arc.GIt
    else:
        matrix[WARPING, T] = 0.0
    return matrix


def basis(t: Array, decay: Array) -> Array:
    """The functions that the terms multiply, along a new last axis.

    t runs from −1 to 1 over a piece, and `decay` is half its length over ℓ.
    """
    values = np.empty((*t.shape, TERMS + 2))
    values[..., 0], values[..., 1:] = 1.0, t[..., None]
    np.multiply.accumulate(values, axis=-1, out=values)
    values[..., TERMS:] = np.exp(decay[..., None] * (t[..., None] * _INWARD - 1.0))
    return values
