"""The classical formulas for standard cases (Chwalla 1939, D §6; Stüssi 1935, table 1)."""

from math import inf, isclose
from typing import NamedTuple

from traglast.beam.buckling.member import Plain
from traglast.beam.buckling.records import HandFormula
from traglast.beam.model import Beam, Couple, LineLoad, PointLoad, above_shear_centre
from traglast.working import Working

_SOURCE = "Chwalla 1939, D §6"
# Beyond this β the formulas were not fitted.
_STOCKY = 1.0


class _Standard(NamedTuple):
    """The critical load is k·r·√(1 + c·β) / l^power. `lever` is the constant of the factor for a load's height."""

    name: str
    symbol: str
    unit: str
    formula: str
    c: float = 0.0
    lever: float = 0.0


_UNIFORM_MOMENT = _Standard("Forks, uniform moment", "M", "kNm", "pi * r * sqrt(1 + pi**2 * beta)")
_END_MOMENT = _Standard("Forks, one end moment", "M", "kNm", "5.56 * r * sqrt(1 + 11.2 * beta)")
_MIDSPAN = _Standard("Forks, load at midspan", "P", "kN", "16.94 * r * sqrt(1 + 10.2 * beta) / l", 10.2, 1.80)
_UNIFORM = _Standard("Forks, uniform load", "q", "kN/m", "28.32 * r * sqrt(1 + 10 * beta) / l**2", 10, 1.45)
_LONG_CANTILEVER = _Standard("Cantilever, load at the tip", "P", "kN", "4.01 * r / (l * (1 - sqrt(beta))**2)")
_SHORT_CANTILEVER = _LONG_CANTILEVER._replace(formula="4.01 * r * (1 + 2.7 * sqrt(beta)) / l")


def hand_formula(beam: Beam, plain: Plain, factor: float) -> HandFormula | None:
    """None unless the beam and its loads are one of the standard cases."""
    length, EIz, GIt, EIw = plain[:4]
    beta = EIw / (GIt * length**2)
    found = _recognised(beam, plain, beta) if beta <= _STOCKY else None
    if found is None:
        return None
    case, value, height = found
    # A flange lies √(E·Iw / E·Iz) from the shear centre. The formulas hold a little beyond, to its outer face.
    if height and not (case.lever and height**2 <= 1.6 * EIw / EIz):
        return None
    work = Working()
    work.let("kNm2", B=EIz, C=GIt)
    work.let("m", l=length, e=height)
    work.let(case.unit, **{case.symbol: value})
    work.derive("r", "sqrt(B * C) / l", "kNm", note="B = E·Iz and C = G·It")
    work.state("beta", beta, note="E·Iw / (G·It·l²)")
    formula = case.formula
    if height:
        lever = f"{case.lever} * e * sqrt(B / (C * (1 + {case.c} * beta))) / l"
        work.derive("eta", lever, note="For the height of the load")
        formula += " * (sqrt(1 + eta**2) - eta)"
    own = work.derive("alpha_cr", f"{formula} / {case.symbol}", note="Elastic critical factor")
    return HandFormula(name=case.name, source=_SOURCE, load_factor=own, deviation=own / factor - 1, steps=work.steps())


def _recognised(beam: Beam, plain: Plain, beta: float) -> tuple[_Standard, float, float] | None:
    """The case, the size of its load, and the load's height, positive where it acts towards the shear centre."""
    length, loads = beam.length, [load for load in beam.loads if load.value or isinstance(load, LineLoad)]
    held = {s.at: s.rotation for s in beam.supports if s.vertical or s.rotation}
    ends = {0.0: 0.0, length: 0.0} if plain.clamp is None else {plain.clamp: inf}
    if held != ends or len(beam.supports) != len(ends) or not loads:
        return None
    if plain.clamp is None and all(isinstance(load, Couple) and load.at in ends for load in loads):
        left, right = (sum(load.value for load in loads if isinstance(load, Couple) and load.at == x) for x in ends)
        case = _UNIFORM_MOMENT if isclose(left, -right) else None if left and right else _END_MOMENT
        return case and (case, max(abs(left), abs(right)), 0.0)
    load = loads[0]
    if len(loads) > 1 or not isinstance(load, PointLoad | LineLoad):
        return None
    if isinstance(load, LineLoad):
        whole = (load.start, load.end, load.end_value) == (0.0, length, load.value)
        case = _UNIFORM if whole and plain.clamp is None else None
    elif plain.clamp is None:
        case = _MIDSPAN if isclose(load.at, length / 2) else None
    else:
        at_tip = load.at == length - plain.clamp and (plain.warping == inf or not beta)
        case = None if not at_tip else _LONG_CANTILEVER if beta <= 0.03 else _SHORT_CANTILEVER
    height = above_shear_centre(load.height, beam.segments[0].section)
    return case and (case, abs(load.value), height if load.value > 0 else -height)
