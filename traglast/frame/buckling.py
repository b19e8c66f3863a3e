"""Elastic buckling in the frame's plane: the factors at which K + G(N) stops being positive definite."""

from typing import NamedTuple

import numpy as np

from traglast import progress
from traglast.frame.eigen import Factors, Spectrum, lowest
from traglast.frame.elements import Mesh
from traglast.frame.geometry import Runs
from traglast.frame.model import Floats, Frame
from traglast.frame.refinement import first_elements, halved, largest_in, refined
from traglast.frame.statics import Statics

NO_COMPRESSION = "The loads that the factor scales compress no member, so nothing can buckle."
HELD_BY_TENSION = "Tension outweighs the slight compression, so nothing can buckle."
HELD_LOADS_BUCKLE = "The held loads alone buckle the frame."


class Critical(NamedTuple):
    """`factor` is the lowest; None where nothing can buckle, and 0 where the held loads suffice."""

    factor: float | None
    reason: str = ""
    mesh: Mesh | None = None
    spectrum: Spectrum | None = None

    @property
    def reached(self) -> bool:
        return self.factor is not None and self.factor <= 1


def critical(frame: Frame, statics: Statics, wanted: int = 1) -> Critical:
    """Refines the elements until they resolve the highest mode wanted, so the count holds for the members too."""
    loaded = statics.state.pieces
    if not (statics.N_scaled < 0).any() and not (statics.N_held < 0).any():
        return Critical(None, NO_COMPRESSION)
    # Three halvings show any member that the held loads buckle; more would only resolve its many waves.
    elements = refined(first_elements(frame, loaded), loaded, statics.N_held, frame.EI, compression_rounds=3)
    while True:
        mesh = Mesh(frame, elements, loaded)
        spectrum = spectrum_of(mesh, statics, frame.EI, wanted)
        if spectrum is None:
            return Critical(0.0, HELD_LOADS_BUCKLE)
        if not (statics.N_scaled < 0).any():
            return Critical(None, NO_COMPRESSION)
        progress.report(0.15, "buckling")
        finer = elements
        if len(spectrum.values) < wanted:
            finer = halved(finer, largest_in(finer, loaded, -statics.N_scaled) > 0)
        for factor in {*spectrum.values[:1], *spectrum.values[-1:]}:
            # A coarse mesh can overrate a factor many times, so it is trusted for two halvings only.
            finer = refined(finer, loaded, statics.N(factor), frame.EI, compression_rounds=2)
        if finer is elements:
            break
        elements = finer
    if not len(spectrum.values):
        return Critical(None, HELD_BY_TENSION)
    return Critical(float(spectrum.values[0]), "", mesh, spectrum)


def spectrum_of(mesh: Mesh, statics: Statics, EI: Floats, wanted: int) -> Spectrum | None:
    """None where the held loads alone buckle the frame."""
    held, scaled = (statics.state.pieces.carried_to(mesh.cells, N) for N in (statics.N_held, statics.N_scaled))
    stiffness, softening = mesh.bending(EI) + mesh.geometric(held), mesh.geometric(-scaled)
    K = Factors(mesh.stiffness(stiffness))
    if (held < 0).any() and not K.definite:
        return None
    found = lowest(K, mesh.assemble(softening), wanted, ceiling(mesh.frame, statics))
    # The quotient of energies, taken from the strains, has less round-off than the assembled matrices.
    values = np.array(
        [
            x @ mesh.resistance(stiffness, x) / np.vdot(mesh.strains(x), mesh.stresses(softening, x))
            for x in found.vectors
        ]
    )
    order = np.argsort(values)
    return found._replace(values=values[order], vectors=found.vectors[order])


def ceiling(frame: Frame, statics: Statics) -> float:
    """A factor beyond any that means something: 10⁸ times Euler's for the weakest member, held loads made good."""
    pieces = statics.state.pieces
    compression, pretension = pieces.largest(-statics.N_scaled), pieces.largest(statics.N_held).clip(0)
    nearness = (compression / (1e9 * frame.EI / frame.length**2 + 1e3 * pretension)).max()
    return float(1 / nearness) if nearness > 0 else 0.0


def error_estimate(mesh: Mesh, spectrum: Spectrum, statics: Statics) -> float:
    """The relative error of the lowest factor, from the terms left out and from round-off."""
    N = statics.state.pieces.carried_to(mesh.cells, statics.N(spectrum.values[0]))
    return mesh.missing_energy(N, spectrum.vectors[0]) + spectrum.round_off


def mode_work(mesh: Mesh, N: Floats, mode: Floats) -> Floats:
    """By member, twice the work that its compression does in a mode; N is on the mesh's cells."""
    return mesh.cells.mean((-N).clip(0) * mesh.slope(mode) ** 2) * mesh.frame.length


def chord_turn(mesh: Mesh, runs: Runs, mode: Floats) -> Floats:
    """By member, the angle through which its run turns as a whole."""
    return np.diff(runs.across(mesh.frame, mesh.at_nodes(mode)))[:, 0] / runs.length


def sways(mesh: Mesh, runs: Runs, N: Floats, mode: Floats) -> bool:
    chord_work = mesh.cells.mean((-N).clip(0)) * mesh.frame.length * chord_turn(mesh, runs, mode) ** 2
    return bool(chord_work.sum() > 0.5 * mode_work(mesh, N, mode).sum())
