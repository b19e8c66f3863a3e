"""From a beam case to the beam: names resolved, positions checked, defaults filled in."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from traglast.beam.mechanism import refuse_in_plane_mechanism, refuse_out_of_plane_mechanism
from traglast.beam.model import Beam, Compression, Couple, LineLoad, Load, PointLoad, Restraint, Segment, Support
from traglast.case import beam as schema
from traglast.case import limits
from traglast.case.fields import FIXED
from traglast.errors import CaseError
from traglast.result import Findings
from traglast.sections import resolve_material, resolve_section

FREEDOMS = ("vertical", "rotation", "lateral", "lateral_rotation", "twist", "warping")
HELD_BY = {
    "fork": ("vertical", "lateral", "twist"),
    "pin": ("vertical", "lateral"),
    "brace": ("lateral",),
    "fixed": FREEDOMS,
    "custom": (),
}
# Positions closer than this share of the length are one: 20 ft and 240 in differ in the last bit.
SAME_PLACE = 1e-9
# Supports are one sooner: the clamp that two would make is never meant, and costs all the digits.
_SAME_SUPPORT = 1e-6
# Rigid supports closer than this, in m, are more likely one position rounded in two ways than a clamp.
_CLAMPING = 0.02


class _Places:
    def __init__(self, length: float, tolerance: float = SAME_PLACE) -> None:
        self.length, self.tolerance = length, tolerance
        self.seen = [0.0, length]

    def at(self, x: float, pointer: str) -> float:
        index = bisect_left(self.seen, x)
        for near in self.seen[max(index - 1, 0) : index + 1]:
            if abs(near - x) <= self.tolerance * self.length:
                return near
        if not 0 < x < self.length:
            raise CaseError(f"{x:.10g} m is off the beam, which runs from 0 to {self.length:.10g} m", pointer)
        self.seen.insert(index, x)
        return x

    def stretch(self, item: schema.Stretch, pointer: str) -> tuple[float, float]:
        start = 0.0 if item.start is None else self.at(item.start, f"{pointer}/from")
        end = self.length if item.end is None else self.at(item.end, f"{pointer}/to")
        if end <= start:
            raise CaseError(f"'to' ({end:g} m) must lie beyond 'from' ({start:g} m)", f"{pointer}/to")
        return start, end


def build(case: schema.BeamCase, findings: Findings | None = None) -> Beam:
    findings = findings or Findings()
    places = _Places(case.length)
    bearings = _Places(case.length, _SAME_SUPPORT)
    supports = tuple(_support(given, bearings, places, f"/supports/{i}") for i, given in enumerate(case.supports))
    if (spans := sum(support.vertical > 0 for support in supports) - 1) > limits.SPANS:
        raise CaseError(f"{spans:,} spans exceed the limit of {limits.SPANS} spans", "/supports")
    segments = _segments(case, places)
    _check_distances(supports, findings)
    _check_heights(case, findings)
    beam = Beam(
        length=case.length,
        segments=segments,
        supports=supports,
        loads=tuple(
            load for i, given in enumerate(case.loads) for load in _loads(given, segments, places, f"/loads/{i}")
        ),
        restraints=tuple(
            Restraint(*places.stretch(r, f"/continuous_restraints/{i}"), r.lateral, r.shear, r.twist, r.height)
            for i, r in enumerate(case.continuous_restraints)
        ),
        hinges=tuple(sorted({places.at(x, f"/hinges/{i}") for i, x in enumerate(case.hinges)})),
        probes=tuple(places.at(x, f"/probes/{i}") for i, x in enumerate(case.probes)),
    )
    refuse_in_plane_mechanism(beam)
    if case.buckling.enabled:
        refuse_out_of_plane_mechanism(beam)
    return beam


def _support(given: schema.BeamSupport, bearings: _Places, places: _Places, pointer: str) -> Support:
    held = HELD_BY[given.type]
    stiffness = {
        name: (FIXED if name in held else 0.0) if (own := getattr(given, name)) is None else own for name in FREEDOMS
    }
    pointer += "/at"
    return Support(places.at(bearings.at(given.at, pointer), pointer), height=given.height, **stiffness)


def _check_distances(supports: tuple[Support, ...], findings: Findings) -> None:
    if all(after.at - before.at >= _CLAMPING for before, after in pairwise(supports)):
        return
    for places in ({s.at for s in supports if s.vertical == FIXED}, {s.at for s in supports if s.lateral == FIXED}):
        for before, after in pairwise(sorted(places)):
            if after - before < _CLAMPING:
                message = f"The supports at {before:.10g} m and {after:.10g} m are so close that they clamp the beam. "
                findings.warn("close_supports", message + "If they are one, give them one position.", "/supports")
                return


def _segments(case: schema.BeamCase, places: _Places) -> tuple[Segment, ...]:
    if (case.section is None) == (not case.segments):
        raise CaseError("give either 'section' or 'segments'", "/section")
    if case.section is not None:
        return (segment_of(case, 0.0, case.length, case.section, None, ""),)
    segments = sorted(
        (
            segment_of(case, *places.stretch(s, f"/segments/{i}"), s.section, s.end_section, f"/segments/{i}")
            for i, s in enumerate(case.segments)
        ),
        key=lambda segment: segment.start,
    )
    for end, start in zip([0.0] + [s.end for s in segments], [s.start for s in segments] + [case.length], strict=True):
        if end != start:
            fault = "leave a gap" if end < start else "overlap"
            raise CaseError(f"the segments {fault} from {min(end, start):g} to {max(end, start):g} m", "/segments")
    return tuple(segments)


def segment_of(
    case: schema.BeamCase,
    start: float,
    end: float,
    spec: schema.SectionSpec,
    end_spec: schema.SectionSpec | None,
    pointer: str,
) -> Segment:
    section = resolve_section(spec, case.sections, f"{pointer}/section")
    last = None if end_spec is None else resolve_section(end_spec, case.sections, f"{pointer}/end_section")
    if last == section:
        last = None
    if last is not None and (last.shape is None or last.shape != section.shape):
        raise CaseError("a tapered segment needs the dimensions of one shape at both ends", f"{pointer}/end_section")
    product_standard = case.design is not None and case.design.annex == "UK"
    thickness = max(section.thickness, (last or section).thickness)
    material = resolve_material(case.material, thickness, "/material", product_standard, shape=section.shape)
    return Segment(start, end, section, material, last, f"{pointer}/section")


def _check_heights(case: schema.BeamCase, findings: Findings) -> None:
    if not case.buckling.enabled:
        return
    checked = case.design or any(block and block.required_safety for block in (case.inelastic, case.plastic))
    for i, load in enumerate(case.loads):
        if isinstance(load, schema.BeamPointLoad | schema.BeamDistributedLoad) and load.height is None:
            pointer, why = f"/loads/{i}/height", "on the top flange it can lower the critical load by 20 % and more"
            if checked:
                raise CaseError(f"a buckling check needs the height at which the load acts: {why}", pointer)
            findings.warn("height_assumed", f"A load is taken at the shear centre; {why}.", pointer)
            findings.default("height", "shear_centre", pointer=pointer)


def _loads(given: schema.AnyBeamLoad, segments: tuple[Segment, ...], places: _Places, pointer: str) -> Iterator[Load]:
    tags = (given.held, given.case)
    if isinstance(given, schema.BeamPointLoad):
        yield PointLoad(places.at(given.at, f"{pointer}/at"), given.value, given.height or 0.0, *tags)
    elif isinstance(given, schema.BeamDistributedLoad):
        end_value = given.value if given.end_value is None else given.end_value
        yield LineLoad(*places.stretch(given, pointer), given.value, end_value, given.height or 0.0, *tags)
    elif isinstance(given, schema.BeamMoment):
        yield Couple(places.at(given.at, f"{pointer}/at"), given.value, *tags)
    elif isinstance(given, schema.BeamEndMoments):
        yield Couple(0.0, given.left, *tags)
        yield Couple(places.length, -given.right, *tags)
    elif isinstance(given, schema.BeamCompression):
        yield Compression(*places.stretch(given, pointer), given.value, *tags)
    else:
        yield from self_weight(segments, *tags)


def self_weight(segments: tuple[Segment, ...], held: bool, case: str | None) -> Iterator[LineLoad]:
    for s in segments:
        first, last = (
            s.material.unit_weight * section.need("A", "self-weight", s.pointer)
            for section in (s.section, s.end_section or s.section)
        )
        yield LineLoad(s.start, s.end, first, last, "centroid", held, case)
