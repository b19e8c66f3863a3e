"""Code checks of a beam, or of a frame's member cut free as one: forces at stations, and exact critical loads."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from math import inf

import numpy as np

from traglast.beam.buckling import BeamBuckling, critical_factor, in_plane_factor, moment_factor
from traglast.beam.buckling.refine import TOLERANCE
from traglast.beam.combining import span_ends
from traglast.beam.model import Beam, Compression, Height, Segment, above_shear_centre, loads_for_moments
from traglast.beam.polynomials import level_points
from traglast.beam.statics import Statics, analyse
from traglast.case.beam import BeamCase
from traglast.codes import steel
from traglast.codes.assessment import Design
from traglast.codes.member import Axis, Brace, Forces, InPlane, Member, Part, Span, Station
from traglast.result import Findings
from traglast.sections import Section

STATIONS_PER_SPAN = 24
# Forces below this share of the section's resistance are rounding.
NEGLIGIBLE = 1e-8


@dataclass
class CriticalLoads:
    """Solves each critical factor when it is first asked for. The beam holds no load back from scaling."""

    beam: Beam
    statics: Statics
    prebuckling: bool = False
    tolerance: float = TOLERANCE

    @cached_property
    def combined(self) -> float | None:
        return critical_factor(self.beam, self.statics, self.prebuckling, self.tolerance)

    @cached_property
    def bending(self) -> float | None:
        if not self.statics.compressions.any():
            return self.combined
        return moment_factor(self.beam, self.statics, self.prebuckling, self.tolerance)

    @cached_property
    def compression(self) -> float | None:
        loads = tuple(load for load in self.beam.loads if isinstance(load, Compression))
        unbent = replace(self.statics, moments=0 * self.statics.moments)
        return critical_factor(replace(self.beam, loads=loads), unbent, tolerance=self.tolerance)

    @cached_property
    def in_plane(self) -> float | None:
        return in_plane_factor(self.beam, self.statics, self.tolerance)


def all_scaled(beam: Beam) -> Beam:
    if not any(load.held for load in beam.loads):
        return beam
    return replace(beam, loads=tuple(load._replace(held=False) for load in beam.loads))


def refuse_missing_data(beam: Beam) -> None:
    for segment in beam.segments:
        for section in filter(None, (segment.section, segment.end_section)):
            steel.refuse_missing_data(section, segment.material, segment.pointer)


def check_beam(
    beam: Beam, statics: Statics, buckling: BeamBuckling | None, case: BeamCase, findings: Findings
) -> tuple[float, Design]:
    """Returns the highest utilisation and the `design` block."""
    assert case.design is not None
    scaled = all_scaled(beam)
    if scaled is not beam:
        findings.assumptions.append("The code checks scale every load, held or not.")
        statics = analyse(scaled)
    critical = CriticalLoads(scaled, statics, case.buckling.prebuckling) if buckling else None
    if critical and buckling and scaled is beam:
        critical.combined, critical.in_plane = buckling.load_factor, buckling.in_plane_load_factor
    out = steel.assessor(case.design, findings)(member_of(scaled, statics, critical))
    return out.utilisation, steel.record(out, case.design, (segment.material for segment in beam.segments), findings)


def member_in_frame(beam: Beam, forces: Forces, in_plane: InPlane, axis: Axis) -> Member:
    """`beam` gives the restraints and the critical loads out of the plane; `forces` and `in_plane` are the frame's."""
    segment = beam.segments[0]
    upright = replace(segment.section.about("minor"), turned=False) if segment.section.turned else segment.section
    steel.refuse_missing_data(upright, segment.material, segment.pointer)
    turned = upright.about("minor") if axis == "z" else upright
    beam = all_scaled(replace(beam, segments=(segment._replace(section=turned),)))
    stations = _stations(forces, segment)
    return Member(
        parts=(Part(upright, segment.material, stations),),
        stations=stations,
        moment_at=lambda x: np.interp(x, forces.x, forces.moment),
        spans=(Span(0.0, beam.length, in_plane.sway),),
        braces=tuple(_braces(beam)),
        critical=_FrameLoads(beam, forces, in_plane.N_cr),
        axis=axis,
        second_order=in_plane.second_order,
    )


class _FrameLoads:
    """The beam's critical loads, as factors on the frame's forces.

    Where the beam lacks a force, as it does the moment of a bow, a uniform one is on the safe side.
    """

    def __init__(self, beam: Beam, forces: Forces, N_cr: float) -> None:
        self.beam, self.M, self.N = beam, float(abs(forces.moment).max()), float(forces.compression.max())
        self.in_plane = N_cr / self.N if self.N > 0 else None

    @cached_property
    def _bent(self) -> tuple[Beam, Statics, float]:
        """Without the axial force; with its greatest moment as a share of the frame's."""
        beam = replace(self.beam, loads=tuple(load for load in self.beam.loads if not isinstance(load, Compression)))
        statics = analyse(beam)
        if (M := float(abs(statics.moment().peaks()[1]).max())) >= self.M / 2:
            return beam, statics, M / (self.M or inf)
        beam = replace(beam, loads=tuple(loads_for_moments((0.0, beam.length), (self.M, self.M))))
        return beam, analyse(beam), 1.0

    @cached_property
    def _axial(self) -> tuple[list[Compression], float]:
        """With the greatest compression among them."""
        loads = [load for load in self.beam.loads if isinstance(load, Compression)]
        N = max((load.value for load in loads), default=0.0)
        return (loads, N) if N >= self.N / 2 else ([Compression(0.0, self.beam.length, self.N)], self.N)

    @property
    def bending(self) -> float | None:
        beam, statics, share = self._bent
        factor = critical_factor(beam, statics)
        return factor and factor * share

    @property
    def compression(self) -> float | None:
        loads, N = self._axial
        force = _strut_factor(replace(self.beam, loads=tuple(load._replace(value=load.value / N) for load in loads)))
        return force and force / self.N

    @property
    def combined(self) -> float | None:
        (bent, _, share), (axial, N) = self._bent, self._axial
        beam = replace(bent, loads=(*axial, *bent.loads))
        factor = critical_factor(beam, analyse(beam))
        return factor and factor * min(share, N / self.N)


# Like members under an even force share the answer, in every combination.
@lru_cache(maxsize=1024)
def _strut_factor(beam: Beam) -> float | None:
    statics = analyse(beam)
    # A channel twists as it buckles in the plane, which the frame does not see.
    factors = (critical_factor(beam, statics), in_plane_factor(beam, statics) if beam.segments[0].section.ys else None)
    return min((factor for factor in factors if factor is not None), default=None)


def member_of(beam: Beam, statics: Statics, critical: CriticalLoads | None) -> Member:
    stations = _stations(forces_of(beam, statics), beam.segments[0])
    return Member(
        parts=tuple(_parts(beam, stations)),
        stations=stations,
        moment_at=statics.moment(),
        spans=spans_of(beam),
        braces=tuple(_braces(beam)),
        critical=critical,
    )


def forces_of(beam: Beam, statics: Statics) -> Forces:
    """At both sides of each break, at each extreme of moment and shear, and at even steps between."""
    breaks, moments = statics.breaks.tolist(), statics.moments.sum(0).tolist()
    step = beam.length / (STATIONS_PER_SPAN * (len(span_ends(beam)) - 1))
    rows = []
    for (start, end), (a, b, c, d), N in zip(
        pairwise(breaks), moments, statics.compressions.sum(0)[:, 0].tolist(), strict=True
    ):
        h = end - start
        count = int(h / step - 1e-9) + 1
        if beam.segment_at(end).end_section:
            count = 2 * count + 8
        places = sorted(
            {*(i / count for i in range(count + 1)), *level_points([a, b, c, d]), *level_points([b, 2 * c, 3 * d])}
        )
        rows += [
            (end if t == 1 else start + t * h, N, (b + t * (2 * c + 3 * d * t)) / h, a + t * (b + t * (c + t * d)))
            for t in places
        ]
    return Forces(*np.array(rows).T)


def _stations(forces: Forces, segment: Segment) -> list[Station]:
    fy = NEGLIGIBLE * (segment.material.fy or 0.0)
    force, moment = fy * (segment.section.A or 0.0), fy * (segment.section.Wel_y or 0.0)
    values = np.array(forces)
    values[1:][abs(values[1:]) < [[force], [force], [moment]]] = 0.0
    return list(map(Station._make, values.T.tolist()))


def _parts(beam: Beam, stations: Sequence[Station]) -> Iterator[Part]:
    places, joined = [station.x for station in stations], [beam.segments[0]]
    for segment in beam.segments[1:]:
        last = joined[-1]
        if not (segment.end_section or last.end_section) and segment[2:4] == last[2:4]:
            joined[-1] = last._replace(end=segment.end)
        else:
            joined.append(segment)
    for segment in joined:
        own = stations[bisect_right(places, segment.start) - 1 : bisect_left(places, segment.end) + 1]
        if segment.end_section is None:
            yield Part(segment.section, segment.material, own)
        else:
            yield from (Part(segment.section_at(station.x), segment.material, (station,)) for station in own)


def spans_of(beam: Beam) -> tuple[Span, ...]:
    rigid = {support.at for support in beam.supports if support.vertical == inf}
    ends = span_ends(beam)
    return tuple(Span(start, end, not {start, end} <= rigid) for start, end in pairwise(ends))


def _braces(beam: Beam) -> Iterator[Brace]:
    for s in beam.supports:
        if s.lateral or s.twist:
            yield Brace(s.at, s.at, s.lateral, s.twist, _above_middle(s.height, beam.section_at(s.at)))
    for r in beam.restraints:
        z = _above_middle(r.height, beam.section_at((r.start + r.end) / 2))
        yield Brace(r.start, r.end, r.lateral, r.twist, z, r.shear)


def _above_middle(height: Height, section: Section) -> float:
    if section.z_top is None or section.z_bottom is None:
        return 0.0
    return above_shear_centre(height, section) + section.zs - (section.z_top - section.z_bottom) / 2
