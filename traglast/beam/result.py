"""The result of `kind: beam`."""

from typing import Literal

from traglast.beam.buckling import BeamBuckling
from traglast.beam.inelastic import BeamInelastic, CriticalDimension
from traglast.beam.plastic import BeamPlastic
from traglast.beam.statics_block import BeamStatics
from traglast.codes.assessment import Design
from traglast.result import Result


class BeamResult(Result):
    kind: Literal["beam"] = "beam"
    statics: BeamStatics
    buckling: BeamBuckling | None = None
    inelastic: BeamInelastic | None = None
    plastic: BeamPlastic | None = None
    critical_dimension: CriticalDimension | None = None
    design: Design | None = None
