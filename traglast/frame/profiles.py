"""The distinct pairs of section and material in a frame, with their elastic stiffnesses."""

from typing import Any

import numpy as np

from traglast.case.frame import FrameCase, FrameMember
from traglast.case.units import size_of
from traglast.errors import CaseError, quoted
from traglast.frame.model import Indices, Profile
from traglast.result import Findings
from traglast.sections import resolve_material, resolve_section


def profiles_of(case: FrameCase, findings: Findings) -> tuple[tuple[Profile, ...], Indices]:
    """The profiles, and the index of each member's."""
    profiles: list[Profile] = []
    known: dict[tuple[Any, ...], int] = {}
    indices = []
    for i, member in enumerate(case.members):
        index = known.setdefault((member.section, member.material, member.axis), len(profiles))
        if index == len(profiles):
            profiles.append(_profile(case, member, f"/members/{i}", findings))
        indices.append(index)
    return tuple(profiles), np.array(indices)


def _profile(case: FrameCase, member: FrameMember, pointer: str, findings: Findings) -> Profile:
    at_section, at_material = f"{pointer}/section", f"{pointer}/material" if member.material else "/material"
    spec = member.material or case.material
    if spec is None:
        raise CaseError(f"member {quoted(member.id)} has no material, and neither has the case", at_material)
    section = resolve_section(member.section, case.sections, at_section)
    product_standard = case.design is not None and case.design.annex == "UK"
    material = resolve_material(spec, section.thickness, at_material, product_standard, section.shape)
    if section.bars and material.kind != "concrete":
        raise CaseError("a section with bars needs a concrete material", at_material)
    if section.bars and member.axis == "minor":
        raise CaseError("bars lie in the plane of bending: exchange b and h instead of the axis", f"{pointer}/axis")
    if case.inelastic:
        material.need("fy" if material.kind == "steel" else "fcm", "inelastic buckling", at_material)
        for name in sorted({"proportional_limit", "strain_at_peak", "bar_fy"} & set(material.assumed)):
            value, unit = getattr(material, name), "" if name == "strain_at_peak" else "N/mm2"
            findings.default(name, value / size_of(unit), unit, at_material)
    if material.kind == "concrete" and "E" in material.assumed:
        findings.default("Ecm", material.E / size_of("N/mm2"), "N/mm2", at_material)
    A = section.need("A", "a frame's member", at_section)
    I = section.need("Iy" if member.axis == "major" else "Iz", "a frame's member", at_section)
    EA = material.E * A + material.bar_E * sum(bar.area for bar in section.bars)
    EI = material.E * I + material.bar_E * sum(bar.area * bar.z**2 for bar in section.bars)
    return Profile(section, material, member.axis, A, I, EA, EI, pointer)
