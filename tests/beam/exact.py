"""Beams whose critical factor is known to ten digits or more: from a closed form, or by shooting."""

from math import pi, sqrt

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import jv

from tests.beam.beams import CONSTANTS, IT, IW, IY, IZ, A, E, G, bent, point, pressed, span

L = 6.0
B, C, D = E * IZ, G * IT, E * IW
IP2 = (IY + IZ) / A
FLAT = CONSTANTS | {"Iw": 0}
CLAMPED = [{"at": 0, "type": "fixed"}]
WAVES = [n * pi / L for n in range(1, 400)]


def uniform_moment(length=L, EIw=D, zj=0.0):
    euler = pi**2 * B / length**2
    return euler * (zj + sqrt(zj**2 + (C + pi**2 * EIw / length**2) / euler))


def _flexural_torsional(zs):
    sway, i2 = pi**2 * B / L**2, IP2 + zs**2
    twist = (C + pi**2 * D / L**2) / i2
    return min(np.roots([1 - zs**2 / i2, -(sway + twist), sway * twist]))


def _restrained(z, bed=0.0, shear=0.0, twist=0.0):
    """Under uniform moment every mode is a sine, whose determinant is quadratic in the moment."""

    def moment(k):
        spring = bed + shear * k**2
        return (spring * z + sqrt((B * k**4 + spring) * (C * k**2 + D * k**4 + twist + spring * z**2))) / k**2

    return min(map(moment, WAVES))


def _midspan_load(EIw, height):
    """Collocation of Timoshenko's equation for the twist on half the span, with Chebyshev polynomials."""
    count, half = 60, L / 2
    nodes = np.cos(pi * (np.arange(count - 4) + 0.5) / (count - 4))
    basis = [np.polynomial.Chebyshev.basis(n, [0, half]) for n in range(count)]
    x = half * (nodes + 1) / 2

    def at(places, order):
        return np.array([shape.deriv(order)(places) for shape in basis]).T

    stiffness, bending = EIw * at(x, 4) - C * at(x, 2), (x[:, None] / 2) ** 2 / B * at(x, 0)
    ends, torque, tip = [at(0.0, 0), at(0.0, 2), at(half, 1)], -EIw * at(half, 3), at(half, 0)

    def unbalanced(P):
        rows = np.vstack([stiffness - P**2 * bending, *ends, tip])
        scale = abs(rows).max(1)
        return torque @ np.linalg.solve(rows / scale[:, None], np.eye(count)[-1]) - P * height / 2

    return brentq(unbalanced, 1.0, 1.6 * 4 * uniform_moment(EIw=EIw) / L, xtol=1e-12)


def _tapered_cantilever(root, tip, b, t):
    """Chwalla's equation (A 11) for two flanges of constant size, shot from the clamp."""
    Iz, It = t * b**3 / 6, 2 * b * t**3 / 3
    rise = (tip - root) / L

    def determinant(P):
        def rates(x, state):
            # The flanges move by u = hs·φ/2, with the bending moment m each. T is the whole torque.
            u, du, m, T = state.reshape(4, 2)
            hs = root + rise * x
            phi = 2 * u / hs
            dphi = (2 * du - rise * phi) / hs
            return np.concatenate(
                [du, m / (E * Iz / 2), (G * It * dphi - T + rise * m) / hs, -((P * (L - x)) ** 2) / (E * Iz) * phi]
            )

        start = np.concatenate([np.zeros(4), np.eye(2).ravel()])
        return np.linalg.det(solve_ivp(rates, (0, L), start, "DOP853", rtol=1e-12, atol=1e-16).y[4:, -1].reshape(2, 2))

    def section(hs):
        own = {"Iz": Iz * 1e8, "It": It * 1e8, "Iw": Iz * hs**2 / 4 * 1e12}
        return {"shape": "i", "h": 1e3 * (hs + t), "b": 1e3 * b, "tf": 1e3 * t, "tw": 1e-3} | own

    prandtl = 4.0126 * sqrt(E * Iz * G * It) / L**2
    segments = [{"section": section(root), "end_section": section(tip)}]
    return span(L, point(L, 1), segments=segments, supports=CLAMPED), brentq(determinant, prandtl, 3 * prandtl)


def _bessel_zero(order, low, high):
    return brentq(lambda x: jv(order, x), low, high, xtol=1e-14)


def _sheeted(**restraint):
    return span(L, bent(1), continuous_restraints=[restraint])


_PRANDTL = sqrt(B * C) / L**2
_SIDEWAYS = [{"lateral": "fixed"}]
CASES = {
    "uniform moment": lambda: (span(L, bent(1)), uniform_moment()),
    "larger flange compressed": lambda: (span(L, bent(1), section=CONSTANTS | {"zj": 90}), uniform_moment(zj=0.09)),
    "smaller flange compressed": lambda: (span(L, bent(-1), section=CONSTANTS | {"zj": 90}), uniform_moment(zj=-0.09)),
    "flat cantilever": lambda: (
        span(L, point(L, 1), section=FLAT, supports=CLAMPED),
        2 * _bessel_zero(-0.25, 1, 3) * _PRANDTL,
    ),
    "flat bar, load at midspan": lambda: (
        span(L, point(L / 2, 1), section=FLAT),
        16 * _bessel_zero(-0.75, 0.5, 2) * _PRANDTL,
    ),
    "raised load at midspan": lambda: (span(L, point(L / 2, 1, "150 mm")), _midspan_load(D, 0.15)),
    "raised load, thin layers": lambda: (
        span(L, point(L / 2, 1, "150 mm"), section=CONSTANTS | {"Iw": IW * 1e9}),
        _midspan_load(D / 1e3, 0.15),
    ),
    "tapered cantilever": lambda: _tapered_cantilever(0.6, 0.25, 0.16, 0.012),
    "flexural": lambda: (span(L, pressed(1)), pi**2 * B / L**2),
    "torsional": lambda: (span(L, pressed(1), continuous_restraints=_SIDEWAYS), (C + pi**2 * D / L**2) / IP2),
    "torsional, in waves of any length": lambda: (
        span(L, pressed(1, to=2), section=FLAT, continuous_restraints=_SIDEWAYS),
        C / IP2,
    ),
    "torsional, in the shortest waves": lambda: (
        span(L, pressed(1), section=FLAT, continuous_restraints=[{"lateral": "fixed", "twist": 2e4}]),
        C / IP2,
    ),
    "flexural-torsional": lambda: (span(L, pressed(1), section=CONSTANTS | {"zs": 70}), _flexural_torsional(0.07)),
    "moment on a held axial force": lambda: (
        span(L, bent(1), pressed(200, held=True)),
        sqrt(IP2 * (pi**2 * B / L**2 - 200) * ((C + pi**2 * D / L**2) / IP2 - 200)),
    ),
    "tension flange held": lambda: (
        _sheeted(lateral="fixed", height="-150 mm"),
        (C + (D + B * 0.15**2) * (pi / L) ** 2) / 0.3,
    ),
    "sheeting": lambda: (_sheeted(shear=900, twist=3, height="150 mm"), _restrained(0.15, shear=900, twist=3)),
    "stiff bedding, many waves": lambda: (_sheeted(lateral=1e7, height="150 mm"), _restrained(0.15, bed=1e7)),
    "forty bays": lambda: (
        span(
            40 * L,
            bent(1),
            supports=[{"at": i * L, "type": "fork", "vertical": "free" if i % 40 else "fixed"} for i in range(41)],
        ),
        uniform_moment(),
    ),
}
