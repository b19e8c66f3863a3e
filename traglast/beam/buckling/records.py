"""The `buckling` block of a beam's result."""

from traglast.result import Record


class BeamMode(Record):
    """Lateral displacement of the shear centre in mm and twist in rad, at an arbitrary amplitude."""

    load_factor: float
    x: list[float]
    lateral: list[float]
    twist: list[float]


class BeamModeProbe(Record):
    at: float
    lateral: float
    twist: float


class BeamBuckling(Record):
    load_factor: float | None
    reason: str = ""
    load_factors: tuple[float, ...] = ()
    critical_moment: float | None = None
    critical_moment_at: float | None = None
    in_plane_load_factor: float | None = None
    modes: tuple[BeamMode, ...] = ()
    probes: tuple[BeamModeProbe, ...] = ()
