"""Finds a girder that can move without bending or twisting, and names the movement.

Such a girder tilts as a plane, and may fold at each hinge about the horizontal line across the axis there.
"""

import numpy as np

from traglast.curved.model import Girder
from traglast.curved.solutions import Array
from traglast.errors import CaseError

# A movement that the supports resist with a lever below this share of the girder's size counts as free:
# 3.1416 m on a radius of 1 m is meant as a half circle.
LEVER = 1e-5


def refuse_mechanism(girder: Girder) -> None:
    if not any(support.vertical for support in girder.supports):
        raise CaseError("the girder is a mechanism: no support holds it vertically", "/supports")
    if not girder.hinges and any(s.vertical and s.rotation and s.twist for s in girder.supports):
        return
    rows = [_movements(girder, s.at)[np.array(s[1:4]) > 0] for s in girder.supports]
    if girder.closed and girder.hinges:
        closure = _movements(girder, girder.length)
        closure[:, :3] = 0.0
        rows.append(closure)
    unknowns = 3 + len(girder.hinges)
    _, sizes, modes = np.linalg.svd(np.concatenate([*rows, np.zeros((unknowns, unknowns))]), full_matrices=False)
    if sizes[-1] < LEVER / (1 + len(girder.hinges)) ** 2:
        raise CaseError(f"the girder is a mechanism: {_cause(girder, modes[-1])}", "/supports")


def _movements(girder: Girder, s: float) -> Array:
    """Deflection over the length, slope and twist at s, from a drop, two tilts and a fold at each hinge."""
    point, tangent = girder.locate(s)
    folds = [(0j, 1 + 0j), (0j, 1j), *(girder.locate(hinge) for hinge in girder.hinges if hinge < s)]
    origin, downhill = np.array(folds).T
    matrix = np.zeros((3, 3 + len(girder.hinges)))
    matrix[0, 0] = 1.0
    matrix[0, 1 : 1 + len(folds)] = ((point - origin) * downhill.conj()).real / girder.length
    matrix[1, 1 : 1 + len(folds)] = (tangent * downhill.conj()).real
    matrix[2, 1 : 1 + len(folds)] = (tangent * downhill.conj()).imag
    return matrix


def _cause(girder: Girder, mode: Array) -> str:
    folds = np.abs(mode[3:])
    if len(folds) and folds.max() > 1e-3:
        hinge = girder.hinges[folds.argmax()]
        return f"it folds at the hinge at {hinge:g} m. Add a support, fix a rotation or remove the hinge"
    points = [support for support in girder.supports if support.vertical]
    twist_held = any(support.twist for support in girder.supports)
    if len(points) == 1:
        return f"it turns about its only support, at {points[0].at:g} m. Fix the rotation and twist there, or add one"
    if not any(arc.curvature for arc in girder.arcs):
        return "it spins about its own axis. Hold the twist at a support"
    if not twist_held:
        name = "an arc on two pins tips" if len(points) == 2 else "its supports stand in one line, and it tips"
        return f"{name} about the line through them. Hold the twist at a support, or add one off that line"
    name = "a half circle on two forks tips" if len(points) == 2 and not girder.closed else "it tips"
    return (
        f"{name} about the line through the supports, which the forks do not resist because the axis crosses it "
        "at right angles. Fix the rotation at a support, or add one off that line"
    )
