"""From the elastic critical load to the inelastic one, by Chwalla (1939, A §4) or Stüssi (1935, §4)."""

from math import pi
from typing import NamedTuple

from traglast.beam.inelastic.family import Critical, Family
from traglast.beam.inelastic.records import Governing
from traglast.beam.inelastic.stresses import PURPOSE, Fibre, Stresses, face_moduli
from traglast.beam.model import Segment
from traglast.working import Working

CLAUSES = {"chwalla": "Chwalla 1939, A §4", "stussi": "Stüssi 1935, §4", "ideal_plastic": "Chwalla 1939, A §4"}
# The notes on the stress from the held loads, on that from the scaled loads, and on the factor.
_NOTES = {
    "c": ("Compression from the held loads", "Compression from the scaled loads", "The compressive stress reaches σk"),
    "y": (
        "Stress from the held loads in the fibre that yields first",
        "Stress from the scaled loads in the fibre that yields first",
        "First yield of any fibre",
    ),
}


class Reduced(NamedTuple):
    """Stresses in kN/m²; `elastic_stress` is None where nothing can buckle, or the held loads fail alone."""

    factor: float | None
    stress: float
    elastic_stress: float | None
    at: float | None
    yield_factor: float | None
    governed_by: Governing | None
    work: Working


def critical_stresses(state: Critical, method: str, family: Family) -> tuple[float, float] | None:
    """The elastic and the reduced critical stress alone. None where nothing can buckle."""
    if state.factor is None:
        return None
    fibre, work = Stresses(state.beam, state.statics).largest(state.factor, state.held), Working()
    work.let("N/mm2", sigma=state.held * fibre.held + state.factor * fibre.scaled)
    return work["sigma"], _reduced_stress(work, method, _segment(state, fibre), state.beam.length, family)


def reduced(state: Critical, method: str, family: Family) -> Reduced:
    """The beam must first stand under its held loads, whose mode may be another than that under all loads."""
    stresses = Stresses(state.beam, state.statics)
    found = _under_all_loads(state, stresses, method, family)
    if found.factor == 0 or method == "ideal_plastic":
        return found
    return _failure_under_held_loads(state, stresses.largest(0.0), method, family) or found


def _failure_under_held_loads(state: Critical, fibre: Fibre, method: str, family: Family) -> Reduced | None:
    material = _segment(state, fibre).material
    unreduced = material.need("proportional_limit", PURPOSE) if method == "stussi" else pi**2 * material.E / 100**2
    if fibre.held <= unreduced:
        return None
    alone = family.held_alone
    own = critical_stresses(alone.critical(state.beam.length / alone.beam.length), method, alone)
    if own is None or fibre.held < own[1]:
        return None
    work = Working()
    work.state("sigma", own[0], "N/mm2", note="Flange stress at the elastic critical load of the held loads alone")
    _reduced_stress(work, method, _segment(state, fibre), state.beam.length, alone)
    work.state("sigma_c_0", fibre.held, "N/mm2", note=_NOTES["c"][0])
    work.state("alpha_k", 0.0, note="The held loads alone cause this stress")
    return Reduced(0.0, own[1], None, fibre.at, None, "inelastic_buckling", work)


def _under_all_loads(state: Critical, stresses: Stresses, method: str, family: Family) -> Reduced:
    work = Working()
    limits: dict[str, tuple[float, Governing, float]] = {}
    sigma, sigma_k = None, float(stresses.fy.min())
    work.let("N/mm2", f_y=sigma_k)
    if state.factor is not None:
        fibre = stresses.largest(state.factor, state.held)
        sigma = _elastic_stress(work, state, fibre)
        sigma_k = _reduced_stress(work, method, _segment(state, fibre), state.beam.length, family)
        reach = stresses.reaching(sigma_k) if sigma_k < sigma else None
        if reach is None or reach[0] >= state.factor:
            limits["alpha_cr"] = (state.factor, "elastic_buckling", fibre.at)
        else:
            factor = _factor_at(work, state, reach[1], "alpha_b", "sigma_k", "c")
            limits["alpha_b"] = (factor, "inelastic_buckling", reach[1].at)
    yielding = min(filter(None, (stresses.reaching(stresses.fy, sign) for sign in (1.0, -1.0))), default=None)
    if yielding is not None:
        work.let("N/mm2", f_y=float(stresses.fy[2 * yielding[1].piece]))
        factor = _factor_at(work, state, yielding[1], "alpha_y", "f_y", "y")
        limits["alpha_y"] = (factor, "first_yield", yielding[1].at)
    if not limits:
        return Reduced(None, sigma_k, sigma, None, None, None, work)
    formula = f"min({', '.join(limits)})" if len(limits) > 1 else next(iter(limits))
    factor = work.derive("alpha_k", formula, note="Inelastic critical factor")
    _, cause, at = next(limit for limit in reversed(limits.values()) if limit[0] <= factor * (1 + 1e-9))
    return Reduced(factor, sigma_k, sigma, at, yielding and yielding[0], cause, work)


def _segment(state: Critical, fibre: Fibre) -> Segment:
    return state.beam.segment_at(state.statics.breaks[fibre.piece + 1])


def _forces(work: Working, state: Critical, fibre: Fibre, factor: float, held: float) -> tuple[float, float]:
    """M and N, positive where they add to the fibre's stress. The constants that go with them join the working."""
    segment, statics = _segment(state, fibre), state.statics
    section = segment.section_at(fibre.at)
    M, N = (float(d(factor, held).on(fibre.piece, fibre.t)) for d in (statics.moment, statics.compression))
    work.let("cm3", W_el_y=face_moduli(section, segment.pointer)[not fibre.top])
    if N:
        work.let("cm2", A=section.need("A", PURPOSE, segment.pointer))
    return fibre.sign * (M if fibre.top else -M), fibre.sign * N


def _elastic_stress(work: Working, state: Critical, fibre: Fibre) -> float:
    factor = work.state("alpha_cr", state.factor or 0.0, note="Elastic critical factor")
    M, N = _forces(work, state, fibre, factor, state.held)
    work.state("x", fibre.at, "m", note="Where the compressive stress is largest")
    work.state("M_cr", M, "kNm", note="Moment there at the elastic critical load")
    if N:
        work.state("N_cr", N, "kN", note="Compression there at the elastic critical load")
    formula = "N_cr / A + M_cr / W_el_y" if N else "M_cr / W_el_y"
    return work.derive("sigma", formula, "N/mm2", note="Flange stress at the elastic critical load")


def _reduced_stress(work: Working, method: str, segment: Segment, length: float, family: Family) -> float:
    material, clause = segment.material, CLAUSES[method]
    work.let("N/mm2", E=material.E, f_y=material.need("fy", PURPOSE))
    if work["sigma"] <= 0:
        return work.state("sigma_k", 0.0, "N/mm2", note="No fibre is compressed, so there is nothing to reduce")
    if method == "chwalla":
        line, note = _chwalla(work, clause)
    elif method == "stussi":
        work.let("N/mm2", sigma_P=material.need("proportional_limit", PURPOSE))
        line, note = _stussi(work, clause, length, family)
    else:
        line, note = "", "Elastic up to the yield strength"
    return work.derive("sigma_k", f"min({line}sigma, f_y)", "N/mm2", clause=clause, note=note)


def _chwalla(work: Working, clause: str) -> tuple[str, str]:
    slenderness = work.derive("lambda_", "pi * sqrt(E / sigma)", clause=clause, note="Equivalent slenderness")
    if slenderness <= 60:
        return "", "Slenderness up to 60: the yield strength"
    if slenderness >= 100:
        return "", "Slenderness from 100: elastic buckling"
    work.derive("sigma_100", "pi**2 * E / 100**2", "N/mm2", note="Euler stress at slenderness 100")
    return "f_y - (f_y - sigma_100) * (lambda_ - 60) / 40, ", "Slenderness between 60 and 100: a straight line"


def _stussi(work: Working, clause: str, length: float, family: Family) -> tuple[str, str]:
    if work["sigma"] <= work["sigma_P"]:
        return "", "Below the proportional limit: elastic buckling"
    if (proportional := family.proportional_length(length)) is None:
        return "", "Twice the length does not bring the stress down to the proportional limit"
    work.let("m", l=length)
    note = "Length at which the elastic critical stress is the proportional limit"
    if length <= work.state("l_P", proportional, "m", clause=clause, note=note) / 2:
        return "", "Up to half that length: the yield strength"
    return "f_y - (f_y - sigma_P) * (2 * l / l_P - 1), ", "Between half that length and all of it: a straight line"


def _factor_at(work: Working, state: Critical, fibre: Fibre, symbol: str, limit: str, tag: str) -> float:
    """The factor at which the fibre's stress reaches the limit."""

    def stress(part: str, factor: float, note: str) -> float:
        M, N = _forces(work, state, fibre, factor, 1 - factor)
        work.let("kNm", **{f"M_{part}": M})
        work.let("kN", **{f"N_{part}": N})
        formula = f"N_{part} / A + M_{part} / W_el_y" if N else f"M_{part} / W_el_y"
        return work.derive(f"sigma_{tag}_{part}", formula, "N/mm2", note=note)

    on_held, on_scaled, note = _NOTES[tag]
    if fibre.held and stress("0", 0.0, on_held) >= work[limit]:
        return work.state(symbol, 0.0, note="The held loads alone cause this stress")
    stress("1", 1.0, on_scaled)
    reserve = f"({limit} - sigma_{tag}_0)" if fibre.held else limit
    return work.derive(symbol, f"{reserve} / sigma_{tag}_1", note=note)
