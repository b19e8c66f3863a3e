"""The `plastic` block of a beam's result. Deflections are in mm."""

from typing import Literal

from pydantic import Field

from traglast.case.plastic import LawName
from traglast.result import Record


class PlasticSection(Record):
    """The law of one section: a segment, or one end of a taper."""

    start: float
    end: float
    name: str
    elastic_moment: float = Field(description="M_P, up to which the section is elastic")
    hinge_moment: float = Field(description="M_F, at which a hinge forms")
    field_effect: float | None = None
    initial_field_effect: float | None = None
    plastic_strain: float | None = None
    moment: list[float]
    curvature: list[float] = Field(description="In 1/m, at each `moment`")


class PlasticHinge(Record):
    order: int = Field(description="Hinges that form together share a number")
    load_factor: float = Field(description="At which it forms; 0 if the held loads form it")
    formed_at: float
    at: float = Field(description="Where it lies at collapse, or lay when it closed")
    moment: float
    rotation: float = Field(description="Made up to collapse, with the sign of the moment")
    closing_factor: float | None = Field(description="The load factor at which it closed again")
    in_mechanism: bool


class PlasticMomentCurve(Record):
    at: float
    place: Literal["support", "span"]
    moment: list[float]
    elastic_moment: list[float] = Field(description="What the moment would be without yielding")


class PlasticPath(Record):
    """States in the order of loading: the held loads grow to their full value first, then the others."""

    held_factor: list[float]
    load_factor: list[float]
    deflection_at: float
    deflection: list[float]
    moments: tuple[PlasticMomentCurve, ...]


class PlasticState(Record):
    """Diagrams at the positions `x` of the block."""

    moment: list[float]
    deflection: list[float]
    yielded: list[tuple[float, float]] = Field(description="From and to, of each length that has yielded so far")


class PlasticMechanism(Record):
    """A polygon whose largest displacement is 1, and the hinges that turn in it."""

    x: list[float]
    displacement: list[float]
    hinges: list[float]
    rotations: list[float] = Field(description="In rad for a largest displacement of 1 m")
    moments: list[float]
    internal_work: float
    held_work: float
    load_work: float = Field(description="Of the loads that the factor scales, at a factor of 1")
    partial: bool = Field(description="A part of the beam stays statically indeterminate")


class PlasticCrossCheck(Record):
    method: str
    load_factor: float


class PlasticProbe(Record):
    """Under the given load and after its removal; null where the beam cannot carry it."""

    at: float
    moment: float | None = None
    deflection: float | None = None
    residual_moment: float | None = None
    permanent_deflection: float | None = None


class BeamPlastic(Record):
    """A factor is null where the loads never bring that about, and 0 where the held loads do."""

    law: LawName
    elastic_limit_factor: float | None
    first_hinge_factor: float | None
    collapse_factor: float | None
    reason: str = Field("", description="Why there is no collapse factor, or no state under the given load")
    cross_check: PlasticCrossCheck | None
    sections: tuple[PlasticSection, ...]
    hinges: tuple[PlasticHinge, ...]
    mechanism: PlasticMechanism | None
    path: PlasticPath
    probes: tuple[PlasticProbe, ...]
    x: list[float]
    given: PlasticState | None = Field(description="Under the given load")
    residual: PlasticState | None = Field(description="After the given load, held loads included, is taken off")
    collapse: PlasticState | None = Field(description="When the mechanism forms")
