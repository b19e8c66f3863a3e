"""Equilibrium on the displaced frame, with the axial forces iterated until they belong to it."""

from collections.abc import Callable

import numpy as np

from traglast import progress
from traglast.frame.eigen import Factors
from traglast.frame.elements import Mesh
from traglast.frame.loading import loading_of
from traglast.frame.model import Floats, Frame
from traglast.frame.pieces import Pieces
from traglast.frame.refinement import first_elements, refined
from traglast.frame.statics import State, axial_force, axial_round_off, displacements, state_of

Softening = Callable[[Floats], Floats]
Crookedness = Callable[[Pieces], Floats]

_ROUNDS, _TOLERANCE = 80, 1e-9
# Meshing for more than the first-order forces leaves room for their change, and for moments as exact as factors.
_HEADROOM = 3.0


def equilibrium(
    frame: Frame, first: State, softening: Softening | None = None, crookedness: Crookedness | None = None
) -> State | None:
    """The stable state under the frame's loads, or None where there is none.

    `first` is a first-order state under much the same loads. `softening` gives each member's share of its bending
    stiffness from its largest compression, and `crookedness` the initial slope on any pieces.
    """
    loaded = first.pieces

    def stiffness(pieces: Pieces, N: Floats) -> Floats:
        return frame.EI * softening(pieces.largest(-N)) if softening else frame.EI

    elements = refined(first_elements(frame, loaded), loaded, _HEADROOM * first.N, stiffness(loaded, first.N), 4)
    mesh = Mesh(frame, elements, loaded)
    cells, loading = mesh.cells, loading_of(frame, loaded, frame.loads).on(mesh.cells)
    initial = crookedness(cells) if crookedness else 0.0
    N, steps = loaded.carried_to(cells, first.N), _Relaxation()
    for done in range(_ROUNDS):
        progress.report(0.2 + 0.6 * done / (done + 3), "second order")
        EI = stiffness(cells, N)
        blocks = mesh.bending(EI) + mesh.geometric(N)
        K = Factors(mesh.stiffness(blocks))
        if not K.definite:
            if (retreat := steps.retreat()) is None:
                return None
            N = N + retreat
            continue
        vector, on_strains = mesh.load(loading, loading.across + N * initial)
        u = displacements(mesh, K, blocks, vector)
        change = axial_force(mesh, loading, u) - N
        if np.abs(change).max() <= _TOLERANCE * np.abs(N).max() + 10 * axial_round_off(frame, mesh.at_nodes(u)):
            return state_of(mesh, loading, u, mesh.stresses(blocks, u) - on_strains, EI, N * (mesh.slope(u) + initial))
        N = N + steps.towards(change)
    return None


class _Relaxation:
    """Aitken's steps, since plain substitution oscillates near the critical load."""

    def __init__(self) -> None:
        self.share = 1.0
        self.change: Floats | None = None

    def towards(self, change: Floats) -> Floats:
        if self.change is not None and (growth := change - self.change).any():
            secant = -self.share * np.vdot(self.change, growth) / np.vdot(growth, growth)
            self.share = float(np.clip(secant, 0.01, 4.0)) if secant > 0 else 1.0
        self.change = change
        return self.share * change

    def retreat(self) -> Floats | None:
        """Takes back half of a step that led to an unstable state; None where that cannot help."""
        self.share /= 2
        return None if self.change is None or self.share < 1e-3 else -self.share * self.change
