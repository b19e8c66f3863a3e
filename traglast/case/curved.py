"""The schema of `kind: curved_girder`.

Seen along the girder, a positive radius curves to the left and an offset is positive to the right. Loads are positive
downward, torques clockwise.
"""

import re
from typing import Annotated, Any, Literal

from pydantic import Field

from traglast.case import limits
from traglast.case import quantities as q
from traglast.case.beam import BeamInelasticInput
from traglast.case.common import Case, Load
from traglast.case.fields import (
    KEYWORD,
    Angle,
    Force,
    Height,
    Length,
    LineLoad,
    Measured,
    Moment,
    Offset,
    Position,
    RotationSpring,
    Spring,
    WarpingSpring,
    at_most,
)
from traglast.case.model import Model, tagged
from traglast.case.sections import MaterialSpec, SectionSpec

ARCS = 2_000
WHEELS = 8
INFLUENCE_LINES = 100

_ANGLE_UNIT = re.compile(r"deg|rad|[°º˚]", re.IGNORECASE)


class Turned(float):
    """A position that was given as an angle, in rad."""


class _LengthOrAngle(Measured):
    def read(self, value: Any) -> Any:
        if isinstance(value, str) and _ANGLE_UNIT.search(value):
            return Turned(q.quantity(value, q.ANGLE))
        return super().read(value)


Place = Annotated[float, _LengthOrAngle(q.Measure("an arc length or, on a single arc, an angle", "m"))]
Bimoment = Annotated[float, Measured(q.BIMOMENT)]
LineTorque = Annotated[float, Measured(q.LINE_TORQUE)]
Quantity = Literal[
    "deflection", "twist", "shear", "moment", "torque", "st_venant_torque", "warping_torque", "bimoment", "reaction"
]


class ArcInput(Model):
    """A radius with an angle or a length; a length alone is a straight. `section` replaces the case's."""

    radius: Position | None = None
    angle: Angle | None = None
    length: Length | None = None
    section: SectionSpec | None = None


class CurvedStretch(Model):
    """A part of the girder; by default all of it."""

    start: Place | None = Field(None, alias="from")
    end: Place | None = Field(None, alias="to")


class CurvedSupport(Model):
    """`lateral` and `lateral_rotation` act in the buckling check only."""

    at: Place
    type: Annotated[Literal["fork", "sleeve", "pin", "fixed", "custom"], KEYWORD]
    vertical: Spring | None = None
    rotation: RotationSpring | None = None
    twist: RotationSpring | None = None
    warping: WarpingSpring | None = None
    lateral: Spring | None = None
    lateral_rotation: RotationSpring | None = None


class CurvedPointLoad(Load):
    type: Annotated[Literal["point"], KEYWORD]
    at: Place
    value: Force
    offset: Offset = 0.0
    height: Height | None = None


class CurvedTorque(Load):
    type: Annotated[Literal["torque"], KEYWORD]
    at: Place
    value: Moment


class CurvedMoment(Load):
    """A couple, clockwise when the girder is seen running from left to right: the moment rises by it."""

    type: Annotated[Literal["moment"], KEYWORD]
    at: Place
    value: Moment


class CurvedBimoment(Load):
    """The bimoment rises by it."""

    type: Annotated[Literal["bimoment"], KEYWORD]
    at: Place
    value: Bimoment


class CurvedDistributedLoad(Load, CurvedStretch):
    """Per length of the axis; parabolic with `mid_value`."""

    type: Annotated[Literal["distributed"], KEYWORD]
    value: LineLoad
    mid_value: LineLoad | None = None
    end_value: LineLoad | None = None
    offset: Offset = 0.0
    height: Height | None = None


class CurvedDistributedTorque(Load, CurvedStretch):
    type: Annotated[Literal["distributed_torque"], KEYWORD]
    value: LineTorque
    mid_value: LineTorque | None = None
    end_value: LineTorque | None = None


class CurvedWheels(Load, CurvedStretch):
    """A group of wheels that travels between `from` and `to`, listed in the direction of the axis."""

    type: Annotated[Literal["wheels"], KEYWORD]
    values: Annotated[tuple[Force, ...], at_most(WHEELS, "wheels")]
    spacings: Annotated[tuple[Length, ...], at_most(WHEELS, "spacings")] = ()
    offset: Offset = 0.0
    height: Height | None = None


class CurvedSelfWeight(Load):
    type: Annotated[Literal["self_weight"], KEYWORD]


AnyCurvedLoad = (
    CurvedPointLoad
    | CurvedTorque
    | CurvedMoment
    | CurvedBimoment
    | CurvedDistributedLoad
    | CurvedDistributedTorque
    | CurvedWheels
    | CurvedSelfWeight
)


class InfluenceLineInput(Model):
    """The `quantity` at a place, or the upward `reaction` of the support there."""

    quantity: Annotated[Quantity, KEYWORD]
    at: Place


class CurvedCase(Case):
    kind: Annotated[Literal["curved_girder"], KEYWORD]
    arcs: Annotated[tuple[ArcInput, ...], at_most(ARCS, "arcs")]
    closed: bool = False
    section: SectionSpec | None = None
    material: MaterialSpec
    supports: Annotated[tuple[CurvedSupport, ...], at_most(limits.LOADS, "supports")]
    hinges: Annotated[tuple[Place, ...], at_most(limits.SPANS, "hinges")] = ()
    loads: Annotated[tuple[Annotated[AnyCurvedLoad, tagged(AnyCurvedLoad)], ...], at_most(limits.LOADS, "loads")] = ()
    probes: Annotated[tuple[Place, ...], at_most(limits.PROBES, "probes")] = ()
    influence_lines: Annotated[tuple[InfluenceLineInput, ...], at_most(INFLUENCE_LINES, "influence lines")] = ()
    twist_limit: Annotated[float, Measured(q.ANGLE, "positive")] | None = None
    inelastic: BeamInelasticInput | None = None
