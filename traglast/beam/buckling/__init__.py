"""Elastic buckling of a beam: lateral-torsional, flexural, torsional, and in the plane of the loads."""

from traglast.beam.buckling.block import Buckling, buckle
from traglast.beam.buckling.factors import AxialFactors, axial_factors, critical_factor, in_plane_factor, moment_factor
from traglast.beam.buckling.records import BeamBuckling

__all__ = [
    "AxialFactors",
    "BeamBuckling",
    "Buckling",
    "axial_factors",
    "buckle",
    "critical_factor",
    "in_plane_factor",
    "moment_factor",
]
