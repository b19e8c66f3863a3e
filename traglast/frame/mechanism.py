"""Finds mechanisms from geometry alone, so that units, size and stiffnesses play no part.

Members joined by anything but a hinge form rigid bodies. Hinges and supports put conditions on their motion, each
a displacement per displacement. The frame is a mechanism if some motion meets all conditions.
"""

from collections.abc import Callable

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from traglast.errors import CaseError, quoted
from traglast.frame.model import Floats, Frame, Indices

# The strain of the softest motion, per unit of it: below the first it is none, above the second surely some.
_NONE, _SOME = 1e-9, 1e-5
_NAMED = 8


class _Bodies:
    """Three freedoms a body: two translations, and the rotation times its radius. A bare pin uses only two."""

    def __init__(self, frame: Frame) -> None:
        self.xy, count = frame.xy, len(frame.nodes)
        start, end = frame.ends[(frame.joints > 0).all(1)].T
        links = sp.coo_array((np.ones(len(start)), (start, end)), shape=(count, count))
        self.count, self.of = connected_components(links, directed=False)
        self.centre = frame.xy[np.unique(self.of, return_index=True)[1]]
        self.radius = np.zeros(self.count)
        for side in (0, 1):
            joined = frame.joints[:, side] > 0
            body = self.of[frame.ends[joined, side]]
            np.maximum.at(self.radius, body, np.hypot(*(frame.xy[frame.ends[joined, 1 - side]] - self.centre[body]).T))
        self.pins = np.flatnonzero(self.radius == 0)
        self.radius[self.pins] = 1.0

    def moving(self, owner: Indices, point: Indices, direction: Floats) -> sp.coo_array:
        """Rows for the displacement, in a direction, of the points that lie at nodes and belong to `owner`'s body."""
        body = self.of[owner]
        dx, dy = (self.xy[point] - self.centre[body]).T / self.radius[body]
        cx, cy = np.broadcast_to(direction, (len(body), 2)).T
        return self.rows(body, np.c_[cx, cy, cy * dx - cx * dy])

    def rows(self, body: Indices, values: Floats) -> sp.csr_array:
        columns, starts = (3 * body[:, None] + np.arange(3)).ravel(), 3 * np.arange(len(body) + 1)
        return sp.csr_array((values.ravel(), columns, starts), shape=(len(body), 3 * self.count))


def refuse_mechanism(frame: Frame) -> None:
    bodies = _Bodies(frame)
    motion = _free_motion(_conditions(frame, bodies))
    if motion is None:
        return
    nodes = np.arange(len(frame.nodes))
    moves = np.transpose([bodies.moving(nodes, nodes, axis) @ motion for axis in np.eye(2)])
    raise CaseError(
        f"the frame is a mechanism: {_described(frame, moves)}; add a support or remove a hinge", "/supports"
    )


def _conditions(frame: Frame, bodies: _Bodies) -> sp.csr_array:
    hinged = frame.joints == 0
    unturned = np.r_[bodies.of[frame.supports[:, 2] > 0], bodies.pins]
    rows = [bodies.rows(unturned, np.tile([0.0, 0.0, 1.0], (len(unturned), 1)))]
    for axis, direction in enumerate(np.eye(2)):
        held = np.flatnonzero(frame.supports[:, axis] > 0)
        rows.append(bodies.moving(held, held, direction))
    if (bars := hinged.all(1)).any():
        (start, end), along = frame.ends[bars].T, frame.direction[bars]
        rows.append(bodies.moving(end, end, along) - bodies.moving(start, start, along))
    if (once := hinged.sum(1) == 1).any():
        owner, pin = frame.ends[once][~hinged[once]], frame.ends[once][hinged[once]]
        rows += [bodies.moving(owner, pin, axis) - bodies.moving(pin, pin, axis) for axis in np.eye(2)]
    return sp.vstack(rows, format="csr")


def _free_motion(C: sp.csr_array) -> Floats | None:
    rows, size = C.shape
    normal = (C.T @ C).tocsc()
    normal += sp.diags_array(1e-14 * (1 + normal.diagonal()), format="csc")
    motion = _softest(splu(normal).solve, np.random.default_rng(0).standard_normal(size))
    if _NONE < np.linalg.norm(C @ motion) < _SOME:
        # Squaring C has blurred a mechanism with the bending of a very long truss; this form keeps all digits.
        small = _NONE / 100
        lu = splu(sp.block_array([[small * sp.eye_array(rows), C], [C.T, -small * sp.eye_array(size)]], format="csc"))
        motion = _softest(lambda x: lu.solve(np.r_[np.zeros(rows), x])[rows:], motion)
    return motion if np.linalg.norm(C @ motion) <= _NONE else None


def _softest(solve: Callable[[Floats], Floats], motion: Floats) -> Floats:
    for _ in range(4):
        motion = solve(motion)
        motion /= np.linalg.norm(motion)
    return motion


def _described(frame: Frame, moves: Floats) -> str:
    """Such as "nodes 'B', 'C' can move in x"."""
    large = np.abs(moves) > 1e-4 * np.abs(moves).max()
    parts = []
    for pattern, words in (((True, False), "x"), ((False, True), "y"), ((True, True), "x and y")):
        nodes = np.flatnonzero((large == pattern).all(1))
        if len(nodes):
            furthest = np.sort(nodes[np.argsort(-np.hypot(*moves[nodes].T).round(9), kind="stable")[:_NAMED]])
            names = ", ".join(quoted(frame.nodes[node]) for node in furthest)
            more = f" and {len(nodes) - _NAMED:,} more" if len(nodes) > _NAMED else ""
            parts.append(f"node{'s' * (len(nodes) > 1)} {names}{more} can move in {words}")
    return ", and ".join(parts)
