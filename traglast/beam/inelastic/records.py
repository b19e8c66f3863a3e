"""The blocks `inelastic` and `critical_dimension` of a beam's result."""

from typing import Literal

from pydantic import Field

from traglast.result import Record, Step

Governing = Literal["elastic_buckling", "inelastic_buckling", "first_yield"]


class StressCurve(Record):
    """Critical stress against length, with every position scaled alike. The beam is the point `this_beam`."""

    length: list[float]
    elastic_stress: list[float]
    stress: list[float]
    this_beam: int
    yield_strength: float


class BeamInelastic(Record):
    method: str
    load_factor: float | None = Field(description="Null where the scaled loads cause no stress")
    stress: float | None = Field(description="The reduced critical stress σk")
    elastic_stress: float | None = Field(None, description="Largest compressive stress at the elastic critical load")
    at: float | None = Field(None, description="Where the stress that sets the factor acts")
    yield_factor: float | None = Field(None, description="At first yield of any fibre")
    governed_by: Governing | None = None
    reason: str = Field("", description="Why the factor is null or 0")
    steps: tuple[Step, ...] = ()
    curve: StressCurve | None = None


class CriticalDimension(Record):
    """The longest beam that keeps the safety, with every position scaled alike and the loads' values unchanged."""

    length: float | None
    scale: float | None = Field(description="That length over the beam's own")
    required_safety: float
    method: str = Field(description="`elastic`, or the inelastic reduction")
    combination: str | None = None
    reason: str = Field("", description="Why there is no such length")
