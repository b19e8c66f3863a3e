"""Refines the mesh until the critical factor is known to six digits."""

from functools import cache
from typing import NamedTuple

import numpy as np

from traglast.beam.buckling.eigen import Indefinite, Spectrum, spectrum
from traglast.beam.buckling.elements import Mask, System, assemble, too_coarse
from traglast.beam.buckling.member import COMPRESSION, EIW, RAISED, ZJ, Member
from traglast.beam.buckling.mesh import Mesh, first_mesh
from traglast.beam.polynomials import Array, nonzero
from traglast.beam.statics import HELD, SCALED
from traglast.errors import CaseError

TOLERANCE = 1e-6
# Higher modes and the reversed loads are for information.
_LOOSE = 1e-3
# What the two highest degrees gain is taken this many times, which also covers convergence as slow as 1/degree².
_MARGIN = 3.0
# The polynomials that stand for a taper, and rounding in the statics.
_FLOOR = 2e-9
_MOST_PASSES = 30
_MOST_ADDED = 3000
# Without a critical factor, short waves are looked for up to this many times that of the reversed loads.
_FAR = 2e4


class Solution(NamedTuple):
    """`factors` is empty where nothing can buckle, and [0] where the held loads already do."""

    factors: list[float]
    error: float = 0.0
    reversed: float | None = None
    held: float | None = None
    mesh: Mesh | None = None
    modes: Array | None = None  # [mode, element, (w, φ), shape]
    twisting: Array | None = None  # [mode]: the share of the twist's unknowns in the mode

    @property
    def factor(self) -> float | None:
        return self.factors[0] if self.factors else None


def critical(member: Member, count: int = 1, reverse: bool = False, tolerance: float = TOLERANCE) -> Solution:
    """The `count` lowest modes, after making sure that the beam stands under the held loads."""
    held = _refined(member.held_alone(), 1, False, tolerance) if member.loaded(HELD) else Solution([])
    if held.factor is not None and held.factor * (1 - held.error) <= 1:
        return held._replace(factors=[0.0], held=held.factor)
    if not member.loaded(SCALED):
        return Solution([], held.error, held=held.factor)
    found = _refined(member, count, reverse, tolerance)
    return found if held.factor is None else found._replace(held=held.factor)


def _refined(member: Member, count: int, reverse: bool, tolerance: float) -> Solution:
    mesh, earlier = first_mesh(member, rough=tolerance >= _LOOSE), [0.0]
    most = 3 * len(mesh.h) + _MOST_ADDED
    wavy, unresolved = _can_buckle_locally(member), False
    for attempt in range(_MOST_PASSES):
        system = assemble(member, mesh)
        found = _solved(system, count, reverse, earlier)
        if not reverse and wavy and not found.factors:
            found = _solved(system, count, True, earlier)
        earlier, errors = found.factors, _errors(system, found)
        marked = _marked(errors, found.factors, tolerance)
        if wavy and found.factors:
            hidden = _hidden(system, mesh, found.factors, tolerance)
            marked, unresolved = marked | hidden, nonzero(hidden)
        if not nonzero(marked) or attempt == _MOST_PASSES - 1 or len(mesh.h) + marked.sum() > most:
            break
        if unresolved and attempt > 0:
            mesh, marked = _with_probe(member, mesh, hidden, marked)
        # Slow convergence means a layer or a corner at an element's end.
        mesh = mesh.split(marked, (0.5,) if attempt < 2 or marked.sum() > 8 else (0.12, 0.5, 0.88))
    return _solution(system, mesh, found, errors, unresolved)


def _solved(system: System, count: int, reverse: bool, earlier: list[float]) -> Spectrum:
    try:
        return spectrum(system, count, reverse, earlier)
    except Indefinite:
        message = "the beam is too near a mechanism out of its plane to be solved: a restraint is far too soft"
        raise CaseError(message, "/supports") from None


def _can_buckle_locally(member: Member) -> bool:
    """Otherwise a stretch that could buckle in short waves would show a long one first."""
    causes = member.bedding, member.table[:, ZJ], member.table[:, COMPRESSION:RAISED]
    return member.lines.size > 0 or any(map(nonzero, causes))


def _errors(system: System, found: Spectrum) -> Array:
    """[mode, element]: by how much the factor would rise if the element lost its two highest degrees."""
    size = system.unit.shape[1] // 2
    part = found.vectors.swapaxes(0, 1) * _highest(size)
    loaded = part @ system.stiffness - np.array(found.factors)[:, None] * (part @ system.load)
    errors: Array = _MARGIN * abs((loaded * part).sum(2).T)
    return errors


@cache
def _highest(size: int) -> Array:
    return np.tile(np.arange(size) >= size - 2, 2).astype(float)


def _marked(errors: Array, factors: list[float], tolerance: float) -> Mask:
    marked = np.zeros(errors.shape[1], bool)
    for mode, total in enumerate(errors.sum(1).tolist()):
        allowed = 0.9 * tolerance if mode == 0 and factors[0] > 0 else max(_LOOSE, tolerance)
        if total > allowed:
            marked |= errors[mode] > max(0.5 * allowed / len(marked), 1e-3 * errors[mode].max())
    return marked


def _hidden(system: System, mesh: Mesh, factors: list[float], tolerance: float) -> Mask:
    return too_coarse(system, mesh, factors[0] * (1 - tolerance / 4) if factors[0] > 0 else -_FAR * factors[0])


def _with_probe(member: Member, mesh: Mesh, hidden: Mask, marked: Mask) -> tuple[Mesh, Mask]:
    """Without warping stiffness the shortest waves may be the worst, and one very short element can show them."""
    lengths = np.where(hidden & (member.table[mesh.piece, EIW, 0] == 0), mesh.h, np.inf)
    if hidden.sum() <= 2 or lengths.min() == np.inf:
        return mesh, marked
    shortest = int(lengths.argmin())
    return mesh.split(np.arange(len(lengths)) == shortest, (0.05,)), np.insert(marked, shortest, True)


def _solution(system: System, mesh: Mesh, found: Spectrum, errors: Array, unresolved: bool) -> Solution:
    factors = [factor for factor in found.factors if factor > 0]
    reverse = next((-factor for factor in found.factors if factor < 0), None)
    if not factors:
        return Solution([], float(unresolved), reverse, mesh=mesh)
    vectors = found.vectors[: len(factors)].reshape(len(factors), len(mesh.h), 2, -1)
    squares = (vectors * vectors).sum((1, 3))
    rounding = 1e-15 * sum(squares[0].tolist()) * (1 + factors[0] * system.largest_load)
    error = 1.0 if unresolved else sum(errors[0].tolist()) + found.residual + rounding + _FLOOR
    modes = vectors * system.unit.reshape(vectors.shape[1:])
    return Solution(factors, error, reverse, None, mesh, modes, squares[:, 1] / squares.sum(1))
