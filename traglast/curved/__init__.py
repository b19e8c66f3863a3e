"""Girders curved in plan, with warping torsion."""
