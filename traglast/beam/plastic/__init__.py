"""Elastic-plastic bending, from first yield to collapse."""

from traglast.beam.plastic.analysis import bend, may_be_idle
from traglast.beam.plastic.laws import refuse_unfit
from traglast.beam.plastic.records import BeamPlastic

__all__ = ["BeamPlastic", "bend", "may_be_idle", "refuse_unfit"]
