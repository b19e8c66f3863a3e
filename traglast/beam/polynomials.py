"""Polynomials in t on 0 ≤ t ≤ 1, as their coefficients from the constant up."""

from itertools import pairwise
from math import copysign, sqrt

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

# Along a taper, a property is the polynomial through its values at these points of each piece.
FIT = (1 - np.cos(np.linspace(0, np.pi, 9))) / 2
_FROM_VALUES = np.linalg.inv(np.vander(FIT, increasing=True)).T
# A root this near an end is the end.
_EDGE = 1e-9


def nonzero(values: NDArray[np.float64 | np.bool_]) -> bool:
    """Whether any entry is not zero. On small arrays this takes a third of the time of `any`."""
    return len(values.ravel().nonzero()[0]) > 0


def powers_of(t: Array, count: int) -> Array:
    """1, t, t² and so on, along a new last axis."""
    factors = np.empty((*t.shape, count))
    factors[..., 0], factors[..., 1:] = 1.0, t[..., None]
    return np.multiply.accumulate(factors, -1)


def fitted(values: Array) -> Array:
    """The polynomials through values at FIT. Fitting the change keeps a constant exactly constant."""
    coefficients: Array = (values - values[..., :1]) @ _FROM_VALUES
    coefficients[..., 0] = values[..., 0]
    return coefficients


def stationary(rows: Array) -> tuple[Indices, Array]:
    """Rows and values of t among which every extreme lies: both ends of each row, and where it is level."""
    found, places = [], []
    for i, row in enumerate(rows.tolist()):
        own = [0.0, *level_points(row), 1.0]
        found += [i] * len(own)
        places += own
    return np.array(found), np.array(places)


def level_points(p: list[float]) -> list[float]:
    """Where the slope changes its sign, in order."""
    if not any(p[2:]):
        return []
    slope = [k * c for k, c in enumerate(p)][1:]
    rest = sum(map(abs, slope[1:]))
    if not rest or abs(slope[0]) > rest:
        return []
    while abs(slope[-1]) <= 1e-14 * rest:
        slope.pop()
    if len(slope) == 2:
        roots = [-slope[0] / slope[1]]
    elif len(slope) == 3:
        roots = _quadratic_roots(*slope)
    else:
        # Between two of its own level points, the slope passes through zero once at most.
        marks = [(t, value_and_slope(slope, t)[0]) for t in (_EDGE, *level_points(slope), 1 - _EDGE)]
        roots = [_root(slope, a, b, fa < 0) for (a, fa), (b, fb) in pairwise(marks) if (fa < 0) != (fb < 0)]
    return [t for t in roots if _EDGE < t < 1 - _EDGE]


def _quadratic_roots(c: float, b: float, a: float) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant <= 0:
        return []
    q = -(b + copysign(sqrt(discriminant), b)) / 2
    return sorted((q / a, c / q))


def value_and_slope(p: list[float], t: float) -> tuple[float, float]:
    value = slope = 0.0
    for c in reversed(p):
        value, slope = value * t + c, slope * t + value
    return value, slope


def _root(p: list[float], low: float, high: float, rising: bool) -> float:
    """Newton's method, kept inside the bracket."""
    t = (low + high) / 2
    for _ in range(60):
        value, slope = value_and_slope(p, t)
        low, high = (t, high) if (value < 0) == rising else (low, t)
        step = value / slope if slope else 1.0
        if abs(step) < 1e-11:
            return t - step
        t = t - step if low < t - step < high else (low + high) / 2
    return t
