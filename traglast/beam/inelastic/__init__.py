"""The inelastic reduction of the elastic critical load, and the longest beam that keeps a safety factor."""

from traglast.beam.inelastic.block import note_no_buckling, reduce, with_curve
from traglast.beam.inelastic.dimension import critical_dimension
from traglast.beam.inelastic.family import Family
from traglast.beam.inelastic.records import BeamInelastic, CriticalDimension
from traglast.beam.inelastic.scope import check_scope

__all__ = [
    "BeamInelastic",
    "CriticalDimension",
    "Family",
    "check_scope",
    "critical_dimension",
    "note_no_buckling",
    "reduce",
    "with_curve",
]
