"""Influence lines as deflected shapes (Anheuser §8.7): one substitution each.

By reciprocity, a unit dislocation at a section deflects the girder into the influence line of the force that works
on it, and twists it into the line for a moving torque. For a displacement the cause is a unit load, and for a
reaction a unit settlement.
"""

import numpy as np

from traglast.curved.solutions import PHI, QUANTITIES, TAU, THETA, Array, B, T, V, W
from traglast.curved.statics import Curves
from traglast.curved.system import System


def section_causes(system: System, s: float) -> Array:
    """The jumps whose shapes are the lines of the QUANTITIES just before s, as [end, state, quantity]."""
    end = system.end_before(s)
    arc = system.girder.arcs[system.pieces.arc[end // 2]]
    unit = np.eye(8)
    st_venant = arc.GIt * unit[B] if arc.EIw else unit[THETA]
    bimoment = -unit[TAU] if arc.EIw else np.zeros(8)
    jumps = [-unit[V], -unit[T], unit[W], -unit[PHI], unit[THETA], st_venant, unit[THETA] - st_venant, bimoment]
    causes = np.zeros((2 * system.pieces.count, 8, 8))
    causes[end] = np.transpose(jumps) * (1 if end else -1)
    return causes


def support_causes(system: System, s: float) -> Array:
    """The settlements whose shapes are the lines of the reactions at s, as [end, state, freedom]."""
    end = system.end_before(s)
    causes = np.zeros((2 * system.pieces.count, 8, 4))
    inner = system.girder.closed or 0 < s < system.girder.length
    causes[[end, system.mate[end]] if inner else end, :4] = -np.eye(4)
    return causes


def shape_of(system: System, constants: Array) -> Curves:
    """The unloaded girder with these constants: its deflection and twist are the two lines."""
    return Curves(system.pieces, np.concatenate((constants, np.zeros((len(constants), 6))), axis=1))


def influence_line(system: System, quantity: str, s: float) -> Curves:
    if quantity == "reaction":
        cause = support_causes(system, s)[..., :1]
    else:
        cause = section_causes(system, s)[..., [QUANTITIES.index(quantity)]]
    return shape_of(system, system.solve(cause)[0][..., 0])
