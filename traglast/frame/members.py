"""Cuts a member out of its frame as a beam, for the beam solver to buckle it out of the frame's plane."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

import numpy as np

from traglast.beam import model as beam
from traglast.codes.member import Forces
from traglast.frame.loading import loading_of
from traglast.frame.model import Bracing, Floats, Frame, LineLoad, NodalLoad, PointLoad
from traglast.frame.pieces import GRID
from traglast.frame.statics import State

_STEPS = 8
_SLIGHT = 1e-3


def beam_of(frame: Frame, member: int, loads: tuple[beam.Load, ...] = ()) -> beam.Beam:
    """On two pins in the frame's plane, and between forks unless its own restraints say otherwise."""
    length, profile = float(frame.length[member]), frame.profile_of(member)
    bracing = frame.bracing.get(member, Bracing())
    given = {support.at for support in bracing.supports}
    ends = (beam.Support(x, inf) if x in given else beam.Support(x, inf, lateral=inf, twist=inf) for x in (0.0, length))
    segment = beam.Segment(0.0, length, profile.section, profile.material, pointer=f"{profile.pointer}/section")
    return beam.Beam(length, (segment,), (*ends, *bracing.supports), loads, bracing.restraints)


class FreeBodies:
    """The members of a frame in one state. A beam's top is the member's upper face, or an upright member's left."""

    def __init__(self, frame: Frame, state: State) -> None:
        self.frame, count = frame, len(frame.members)
        c, s = frame.direction.T
        self.up = np.sign(np.where(np.abs(c) > 1e-9, c, s))
        self.loads: dict[int, list[PointLoad | LineLoad]] = defaultdict(list)
        for load in _on_members(frame):
            self.loads[load.member].append(load)
        coarse = state.pieces
        peaks = [coarse.peak(sign * state.M)[1] / frame.length for sign in (1, -1)]
        shares = np.c_[np.tile([0.25, 0.5, 0.75], (count, 1)), *peaks].clip(0, 1)
        self.pieces = coarse.divided((np.arange(count)[:, None] + (shares / GRID).round() * GRID).ravel())
        up = self.pieces.spread(self.up)
        N, V, M = (coarse.carried_to(self.pieces, f) for f in (state.N, state.V, state.M))
        self.table = np.array([self.pieces.share * self.pieces.spread(frame.length), -N, up * V, up * M])
        # What the member's own loads do not explain: its end moments, and the axial force times its deflection.
        loading = loading_of(frame, coarse, frame.loads)
        rest = state.M - coarse.integral(loading.across, -loading.couples)
        self.rest = self.up[:, None] * coarse.sample(rest, np.linspace(0, 1, _STEPS + 1))
        self.ends = self.up[:, None] * np.c_[state.M[coarse.first, 0], state.M[coarse.last, -1]]

    def forces(self, member: int) -> Forces:
        values = self.table[:, self.pieces.first[member] : self.pieces.last[member] + 1]
        return Forces(*values.reshape(4, -1))

    def as_beam(self, member: int) -> beam.Beam:
        forces = self.forces(member)
        loads = (*self._transverse(member), *self._moments(member, forces), *_compressions(forces))
        return beam_of(self.frame, member, loads)

    def _transverse(self, member: int) -> Iterator[beam.Load]:
        length, up = float(self.frame.length[member]), float(self.up[member])
        c, s = (up * self.frame.direction[member]).tolist()
        known = self.frame.profile_of(member).section.z_top is not None

        def height(given: beam.Height | None, downward: float) -> beam.Height:
            return given if given is not None else ("top" if downward > 0 else "bottom") if known else 0.0

        for load in self.loads[member]:
            if isinstance(load, LineLoad):
                first, last = s * load.qx - c * load.qy, s * load.end_qx - c * load.end_qy
                level = height(load.height, first + last)
                yield beam.LineLoad(load.start * length, load.end * length, first, last, level)
            else:
                x = length * (round(load.at) if min(load.at, 1 - load.at) <= GRID else load.at)
                force = s * load.fx - c * load.fy
                yield beam.PointLoad(x, force, height(load.height, force))
                if load.moment:
                    yield beam.Couple(x, -up * load.moment)

    def _moments(self, member: int, forces: Forces) -> list[beam.Load]:
        shares, rest = np.linspace(0, 1, _STEPS + 1), self.rest[member]
        bulge = rest - np.interp(shares, [0, 1], rest[[0, -1]])
        step = 1 if np.abs(bulge).max() > _SLIGHT * np.abs(forces.moment).max() else _STEPS
        moments = bulge + np.interp(shares, [0, 1], self.ends[member])
        return beam.loads_for_moments((shares * self.frame.length[member])[::step].tolist(), moments[::step].tolist())


def twisting_ends(frame: Frame) -> dict[int, list[tuple[int, int]]]:
    """By node, each member and end there whose twist is not rigidly held."""
    found = defaultdict(list)
    for member, bracing in frame.bracing.items():
        for end, x in enumerate((0.0, frame.length[member])):
            if max((support.twist for support in bracing.supports if support.at == x), default=inf) < inf:
                found[int(frame.ends[member, end])].append((member, end))
    return found


def _on_members(frame: Frame) -> Iterator[PointLoad | LineLoad]:
    """Where a member's end can twist, the height of a force at its node counts, so the member takes that force too."""
    twisting = twisting_ends(frame)
    for load in frame.loads:
        if isinstance(load, NodalLoad):
            yield from (PointLoad(*place, load.fx, load.fy, 0.0, load.height) for place in twisting.get(load.node, ()))
        else:
            yield load


def _compressions(forces: Forces) -> Iterator[beam.Compression]:
    """A force that varies is stepped, each step at its greatest compression."""
    x, N = forces.x, forces.compression
    bounds: Floats = np.linspace(0, 1, 2 if np.ptp(N) <= 10 * _SLIGHT * np.abs(N).max() else _STEPS + 1) * x[-1]
    for start, end in zip(bounds[:-1].tolist(), bounds[1:].tolist(), strict=True):
        inside = (start + 1e-6 * x[-1], end - 1e-6 * x[-1])
        value = max(np.interp(inside, x, N).max(), N[(x > inside[0]) & (x < inside[1])].max(initial=-inf))
        if value:
            yield beam.Compression(start, end, float(value))
