"""Decides which of the sections at their limit turn, and by how much."""

import numpy as np
from scipy.linalg.lapack import dposv

from traglast.beam.statics import Array

_SLACK = 1e-10
# A hinge whose normal leaves the others' span by less than the root of this completes a mechanism.
_DEPENDENT = 1e-13


def turns(normals: Array, room: Array, guess: list[int]) -> Array | None:
    """θ ≥ 0 with room + N·Nᵀ·θ ≥ 0 and one of the two zero in each row; None if the hinges form a mechanism.

    These are the conditions of a least-distance problem, solved by a dual active-set method that starts from the
    rows in `guess`.
    """
    gram = normals.dot(normals.T)
    if len(room) == 1:
        excess, stiffness = -room.item(), gram.item()
        return np.zeros(1) if excess <= _SLACK else np.array([excess / stiffness]) if stiffness else None
    active, theta = _start(gram, room, guess)
    for _ in range(20 + 10 * len(room)):
        slack = room + gram.dot(theta)
        slack.put(active, 0.0)
        worst = int(slack.argmin())
        if slack[worst] >= -_SLACK:
            return _shared(normals, theta, slack) if (slack < 10 * _SLACK).sum() > len(active) else theta
        if not _admit(normals, gram, theta, active, worst, -float(slack[worst])):
            break
    return None


def _shared(normals: Array, theta: Array, slack: Array) -> Array:
    """Where hinges can stand in for each other, as in a symmetric beam, the least hardening makes them share."""
    tight, effect = np.flatnonzero(slack < 10 * _SLACK), theta @ normals
    while effect.any() and len(tight):
        even = np.linalg.lstsq(normals[tight].T, effect, rcond=1e-9)[0]
        if abs(even @ normals[tight] - effect).max() > 1e-9 * abs(effect).max():
            break
        if even.min() >= 0:
            theta = np.zeros_like(theta)
            theta[tight] = even
            break
        tight = np.delete(tight, even.argmin())
    return theta


def _start(gram: Array, room: Array, guess: list[int]) -> tuple[list[int], Array]:
    theta, active = np.zeros(len(room)), list(guess)
    while active:
        block = gram.take(active, 0).take(active, 1)
        root, trial, failed = dposv(block, -room.take(active))
        pivots, amounts = zip(root.diagonal().tolist(), block.diagonal().tolist(), strict=True), trial.tolist()
        if failed or any(pivot * pivot <= 1e3 * _DEPENDENT * own for pivot, own in pivots):
            break
        if min(amounts) >= 0:
            theta.put(active, trial)
            return active, theta
        active = [row for row, turn in zip(active, amounts, strict=True) if turn >= 0]
    return [], theta


def _admit(normals: Array, gram: Array, theta: Array, active: list[int], new: int, excess: float) -> bool:
    """Turns the hinge `new` until its excess is gone, closing others on the way. False if it never goes."""
    while True:
        rest, give = normals[new], np.zeros(0)
        if active:
            rows = gram.take(active, 0)
            give = dposv(rows.take(active, 1), rows[:, new])[1]
            rest = rest - give.dot(normals.take(active, 0))
        stiffness, own = float(rest.dot(rest)), float(gram[new, new])
        if stiffness <= _DEPENDENT * own:
            stiffness = 0.0
        closing = [
            (theta[row] / rate, row)
            for row, rate in zip(active, give.tolist(), strict=True)
            if rate > 0 and rate * rate * gram[row, row] > 1e-16 * own
        ]
        turn, closes = min(closing, default=(np.inf, -1))
        if stiffness and excess / stiffness <= turn:
            turn, closes = excess / stiffness, -1
        if turn == np.inf:
            return False
        theta[new] += turn
        if active:
            theta[active] = np.maximum(theta[active] - turn * give, 0.0)
        if closes < 0:
            active.append(new)
            return True
        excess -= turn * stiffness
        theta[closes] = 0.0
        active.remove(closes)
