"""Checks a steel member to the code that the case names."""

from collections.abc import Callable, Iterable

from traglast.case.design import EUROCODE, DesignInput
from traglast.codes.aisc import checks as aisc
from traglast.codes.assessment import Assessment, Design, Topic
from traglast.codes.eurocode import checks as eurocode
from traglast.codes.eurocode.annex import rules_of
from traglast.codes.member import Member
from traglast.result import Findings
from traglast.sections import Material, Section
from traglast.working import Working

OUT_OF_SCOPE = (
    "Connections, and sections weakened by holes.",
    "Fatigue, fire and brittle fracture.",
    "Local loads on the web, at supports and under point loads.",
    "The strength of braces and restraints.",
)
Assessor = Callable[[Member], Assessment]


def refuse_missing_data(section: Section, material: Material, pointer: str = "/section") -> None:
    material.need("fy", "a design check")
    for constant in ("A", "Wel_y", "Wpl_y"):
        section.need(constant, "a design check", pointer)


def assessor(design: DesignInput, findings: Findings) -> Assessor:
    """Notes the code's defaults and limits in `findings`, and returns what checks a member."""
    findings.out_of_scope += OUT_OF_SCOPE
    rules = rules_of(design, findings) if design.code == EUROCODE else None
    if rules is None and design.method is None:
        findings.default("method", "LRFD", pointer="/design/method")

    def assess(member: Member) -> Assessment:
        out = Assessment()
        if rules is None:
            aisc.assess(member, design.method or "LRFD", out)
        else:
            eurocode.assess(member, rules, out)
        if not out.drafts:
            work = Working()
            work.state("u", 0.0)
            out.add(Topic("resistance", "Resistance", design.code), work, 0.0, "No force acts on the member.")
        return out

    return assess


def record(
    out: Assessment, design: DesignInput, materials: Iterable[Material], findings: Findings, member: str | None = None
) -> Design:
    """Adds the member's checks to `findings`."""
    doubts = tuple({f"The yield strength of {m.name} by {m.fy_source}.": 0 for m in materials if not m.fy_confirmed})
    for draft in out.drafts.values():
        findings.checks.append(draft._replace(unconfirmed=draft.unconfirmed + doubts).record(member))
    for note in dict.fromkeys(out.notes):
        findings.warn("soft_brace", note, "/supports" if member is None else "/members")
    return Design(code=design.code, **out.figures)
