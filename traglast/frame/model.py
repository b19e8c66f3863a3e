"""A frame as the solvers see it: names resolved to indices, arrays over nodes and members, everything in kN and m.

A member's local axes run along it, from start to end, and to the left of that direction.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from traglast.beam.model import Height, Restraint, Support
from traglast.sections import Material, Section

Floats = NDArray[np.floating]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Profile(NamedTuple):
    """What members of one section, material and axis share. `A` and `I` are gross; `EA` and `EI` include bars."""

    section: Section
    material: Material
    axis: Literal["major", "minor"]
    A: float
    I: float
    EA: float
    EI: float
    pointer: str


class Bracing(NamedTuple):
    """What holds a member out of the frame's plane, by distance from its start."""

    supports: tuple[Support, ...] = ()
    restraints: tuple[Restraint, ...] = ()


class NodalLoad(NamedTuple):
    node: int
    fx: float
    fy: float
    moment: float
    height: Height | None = None
    held: bool = False
    case: str | None = None


class PointLoad(NamedTuple):
    """In global directions; `at` is a share of the member's length, between its ends."""

    member: int
    at: float
    fx: float
    fy: float
    moment: float
    height: Height | None = None
    held: bool = False
    case: str | None = None


class LineLoad(NamedTuple):
    """In global directions, per length of member; `start` and `end` are shares of that length."""

    member: int
    start: float
    end: float
    qx: float
    qy: float
    end_qx: float
    end_qy: float
    height: Height | None = None
    held: bool = False
    case: str | None = None


Load = NodalLoad | PointLoad | LineLoad


@dataclass(frozen=True, eq=False)
class Frame:
    """A stiffness in `supports` or `joints` is 0 where free and infinity where rigid."""

    nodes: tuple[str, ...]
    xy: Floats
    supports: Floats  # by node: x, y, rotation
    members: tuple[str, ...]
    ends: Indices  # by member: start node, end node
    joints: Floats  # by member: the rotational stiffness between each end and its node
    length: Floats
    direction: Floats
    profiles: tuple[Profile, ...]
    profile: Indices  # by member, into `profiles`
    stiffness_factor: Floats
    EA: Floats
    EI: Floats  # includes the stiffness factor
    bracing: dict[int, Bracing]
    loads: tuple[Load, ...] = ()

    def profile_of(self, member: int) -> Profile:
        return self.profiles[self.profile[member]]

    @property
    def size(self) -> float:
        return float(np.hypot(*np.ptp(self.xy, axis=0)))

    @property
    def has_concrete(self) -> bool:
        return any(profile.material.kind == "concrete" for profile in self.profiles)

    @property
    def yield_force(self) -> Floats:
        """By member, A·fy; infinite for concrete, and where fy is not known."""
        return np.array([p.A * (p.material.fy or np.inf) for p in self.profiles])[self.profile]

    @property
    def turning(self) -> Mask:
        """The nodes that turn with a member. Where every member is hinged, the node's rotation is idle."""
        return np.bincount(self.ends[self.joints > 0], minlength=len(self.nodes)) > 0

    @property
    def pinned(self) -> Mask:
        """The ends of members that nothing keeps from turning: hinged, or alone at a node that is free to turn."""
        joined = np.bincount(self.ends[self.joints > 0], minlength=len(self.nodes))
        return (self.joints == 0) | ((joined <= 1) & (self.supports[:, 2] == 0))[self.ends]

    def to_local(self, x: Floats, y: Floats, members: Indices | slice = slice(None)) -> tuple[Floats, Floats]:
        """The components along and across the members; the first axis runs over `members`."""
        c, s = self.direction[members].T
        return (c * x.T + s * y.T).T, (c * y.T - s * x.T).T

    def to_global(self, along: Floats, across: Floats, members: Indices | slice = slice(None)) -> tuple[Floats, Floats]:
        c, s = self.direction[members].T
        return (c * along.T - s * across.T).T, (s * along.T + c * across.T).T


def scaled(load: Load, factor: float) -> Load:
    if isinstance(load, LineLoad):
        qx, qy, end_qx, end_qy = (factor * q for q in (load.qx, load.qy, load.end_qx, load.end_qy))
        return load._replace(qx=qx, qy=qy, end_qx=end_qx, end_qy=end_qy)
    return load._replace(fx=factor * load.fx, fy=factor * load.fy, moment=factor * load.moment)
