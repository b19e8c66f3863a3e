"""The schema of `kind: beam`. Loads are positive downward, moments sagging, heights upward from the shear centre."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from traglast.case import limits
from traglast.case.common import Case, Load
from traglast.case.design import DeflectionLimit
from traglast.case.fields import (
    KEYWORD,
    Bed,
    Factor,
    Force,
    Height,
    Length,
    LineLoad,
    Moment,
    Position,
    RotationBed,
    RotationSpring,
    ShearStiffness,
    Spring,
    WarpingSpring,
    at_most,
)
from traglast.case.model import Model, tagged
from traglast.case.plastic import PlasticInput
from traglast.case.sections import MaterialSpec, SectionSpec


class Stretch(Model):
    """A part of the beam; by default all of it."""

    start: Position | None = Field(None, alias="from")
    end: Position | None = Field(None, alias="to")


class BeamSegment(Stretch):
    section: SectionSpec
    end_section: SectionSpec | None = None


class BeamSupport(Model):
    at: Position
    type: Annotated[Literal["fork", "pin", "brace", "fixed", "custom"], KEYWORD]
    height: Height = "shear_centre"
    vertical: Spring | None = None
    rotation: RotationSpring | None = None
    lateral: Spring | None = None
    lateral_rotation: RotationSpring | None = None
    twist: RotationSpring | None = None
    warping: WarpingSpring | None = None


class ContinuousRestraint(Stretch):
    height: Height = "shear_centre"
    lateral: Bed = 0.0
    shear: ShearStiffness = 0.0
    twist: RotationBed = 0.0


class BeamPointLoad(Load):
    type: Annotated[Literal["point"], KEYWORD]
    at: Position
    value: Force
    height: Height | None = None


class BeamDistributedLoad(Load, Stretch):
    type: Annotated[Literal["distributed"], KEYWORD]
    value: LineLoad
    end_value: LineLoad | None = None
    height: Height | None = None


class BeamMoment(Load):
    """A clockwise couple."""

    type: Annotated[Literal["moment"], KEYWORD]
    at: Position
    value: Moment


class BeamEndMoments(Load):
    """Couples at the ends, positive where they make the beam sag."""

    type: Annotated[Literal["end_moments"], KEYWORD]
    left: Moment = 0.0
    right: Moment = 0.0


class BeamCompression(Load, Stretch):
    """An axial force at the centroid, negative for tension."""

    type: Annotated[Literal["compression"], KEYWORD]
    value: Force


class BeamSelfWeight(Load):
    type: Annotated[Literal["self_weight"], KEYWORD]


AnyBeamLoad = BeamPointLoad | BeamDistributedLoad | BeamMoment | BeamEndMoments | BeamCompression | BeamSelfWeight


class BeamBucklingInput(Model):
    enabled: bool = True
    prebuckling: bool = False


class BeamInelasticInput(Model):
    method: Annotated[Literal["chwalla", "stussi", "ideal_plastic"], KEYWORD]
    required_safety: Factor | None = None


class CriticalDimensionInput(Model):
    """Asks for the longest beam that keeps a safety factor: by default the one under `inelastic`."""

    enabled: bool = True
    required_safety: Factor | None = None


def _switch(value: Any) -> Any:
    return {"enabled": value} if isinstance(value, bool | str) else value


class BeamCase(Case):
    kind: Annotated[Literal["beam"], KEYWORD]
    length: Length
    section: SectionSpec | None = None
    segments: Annotated[tuple[BeamSegment, ...], at_most(limits.LOADS, "segments")] = ()
    material: MaterialSpec
    supports: Annotated[tuple[BeamSupport, ...], at_most(limits.LOADS, "supports")]
    continuous_restraints: Annotated[tuple[ContinuousRestraint, ...], at_most(limits.LOADS, "restraints")] = ()
    hinges: Annotated[tuple[Position, ...], at_most(limits.SPANS, "hinges")] = ()
    loads: Annotated[tuple[Annotated[AnyBeamLoad, tagged(AnyBeamLoad)], ...], at_most(limits.LOADS, "loads")]
    probes: Annotated[tuple[Position, ...], at_most(limits.PROBES, "probes")] = ()
    buckling: Annotated[
        BeamBucklingInput, BeforeValidator(_switch, json_schema_input_type=bool | BeamBucklingInput)
    ] = BeamBucklingInput()
    inelastic: BeamInelasticInput | None = None
    critical_dimension: Annotated[
        CriticalDimensionInput, BeforeValidator(_switch, json_schema_input_type=bool | CriticalDimensionInput)
    ] = CriticalDimensionInput(enabled=False)
    plastic: PlasticInput | None = None
    pattern_loading: bool | None = None
    live_deflection_limit: DeflectionLimit | None = None
