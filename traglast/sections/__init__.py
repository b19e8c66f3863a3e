"""Sections with their constants, materials, and the built-in catalog."""

from traglast.sections.materials import Material, resolve_material
from traglast.sections.resolve import between, resolve_section
from traglast.sections.section import Bar, Section

__all__ = ["Bar", "Material", "Section", "between", "resolve_material", "resolve_section"]
