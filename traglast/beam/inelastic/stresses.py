"""The normal stress on the top and bottom faces along a beam. Compression is positive."""

from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from traglast.beam.model import Beam, Segment
from traglast.beam.polynomials import FIT, Array, fitted, level_points, nonzero, value_and_slope
from traglast.beam.statics import HELD, SCALED, Statics
from traglast.sections import Section

PURPOSE = "the inelastic reduction"


class Fibre(NamedTuple):
    """A place on a face, with the stress there from the held and from the scaled loads."""

    at: float
    piece: int
    t: float
    top: bool
    sign: float  # 1 if compression counts as positive, else −1
    held: float
    scaled: float


def face_moduli(section: Section, pointer: str) -> tuple[float, float]:
    """Of the top and the bottom face. Where the faces are not known, the smaller modulus stands for both."""
    if section.z_top is None or section.z_bottom is None:
        return (section.need("Wel_y", PURPOSE, pointer),) * 2
    far = max(section.z_top, section.z_bottom)
    W = section.Wel_y or section.need("Iy", PURPOSE, pointer) / far
    return W * far / section.z_top, W * far / section.z_bottom


class Stresses:
    def __init__(self, beam: Beam, statics: Statics) -> None:
        self.breaks = statics.breaks
        axial, count = nonzero(statics.compressions), len(statics.breaks) - 1
        width = len(FIT) if beam.tapered else 4
        parts, fy = np.zeros((2, count, 2, width)), np.empty(count)
        for i, (start, end) in enumerate(pairwise(statics.breaks.tolist())):
            segment, M, N = beam.segment_at(end), statics.moments[:, i], statics.compressions[:, i]
            fy[i] = segment.material.need("fy", PURPOSE)
            if segment.end_section is None:
                per_force, *per_moment = _unit_stresses(segment, segment.section, axial)
                parts[:, i, :, :4] = M[:, None] * np.array(per_moment)[:, None]
                parts[:, i, :, 0] += per_force * N
            else:
                units = np.array([_unit_stresses(segment, section, axial) for section in segment.along(start, end)]).T
                moments = M @ FIT ** np.arange(4)[:, None]
                parts[:, i] = fitted(N[:, None] * units[0] + moments[:, None] * units[1:])
        # [HELD or SCALED, 2·piece + face, power]
        self.parts, self.fy = parts.reshape(2, 2 * count, width), np.repeat(fy, 2)

    def largest(self, factor: float, held: float = 1.0) -> Fibre:
        return self._peak(held * self.parts[HELD] + factor * self.parts[SCALED], 1.0)[1]

    def reaching(self, limit: Array | float, sign: float = 1.0) -> tuple[float, Fibre] | None:
        """The lowest factor at which the compression (or with sign −1 the tension) reaches the limit, and where."""
        excess, growth = sign * self.parts[HELD], sign * self.parts[SCALED]
        excess[:, 0] -= limit
        if nonzero(self.parts[HELD]) and (found := self._peak(excess, sign))[0] >= 0:
            return 0.0, found[1]
        steepest, fibre = self._peak(growth, sign)
        if steepest <= 1e-12 * abs(growth).max():
            return None
        # The largest stress is convex in the factor, so Newton's steps from above close in on it.
        factor = -value_and_slope(excess[2 * fibre.piece + (not fibre.top)].tolist(), fibre.t)[0] / steepest
        for _ in range(60):
            over, fibre = self._peak(excess + factor * growth, sign)
            factor -= (step := over / fibre.scaled)
            if step <= 1e-12 * factor:
                break
        return factor, fibre

    def _peak(self, rows: Array, sign: float) -> tuple[float, Fibre]:
        largest, best, share = -inf, 0, 0.0
        for i, row in enumerate(rows.tolist()):
            for t in (0.0, *level_points(row), 1.0):
                if (value := value_and_slope(row, t)[0]) > largest:
                    largest, best, share = value, i, t
        piece, face = divmod(best, 2)
        held, scaled = (sign * value_and_slope(part, share)[0] for part in self.parts[:, best].tolist())
        at = float((1 - share) * self.breaks[piece] + share * self.breaks[piece + 1])
        return largest, Fibre(at, piece, share, face == 0, sign, held, scaled)


def _unit_stresses(segment: Segment, section: Section, axial: bool) -> tuple[float, float, float]:
    """Under a unit compression, and on the two faces under a unit sagging moment."""
    top, bottom = face_moduli(section, segment.pointer)
    return 1 / section.need("A", PURPOSE, segment.pointer) if axial else 0.0, 1 / top, -1 / bottom
