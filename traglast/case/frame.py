"""The schema of `kind: frame`. x runs to the right and y up; moments are positive anticlockwise."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError

from traglast.case import limits
from traglast.case import quantities as q
from traglast.case.beam import ContinuousRestraint, Stretch
from traglast.case.common import Case, Load
from traglast.case.fields import (
    KEYWORD,
    Factor,
    Force,
    Height,
    LineLoad,
    Measured,
    Moment,
    Name,
    Position,
    RotationSpring,
    Spring,
    WarpingSpring,
    at_most,
)
from traglast.case.model import Model, tagged
from traglast.case.sections import MaterialSpec, SectionInput, SectionSpec

MOST_MODES = 20


def _pair(value: Any) -> Any:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("two coordinates [x, y] belong here; put one with a decimal comma in quotes")
    return value


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _switch(value: Any) -> Any:
    return {"enabled": value} if isinstance(value, bool | str) else value


def _sharing_sections(members: Any) -> Any:
    """Reads a section once, however many members repeat it. A faulty one is left to be refused in its place."""
    read: dict[str, Any] = {}

    def shared(member: Any) -> Any:
        if type(member) is not dict or type(section := member.get("section")) is not dict:
            return member
        if (key := repr(section)) not in read:
            try:
                read[key] = SectionInput.model_validate(section)
            except ValidationError:
                read[key] = section
        return member | {"section": read[key]}

    return list(map(shared, members)) if isinstance(members, list) else members


Point = Annotated[tuple[Position, Position], BeforeValidator(_pair)]
End = Annotated[Literal["start", "end"], KEYWORD]


class FrameRestraint(Model):
    """Holds a member out of the frame's plane, `at` a distance from its start. At an end it replaces the fork."""

    at: Position
    type: Annotated[Literal["fork", "brace", "fixed", "custom"], KEYWORD]
    height: Height = "shear_centre"
    lateral: Spring | None = None
    lateral_rotation: RotationSpring | None = None
    twist: RotationSpring | None = None
    warping: WarpingSpring | None = None


class FrameMember(Model):
    """A straight member. Its top is the upper face, or the left one where it stands upright."""

    id: Name
    start: Name = Field(alias="from")
    end: Name = Field(alias="to")
    section: SectionSpec
    material: MaterialSpec | None = None
    axis: Annotated[Literal["major", "minor"], KEYWORD] = Field("major", description="The axis it bends about")
    hinges: Annotated[tuple[End, ...], BeforeValidator(_listed)] = ()
    start_spring: RotationSpring | None = None
    end_spring: RotationSpring | None = None
    stiffness_factor: Factor = Field(1.0, description="Multiplies the bending stiffness, as for a cracked beam")
    restraints: Annotated[tuple[FrameRestraint, ...], at_most(limits.SPANS, "restraints")] = ()
    continuous_restraints: Annotated[tuple[ContinuousRestraint, ...], at_most(limits.SPANS, "restraints")] = ()


class FrameSupport(Model):
    node: Name
    type: Annotated[Literal["fixed", "pinned", "roller", "custom"], KEYWORD]
    x: Spring | None = None
    y: Spring | None = None
    rotation: RotationSpring | None = None


class FrameNodalLoad(Load):
    type: Annotated[Literal["nodal"], KEYWORD]
    node: Name
    fx: Force = 0.0
    fy: Force = 0.0
    moment: Moment = 0.0


class FramePointLoad(Load):
    """`at` is measured from the member's start. Local axes run along the member and to its left."""

    type: Annotated[Literal["point"], KEYWORD]
    member: Name
    at: Position
    fx: Force = 0.0
    fy: Force = 0.0
    moment: Moment = 0.0
    axes: Annotated[Literal["global", "local"], KEYWORD] = "global"
    height: Height | None = None


class FrameDistributedLoad(Load, Stretch):
    """Per length of member; if `projected`, qy is per length in plan and qx per height."""

    type: Annotated[Literal["distributed"], KEYWORD]
    member: Name
    qx: LineLoad = 0.0
    qy: LineLoad = 0.0
    end_qx: LineLoad | None = None
    end_qy: LineLoad | None = None
    axes: Annotated[Literal["global", "local", "projected"], KEYWORD] = "global"
    height: Height | None = None


class FrameSelfWeight(Load):
    type: Annotated[Literal["self_weight"], KEYWORD]


AnyFrameLoad = FrameNodalLoad | FramePointLoad | FrameDistributedLoad | FrameSelfWeight


class FrameBucklingInput(Model):
    enabled: bool = True
    modes: int = Field(3, ge=1, le=MOST_MODES)


class FrameInelasticInput(Model):
    method: Annotated[Literal["tangent_modulus"], KEYWORD]
    required_safety: Factor | None = None
    concrete: Annotated[Literal["mean", "design"], KEYWORD] | None = Field(
        None, description="Design values where a safety check is asked for, otherwise mean values"
    )
    creep: Annotated[float, Measured(q.NUMBER, "not negative")] | None = Field(
        None, description="The effective creep ratio of EN 1992-1-1 5.8.4"
    )
    alpha_cc: Factor | None = None


class FrameCase(Case):
    kind: Annotated[Literal["frame"], KEYWORD]
    material: MaterialSpec | None = None
    nodes: Annotated[dict[Name, Point], at_most(2 * limits.MEMBERS, "nodes")]
    members: Annotated[tuple[FrameMember, ...], BeforeValidator(_sharing_sections), at_most(limits.MEMBERS, "members")]
    supports: Annotated[tuple[FrameSupport, ...], at_most(2 * limits.MEMBERS, "supports")]
    loads: Annotated[tuple[Annotated[AnyFrameLoad, tagged(AnyFrameLoad)], ...], at_most(limits.LOADS, "loads")]
    buckling: Annotated[
        FrameBucklingInput, BeforeValidator(_switch, json_schema_input_type=bool | FrameBucklingInput)
    ] = FrameBucklingInput()
    inelastic: FrameInelasticInput | None = None
    second_order: bool = False
