"""The entry point of the plastic analysis."""

from functools import partial

from traglast.beam.buckling import BeamBuckling
from traglast.beam.model import Beam
from traglast.beam.plastic import laws, safety
from traglast.beam.plastic.block import plastic_block
from traglast.beam.plastic.collapse import load_to_collapse, with_hinges
from traglast.beam.plastic.layout import Layout
from traglast.beam.plastic.margins import Margins
from traglast.beam.plastic.path import Tracer
from traglast.beam.plastic.records import BeamPlastic
from traglast.beam.plastic.spread import Spread
from traglast.beam.statics import Statics
from traglast.case.beam import BeamCase
from traglast.case.plastic import PlasticInput
from traglast.result import Findings

_ASSUMPTIONS = (
    "Plastic bending is first-order, without strain hardening. Held loads act first; the others then grow together.",
    "The plastic factors take each section's full hinge moment, whatever the shear and axial force, and assume no "
    "buckling. Supports and springs stay elastic.",
    "Internal forces, reactions and deflections are those of the elastic beam, except under elastic-plastic bending.",
)


def may_be_idle(case: BeamCase) -> bool:
    """Whether a combination may leave out all the scaled loads, since others have them."""
    return bool(case.combinations) and not all(load.held for load in case.loads)


def bend(
    beam: Beam,
    statics: Statics,
    buckling: BeamBuckling | None,
    spec: PlasticInput,
    findings: Findings,
    idle_allowed: bool,
) -> BeamPlastic:
    """Follows the beam to collapse, and makes the safety checks if `spec` asks for a factor."""
    laws.note_parameters(beam, spec, findings)
    findings.assumptions += _ASSUMPTIONS
    layout, moments = Layout(beam, statics.breaks), statics.moments
    constants = layout.cubics(partial(laws.constants, spec))
    if spec.law == "hinge":
        result = with_hinges(layout, constants[1], moments)
    else:
        spread = Spread(layout, spec.law, constants)
        result = load_to_collapse(Tracer(Margins(layout, constants[1]), Margins(layout, constants[0]), spread), moments)
    block = plastic_block(spec, statics, result)
    findings.critical_factor("plastic_collapse", "Plastic collapse", block.collapse_factor)
    _warn_of_large_deflection(layout, block, findings)
    if spec.required_safety is None:
        safety.warn(result, statics, buckling, findings)
    else:
        safety.check(result, statics, buckling, spec, spec.required_safety, findings, idle_allowed)
    return block


def _warn_of_large_deflection(layout: Layout, block: BeamPlastic, findings: Findings) -> None:
    if block.collapse and abs(block.path.deflection[-1]) > 1e3 * max(layout.lengths) / 10:
        message = (
            "The deflection at collapse exceeds a tenth of the longest span. The end of the load path lies beyond "
            "first-order theory, and the hinges may not be able to turn so far."
        )
        findings.warn("plastic_large_deflection", message, "/plastic")
