"""Which clauses of EN 1993-1-1 a member meets."""

from collections.abc import Sequence

from traglast.codes.assessment import NO_BUCKLING_ANALYSIS, Assessment, Topic
from traglast.codes.eurocode import stability
from traglast.codes.eurocode.annex import CODE, Rules
from traglast.codes.eurocode.classification import CLASSIFIED
from traglast.codes.eurocode.general_method import GENERAL, check_general
from traglast.codes.eurocode.resistance import CLASSIFICATION, Classified, check_part
from traglast.codes.member import Member, Part, doubly_symmetric

MEMBER = Topic("member_buckling", "Buckling resistance of the member", f"{CODE} 6.3")
HIGHEST_FY = 460e3
# Below this share of the axial stress, bending does not relieve a web in the classification.
SLIGHT_BENDING = 0.1


def assess(member: Member, rules: Rules, out: Assessment) -> None:
    out.figures |= {"annex": rules.annex, "method": rules.method}
    pressed, bent = any(s.N > 0 for s in member.stations), any(s.M for s in member.stations)
    relieved = bent and (not pressed or any(_bending_counts(part, member) for part in member.parts))
    parts = []
    for part in member.parts:
        if reason := _outside(part, member):
            out.unchecked(CLASSIFICATION, reason, part.stations[0].x)
            out.bound(part, member.axis)
        else:
            parts.append(check_part(part, member.axis, rules, relieved, out))
    out.figures["section_class"] = max((part.section_class for part in parts), default=None)
    if not (pressed or bent):
        return
    if len(parts) < len(member.parts) or out.figures["section_class"] == 4:
        out.unchecked(MEMBER, "The resistance of the cross-section is not known, so neither is that of the member.")
    else:
        _member(member, parts, rules, pressed, bent, out)


def _bending_counts(part: Part, member: Member) -> bool:
    W, A = getattr(part.section, f"Wel_{member.axis}"), part.section.A or 0.0
    return any(abs(s.M) * A > SLIGHT_BENDING * s.N * (W or 0.0) and s.M for s in part.stations)


def _outside(part: Part, member: Member) -> str:
    if part.section.shape not in CLASSIFIED:
        return "The section cannot be classified: give it by name, or by a standard shape and its dimensions."
    if (part.material.fy or 0.0) > HIGHEST_FY * (1 + 1e-9):
        return "EN 1993-1-1 covers steels up to S460."
    if member.axis == "z" and not doubly_symmetric(part.section):
        return "Bending about the minor axis is checked for doubly symmetric sections only."
    return ""


def _member(
    member: Member, parts: Sequence[Classified], rules: Rules, pressed: bool, bent: bool, out: Assessment
) -> None:
    first, critical = parts[0], member.critical
    shapes = {classified.part.section.shape for classified in parts}
    if critical is None:
        out.unchecked(MEMBER, NO_BUCKLING_ANALYSIS)
    elif not member.uniform and ("channel" in shapes or member.axis == "z"):
        out.unchecked(GENERAL, "6.3.4 covers members that are symmetric about the plane of major-axis bending.")
    elif not member.uniform:
        _general(parts, member, rules, out)
    else:
        known = stability.check_compression(member, critical, first, out) if pressed else first.known
        segments = stability.check_bending(member, critical, first, rules, out) if bent else []
        if not (pressed and bent):
            return
        if doubly_symmetric(first.part.section):
            stability.check_beam_column(member, first._replace(known=known), segments, out)
        elif shapes == {"channel"}:
            reason = "Neither 6.3.3 nor 6.3.4 covers a channel under compression and bending."
            out.unchecked(stability.BEAM_COLUMN["y"], reason)
        else:
            _general(parts, member, rules, out)


def _general(parts: Sequence[Classified], member: Member, rules: Rules, out: Assessment) -> None:
    if rules.annex == "DE" and any(classified.part.section.shape != "i" for classified in parts):
        out.unchecked(GENERAL, "The German annex allows 6.3.4 for I-sections only.")
    elif member.critical is not None:
        check_general(parts, member.critical, rules, out)
