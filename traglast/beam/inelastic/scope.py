"""What a safety against buckling takes for granted: plates that reach σk, and a web that carries the shear."""

from math import sqrt

import numpy as np

from traglast.beam.inelastic.stresses import PURPOSE
from traglast.beam.model import Beam, Segment
from traglast.beam.polynomials import stationary
from traglast.beam.statics import Statics
from traglast.codes.eurocode.classification import classify
from traglast.result import Findings

_SLENDER = "The section is of class 4 and may buckle locally first, which the inelastic reduction does not cover."
_SHEARED = "The web yields in shear below the required safety, which the inelastic reduction does not cover."
_FIRST_ORDER = "The growth of the moments under the axial force (second order)."
# Moments below this share of the largest are rounding.
_ROUNDING = 1e-9


def check_scope(beam: Beam, statics: Statics, safety: float, findings: Findings) -> None:
    """Bars a pass where a section is known to fail in another way, under the given loads or at the required safety."""
    if statics.moments.any() and (statics.compressions > 0).any():
        findings.out_of_scope.append(_FIRST_ORDER)
    factors = {1.0, safety}
    found = [state for factor in factors for state in _classes(beam, statics, factor)]
    if (at := min((at for at, number in found if number == 4), default=None)) is not None:
        findings.unchecked("local_buckling", "Local buckling", "", _SLENDER, at=at)
    if (at := min((at for factor in factors for at in _sheared(beam, statics, factor)), default=None)) is not None:
        findings.unchecked("web_shear", "Shear", "", _SHEARED, at=at)


def _classes(beam: Beam, statics: Statics, factor: float) -> list[tuple[float, int | None]]:
    """Places with their classes: in each segment and for each sign of the moment, where it is most compressed."""
    moment = statics.moment(factor)
    pieces, t = stationary(moment.coefficients)
    values, compression = moment.on(pieces, t), statics.compression(factor).coefficients[:, 0].tolist()
    signs = np.sign(values) * (abs(values) > _ROUNDING * abs(values).max())
    bent, breaks = set(pieces[signs != 0].tolist()), statics.breaks.tolist()
    worst: dict[tuple[Segment, float], tuple[float, float]] = {}
    for piece, share, sign in zip(pieces.tolist(), t.tolist(), signs.tolist(), strict=True):
        key = beam.segment_at(breaks[piece + 1]), sign
        if (sign or piece not in bent) and (key not in worst or compression[piece] > worst[key][0]):
            worst[key] = compression[piece], (1 - share) * breaks[piece] + share * breaks[piece + 1]
    return [
        (at if segment.end_section is None else end, classify(section, segment.material.need("fy", PURPOSE), N, sign))
        for (segment, sign), (N, at) in worst.items()
        for end, section in ((segment.start, segment.section), (segment.end, segment.end_section))
        if section
    ]


def _sheared(beam: Beam, statics: Statics, factor: float) -> list[float]:
    """Where the shear force exceeds Av·fy/√3."""
    shear, places = statics.shear(factor), []
    pieces = stationary(shear.coefficients)[0]
    for piece, at, force in zip(pieces.tolist(), *(part.tolist() for part in shear.peaks()), strict=True):
        segment = beam.segment_at(statics.breaks[piece + 1])
        if (area := segment.section_at(at).Av_z) and abs(force) > area * segment.material.need("fy", PURPOSE) / sqrt(3):
            places.append(at)
    return places
