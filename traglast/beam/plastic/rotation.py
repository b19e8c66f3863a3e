"""Whether the hinges can turn: the class of their sections, and the restraint beside them."""

from collections.abc import Iterator, Sequence
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from traglast.beam.model import Beam, Restraint, Segment, Support, above_shear_centre
from traglast.beam.plastic.collapse import Collapse
from traglast.beam.plastic.interaction import forces
from traglast.beam.plastic.outcome import decided
from traglast.beam.statics import Statics
from traglast.codes.eurocode.classification import classify, classify_in
from traglast.codes.member import symbols_of
from traglast.result import Findings
from traglast.sections import Section

_CLASS = ("plastic_rotation_capacity", "Rotation capacity", "EN 1993-1-1:2005, 5.6")
_RESTRAINT = ("plastic_hinge_restraint", "Lateral restraint at the hinges", "EN 1993-1-1:2005, 6.3.5.2")
_UNCONFIRMED = ("Restraint against lateral movement and twist within half the depth of each hinge",)
_CLASS_REASONS = {
    1: "A hinge that turns before collapse needs a section of class 1.",
    2: "A section that passes its elastic moment needs class 1 or 2.",
    3: "A section that stays elastic needs class 1, 2 or 3.",
}


class Demand(NamedTuple):
    """A section, its forces at collapse, and the highest class that it may have. `hinge` is its hinge's way."""

    at: float
    segment: Segment
    moment: float
    compression: float
    allowed_class: int
    hinge: tuple[float, float] | None = None

    @property
    def section(self) -> Section:
        return self.segment.section_at(self.at)

    def section_class(self) -> int | None:
        fy = self.segment.material.need("fy", "plastic bending")
        return classify(self.section, fy, compression=self.compression, moment=self.moment)


def at_hinges(result: Collapse, statics: Statics) -> Iterator[Demand]:
    tracer, full = result.tracer, result.tracer.full
    compression = statics.compression(tracer.state.load, result.held).coefficients[:, 0].tolist()
    last = tracer.log.hinges[-1].order if tracer.log.hinges else 0
    for hinge in tracer.log.hinges:
        piece, x = full.place(hinge.site)[0], full.position(hinge.site)
        allowed = 1 if hinge.order < last else 2
        # At a break, the hinge reaches into both pieces.
        N = max(compression[piece : piece + 2]) if hinge.site[1] == 1 else compression[piece]
        yield Demand(x, tracer.layout.segments[piece], full.moment(hinge.site), N, allowed, (hinge.start, hinge.end))


def _elsewhere(result: Collapse, statics: Statics) -> Iterator[Demand]:
    """The most stressed section of each piece in sagging and in hogging, and pieces that are a hinge throughout."""
    grid, M, _, N = forces(result, statics)
    layout, share = grid.layout, M / grid.values(result.tracer.full.limit)
    for piece, points in enumerate(np.split(np.arange(len(M)), np.flatnonzero(np.diff(grid.piece)) + 1)):
        segment, throughout = layout.segments[piece], abs(share[points]).min() > 1 - 1e-6
        for i in {points[share[points].argmax()], points[share[points].argmin()]}:
            x = float(grid.x[i])
            section = segment.section_at(x)
            stress = abs(M[i]) / (section.Wel_y or inf) + abs(N[i]) / (section.A or inf)
            allowed = 2 if stress > segment.material.need("fy", "plastic bending") else 3
            way = (layout.breaks[piece], layout.breaks[piece + 1]) if throughout else None
            if abs(share[i]) > 1e-9:
                yield Demand(x, segment, float(M[i]), float(N[i]), allowed, way)


def check(collapses: Sequence[Collapse], statics: Statics, findings: Findings) -> None:
    demands = [demand for each in collapses for demand in (*at_hinges(each, statics), *_elsewhere(each, statics))]
    _check_classes(demands, findings)
    _check_restraints(collapses[0].tracer.layout.beam, demands, findings)


def _check_classes(demands: Sequence[Demand], findings: Findings) -> None:
    classes = [(demand.section_class(), demand) for demand in demands]
    known = [(found, demand) for found, demand in classes if found is not None]
    worst = max(known, key=lambda pair: (pair[0] - pair[1].allowed_class, -pair[1].allowed_class), default=None)
    fails = worst is not None and worst[0] > worst[1].allowed_class
    if worst is None or (len(known) < len(classes) and not fails):
        reason = "The section's class is not known, because its plates are not. Give a profile, or a shape."
        findings.unchecked(*_CLASS, reason, at=next(demand.at for found, demand in classes if found is None))
        return
    turning = [demand.at for demand in demands if demand.allowed_class == 1 and demand.section.shape == "channel"]
    if turning and not fails:
        reason = (
            "A hinge that turns needs a section that is symmetric about the plane of bending, and a channel is not."
        )
        findings.unchecked(*_CLASS, reason, at=turning[0])
        return
    demand = worst[1]
    work = symbols_of(demand.section, demand.segment.material.need("fy", "plastic bending"))
    classify_in(work, demand.section, demand.compression, demand.moment)
    findings.checks.append(
        decided(_CLASS, not fails, _CLASS_REASONS[demand.allowed_class], at=demand.at, steps=work.steps())
    )


def _check_restraints(beam: Beam, demands: Sequence[Demand], findings: Findings) -> None:
    hinges = [(demand, demand.hinge) for demand in demands if demand.hinge]
    if any(None in (demand.section.z_top, demand.section.z_bottom) for demand, _ in hinges):
        findings.unchecked(*_RESTRAINT, "The section's depth is not known, so neither is the distance allowed.")
        return
    on_springs = None
    for demand, (start, end) in hinges:
        section = demand.section
        if section.shape == "chs" or (section.Iz or 0.0) >= (section.Iy or inf):
            continue
        reach = (section.need("z_top", "a hinge") + section.need("z_bottom", "a hinge")) / 2
        for x in np.linspace(start, end, 1 + ceil(4 * (end - start) / reach)).tolist():
            near = _within(beam, x, reach * (1 + 1e-9))
            if not _holds(near, section, demand.moment, 0.0):
                reason = "Nothing holds the compression flange sideways within half the depth of this hinge."
                findings.checks.append(decided(_RESTRAINT, False, reason, at=x, unconfirmed=_UNCONFIRMED))
                return
            if not _holds(near, section, demand.moment, 1e300):
                on_springs = x
    if on_springs is not None:
        reason = "Only springs hold this hinge sideways, and no rule here says how stiff they must be."
        findings.unchecked(*_RESTRAINT, reason, at=on_springs)
        return
    reason = "Each hinge that could buckle sideways has its compression flange held within half the depth."
    findings.checks.append(decided(_RESTRAINT, True, reason, unconfirmed=_UNCONFIRMED))


def _within(beam: Beam, x: float, reach: float) -> list[Support | Restraint]:
    supports = [support for support in beam.supports if abs(support.at - x) <= reach]
    return [*supports, *(bed for bed in beam.restraints if bed.start - reach <= x <= bed.end + reach)]


def _holds(restraints: list[Support | Restraint], section: Section, moment: float, stiffness: float) -> bool:
    """Whether those stiffer than `stiffness` hold the compression flange: directly, or by holding the whole section."""
    top, bottom = above_shear_centre("top", section), above_shear_centre("bottom", section)
    levels = [
        (above_shear_centre(held.height, section) - bottom) / (top - bottom)
        for held in restraints
        if max(held.lateral, held.shear if isinstance(held, Restraint) else 0.0) > stiffness
    ]
    if not levels:
        return False
    at_flange = max(levels) >= 0.85 if moment > 0 else min(levels) <= 0.15
    return at_flange or max(levels) - min(levels) >= 0.4 or any(held.twist > stiffness for held in restraints)
