"""Elastic-plastic bending, from first yield to collapse."""

from traglast.beam.plastic.analysis import bend
from traglast.beam.plastic.laws import refuse_unfit
from traglast.beam.plastic.records import BeamPlastic

__all__ = ["BeamPlastic", "bend", "refuse_unfit"]
