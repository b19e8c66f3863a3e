"""Lateral-torsional buckling."""

from traglast.beam.buckling.elements import buckle
from traglast.beam.buckling.records import BeamBuckling

__all__ = ["BeamBuckling", "buckle"]
