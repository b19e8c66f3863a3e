"""The `statics` block of a beam's result."""

import numpy as np
from pydantic import Field

from traglast.beam.model import Beam
from traglast.beam.statics import Diagram, Statics
from traglast.result import Record

POINTS = 48


class BeamReaction(Record):
    at: float
    force: float = Field(description="Upward")
    moment: float = Field(description="Anticlockwise")


class BeamProbe(Record):
    at: float
    deflection: float
    moment: float
    shear: float


class BeamDiagrams(Record):
    """Exact values at the positions `x`, which repeat at each break so that jumps are drawn."""

    x: list[float]
    deflection: list[float]
    moment: list[float]
    shear: list[float]
    compression: list[float]


class Extremes(Record):
    min: float
    min_at: float
    max: float
    max_at: float


class BeamStatics(Record):
    reactions: tuple[BeamReaction, ...]
    probes: tuple[BeamProbe, ...]
    diagrams: BeamDiagrams
    extremes: dict[str, Extremes]


def statics_block(beam: Beam, statics: Statics) -> BeamStatics:
    deflection = Diagram(statics.breaks, 1e3 * statics.deflections.sum(0))
    curves = {"deflection": deflection, "moment": statics.moment(), "shear": statics.shear()}
    h = np.diff(statics.breaks)
    counts = np.ceil(h / beam.length * max(POINTS, 12 * len(beam.supports))).astype(int) + 1
    piece = np.repeat(np.arange(len(h)), counts)
    t = (np.arange(len(piece)) - (np.cumsum(counts) - counts)[piece]) / (counts[piece] - 1)
    held = sorted({support.at for support in beam.supports if support.vertical or support.rotation})
    reactions = statics.reactions.sum(0)[np.searchsorted(statics.breaks, held)].tolist()
    return BeamStatics(
        reactions=tuple(BeamReaction(at=x, force=f, moment=m) for x, (f, m) in zip(held, reactions, strict=True)),
        probes=tuple(BeamProbe(at=x, **{name: float(curve(x)) for name, curve in curves.items()}) for x in beam.probes),
        diagrams=BeamDiagrams(
            x=((1 - t) * statics.breaks[piece] + t * statics.breaks[piece + 1]).tolist(),
            compression=statics.compression().on(piece, t).tolist(),
            **{name: curve.on(piece, t).tolist() for name, curve in curves.items()},
        ),
        extremes={name: _extremes(curve) for name, curve in curves.items()},
    )


def _extremes(curve: Diagram) -> Extremes:
    x, values = curve.peaks()
    low, high = values.argmin(), values.argmax()
    return Extremes(min=values[low], min_at=x[low], max=values[high], max_at=x[high])
