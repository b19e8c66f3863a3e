"""Straight beams: statics, lateral-torsional buckling, inelastic reduction and plastic bending."""
