"""Buckling by Engesser and Shanley: the factor that equals the critical one for its own tangent stiffnesses.

Substituting one for the other oscillates, so the crossing of Palotás's fig. 8 is bracketed. A factor lies below it
exactly if the frame is stable under that load with those stiffnesses, which one factorisation tells.
"""

from typing import Literal, NamedTuple

import numpy as np
from pydantic import Field

from traglast import progress
from traglast.frame.buckling import NO_COMPRESSION, Critical, spectrum_of
from traglast.frame.eigen import Factors
from traglast.frame.elements import Mesh
from traglast.frame.model import Floats, Frame, Indices
from traglast.frame.refinement import first_elements, halved, largest_in
from traglast.frame.statics import Statics
from traglast.frame.tangent import Concrete, ConcreteValues, Law, Steel, Tangent
from traglast.result import Findings, Record
from traglast.sections.materials import MPA

_SCAN, _TOLERANCE = 6, 1e-7
_HELD_SUFFICE = "The held loads alone buckle or squash the frame."
_DRAWN = (0.0, 0.25, 0.5, 0.65, 0.78, 0.86, 0.92, 0.96, 0.985, 1.0)


class MemberTangent(Record):
    """At the inelastic factor, where the member is most compressed; in concrete, the concrete's own values."""

    compression: float
    stress: float
    tangent_modulus: float
    stiffness_ratio: float = Field(description="Tangent over elastic bending stiffness")


class Crossing(Record):
    """Palotás's fig. 8: the critical factor for the stiffnesses that belong to each assumed factor."""

    assumed: list[float]
    critical: list[float]


class FrameInelastic(Record):
    method: Literal["tangent_modulus"] = "tangent_modulus"
    load_factor: float | None
    reason: str = ""
    governed_by: Literal["buckling", "squash"] | None = None
    squash_factor: float | None = None
    squash_member: str | None = None
    concrete: ConcreteValues | None = None
    members: dict[str, MemberTangent] = {}
    crossing: Crossing | None = None


class Laws:
    """The laws of a frame's profiles, applied to all its members at once."""

    def __init__(self, frame: Frame, concrete: ConcreteValues | None) -> None:
        self.frame, self.concrete = frame, concrete
        self._laws: list[Law] = [
            Concrete(p, concrete) if concrete and p.material.kind == "concrete" else Steel(p) for p in frame.profiles
        ]
        self.squash = np.array([law.squash for law in self._laws])[frame.profile]

    def at(self, members: Indices, compression: Floats) -> Tangent:
        """The first axis of `compression` runs over `members`."""
        profile, found = self.frame.profile[members], np.empty((3, *compression.shape))
        groups = np.split(np.argsort(profile), np.cumsum(np.bincount(profile))[:-1])
        for law, rows in zip(self._laws, groups, strict=True):
            found[:, rows] = law.at(compression[rows])
        return Tangent(*found)


class _Squash(NamedTuple):
    factor: float
    member: int


class Inelastic:
    """Finds `factor` at once, and the rest of its block when asked."""

    def __init__(self, frame: Frame, statics: Statics, elastic: Critical, laws: Laws) -> None:
        self.frame, self.statics, self.elastic, self.laws = frame, statics, elastic, laws
        self.squash = _squash(statics, laws.squash)
        self.mesh = _mesh(frame, statics, elastic)
        loaded = statics.state.pieces
        self._held, self._scaled = (loaded.carried_to(self.mesh.cells, N) for N in (statics.N_held, statics.N_scaled))
        self.factor = self._crossing()

    def _stiffness(self, factor: float) -> Floats:
        cells = self.mesh.cells
        EI = self.laws.at(cells.member, -self._held - factor * self._scaled).EI
        return np.maximum(EI * cells.spread(self.frame.stiffness_factor), 1e-9 * cells.spread(self.frame.EI))

    def _stable(self, factor: float) -> bool:
        blocks = self.mesh.bending(self._stiffness(factor)) + self.mesh.geometric(self._held + factor * self._scaled)
        return Factors(self.mesh.stiffness(blocks)).definite

    def _crossing(self) -> float | None:
        if self.elastic.factor == 0 or self.squash.factor == 0 or not self._stable(0.0):
            return 0.0
        limit = min(self.squash.factor, self.elastic.factor or np.inf)
        if limit == np.inf:
            return None
        # Where scaled loads relieve held ones, stability can be lost and regained: the first loss counts.
        trials = np.linspace(0, limit * (1 - _TOLERANCE), _SCAN + 1).tolist()
        unstable = next((i for i in range(1, _SCAN + 1) if not self._stable(trials[i])), None)
        if unstable is None:
            return limit
        lower, upper = trials[unstable - 1 : unstable + 1]
        for step in range(60):
            progress.report(0.8 + 0.1 * min(step / 22, 1), "inelastic buckling")
            middle = (lower + upper) / 2
            lower, upper = (middle, upper) if self._stable(middle) else (lower, middle)
            if upper - lower <= _TOLERANCE * upper:
                break
        return lower

    def warn_of_yielding_ties(self, findings: Findings) -> None:
        frame = self.frame
        used = self.statics.state.pieces.largest(self.statics.N(self.factor or 0.0)) / frame.yield_force
        if used[worst := int(used.argmax())] > 1:
            message = (
                f"Member '{frame.members[worst]}' yields in tension below the inelastic factor, "
                "which takes it as elastic."
            )
            findings.warn("tension_yield", message, f"/members/{worst}")

    def block(self) -> FrameInelastic:
        frame, factor, concrete = self.frame, self.factor, self.laws.concrete
        if not factor:
            reason = NO_COMPRESSION if factor is None else _HELD_SUFFICE
            return FrameInelastic(load_factor=factor, reason=reason, concrete=concrete)
        compression = self.statics.compression(factor)
        stress, modulus, EI = self.laws.at(np.arange(len(frame.members)), compression)
        rows = np.c_[compression, stress / MPA, modulus / MPA, EI * frame.stiffness_factor / frame.EI].tolist()
        keys = tuple(MemberTangent.model_fields)
        return FrameInelastic(
            load_factor=factor,
            governed_by="squash" if factor == self.squash.factor else "buckling",
            squash_factor=self.squash.factor,
            squash_member=frame.members[self.squash.member],
            concrete=concrete,
            members={id: dict(zip(keys, row, strict=True)) for id, row in zip(frame.members, rows, strict=True)},
            crossing=self._curve(factor),
        )

    def _curve(self, factor: float) -> Crossing:
        beyond = min(0.2 * factor, 0.8 * (self.squash.factor - factor))
        trials = [share * factor * (1 - _TOLERANCE) for share in _DRAWN]
        trials += [factor + share * beyond for share in (0.01, 0.4, 1.0) if beyond > 1e-4 * factor]
        points: dict[float, float] = {}
        previous, spectrum = None, None
        for done, trial in enumerate(trials):
            progress.report(0.9 + 0.1 * done / len(trials), "inelastic buckling")
            EI = self._stiffness(trial)
            if previous is None or (previous != EI).any():
                previous, spectrum = EI, spectrum_of(self.mesh, self.statics, EI, 1)
            if spectrum is None or len(spectrum.values):
                points[trial] = float(spectrum.values[0]) if spectrum else 0.0
        return Crossing(assumed=list(points), critical=list(points.values()))


def _squash(statics: Statics, loads: Floats) -> _Squash:
    """The factor at which a member first reaches its squash load; infinite if none does."""
    pieces = statics.state.pieces
    reserve = pieces.spread(loads) + statics.N_held
    if reserve.min() <= 0:
        return _Squash(0.0, int(pieces.member[reserve.min(1).argmin()]))
    nearness = pieces.peak(-statics.N_scaled / reserve)[0]
    member = int(nearness.argmax())
    compressed = nearness[member] > 0 and (statics.N_scaled < 0).any()
    return _Squash(float(1 / nearness[member]) if compressed else np.inf, member)


def _mesh(frame: Frame, statics: Statics, elastic: Critical) -> Mesh:
    """A softened member can hold a whole wave, and its stiffness varies where its axial force does."""
    loaded = statics.state.pieces
    elements = elastic.mesh.elements if elastic.mesh else first_elements(frame, loaded)
    compression = np.maximum(-statics.N_held, -statics.N_scaled)
    elements = halved(elements, largest_in(elements, loaded, compression) > 0)
    N = statics.N(elastic.factor or 0.0)
    for _ in range(3):
        most, least = largest_in(elements, loaded, -N), -largest_in(elements, loaded, N)
        varies = (most > 0) & (most - least > 0.01 * loaded.largest(-N)[elements.member])
        elements = halved(elements, varies & (elements.width > 1 / 16))
    return Mesh(frame, elements, loaded)
