"""The `buckling` block of a beam's result."""

from typing import Literal

from pydantic import Field

from traglast.result import Record, Step

ModeKind = Literal["lateral_torsional", "flexural", "torsional", "flexural_torsional"]


class BeamMode(Record):
    """Lateral displacement of the shear centre in mm and twist in rad, at an arbitrary amplitude."""

    load_factor: float
    kind: ModeKind
    x: list[float]
    lateral: list[float]
    twist: list[float]


class BeamModeProbe(Record):
    """The lowest mode at a probe."""

    at: float
    lateral: float
    twist: float
    st_venant_torque: float
    warping_torque: float


class ModeTorque(Record):
    """The two parts of the lowest mode's torque, in kNm at the mode's amplitude."""

    x: list[float]
    st_venant: list[float]
    warping: list[float]


class BeamCrossCheck(Record):
    """The critical factor by a method that shares no discretisation with the finite elements."""

    method: Literal["stussi", "direct_integration"]
    load_factor: float | None = Field(description="Null if the method found none")
    deviation: float | None = Field(description="This factor over that of the finite elements, minus 1")
    agrees: bool = Field(description="Within 0.5 %")


class HandFormula(Record):
    """The classical formula, where the case is a standard one."""

    name: str
    source: str
    load_factor: float
    deviation: float = Field(description="This factor over that of the finite elements, minus 1")
    steps: tuple[Step, ...]


class BeamBuckling(Record):
    load_factor: float | None = Field(
        description="Lowest positive, out of plane. Null where nothing can buckle; 0 if the held loads buckle the beam"
    )
    reason: str = Field("", description="Why the factor is null or 0")
    load_factors: tuple[float, ...] = ()
    critical_moment: float | None = Field(None, description="Largest absolute moment at buckling, held loads included")
    critical_moment_at: float | None = None
    critical_compression: float | None = Field(None, description="Largest compression at buckling")
    reversed_load_factor: float | None = Field(None, description="Positive; for the scaled loads turned round")
    held_load_factor: float | None = Field(None, description="The critical factor of the held loads alone")
    C1: float | None = Field(
        None, description="Critical moment with the loads at the shear centre, over that under uniform moment"
    )
    error_estimate: float | None = Field(None, description="Relative, of `load_factor`")
    elements: int = 0
    degree: int = 0
    cross_check: BeamCrossCheck | None = None
    hand_formula: HandFormula | None = None
    in_plane_load_factor: float | None = None
    in_plane_cross_check: BeamCrossCheck | None = None
    modes: tuple[BeamMode, ...] = ()
    torque: ModeTorque | None = None
    probes: tuple[BeamModeProbe, ...] = ()

    @property
    def lowest_factor(self) -> float | None:
        """Out of plane or in plane."""
        return min((f for f in (self.load_factor, self.in_plane_load_factor) if f is not None), default=None)
