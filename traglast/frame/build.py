"""From a frame case to the frame: names resolved, geometry checked, loads placed on their members."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from traglast.beam.model import Restraint, Support
from traglast.case import frame as schema
from traglast.case.beam import Stretch
from traglast.case.fields import FIXED
from traglast.errors import CaseError, nearest, quoted
from traglast.frame.geometry import check_geometry, refuse_loose_nodes, refuse_zero_lengths
from traglast.frame.mechanism import refuse_mechanism
from traglast.frame.model import Bracing, Floats, Frame, LineLoad, Load, NodalLoad, PointLoad
from traglast.frame.pieces import GRID, on_grid
from traglast.frame.profiles import profiles_of
from traglast.result import Findings

FREEDOMS = ("x", "y", "rotation")
HELD_BY = {"fixed": FREEDOMS, "pinned": ("x", "y"), "roller": ("y",), "custom": ()}
LATERAL_FREEDOMS = ("lateral", "lateral_rotation", "twist", "warping")
LATERALLY_HELD_BY = {"fork": ("lateral", "twist"), "brace": ("lateral",), "fixed": LATERAL_FREEDOMS, "custom": ()}
# A sloping member's length is seldom round, so a position may overshoot its end by this much, in m.
_OVERSHOOT = 1e-3


def build(case: schema.FrameCase, findings: Findings | None = None) -> Frame:
    findings = findings or Findings()
    nodes, members = {name: i for i, name in enumerate(case.nodes)}, _member_indices(case)
    xy = np.array(list(case.nodes.values())).reshape(-1, 2)
    ends = np.array(
        [
            (_find(nodes, m.start, "node", "members", i, "from"), _find(nodes, m.end, "node", "members", i, "to"))
            for i, m in enumerate(case.members)
        ]
    )
    chord = xy[ends[:, 1]] - xy[ends[:, 0]]
    length = np.hypot(*chord.T)
    refuse_zero_lengths(tuple(members), length)
    refuse_loose_nodes(tuple(nodes), ends)
    profiles, profile = profiles_of(case, findings)
    factor = np.array([member.stiffness_factor for member in case.members])
    EA, EI = np.array([(p.EA, p.EI) for p in profiles])[profile].T
    frame = Frame(
        nodes=tuple(nodes),
        xy=xy,
        supports=_supports(case, nodes),
        members=tuple(members),
        ends=ends,
        joints=_joints(case),
        length=length,
        direction=chord / length[:, None],
        profiles=profiles,
        profile=profile,
        stiffness_factor=factor,
        EA=EA,
        EI=factor * EI,
        bracing={
            i: _bracing(member, float(length[i]), f"/members/{i}")
            for i, member in enumerate(case.members)
            if member.restraints or member.continuous_restraints
        },
    )
    check_geometry(frame, findings)
    refuse_mechanism(frame)
    return replace(frame, loads=tuple(_loads(case, frame, nodes, members)))


def _member_indices(case: schema.FrameCase) -> dict[str, int]:
    if not case.members:
        raise CaseError("a frame needs at least one member", "/members")
    indices: dict[str, int] = {}
    for i, member in enumerate(case.members):
        if indices.setdefault(member.id, i) != i:
            raise CaseError(f"two members are named {quoted(member.id)}", f"/members/{i}/id")
    return indices


def _find(known: Mapping[str, int], name: str, what: str, block: str, index: int, key: str) -> int:
    if name not in known:
        hint = "".join(f"; the nearest is {quoted(close)}" for close in nearest(name, known))
        raise CaseError(f"no {what} is named {quoted(name)}{hint}", f"/{block}/{index}/{key}")
    return known[name]


def _stiffnesses(given: object, freedoms: tuple[str, ...], held: tuple[str, ...]) -> dict[str, float]:
    own = {name: getattr(given, name) for name in freedoms}
    return {name: (FIXED if name in held else 0.0) if value is None else value for name, value in own.items()}


def support_stiffnesses(support: schema.FrameSupport) -> dict[str, float]:
    return _stiffnesses(support, FREEDOMS, HELD_BY[support.type])


def _supports(case: schema.FrameCase, nodes: Mapping[str, int]) -> Floats:
    supports, seen = np.zeros((len(nodes), 3)), set()
    for i, given in enumerate(case.supports):
        node = _find(nodes, given.node, "node", "supports", i, "node")
        if node in seen:
            message = f"node {quoted(given.node)} has two supports; give all its freedoms in one"
            raise CaseError(message, f"/supports/{i}/node")
        seen.add(node)
        supports[node] = list(support_stiffnesses(given).values())
    return supports


def _joints(case: schema.FrameCase) -> Floats:
    joints = np.full((len(case.members), 2), FIXED)
    for i, member in enumerate(case.members):
        for side, end, spring in ((0, "start", member.start_spring), (1, "end", member.end_spring)):
            if end in member.hinges:
                if spring is not None:
                    raise CaseError(f"the {end} has a hinge and a spring; give one", f"/members/{i}/{end}_spring")
                joints[i, side] = 0.0
            elif spring is not None:
                joints[i, side] = spring
    return joints


def _share(x: float, length: float, pointer: str) -> float:
    if not 0 <= x <= length + min(_OVERSHOOT, 1e-3 * length):
        raise CaseError(f"{x:.10g} m is off the member, which runs from 0 to {length:.10g} m", pointer)
    return on_grid(min(round(x / length, 10), 1.0))


def _stretch(item: Stretch, length: float, pointer: str) -> tuple[float, float]:
    start = 0.0 if item.start is None else _share(item.start, length, f"{pointer}/from")
    end = 1.0 if item.end is None else _share(item.end, length, f"{pointer}/to")
    if end <= start:
        raise CaseError(f"'to' ({end * length:g} m) must lie beyond 'from' ({start * length:g} m)", f"{pointer}/to")
    return start, end


def _bracing(member: schema.FrameMember, length: float, pointer: str) -> Bracing:
    supports = tuple(
        Support(
            at=length * _share(given.at, length, f"{pointer}/restraints/{i}/at"),
            height=given.height,
            **_stiffnesses(given, LATERAL_FREEDOMS, LATERALLY_HELD_BY[given.type]),
        )
        for i, given in enumerate(member.restraints)
    )
    restraints = []
    for i, r in enumerate(member.continuous_restraints):
        start, end = _stretch(r, length, f"{pointer}/continuous_restraints/{i}")
        restraints.append(Restraint(length * start, length * end, r.lateral, r.shear, r.twist, r.height))
    return Bracing(supports, tuple(restraints))


def _loads(
    case: schema.FrameCase, frame: Frame, nodes: Mapping[str, int], members: Mapping[str, int]
) -> Iterator[Load]:
    takes_moment = frame.turning | (frame.supports[:, 2] > 0)
    weighed = set()
    for i, given in enumerate(case.loads):
        if isinstance(given, schema.FrameNodalLoad):
            node = _find(nodes, given.node, "node", "loads", i, "node")
            if given.moment and not takes_moment[node]:
                message = f"every member is hinged at node {quoted(given.node)}, so nothing there can take a moment"
                raise CaseError(message, f"/loads/{i}/moment")
            yield NodalLoad(node, given.fx, given.fy, given.moment, None, given.held, given.case)
        elif isinstance(given, schema.FrameSelfWeight):
            if given.case in weighed:
                raise CaseError("self-weight is listed twice", f"/loads/{i}")
            weighed.add(given.case)
            weights = np.array([-p.A * p.material.unit_weight for p in frame.profiles])[frame.profile].tolist()
            for member, q in enumerate(weights):
                yield LineLoad(member, 0.0, 1.0, 0.0, q, 0.0, q, "centroid", given.held, given.case)
        else:
            member = _find(members, given.member, "member", "loads", i, "member")
            if isinstance(given, schema.FramePointLoad):
                yield _point_load(given, frame, member, f"/loads/{i}")
            else:
                yield _line_load(given, frame, member, f"/loads/{i}")


def _point_load(given: schema.FramePointLoad, frame: Frame, member: int, pointer: str) -> Load:
    at = _share(given.at, float(frame.length[member]), f"{pointer}/at")
    fx, fy = _in_global_axes(given.fx, given.fy, given.axes, frame.direction[member])
    if at in (0, 1) and (not given.moment or frame.joints[member, int(at)] == FIXED):
        node = int(frame.ends[member, int(at)])
        return NodalLoad(node, fx, fy, given.moment, given.height, given.held, given.case)
    # A couple at an end that is not rigid acts on the member's side of the joint.
    return PointLoad(member, min(max(at, GRID), 1 - GRID), fx, fy, given.moment, given.height, given.held, given.case)


def _line_load(given: schema.FrameDistributedLoad, frame: Frame, member: int, pointer: str) -> LineLoad:
    start, end = _stretch(given, float(frame.length[member]), pointer)
    end_qx = given.qx if given.end_qx is None else given.end_qx
    end_qy = given.qy if given.end_qy is None else given.end_qy
    first = _in_global_axes(given.qx, given.qy, given.axes, frame.direction[member])
    last = _in_global_axes(end_qx, end_qy, given.axes, frame.direction[member])
    return LineLoad(member, start, end, *first, *last, given.height, given.held, given.case)


def _in_global_axes(x: float, y: float, axes: str, direction: Floats) -> tuple[float, float]:
    c, s = direction.tolist()
    if axes == "local":
        return c * x - s * y, s * x + c * y
    return (x * abs(s), y * abs(c)) if axes == "projected" else (x, y)
