"""The result of `kind: curved_girder`."""

from typing import Literal

from pydantic import Field

from traglast.beam.statics_block import Extremes
from traglast.result import Record, Result


class CurvedArc(Record):
    """With Anheuser's numbers: κ = b·√(Iy/Iw), λ = b/ℓ and d = |R|/ℓ, where ℓ = √(E·Iw / G·It) and b is the width."""

    start: float
    end: float
    radius: float | None = Field(description="Null for a straight")
    angle: float
    decay_length: float
    kappa: float | None = Field(description="Null without warping, or without a width")
    lambda_: float | None = Field(alias="lambda")
    d: float | None

    model_config = {"serialize_by_alias": True}


class CurvedReaction(Record):
    """Each against the positive sense of the load of the same name."""

    at: float
    force: float = Field(description="Upward")
    moment: float
    torque: float
    bimoment: float
    uplift: bool = Field(description="The support has to pull the girder down")


class CurvedProbe(Record):
    at: float
    deflection: float
    twist: float
    shear: float
    moment: float
    torque: float
    st_venant_torque: float
    warping_torque: float
    bimoment: float


class CurvedDiagrams(Record):
    """Exact values at the arc lengths `x`, which repeat at each break so that jumps are drawn."""

    x: list[float]
    deflection: list[float]
    twist: list[float]
    shear: list[float]
    moment: list[float]
    torque: list[float]
    st_venant_torque: list[float]
    warping_torque: list[float]
    bimoment: list[float]


class CurvedStatics(Record):
    reactions: tuple[CurvedReaction, ...]
    probes: tuple[CurvedProbe, ...]
    diagrams: CurvedDiagrams
    extremes: dict[str, Extremes]
    equilibrium_residual: float = Field(description="What loads and reactions leave over, as a share of their sizes")
    wheels_at: tuple[float, ...] = Field((), description="Where the wheels stand: they give the largest stress there")


class PointStress(Record):
    """At y to the right of the centroid and z above it, in mm. Tension is positive; shear stresses are magnitudes."""

    y: float
    z: float
    bending: float
    warping: float
    normal: float
    shear_from_force: float
    shear_from_warping: float
    shear_from_st_venant: float
    shear: float
    von_mises: float


class SectionStresses(Record):
    at: float
    arc: int
    points: tuple[PointStress, ...]


class LargestStress(Record):
    value: float
    at: float


class CurvedStresses(Record):
    """Magnitudes of `normal`, `warping` (its part from the bimoment), `shear` and `von_mises` stress."""

    x: list[float]
    diagrams: dict[str, list[float]] = Field(description="The largest of each section")
    largest: dict[str, LargestStress]
    critical: SectionStresses = Field(description="The section with the largest von Mises stress against its fy")
    probes: tuple[SectionStresses, ...]


class InfluenceLine(Record):
    """The quantity at `at`, in its own unit, for 1 kN or 1 kNm of torque standing at `x`."""

    quantity: str
    at: float
    x: list[float]
    load: list[float]
    torque: list[float]


class MovingExtremes(Extremes):
    """With the positions of the first wheel."""

    min_wheels_at: float
    max_wheels_at: float


class Range(Record):
    at: float
    min: dict[str, float]
    max: dict[str, float]


class WheelEnvelope(Record):
    """Over all positions of the wheels, with the other loads of the combination."""

    x: list[float]
    min: dict[str, list[float]]
    max: dict[str, list[float]]
    extremes: dict[str, MovingExtremes]
    reactions: tuple[Range, ...]
    probes: tuple[Range, ...]


class CurvedBuckling(Record):
    """Of the straightened girder: an approximation."""

    load_factor: float = Field(description="Lowered where the curved girder's moment exceeds the straightened one's")
    critical_moment: float
    angle: float = Field(description="The largest between twist restraints; an overhang counts twice")


class CurvedResult(Result):
    kind: Literal["curved_girder"] = "curved_girder"
    arcs: tuple[CurvedArc, ...]
    statics: CurvedStatics
    stresses: CurvedStresses | None = None
    influence_lines: tuple[InfluenceLine, ...] = ()
    wheels: WheelEnvelope | None = None
    buckling: CurvedBuckling | None = None
