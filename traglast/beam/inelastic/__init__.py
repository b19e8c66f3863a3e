"""The inelastic reduction of the elastic critical load, and the longest beam that keeps a safety factor."""

from traglast.beam.inelastic.block import reduce, warn_of_slender_plates, with_curve
from traglast.beam.inelastic.dimension import critical_dimension
from traglast.beam.inelastic.records import BeamInelastic, CriticalDimension

__all__ = ["BeamInelastic", "CriticalDimension", "critical_dimension", "reduce", "warn_of_slender_plates", "with_curve"]
