"""A curved girder's axis and loads as the case gives them, for drawing. Nothing is refused here."""

from bisect import bisect_left
from math import tau
from typing import NamedTuple

from reports.style import EXACT, Said, Style
from traglast.case import curved as schema
from traglast.curved.build import ordinates
from traglast.curved.model import advanced

UNITS = {
    "point": "kN",
    "torque": "kNm",
    "moment": "kNm",
    "bimoment": "kNm2",
    "distributed": "kN/m",
    "distributed_torque": "kNm/m",
    "wheels": "kN",
}
Spread = schema.CurvedDistributedLoad | schema.CurvedDistributedTorque


class Leg(NamedTuple):
    start: float
    end: float
    curvature: float
    origin: complex
    tangent: complex


class Layout:
    """An arc without a length is left out, and one that overruns a circle is drawn as a circle."""

    def __init__(self, case: schema.CurvedCase) -> None:
        self.legs: list[Leg] = []
        start, origin, tangent = 0.0, 0j, 1 + 0j
        for arc in case.arcs:
            curvature = 1 / arc.radius if arc.radius else 0.0
            length = arc.length or abs((arc.radius or 0.0) * (arc.angle or 0.0))
            length = min(length, 1.001 * tau * abs(arc.radius)) if arc.radius else length
            if start + length > start:
                self.legs.append(Leg(start, start + length, curvature, origin, tangent))
                start, (origin, tangent) = start + length, advanced(origin, tangent, curvature, length)
        self.legs = self.legs or [Leg(0.0, 1.0, 0.0, origin, tangent)]
        self.length = self.legs[-1].end

    def at(self, given: float) -> float:
        """The arc length of a position, which may be an angle."""
        curvature = abs(self.legs[0].curvature)
        return given / curvature if isinstance(given, schema.Turned) and curvature else float(given)

    def stretch(self, item: schema.CurvedStretch) -> tuple[float, float]:
        return self.at(item.start or 0.0), self.length if item.end is None else self.at(item.end)

    def locate(self, s: float) -> tuple[complex, complex]:
        """What lies off the girder is put just beyond its end."""
        s = min(max(s, -0.07 * self.length), 1.07 * self.length)
        leg = self.legs[min(bisect_left(self.legs, s, key=lambda leg: leg.end), len(self.legs) - 1)]
        return advanced(leg.origin, leg.tangent, leg.curvature, s - leg.start)


def amount(load: schema.AnyCurvedLoad, style: Style, factor: float = 1.0, digits: int = EXACT) -> Said:
    """With its unit: one value, the two ends of a straight line, three points of a parabola, or each wheel."""
    if isinstance(load, schema.CurvedSelfWeight):
        return Said("")
    values: tuple[float, ...]
    if isinstance(load, Spread):
        values = ordinates(load)
        values = values[:1] if len(set(values)) == 1 else values[::2] if load.mid_value is None else values
    else:
        values = load.values or (0.0,) if isinstance(load, schema.CurvedWheels) else (load.value,)
    unit, (*first, last) = UNITS[load.type], (factor * value for value in values)
    if load.type == "wheels" and first and len(set(values)) == 1:
        return Said(f"{len(values)} × {style.quantity(last, unit, digits)}")
    texts = [*(style.value(value, unit, digits) for value in first), style.quantity(last, unit, digits)]
    return style.join(texts, "; " if load.type == "wheels" else " … ")
