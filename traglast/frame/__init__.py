"""Plane frames: statics, elastic and tangent-modulus buckling, second order and member checks."""
