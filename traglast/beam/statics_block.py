"""The `statics` block of a beam's result."""

from bisect import bisect_left
from itertools import pairwise
from math import ceil

import numpy as np
from pydantic import Field

from traglast.beam.model import Beam, Couple, LineLoad, PointLoad
from traglast.beam.polynomials import level_points, powers_of
from traglast.beam.statics import Statics
from traglast.result import Record

POINTS = 32
_CURVES = ("deflection", "moment", "shear", "compression")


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
    """Exact values at the positions `x`, which repeat at each break so that jumps are drawn, and hit every peak."""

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


class BeamEquilibrium(Record):
    """The loads, downward and clockwise about the left end, beside the reactions, upward and anticlockwise."""

    load: float
    reaction: float
    load_moment: float
    reaction_moment: float


class BeamStatics(Record):
    reactions: tuple[BeamReaction, ...]
    equilibrium: BeamEquilibrium
    probes: tuple[BeamProbe, ...]
    diagrams: BeamDiagrams
    extremes: dict[str, Extremes]


def statics_block(beam: Beam, statics: Statics) -> BeamStatics:
    breaks = statics.breaks
    # [held or scaled, piece, curve, power], in the order of _CURVES
    both = np.zeros((2, len(breaks) - 1, 4, statics.deflections.shape[2]))
    for i, parts in enumerate((1e3 * statics.deflections, statics.moments, statics.shears, statics.compressions)):
        both[:, :, i, : parts.shape[2]] = parts
    curves = both[0] + both[1]
    places = breaks.tolist()
    pieces, shares, x = _samples(places, curves[:, :3].tolist(), max(POINTS, 12 * len(beam.supports)))
    for at in beam.probes:
        pieces.append(i := max(bisect_left(places, at) - 1, 0))
        shares.append((at - places[i]) / (places[i + 1] - places[i]))
    values = (curves.take(pieces, 0) @ powers_of(np.array(shares), curves.shape[2])[..., None])[..., 0].T.tolist()
    drawn = {name: curve[: len(x)] for name, curve in zip(_CURVES, values, strict=True)}
    reactions = _reactions(beam, statics, places)
    return BeamStatics(
        reactions=reactions,
        equilibrium=_equilibrium(beam, reactions),
        probes=tuple(
            BeamProbe(at=at, deflection=values[0][i], moment=values[1][i], shear=values[2][i])
            for i, at in enumerate(beam.probes, len(x))
        ),
        diagrams=BeamDiagrams(x=x, **drawn),
        extremes={name: _extremes(x, drawn[name]) for name in _CURVES[:3]},
    )


def _samples(
    places: list[float], curves: list[list[list[float]]], points: int
) -> tuple[list[int], list[float], list[float]]:
    """The piece, t and x of each point to draw."""
    pieces, shares, x = [], [], []
    for i, (start, end) in enumerate(pairwise(places)):
        count = ceil((end - start) / places[-1] * points)
        own = [k / count for k in range(count + 1)]
        for curve in curves[i]:
            own += [t for t in level_points(curve) if abs(t * count - round(t * count)) > 1e-9]
        own.sort()
        pieces += [i] * len(own)
        shares += own
        x += [start + t * (end - start) for t in own[:-1]] + [end]
    return pieces, shares, x


def _reactions(beam: Beam, statics: Statics, places: list[float]) -> tuple[BeamReaction, ...]:
    """What a support cannot carry is exactly zero, not rounding."""
    forces, couples = {s.at for s in beam.supports if s.vertical}, {s.at for s in beam.supports if s.rotation}
    held = sorted(forces | couples)
    found = (statics.reactions[0] + statics.reactions[1]).take([bisect_left(places, x) for x in held], 0).tolist()
    return tuple(
        BeamReaction(at=x, force=force if x in forces else 0.0, moment=couple if x in couples else 0.0)
        for x, (force, couple) in zip(held, found, strict=True)
    )


def _equilibrium(beam: Beam, reactions: tuple[BeamReaction, ...]) -> BeamEquilibrium:
    force = moment = 0.0
    for load in beam.loads:
        if isinstance(load, PointLoad):
            force, moment = force + load.value, moment + load.value * load.at
        elif isinstance(load, LineLoad):
            a, b = load.start, load.end
            force += (b - a) * (load.value + load.end_value) / 2
            moment += (b - a) * (load.value * (2 * a + b) + load.end_value * (a + 2 * b)) / 6
        elif isinstance(load, Couple):
            moment += load.value
    return BeamEquilibrium(
        load=force,
        reaction=sum(reaction.force for reaction in reactions),
        load_moment=moment,
        reaction_moment=sum(reaction.force * reaction.at + reaction.moment for reaction in reactions),
    )


def _extremes(x: list[float], values: list[float]) -> Extremes:
    low, high = min(values), max(values)
    return Extremes(min=low, min_at=x[values.index(low)], max=high, max_at=x[values.index(high)])
