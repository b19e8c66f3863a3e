"""A beam whose critical factor is known exactly, for tests that must tell one result from another."""

from math import pi, sqrt

E, G, IZ, IT, IW = 210e6, 81e6, 600e-8, 20e-8, 126_000e-12


def bent_beam(length, moment=10.0, bays=1):
    """Uniform moment on `bays` equal bays of this length, each between two forks."""
    inner = [{"at": bay * length, "type": "fork", "vertical": "free"} for bay in range(1, bays)]
    return {
        "kind": "beam",
        "title": f"Bays of {length:g} m",
        "length": bays * length,
        "section": {"A": 54, "Iy": 8400, "Iz": IZ * 1e8, "It": IT * 1e8, "Iw": IW * 1e12},
        "material": {"E": E / 1e3, "G": G / 1e3, "fy": 235},
        "supports": [{"at": 0, "type": "fork"}, {"at": bays * length, "type": "fork"}, *inner],
        "loads": [{"type": "end_moments", "left": moment, "right": moment}],
    }


def critical_factor(length, moment=10.0):
    """Timoshenko's formula."""
    return pi / length * sqrt(E * IZ * (G * IT + pi**2 * E * IW / length**2)) / moment
