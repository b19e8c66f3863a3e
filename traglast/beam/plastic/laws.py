"""The laws that tie plastic curvature to moment.

Each is elastic up to M_P and forms a hinge at M_F. Between them, with ν = (|M| − M_P)/(M_F − M_P), the plastic
curvature is `scale` times a function of ν.
"""

from math import pi
from typing import NamedTuple

import numpy as np

from traglast.beam.model import Beam, Segment
from traglast.beam.plastic.fibres import fibre_curve
from traglast.beam.statics import Array
from traglast.case.plastic import PlasticInput
from traglast.errors import CaseError
from traglast.result import Findings
from traglast.sections import Section

PLASTIC_STRAIN = 0.012
FRITSCHE = ("fritsche", "fritsche_steep")
_FRITSCHE_KEYS = ("field_effect", "initial_field_effect", "plastic_strain", "reference_depth")
_F1, _F2 = 1 - pi / 4, 1 / 6


class Constants(NamedTuple):
    """`growth` is (κ_F − κ_P)/(1 + κ_P), the weight of f2 in Fritsche's equations 11."""

    M_P: float
    M_F: float
    scale: float = 0.0
    growth: float = 0.0


def field_effects(spec: PlasticInput, section: Section, pointer: str) -> tuple[float, float]:
    """κ at the proportional limit and at the yield point."""
    final = spec.field_effect
    if final is None:
        purpose = "without a field_effect, Fritsche's law"
        final = section.need("Wpl_y", purpose, pointer) / section.need("Wel_y", purpose, pointer) - 1
    return final if spec.initial_field_effect is None else spec.initial_field_effect, final


def plastic_strain(spec: PlasticInput, section: Section, pointer: str) -> float:
    strain = spec.plastic_strain or PLASTIC_STRAIN
    return (
        strain * section.need("h", "Fritsche's law", pointer) / spec.reference_depth if spec.reference_depth else strain
    )


def constants(spec: PlasticInput, segment: Segment, section: Section) -> Constants:
    material, pointer, purpose = segment.material, segment.pointer, f"the law '{spec.law}'"
    fy = material.need("fy", purpose)
    if spec.law == "hinge":
        M_pl = section.need("Wpl_y", purpose, pointer) * fy
        return Constants(M_pl, M_pl)
    M_el = section.need("Wel_y", purpose, pointer) * fy
    if spec.law == "fibre":
        EI = material.E * section.need("Iy", purpose, pointer)
        return Constants(M_el, section.need("Wpl_y", purpose, pointer) * fy, M_el / EI)
    first, final = field_effects(spec, section, pointer)
    return Constants(
        M_P=M_el * (1 + first) * material.need("proportional_limit", purpose) / fy,
        M_F=M_el * (1 + final),
        scale=2 * plastic_strain(spec, section, pointer) / section.need("h", purpose, pointer),
        growth=(final - first) / (1 + first),
    )


def fritsche_curve(nu: Array, growth: Array | float, steep: bool) -> tuple[Array, Array]:
    """The plastic strain as a share of ε_F, and its derivative, for ν from 0 to 1."""
    root = np.sqrt(1 - nu * nu)
    f1, f2 = nu - (nu * root + np.arcsin(nu)) / 2, nu * nu / 2 - (1 - root**3) / 3
    full = _F1 + growth * _F2
    share, slope = (f1 + growth * f2) / full, (1 - root) * (1 + growth * nu) / full
    return (nu * nu * share, nu * (2 * share + nu * slope)) if steep else (share, slope)


def curve(spec: PlasticInput, section: Section, nu: Array, growth: float) -> Array:
    if spec.law == "fibre":
        return fibre_curve(section)(nu)[0]
    return fritsche_curve(nu, growth, spec.law == "fritsche_steep")[0]


def end_sections(segment: Segment) -> tuple[Section, ...]:
    return (segment.section,) if segment.end_section is None else (segment.section, segment.end_section)


def refuse_unfit(beam: Beam, spec: PlasticInput) -> None:
    """Raises `CaseError` if the law cannot describe the beam's sections or material."""
    for segment in beam.segments:
        if segment.material.kind != "steel":
            raise CaseError("plastic bending is for steel; concrete needs its own rotation checks", "/material")
        for section in end_sections(segment):
            section.need("Iy", "bending", segment.pointer)
            if spec.law == "fibre" and section.shape is None:
                raise CaseError(
                    "the law 'fibre' needs a profile or a shape with its dimensions; constants alone do not say "
                    "how yield spreads",
                    segment.pointer,
                )
            if section.Wpl_y and section.Wel_y and section.Wpl_y < section.Wel_y:
                raise CaseError("the section's Wpl_y is below its Wel_y, which no shape allows", segment.pointer)
            law = constants(spec, segment, section)
            if law.M_P > law.M_F * (1 + 1e-12):
                raise CaseError(
                    "the moment at the proportional limit exceeds the one at the yield point: lower the "
                    "initial_field_effect or the proportional limit",
                    "/plastic/initial_field_effect",
                )


def note_parameters(beam: Beam, spec: PlasticInput, findings: Findings) -> None:
    if spec.law not in FRITSCHE:
        for key in _FRITSCHE_KEYS:
            if getattr(spec, key) is not None:
                findings.warn("key_unused", "Only Fritsche's laws use this key; it has no effect.", f"/plastic/{key}")
        return
    if spec.plastic_strain is None:
        findings.default("plastic_strain", PLASTIC_STRAIN, pointer="/plastic/plastic_strain")
    for segment in beam.segments:
        for section in end_sections(segment):
            effect = field_effects(spec, section, segment.pointer)[1]
            if spec.field_effect is None:
                findings.default("field_effect", effect, pointer="/plastic/field_effect")
            elif section.Wpl_y and section.Wel_y and section.Wel_y * (1 + effect) > section.Wpl_y * (1 + 1e-9):
                findings.warn(
                    "above_plastic_moment",
                    "The field effect raises the hinge moment above W_pl·f_y. A safety check credits only that.",
                    "/plastic/field_effect",
                )
