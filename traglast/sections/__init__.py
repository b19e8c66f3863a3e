"""Sections with their constants, materials, and the built-in catalog."""

from traglast.sections.materials import Material, resolve_material
from traglast.sections.outlines import outline
from traglast.sections.resolve import between, resolve_section
from traglast.sections.section import Bar, Section
from traglast.sections.stresses import StressPoint, stress_points

__all__ = [
    "Bar",
    "Material",
    "Section",
    "StressPoint",
    "between",
    "outline",
    "resolve_material",
    "resolve_section",
    "stress_points",
]
