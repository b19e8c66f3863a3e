"""The critical factor once more, by methods that share only the coefficients in `Member` with the finite elements."""

from traglast.beam.buckling.check.comparison import cross_check
from traglast.beam.buckling.check.stussi import Span

__all__ = ["Span", "cross_check"]
