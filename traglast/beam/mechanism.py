"""Finds a beam that can move without bending, from its restraints alone: no stiffness is involved."""

from itertools import pairwise

import numpy as np

from traglast.beam.model import Beam, above_shear_centre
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
    """The restraints must stop all three rigid motions: sliding sideways, swinging in plan, and twisting."""
    swing, twist = (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
    points = [(s.at, s.height) for s in beam.supports if s.lateral]
    points += [(x, r.height) for r in beam.restraints if r.lateral for x in (r.start, r.end)]
    rows = [(1.0, x / beam.length, above_shear_centre(z, beam.section_at(x)) / beam.length) for x, z in points]
    rows += [swing] * (any(s.lateral_rotation for s in beam.supports) or any(r.shear for r in beam.restraints))
    rows += [twist] * (any(s.twist for s in beam.supports) or any(r.twist for r in beam.restraints))
    for more, motion in (([twist], "moving sideways"), ([], "twisting")):
        if np.linalg.matrix_rank(np.array([(0.0, 0.0, 0.0), *rows, *more]), tol=1e-9) < 3:
            raise CaseError(f"the beam is a mechanism out of its plane: nothing stops it {motion}", "/supports")
