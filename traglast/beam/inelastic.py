"""The inelastic reduction of the elastic critical load, and the check against a global safety factor."""

from traglast.beam.buckling import BeamBuckling
from traglast.beam.model import Beam
from traglast.beam.statics import Statics
from traglast.case.beam import BeamInelasticInput
from traglast.errors import CaseError
from traglast.result import Findings, Record, Step
from traglast.working import Working


class BeamInelastic(Record):
    method: str
    load_factor: float | None
    stress: float | None
    steps: tuple[Step, ...]


def reduce(
    beam: Beam, statics: Statics, buckling: BeamBuckling, options: BeamInelasticInput, findings: Findings
) -> BeamInelastic:
    if options.method != "chwalla" or any(load.held for load in beam.loads) or not buckling.critical_moment:
        raise CaseError("only Chwalla's reduction of a beam that buckles without held loads is available", "/inelastic")
    segment, work, clause = beam.segments[0], Working(), "Chwalla 1939, A §4"
    work.let("N/mm2", E=segment.material.E, f_y=segment.material.need("fy", "the inelastic reduction"))
    work.let("cm3", W_el_y=segment.section.need("Wel_y", "the inelastic reduction"))
    work.state("alpha_cr", buckling.load_factor or 0.0, note="Elastic critical factor")
    work.state("M_cr", buckling.critical_moment, "kNm", note="Elastic critical moment")
    work.derive("sigma", "M_cr / W_el_y", "N/mm2", note="Flange stress at the elastic critical load")
    slenderness = work.derive("lambda_", "pi * sqrt(E / sigma)", clause=clause, note="Equivalent slenderness")
    work.derive("sigma_100", "pi**2 * E / 100**2", "N/mm2")
    line = "f_y - (f_y - sigma_100) * (lambda_ - 60) / 40"
    branch = "f_y" if slenderness <= 60 else line if slenderness < 100 else "sigma"
    stress = work.derive("sigma_k", f"min({branch}, sigma, f_y)", "N/mm2", clause=clause)
    factor = work.derive("alpha_k", "alpha_cr * sigma_k / sigma", note="Inelastic critical factor")
    findings.critical_factor("inelastic_buckling", "Inelastic buckling", factor)
    if options.required_safety:
        check = Working(work)
        check.let(nu=options.required_safety)
        utilisation = check.derive("u", "nu / alpha_k")
        findings.checks.append(check.check("buckling_safety", "Safety against buckling", clause, utilisation))
    return BeamInelastic(method=options.method, load_factor=factor, stress=stress / 1e3, steps=work.steps())
