"""Whether the beam stays stable until it collapses in bending."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from traglast.beam.buckling import BeamBuckling, critical_factor, in_plane_factor
from traglast.beam.model import Beam, scaled
from traglast.beam.plastic.collapse import Collapse
from traglast.beam.plastic.laws import end_sections
from traglast.beam.plastic.outcome import decided
from traglast.beam.statics import SCALED, Statics, analyse
from traglast.codes.member import doubly_symmetric
from traglast.result import Findings
from traglast.working import Working

BUCKLES_FIRST = "The beam buckles before it reaches its plastic collapse load."
_BUCKLING = ("plastic_buckling", "No buckling before collapse", "")
_IMPERFECT = ("plastic_imperfect_buckling", "Buckling of the imperfect beam", "EN 1993-1-1:2005, 6.3.4")
_FIRST_ORDER = ("plastic_first_order", "First-order plastic analysis", "EN 1993-1-1:2005, 5.2.1(3)")

CollapseUnder = Callable[[Statics], Collapse]


class Reserves(NamedTuple):
    """Factors on one loading as a whole, its held loads included."""

    collapse: float | None
    critical: float | None
    in_plane: float | None


def check_buckling(buckling: BeamBuckling | None, collapse: float, findings: Findings) -> bool:
    """Whether the perfect beam reaches its collapse factor."""
    if buckling is None:
        findings.unchecked(*_BUCKLING, "The buckling analysis is switched off.")
        return False
    work, critical = Working(), buckling.lowest_factor
    if critical is None:
        findings.checks.append(decided(_BUCKLING, True, "The beam cannot buckle."))
        return True
    work.state("alpha_cr", critical, note="Lowest elastic critical factor")
    work.state("alpha_pl", collapse, note="Collapse factor credited")
    holds = critical >= collapse
    reason = "The beam collapses in bending before it buckles." if holds else BUCKLES_FIRST
    findings.checks.append(decided(_BUCKLING, holds, reason, steps=work.steps()))
    return holds


def reserves(
    statics: Statics, buckling: BeamBuckling, credited: Collapse, required: float, collapse_under: CollapseUnder
) -> list[Reserves]:
    """Of the required load, and of the held loads alone.

    A factor on the scaled loads says little of how near buckling is where the held loads do most of the work.
    """
    beam = credited.tracer.layout.beam
    if any(load.held for load in beam.loads):
        return [reserves_under(beam, factor, collapse_under) for factor in (required, 0.0)]
    critical = _lowest(buckling.lowest_factor, _redistributed(beam, statics, credited))
    return [Reserves(*(f and f / required for f in (credited.factor, critical, buckling.in_plane_load_factor)))]


def reserves_under(beam: Beam, factor: float, collapse_under: CollapseUnder) -> Reserves:
    """Of the held loads and `factor` times the others."""
    loads = tuple(scaled(load, 1.0 if load.held else factor)._replace(held=False) for load in beam.loads)
    whole = replace(beam, loads=loads)
    statics = analyse(whole)
    collapse, in_plane = collapse_under(statics), in_plane_factor(whole, statics)
    critical = _lowest(critical_factor(whole, statics), _redistributed(whole, statics, collapse), in_plane)
    return Reserves(collapse.factor, critical, in_plane)


def _lowest(*factors: float | None) -> float | None:
    return min((factor for factor in factors if factor is not None), default=None)


def _redistributed(beam: Beam, statics: Statics, collapse: Collapse) -> float | None:
    """The critical factor with the moments of the collapse, which has shifted them into the spans. No load is held."""
    state = collapse.tracer.state
    if not (collapse.factor and state.X.any()):
        return None
    moments = np.zeros_like(statics.moments)
    moments[SCALED] = state.moments / collapse.factor
    return critical_factor(beam, replace(statics, moments=moments))


def check_reserves(beam: Beam, loadings: list[Reserves], findings: Findings) -> None:
    _check_imperfect(beam, loadings, findings)
    _check_first_order(loadings, findings)


def _check_imperfect(beam: Beam, loadings: list[Reserves], findings: Findings) -> None:
    """On the lowest buckling curve, so that it can clear a beam and never condemn one."""
    sections = (section for segment in beam.segments for section in end_sections(segment))
    # 6.3.2.3, with its longer plateau, covers bending alone, and no channel, tee or unequal flanges.
    general = any(loading.in_plane is not None for loading in loadings) or not all(map(doubly_symmetric, sections))
    works = [_reduced(each.collapse, each.critical, general) for each in loadings if each.collapse and each.critical]
    if not works:
        return
    work = min(works, key=lambda work: work["r_b"])
    if work["r_b"] >= 1:
        reason = "Even on the lowest buckling curve the beam carries the required load."
        findings.checks.append(decided(_IMPERFECT, True, reason, steps=work.steps()))
    else:
        reason = (
            "The critical load is so near the collapse load that an imperfect beam may buckle below the required "
            "load. Add restraints, or choose a stronger section."
        )
        findings.unchecked(*_IMPERFECT, reason, steps=work.steps())


def _reduced(collapse: float, critical: float, general: bool) -> Working:
    work = Working()
    work.state("r_pl", collapse, note="Factor on all loads together, up to collapse")
    work.state("r_cr", critical, note="The same up to buckling, with elastic or redistributed moments")
    work.derive("lambda_bar", "sqrt(r_pl / r_cr)", clause="(6.64)")
    plateau, square, clause = (0.2, "lambda_bar**2", "(6.49)") if general else (0.4, "0.75 * lambda_bar**2", "(6.57)")
    work.derive("Phi", f"0.5 * (1 + 0.76 * (lambda_bar - {plateau}) + {square})", note="Buckling curve d")
    work.derive("chi", f"min(1 / (Phi + sqrt(Phi**2 - {square})), 1, 1 / lambda_bar**2)", clause=clause)
    work.derive("r_b", "chi * r_pl", note="Must be at least 1")
    return work


def _check_first_order(loadings: list[Reserves], findings: Findings) -> None:
    if not (factors := [loading.in_plane for loading in loadings if loading.in_plane is not None]):
        return
    work = Working()
    if work.state("r_cr", min(factors), note="Factor on all loads together, up to buckling in the plane") >= 15:
        reason = "The critical load in the plane of bending is at least 15 times the required load."
        findings.checks.append(decided(_FIRST_ORDER, True, reason, steps=work.steps()))
    else:
        reason = "The critical load in the plane of bending is less than 15 times the required load."
        findings.unchecked(*_FIRST_ORDER, reason, steps=work.steps())
