"""Elastic buckling of a beam: lateral-torsional, flexural, torsional, and in the plane of the loads."""

from traglast.beam.buckling.block import Buckling, buckle
from traglast.beam.buckling.factors import critical_factor, in_plane_factor, moment_factor
from traglast.beam.buckling.records import BeamBuckling

__all__ = [
    "BeamBuckling",
    "Buckling",
    "buckle",
    "critical_factor",
    "in_plane_factor",
    "moment_factor",
]
