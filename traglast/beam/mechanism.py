"""Finds a beam that can move without bending, from where it is held and not from how stiffly."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from traglast.beam.buckling.member import SAME_LEVEL, restraint_line
from traglast.beam.model import Beam
from traglast.errors import CaseError


def refuse_in_plane_mechanism(beam: Beam) -> None:
    """Goes through the rigid pieces between hinges; each needs two held points, or one and a clamp."""
    points = {support.at for support in beam.supports if support.vertical}
    clamps = {support.at for support in beam.supports if support.rotation}
    for x in beam.hinges:
        if x in clamps or x in (0.0, beam.length):
            cause = "is at an end of the beam" if x in (0.0, beam.length) else "is at a support that holds the rotation"
            raise CaseError(f"the hinge at {x:g} m {cause}: free the support's rotation instead", "/hinges")
    if not points:
        raise CaseError("the beam is a mechanism: no support holds it vertically", "/supports")
    loose_from, start_held = 0.0, False
    for start, end in pairwise((0.0, *beam.hinges, beam.length)):
        held = {x for x in points if start <= x <= end} | ({start} if start_held else set())
        clamped = any(start <= x <= end for x in clamps)
        start_held = len(held) + clamped >= 2
        if start_held:
            loose_from = end
        elif end == beam.length or not (clamped or held - {end}):
            raise CaseError(
                f"the beam is a mechanism: nothing stops the part from {loose_from:g} to {end:g} m turning in the "
                "plane of the loads. Add a support, fix a rotation or remove a hinge",
                "/supports",
            )


def refuse_out_of_plane_mechanism(beam: Beam) -> None:
    """A rigid movement is a shift, a turn in plan and a twist. Each restraint forbids one mixture of the three."""
    if len({s.at for s in beam.supports if s.lateral}) > 1 and any(s.twist for s in beam.supports):
        return
    rows = np.array([(0.0, 0.0, 0.0), *_restrained(beam)])
    if not rows[:, 0].any():
        cause = "nothing holds it sideways. Add a fork, or fix 'lateral' at a support"
    elif np.linalg.matrix_rank(rows[:, :2], 1e-12) < 2:
        cause = "nothing stops it turning in plan. Hold it sideways at a second place, or fix 'lateral_rotation'"
    elif np.linalg.matrix_rank(rows, SAME_LEVEL) < 3:
        cause = "nothing holds its twist. Make a support a fork, or fix its 'twist'"
    else:
        return
    raise CaseError(f"the beam is a mechanism out of its plane: {cause}", "/supports")


def _restrained(beam: Beam) -> Iterator[tuple[float, float, float]]:
    for s in beam.supports:
        if s.lateral:
            yield 1.0, s.at / beam.length, restraint_line(s.height, beam.segment_at(s.at), s.at)[0]
        yield 0.0, float(s.lateral_rotation > 0), 0.0
        yield 0.0, 0.0, float(s.twist > 0)
    for r in beam.restraints:
        yield 0.0, 0.0, float(r.twist > 0)
        for segment in beam.segments_over(r.start, r.end) if r.lateral or r.shear else ():
            start = max(r.start, segment.start)
            level, slope = restraint_line(r.height, segment, start)
            yield float(r.lateral > 0), (r.lateral > 0) * start / beam.length, (r.lateral > 0) * level
            yield 0.0, 1.0, slope * beam.length
