"""The lengths between the restraints that stop lateral-torsional buckling."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise
from math import inf
from operator import itemgetter
from typing import NamedTuple

from traglast.codes.member import Brace, Member, Part, Station

# A lateral restraint holds a flange from this share of the way between mid-depth and the flange's centre.
NEAR_FLANGE = 0.8
TOP, BOTTOM = 1, -1
BOTH = frozenset((TOP, BOTTOM))
_X = itemgetter(0)

# Whether a restraint's (lateral, torsional) stiffness is enough.
Stiff = Callable[[Brace], tuple[bool, bool]]


class Segment(NamedTuple):
    """`free` stations have a compression flange that no continuous restraint holds.

    `open` holds the ends without a restraint. A `plain` segment has no restraint of any kind inside it.
    """

    start: float
    end: float
    stations: Sequence[Station]
    free: Sequence[Station]
    open: set[float]
    plain: bool


def rigid(brace: Brace) -> tuple[bool, bool]:
    return brace.lateral == inf, brace.twist == inf


def between(stations: Sequence[Station], start: float, end: float) -> Sequence[Station]:
    """At a jump on either end, only the side within."""
    first = max(bisect_right(stations, start, key=_X) - 1, 0)
    return stations[first : bisect_left(stations, end, key=_X) + 1]


def peak(stations: Sequence[Station]) -> Station:
    return max(stations, key=lambda station: abs(station.M))


def part_at(member: Member, x: float) -> Part:
    index = bisect_left(member.parts, x, key=lambda part: part.stations[-1].x)
    return member.parts[min(index, len(member.parts) - 1)]


def segments_of(member: Member, stiff: Stiff = rigid) -> list[Segment]:
    """Only a restraint that holds the twist or the compression flange ends a segment."""
    held: dict[tuple[float, float], frozenset[int]] = {}
    for brace in member.braces:
        place = brace.start, brace.end
        held[place] = held.get(place, frozenset()) | _flanges_held(member, brace, stiff)
    points = {x for place, flanges in held.items() if flanges and _compressed(member, *place) <= flanges for x in place}
    beds = [(place, flanges) for place, flanges in held.items() if place[0] < place[1]]
    inner = sorted(start for start, end in held if start == end)
    found = []
    for start, end in pairwise(sorted(points | {member.stations[0].x, member.stations[-1].x})):
        stations = free = between(member.stations, start, end)
        along = [(place, flanges) for place, flanges in beds if place[0] < end and place[1] > start]
        for (first, last), flanges in along:
            free = [s for s in free if s.M and not (first <= s.x <= last and (TOP if s.M > 0 else BOTTOM) in flanges)]
        plain = not along and bisect_right(inner, start) == bisect_left(inner, end)
        found.append(Segment(start, end, stations, free, {start, end} - points, plain))
    return found


def _flanges_held(member: Member, brace: Brace, stiff: Stiff) -> frozenset[int]:
    lateral, twist = stiff(brace)
    if twist:
        return BOTH
    section = part_at(member, (brace.start + brace.end) / 2).section
    if lateral and abs(brace.z) >= NEAR_FLANGE * ((section.h or inf) - (section.tf or 0.0)) / 2:
        return frozenset((TOP if brace.z > 0 else BOTTOM,))
    return frozenset()


def _compressed(member: Member, start: float, end: float) -> set[int]:
    """The flanges in compression here; where there is no moment, those on either side."""
    first, last = bisect_left(member.stations, start, key=_X), bisect_right(member.stations, end, key=_X)
    moments = [s.M for s in member.stations[first:last] if s.M]
    moments = moments or [s.M for s in member.stations[max(first - 1, 0) : last + 1] if s.M]
    return {TOP if M > 0 else BOTTOM for M in moments}
