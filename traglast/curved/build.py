"""From a curved girder's case to the girder: arcs laid out in plan, positions checked, defaults filled in."""

import cmath
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from math import degrees, inf, nextafter, tau

from traglast.case import curved as schema
from traglast.case import limits
from traglast.case.fields import FIXED, FREE
from traglast.curved.mechanism import refuse_mechanism
from traglast.curved.model import FREEDOMS, Arc, Girder, Height, LineLoad, Load, PointLoad, Support, Wheels
from traglast.errors import CaseError
from traglast.result import Findings
from traglast.sections import Material, Section, resolve_material, resolve_section

HELD_BY = {
    "fork": ("vertical", "twist"),
    "sleeve": ("vertical", "rotation"),
    "pin": ("vertical",),
    "fixed": FREEDOMS,
    "custom": (),
}
# Positions closer than this share of the length are one: 20 ft and 240 in differ in the last bit.
SAME_PLACE = 1e-9
# An arc given by its angle has no round length, so its end may be typed to the nearest millimetre.
ROUNDED = 5e-4
# The ends of a ring may miss each other by this share of its length, and by this share of a turn.
CLOSURE = 2e-4
# The theory takes all fibres to be equally long. At this many widths of radius they differ by a tenth.
WIDTHS = 10
# The table of an envelope grows with the square of these.
WHEEL_SPANS, WHEEL_PLACES = 50, 150


class _Places:
    def __init__(self, arcs: tuple[Arc, ...], closed: bool, rounded: bool) -> None:
        self.arcs, self.closed, self.length = arcs, closed, arcs[-1].end
        self.seen = [0.0, *(arc.end for arc in arcs)]
        self.slack = ROUNDED * min(self.length, 1.0) * rounded

    def at(self, given: float, pointer: str) -> float:
        s = self._arc_length(given, pointer)
        index = bisect_left(self.seen, s)
        for near in self.seen[max(index - 1, 0) : index + 1]:
            if abs(near - s) <= SAME_PLACE * self.length:
                return near
        if abs(s - self.length) <= self.slack:
            return self.length
        if not 0 < s < self.length:
            raise CaseError(f"{s:.7g} m is off the girder, which runs from 0 to {self.length:.7g} m", pointer)
        self.seen.insert(index, s)
        return s

    def node(self, given: float, pointer: str) -> float:
        """The end of a ring is its start."""
        s = self.at(given, pointer)
        return 0.0 if self.closed and s == self.length else s

    def stretch(self, item: schema.CurvedStretch, pointer: str) -> tuple[float, float]:
        start = 0.0 if item.start is None else self.at(item.start, f"{pointer}/from")
        end = self.length if item.end is None else self.at(item.end, f"{pointer}/to")
        if end <= start:
            hint = "; give a stretch across the start of a ring in two parts" if self.closed else ""
            raise CaseError(f"'to' ({end:g} m) must lie beyond 'from' ({start:g} m){hint}", f"{pointer}/to")
        return start, end

    def _arc_length(self, given: float, pointer: str) -> float:
        if not isinstance(given, schema.Turned) or not given:
            return float(given)
        if len(self.arcs) > 1 or not self.arcs[0].curvature:
            raise CaseError("an angle is a position only on a single curved arc: give the arc length", pointer)
        return given / abs(self.arcs[0].curvature)


def build(case: schema.CurvedCase, findings: Findings | None = None) -> Girder:
    findings = findings or Findings()
    arcs = _arcs(case, findings)
    _check_closure(arcs, case.closed, findings)
    places = _Places(arcs, case.closed, case.closed or any(given.angle for given in case.arcs))
    if not case.loads and not case.influence_lines:
        raise CaseError("there is nothing to solve: give a load, or ask for an influence line", "/loads")
    girder = Girder(
        arcs=arcs,
        supports=_supports(case, places),
        loads=tuple(
            load._replace(held=True) if given.held else load
            for i, given in enumerate(case.loads)
            for load in _loads(given, places, f"/loads/{i}")
        ),
        closed=case.closed,
        hinges=tuple(sorted({places.node(s, f"/hinges/{i}") for i, s in enumerate(case.hinges)})),
        probes=tuple(places.at(s, f"/probes/{i}") for i, s in enumerate(case.probes)),
    )
    for i, given in enumerate(case.loads):
        if isinstance(given, schema.CurvedWheels):
            girder = replace(girder, wheels=_wheels(given, girder, places, f"/loads/{i}"))
        elif isinstance(given, schema.CurvedMoment | schema.CurvedBimoment):
            _refuse_lost_load(given.type, places.node(given.at, ""), girder, f"/loads/{i}")
    if case.influence_lines:
        girder = replace(girder, influence_lines=tuple(_influence_lines(case, girder, places)))
    _refuse_unclear_hinges(girder)
    refuse_mechanism(girder)
    return girder


def _arcs(case: schema.CurvedCase, findings: Findings) -> tuple[Arc, ...]:
    if not case.arcs:
        raise CaseError("a girder has at least one arc, such as {radius: 5 m, angle: 90 deg}", "/arcs")
    arcs: list[Arc] = []
    resolved: dict[int, tuple[Section, Material]] = {}
    start, origin, tangent = 0.0, 0j, 1 + 0j
    for i, given in enumerate(case.arcs):
        spec, pointer = (case.section, "/section") if given.section is None else (given.section, f"/arcs/{i}/section")
        if spec is None:
            raise CaseError("give a 'section' for the girder, or one for each arc", "/section")
        if id(spec) not in resolved:
            resolved[id(spec)] = _resolve(case, spec, pointer, findings)
        section, material = resolved[id(spec)]
        end = start + _length(given, f"/arcs/{i}")
        curvature = 1 / given.radius if given.radius else 0.0
        Iy, It, Iw = (section.need(constant, "a curved girder", pointer) for constant in ("Iy", "It", "Iw"))
        stiffness = material.E * Iy, material.G * It, material.E * Iw
        arcs.append(Arc(start, end, curvature, origin, tangent, section, material, *stiffness, pointer))
        _check_radius(arcs[-1], f"/arcs/{i}/radius", findings)
        start, (origin, tangent) = end, arcs[-1].locate(end)
    for i, arc in enumerate(arcs):
        if arc.end - arc.start <= SAME_PLACE * start:
            raise CaseError("the arc is too short against the whole girder to be meant", f"/arcs/{i}")
    return tuple(arcs)


def _length(given: schema.ArcInput, pointer: str) -> float:
    if given.radius == 0:
        raise CaseError("a radius cannot be zero: leave it out for a straight", f"{pointer}/radius")
    if given.angle is not None and given.radius is None:
        raise CaseError("an angle needs a radius; a straight has a 'length' alone", f"{pointer}/radius")
    if (given.angle is None) == (given.length is None):
        raise CaseError("give either the arc's 'angle' or its 'length'", pointer)
    if given.angle is not None and given.angle <= 0:
        raise CaseError("an angle is above zero: a negative radius turns to the right", f"{pointer}/angle")
    radius = abs(given.radius or 0.0)
    length = given.length or radius * (given.angle or 0.0)
    if radius and length > radius * tau * (1 + CLOSURE):
        raise CaseError(f"the arc turns by {degrees(length / radius):.5g}°, more than a full circle", pointer)
    return length


def _resolve(
    case: schema.CurvedCase, spec: schema.SectionSpec, pointer: str, findings: Findings
) -> tuple[Section, Material]:
    section = resolve_section(spec, case.sections, pointer)
    product_standard = case.design is not None and case.design.annex == "UK"
    material = resolve_material(case.material, section.thickness, "/material", product_standard, shape=section.shape)
    if "G" in material.assumed:
        findings.default("G", material.G / 1e3, "N/mm2", "/material/G")
    if section.shape == "channel":
        findings.assumptions.append("Seen along the girder, a channel has its web on the left.")
    if section.ys or section.zs:
        findings.assumptions.append(
            "The radius and the offsets refer to the shear centre. Its distance from the centroid is taken as small "
            "against the radius."
        )
    return section, material


def _check_radius(arc: Arc, pointer: str, findings: Findings) -> None:
    if arc.curvature and (width := size_across(arc.section)):
        ratio = 1 / abs(arc.curvature) / width
        if ratio <= 0.5 and arc.section.shape:
            raise CaseError(f"the radius lies inside the section, which is {1e3 * width:.4g} mm wide", pointer)
        if ratio < WIDTHS:
            findings.warn(
                "small_radius",
                f"The radius is only {ratio:.2g} times the width of the section. The theory needs {WIDTHS} times or "
                "more; below that it understates the stress at the inner edge.",
                pointer,
            )


def size_across(section: Section) -> float:
    """The width in plan; without dimensions, that of an I-section with the same Iz/A or Iw/Iy."""
    if section.b:
        return max(section.b, section.b_bottom or 0.0)
    if section.plates:
        across = [point[0] for plate in section.plates for point in (plate.start, plate.end)]
        return max(across) - min(across)
    if section.Iz and section.A:
        return 4 * (section.Iz / section.A) ** 0.5
    return 4 * ((section.Iw or 0.0) / (section.Iy or 1.0)) ** 0.5


def _check_closure(arcs: tuple[Arc, ...], closed: bool, findings: Findings) -> None:
    length = arcs[-1].end
    point, tangent = arcs[-1].locate(length)
    gap, kink = abs(point), abs(cmath.phase(tangent))
    meets = gap <= CLOSURE * length and kink <= CLOSURE * tau
    if closed and not meets:
        message = f"the arcs do not close: the end lies {gap:.4g} m from the start, at {degrees(kink):.4g}° to it"
        raise CaseError(message, "/closed")
    if meets and not closed:
        findings.warn("open_ring", "The two ends meet but are not joined; 'closed: true' makes a ring.", "/closed")


def _supports(case: schema.CurvedCase, places: _Places) -> tuple[Support, ...]:
    found: dict[float, Support] = {}
    for i, given in enumerate(case.supports):
        s = places.node(given.at, f"/supports/{i}/at")
        if s in found:
            raise CaseError(f"two supports stand at {s:g} m: give one, with all that it holds", f"/supports/{i}/at")
        found[s] = support_of(given, s)
    if (spans := sum(support.vertical > 0 for support in found.values()) - (not case.closed)) > limits.SPANS:
        raise CaseError(f"{spans:,} spans exceed the limit of {limits.SPANS} spans", "/supports")
    return tuple(found.values())


def support_of(given: schema.CurvedSupport, s: float) -> Support:
    held = HELD_BY[given.type]
    vertical, rotation, twist, warping = (
        (FIXED if name in held else FREE) if (own := getattr(given, name)) is None else own for name in FREEDOMS
    )
    lateral = FIXED if vertical and twist else FREE
    clamped = FIXED if given.type == "fixed" and rotation == FIXED else FREE
    return Support(
        s, vertical, rotation, twist, warping,
        lateral if given.lateral is None else given.lateral,
        clamped if given.lateral_rotation is None else given.lateral_rotation,
    )  # fmt: skip


def ordinates(given: schema.CurvedDistributedLoad | schema.CurvedDistributedTorque) -> tuple[float, float, float]:
    """At the start, the middle and the end."""
    last = given.value if given.end_value is None else given.end_value
    return given.value, (given.value + last) / 2 if given.mid_value is None else given.mid_value, last


def load_height(given: schema.CurvedPointLoad | schema.CurvedDistributedLoad | schema.CurvedWheels) -> Height:
    """Left out, it is the face on which the load lowers the critical moment."""
    if given.height is not None:
        return given.height
    if isinstance(given, schema.CurvedPointLoad):
        return "top" if given.value >= 0 else "bottom"
    values = given.values if isinstance(given, schema.CurvedWheels) else ordinates(given)
    return "top" if sum(values) >= 0 else "bottom"


def _loads(given: schema.AnyCurvedLoad, places: _Places, pointer: str) -> Iterator[Load]:
    if isinstance(given, schema.CurvedPointLoad):
        s, height = places.node(given.at, f"{pointer}/at"), load_height(given)
        yield PointLoad("point", s, given.value, given.offset, height, given.case)
    elif isinstance(given, schema.CurvedTorque | schema.CurvedMoment | schema.CurvedBimoment):
        yield PointLoad(given.type, places.node(given.at, f"{pointer}/at"), given.value, case=given.case)
    elif isinstance(given, schema.CurvedDistributedLoad | schema.CurvedDistributedTorque):
        load = LineLoad(given.type, *places.stretch(given, pointer), ordinates(given), case=given.case)
        if isinstance(given, schema.CurvedDistributedLoad):
            load = load._replace(offset=given.offset, height=load_height(given))
        yield load
    elif isinstance(given, schema.CurvedSelfWeight):
        for arc in places.arcs:
            weight = arc.material.unit_weight * arc.section.need("A", "self-weight", arc.pointer)
            yield LineLoad(
                "self_weight", arc.start, arc.end, (weight,) * 3, -arc.section.ys or 0.0, "centroid", given.case
            )


def _wheels(given: schema.CurvedWheels, girder: Girder, places: _Places, pointer: str) -> Wheels:
    if girder.wheels:
        raise CaseError("a case has one group of wheels: list all wheels in it", pointer)
    if not any(given.values):
        raise CaseError("list the load of each wheel, such as [20 kN, 20 kN]", f"{pointer}/values")
    if len(given.spacings) != len(given.values) - 1:
        message = f"there is one spacing fewer than there are wheels: give {len(given.values) - 1}"
        raise CaseError(message, f"{pointer}/spacings")
    if len(girder.supports) > WHEEL_SPANS + 1:
        raise CaseError(f"the limit for a girder under moving wheels is {WHEEL_SPANS} spans", "/supports")
    if len({*girder.joints(), *girder.load_places(), *girder.probes}) > WHEEL_PLACES:
        message = f"the limit under moving wheels is {WHEEL_PLACES} places of supports, joints, loads and probes"
        raise CaseError(message, pointer)
    distances = tuple(accumulate(given.spacings, initial=0.0))
    start, end = places.stretch(given, pointer)
    if distances[-1] >= end - start:
        message = f"the group is {distances[-1]:g} m long and has no room to travel on {end - start:g} m"
        raise CaseError(message, f"{pointer}/spacings")
    goes_round = girder.closed and given.start is None and given.end is None
    last, height = end if goes_round else end - distances[-1], load_height(given)
    return Wheels(start, last, given.values, distances, given.offset, height, given.case, given.held)


def _influence_lines(case: schema.CurvedCase, girder: Girder, places: _Places) -> Iterator[tuple[str, float]]:
    for i, line in enumerate(case.influence_lines):
        pointer = f"/influence_lines/{i}/at"
        s = (places.node if line.quantity == "reaction" else places.at)(line.at, pointer)
        if line.quantity == "reaction" and not any(support.at == s and support.vertical for support in girder.supports):
            raise CaseError(f"no support holds the girder vertically at {s:g} m", pointer)
        yield line.quantity, s


def _refuse_lost_load(kind: str, s: float, girder: Girder, pointer: str) -> None:
    if s in girder.hinges:
        raise CaseError(f"a {kind} cannot act on a hinge: put it on the side that it loads", f"{pointer}/at")
    before = girder.arc_at(s or girder.closed * girder.length)
    if kind == "bimoment" and not (before.EIw and girder.arc_at(nextafter(s, inf)).EIw):
        raise CaseError("a section that does not warp (Iw = 0) cannot take a bimoment", pointer)


def _refuse_unclear_hinges(girder: Girder) -> None:
    clamps = {support.at for support in girder.supports if support.rotation or support.warping}
    for s in girder.hinges:
        if s in clamps or (not girder.closed and s in (0.0, girder.length)):
            cause = "is at a support that holds rotation or warping" if s in clamps else "is at an end of the girder"
            raise CaseError(f"the hinge at {s:g} m {cause}: free these at the support instead", "/hinges")
