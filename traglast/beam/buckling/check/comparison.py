"""Sets the finite elements' factor beside that of an independent method."""

from traglast.beam.buckling.check.integration import integrated
from traglast.beam.buckling.check.stussi import Span
from traglast.beam.buckling.member import Member
from traglast.beam.buckling.records import BeamCrossCheck
from traglast.beam.statics import HELD, SCALED

ALLOWED = 0.005
# Stüssi's grid is even and fixed. Where it is not this near, direct integration decides, on a grid that adapts.
_NEAR = 3e-4


def cross_check(member: Member, factor: float | None, span: Span | None = None) -> BeamCrossCheck:
    if span and factor and (own := span.factor()) and abs(own / factor - 1) < _NEAR:
        return BeamCrossCheck(method="stussi", load_factor=own, deviation=own / factor - 1, agrees=True)
    try:
        own = _by_integration(member, 2 * (factor or 0.0))
    except ArithmeticError:
        return BeamCrossCheck(method="direct_integration", load_factor=None, deviation=None, agrees=False)
    deviation = own / factor - 1 if own is not None and factor else None
    agrees = own == factor if deviation is None else abs(deviation) <= ALLOWED
    return BeamCrossCheck(method="direct_integration", load_factor=own, deviation=deviation, agrees=agrees)


def _by_integration(member: Member, reach: float) -> float | None:
    """Held loads near their own critical factor leave a small difference of large numbers, which needs more digits."""
    reserve = 1.0
    while member.loaded(HELD) and (held := integrated(member.held_alone(), reserve)):
        last, reserve = reserve, max(min(abs(1 - 1 / held), 1.0), 1e-6)
        if reserve > last / 100:
            if held <= 1:
                return 0.0
            break
    return integrated(member, reserve, reach) if member.loaded(SCALED) else None
