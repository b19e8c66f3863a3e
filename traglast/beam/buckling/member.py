"""The coefficients of the buckling form along a beam. It is the input of every method, and holds no mesh."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from math import inf
from typing import NamedTuple

import numpy as np

from traglast.beam.model import Beam, Compression, Height, LineLoad, PointLoad, Segment, Support, above_shear_centre
from traglast.beam.polynomials import FIT, Array, Indices, fitted, nonzero, powers_of
from traglast.beam.statics import HELD, SCALED, Statics
from traglast.errors import CaseError
from traglast.sections import Section

# The rows of `Member.table`. TAPER is 2·hs'/hs and IP2 is (Iy + Iz)/A + ys².
EIZ, GIT, EIW, TAPER, ZJ, ZS, IP2 = range(7)
# Each of these is followed by a second row: add HELD or SCALED. RAISED is the line load times its height.
MOMENT, COMPRESSION, RAISED = 7, 9, 11
ROWS = 13
# The columns of `Member.lines`.
BED, SHEAR, LEVEL, SLOPE = range(4)

MOST_LINES = 16
# Heights closer than this, in m, are one.
SAME_LEVEL = 1e-9
# Warping that reaches less far than this share of the length changes no printed digit.
_NO_WARPING = 1e-10


@dataclass(frozen=True, slots=True)
class Member:
    breaks: Array
    table: Array  # [piece, row, power]: polynomials in t, which runs from 0 to 1 on each piece
    raised: Array  # [HELD or SCALED, break]: point loads times their heights
    supports: dict[int, Support]  # by break, one each, with the height as a number
    lines: Array  # [piece, line, column]: continuous lateral restraints, the stiffest first
    bedding: Array  # [piece]: the continuous restraint of twist
    hinges: list[int] = field(default_factory=list)  # breaks at which the bending slope may jump

    @property
    def tapered(self) -> bool:
        return self.table.shape[2] == len(FIT)

    def at(self, piece: Indices, t: Array) -> Array:
        """[row, i, j]: the table at t[i, j] on piece[i]."""
        powers = powers_of(t, self.table.shape[2]).swapaxes(1, 2)
        values: Array = (self.table.take(piece, 0) @ powers).transpose(1, 0, 2)
        return values

    def loaded(self, part: int) -> bool:
        return nonzero(self.table[:, MOMENT + part :: 2]) or nonzero(self.raised[part])

    def longest_bay(self) -> float:
        """The longest stretch without a lateral support."""
        held = [self.breaks.item(i) for i, support in self.supports.items() if support.lateral]
        return float(max(b - a for a, b in pairwise([0.0, *held, self.breaks.item(-1)])))

    def held_alone(self) -> "Member":
        """The held loads become the scaled ones."""
        table, raised = self.table.copy(), np.zeros_like(self.raised)
        table[:, MOMENT + SCALED :: 2], raised[SCALED] = table[:, MOMENT + HELD :: 2], self.raised[HELD]
        table[:, MOMENT + HELD :: 2] = 0.0
        return replace(self, table=table, raised=raised)

    def without(self, *actions: int) -> "Member":
        """Drops MOMENT, COMPRESSION or RAISED."""
        table = self.table.copy()
        for row in actions:
            table[:, row : row + 2] = 0.0
        return replace(self, table=table, raised=self.raised * (RAISED not in actions))


class Plain(NamedTuple):
    """A prismatic beam with equal flanges under scaled transverse loads, between two forks or as a cantilever."""

    length: float
    EIz: float
    GIt: float
    EIw: float
    clamp: float | None = None  # where a cantilever is fixed
    warping: float = 0.0  # at the clamp: free or fixed


def plain_span(beam: Beam, member: Member) -> Plain | None:
    if len(member.supports) > 2 or len(beam.segments) > 1 or beam.tapered or beam.restraints:
        return None
    EIz, GIt, EIw, _, zj = member.table[0, :ZS, 0].tolist()
    if abs(zj) > SAME_LEVEL or any(load.held or isinstance(load, Compression) for load in beam.loads):
        return None
    held = [(s.at, s.lateral, s.twist, s.lateral_rotation, s.warping) for s in member.supports.values()]
    if held == [(0.0, inf, inf, 0.0, 0.0), (beam.length, inf, inf, 0.0, 0.0)]:
        return Plain(beam.length, EIz, GIt, EIw)
    for at, warping in product((0.0, beam.length), (0.0, inf)):
        if held == [(at, inf, inf, inf, warping)]:
            return Plain(beam.length, EIz, GIt, EIw, at, warping)
    return None


def out_of_plane(beam: Beam, statics: Statics, prebuckling: bool = False) -> Member:
    places = statics.breaks.tolist()
    index = {x: i for i, x in enumerate(places)}
    axial = nonzero(statics.compressions)
    # The gain comes from the bending. It would raise a strut's Euler load as well, which no curvature does.
    prebuckling = prebuckling and not nonzero(statics.compressions > 0)
    table = _table(beam, statics, index, lambda segment, section: _sideways(segment, section, axial, prebuckling))
    table[:, MOMENT : MOMENT + 2, : statics.moments.shape[2]] = statics.moments.transpose(1, 0, 2)
    supports = {index[support.at]: support for support in lateral_supports(beam)}
    raised = _raise_loads(beam, statics.breaks, index, table)
    for i, support in supports.items():
        if support.twist == inf:
            raised[:, i] = 0.0
    return Member(statics.breaks, table, raised, supports, *_restraints(beam, places, index))


def in_plane(beam: Beam, statics: Statics) -> Member:
    """The same form with the deflection for v. It twists only if the shear centre lies beside the centroid."""
    places = statics.breaks.tolist()
    index, count = {x: i for i, x in enumerate(places)}, len(places) - 1
    twists = eccentric(beam)
    table = _table(beam, statics, index, _upright_twisting if twists else _upright)
    turned = [Support(s.at, lateral=s.vertical, lateral_rotation=s.rotation) for s in beam.supports]
    bedding = np.full(count, inf)
    if twists:
        turned += [Support(s.at, twist=s.twist, warping=s.warping) for s in lateral_supports(beam)]
        bedding = _restraints(beam, places, index)[1]
    supports = {index[support.at]: support for support in _merged(turned)}
    hinges = [index[x] for x in beam.hinges]
    return Member(statics.breaks, table, np.zeros((2, count + 1)), supports, np.zeros((count, 0, 4)), bedding, hinges)


def eccentric(beam: Beam) -> bool:
    """Whether a shear centre lies beside its centroid, as a channel's does."""
    return any(abs(segment.section.ys) > SAME_LEVEL for segment in beam.segments)


def _table(
    beam: Beam, statics: Statics, index: dict[float, int], constants: Callable[[Segment, Section], tuple[float, ...]]
) -> Array:
    """With the section's rows and the compression filled in."""
    width = max(len(FIT) if beam.tapered else 2, statics.moments.shape[2], statics.compressions.shape[2])
    table = np.zeros((len(statics.breaks) - 1, ROWS, width))
    table[:, COMPRESSION : COMPRESSION + 2, : statics.compressions.shape[2]] = statics.compressions.transpose(1, 0, 2)
    for segment in beam.segments:
        first, last = index[segment.start], index[segment.end]
        if segment.end_section is None:
            table[first:last, :MOMENT, 0] = constants(segment, segment.section)
        else:
            for i, stretch in enumerate(pairwise(statics.breaks[first : last + 1].tolist()), first):
                values = [constants(segment, section) for section in segment.along(*stretch)]
                table[i, :MOMENT, : len(FIT)] = fitted(np.array(values).T)
        if table[first, EIW, 0] < table[first, GIT, 0] * (_NO_WARPING * beam.length) ** 2:
            table[first:last, EIW] = 0.0
    return table


def _sideways(segment: Segment, section: Section, axial: bool, prebuckling: bool) -> tuple[float, ...]:
    E, G, pointer = segment.material.E, segment.material.G, segment.pointer
    Iz, It, Iw = (section.need(name, "buckling", pointer) for name in ("Iz", "It", "Iw"))
    ip2 = 0.0
    if axial:
        A, Iy = (section.need(name, "buckling under axial force", pointer) for name in ("A", "Iy"))
        ip2 = (Iy + Iz) / A + section.ys**2
    B = E * Iz * (curvature_gain(segment, section) if prebuckling else 1.0)
    taper = 0.0
    if segment.end_section is not None and section.shape in ("i", "channel", "plates"):
        rise = _flange_distance(segment.end_section) - _flange_distance(segment.section)
        taper = 2 * rise / (segment.end - segment.start) / _flange_distance(section)
    return B, G * It, E * Iw, taper, section.zj, section.zs, ip2


def _upright(segment: Segment, section: Section) -> tuple[float, ...]:
    """The twist is held, so any torsional stiffness will do."""
    EI = segment.material.E * section.need("Iy", "bending", segment.pointer)
    return EI, EI, 0.0, 0.0, 0.0, 0.0, 0.0


def _upright_twisting(segment: Segment, section: Section) -> tuple[float, ...]:
    _, GIt, EIw, taper, _, zs, ip2 = _sideways(segment, section, True, False)
    return _upright(segment, section)[EIZ], GIt, EIw, taper, 0.0, section.ys, ip2 - section.ys**2 + zs**2


def curvature_gain(segment: Segment, section: Section) -> float:
    """What the curvature before buckling multiplies Iz by (Chwalla, B 22)."""
    B1, B = (segment.material.E * section.need(name, "buckling", segment.pointer) for name in ("Iy", "Iz"))
    C = segment.material.G * section.need("It", "buckling", segment.pointer)
    if max(B, 2 * C) >= B1:
        raise CaseError(
            "the pre-buckling curvature can be allowed for only where E·Iy exceeds both E·Iz and 2·G·It",
            "/buckling/prebuckling",
        )
    return B1 / (B1 - B) * B1 / (B1 - 2 * C)


def _flange_distance(section: Section) -> float:
    if section.shape == "plates":
        levels = [z for plate in section.plates for _, z in (plate.start, plate.end)]
        return max(levels) - min(levels)
    tf = section.need("tf", "a taper")
    return section.need("h", "a taper") - (tf + (section.tf_bottom or tf)) / 2


def _raise_loads(beam: Beam, breaks: Array, index: dict[float, int], table: Array) -> Array:
    """Fills in the rows RAISED, and returns the same for the point loads. At a step, the worse side counts."""
    raised = np.zeros((2, len(breaks)))
    for load in beam.loads:
        if not isinstance(load, PointLoad | LineLoad) or load.height in (0.0, "shear_centre"):
            continue
        part = HELD if load.held else SCALED
        if isinstance(load, PointLoad):
            sections = beam.sections_at(load.at)
            raised[part, index[load.at]] += max(load.value * above_shear_centre(load.height, s) for s in sections)
            continue
        rate = (load.end_value - load.value) / (load.end - load.start)
        for segment in beam.segments_over(load.start, load.end):
            first, last = index[max(load.start, segment.start)], index[min(load.end, segment.end)]
            level = segment.end_section is None or not isinstance(load.height, str)
            e = above_shear_centre(load.height, segment.section)
            if level and not e:
                continue
            start, h = breaks[first:last], breaks[first + 1 : last + 1] - breaks[first:last]
            q, rows = load.value + rate * (start - load.start), table[first:last, RAISED + part]
            if level:
                rows[:, 0] += e * q
                rows[:, 1] += e * rate * h
            else:
                along = [segment.along(*stretch) for stretch in pairwise(breaks[first : last + 1].tolist())]
                heights = [[above_shear_centre(load.height, section) for section in row] for row in along]
                rows[:, : len(FIT)] += fitted((q[:, None] + rate * h[:, None] * FIT) * heights)
    return raised


def restraint_line(height: Height, segment: Segment, x: float) -> tuple[float, float]:
    """The level of a restraint at x, and its slope. Along a taper it runs straight from end to end."""
    first = above_shear_centre(height, segment.section)
    if segment.end_section is None:
        return first, 0.0
    slope = (above_shear_centre(height, segment.end_section) - first) / (segment.end - segment.start)
    return first + slope * (x - segment.start), slope


def lateral_supports(beam: Beam) -> list[Support]:
    """The supports that act out of plane, in order and one to a place, with their heights as numbers."""
    return _merged(
        [
            s._replace(height=restraint_line(s.height, beam.segment_at(s.at), s.at)[0] if s.lateral else 0.0)
            for s in beam.supports
        ]
    )


def _merged(supports: list[Support]) -> list[Support]:
    by_place: dict[float, Support] = {}
    for support in supports:
        if support.lateral or support.lateral_rotation or support.twist or support.warping:
            by_place[support.at] = _joined(by_place[support.at], support) if support.at in by_place else support
    return sorted(by_place.values())


def _joined(one: Support, other: Support) -> Support:
    """Two lateral springs at different heights are one at their centre, and a spring against twist."""
    weak, stiff = sorted((one, other), key=lambda support: support.lateral)
    arm = float(weak.height) - float(stiff.height)
    share = weak.lateral / (weak.lateral + stiff.lateral) if 0 < stiff.lateral < inf else 0.0
    couple = weak.lateral * (1 - share) * arm**2 if abs(arm) > SAME_LEVEL else 0.0
    return Support(
        one.at,
        lateral=one.lateral + other.lateral,
        lateral_rotation=one.lateral_rotation + other.lateral_rotation,
        twist=one.twist + other.twist + couple,
        warping=one.warping + other.warping,
        height=float(stiff.height) + share * arm,
    )


def _restraints(beam: Beam, places: list[float], index: dict[float, int]) -> tuple[Array, Array]:
    count = len(places) - 1
    bedding = np.zeros(count)
    if not beam.restraints:
        return np.zeros((count, 0, 4)), bedding
    found: list[list[list[float]]] = [[] for _ in range(count)]
    for number, restraint in enumerate(beam.restraints):
        first, last = index[restraint.start], index[restraint.end]
        bedding[first:last] += restraint.twist
        for i in range(first, last) if restraint.lateral or restraint.shear else ():
            level, slope = restraint_line(restraint.height, beam.segment_at(places[i + 1]), places[i])
            _add_line(found[i], [restraint.lateral, restraint.shear, level, slope], number)
    lines = np.zeros((count, max(map(len, found)), 4))
    for i, own in enumerate(found):
        for k, line in enumerate(sorted(own, reverse=True)):
            if k and line[BED] == inf:
                bedding[i] = inf
            else:
                lines[i, k] = line
    return lines, bedding


def _add_line(lines: list[list[float]], new: list[float], number: int) -> None:
    for line in lines:
        if abs(line[LEVEL] - new[LEVEL]) + abs(line[SLOPE] - new[SLOPE]) <= SAME_LEVEL:
            line[BED], line[SHEAR] = line[BED] + new[BED], line[SHEAR] + new[SHEAR]
            return
    if len(lines) == MOST_LINES:
        message = f"more than {MOST_LINES} continuous restraints act at different heights on one stretch"
        raise CaseError(message, f"/continuous_restraints/{number}")
    lines.append(new)
