"""Which sections of AISC 360-22 a member meets, and shear by chapter G."""

from traglast.codes.aisc import axial, basis
from traglast.codes.aisc.basis import CODE
from traglast.codes.aisc.flexure import check_flexure
from traglast.codes.assessment import Assessment, Topic
from traglast.codes.member import Member, Part, equal_flanges
from traglast.working import Working

SHEAR = Topic("shear", "Shear", f"{CODE} G2.1")


def assess(member: Member, method: str, out: Assessment) -> None:
    out.figures["method"] = method
    bent = any(s.M for s in member.stations)
    strengths = check_flexure(member, method, out) if bent else []
    for part in member.parts:
        _shear(part, member, method, out)
    for sign, check in ((1, axial.check_compression), (-1, axial.check_tension)):
        if not any(sign * s.N > 0 for s in member.stations):
            continue
        P_c = check(member, method, out)
        if bent and (P_c is None or strengths is None):
            out.unchecked(axial.COMBINED, "The strength under axial force or in flexure is not known.")
        elif P_c is not None and strengths:
            axial.check_combined(member, strengths, P_c, sign, method, out)


def _shear(part: Part, member: Member, method: str, out: Assessment) -> None:
    station, section = max(part.stations, key=lambda s: abs(s.V)), part.section
    if not station.V:
        return
    work, topic = basis.symbols_of(part), SHEAR
    if section.shape not in ("i", "channel") or (member.axis == "z" and not equal_flanges(section)):
        out.unchecked(SHEAR, "G2 covers I-shapes and channels only.", station.x)
        return
    if member.axis == "y":
        factors = _web(work, part)
    else:
        topic, factors = SHEAR._replace(clause=f"{CODE} G6"), (0.9, 1.67)
        flange = basis.flange_slenderness(work, section.shape == "channel")
        if flange > work.derive("lambda_v", "1.10 * sqrt(1.2 * E / F_y)", note="Limit for yielding in shear"):
            out.unchecked(topic, "The flange is slender.", station.x, work)
            return
        work.derive("V_n", "0.6 * F_y * 2 * b_f * t_f", "kN", clause="(G6-1)")
    basis.available(work, "V", "v", method, factors)
    work.state("V_r", abs(station.V), "kN", note="Required shear strength")
    work.derive("u", "V_r / V_c")
    out.add(topic, work, station.x)


def _web(work: Working, part: Part) -> tuple[float, float]:
    """Adds Vn of a web without stiffeners, and returns φ and Ω."""
    web = basis.web_slenderness(work, unequal=not equal_flanges(part.section))
    rolled = part.section.shape == "i" and part.section.fabrication == "rolled"
    stocky = rolled and web <= work.derive("lambda_v", "2.24 * sqrt(E / F_y)", note="Limit for yielding in shear")
    if stocky:
        work.state("C_v1", 1.0, clause="(G2-2)")
    else:
        work.let(k_v=5.34)
        work.derive("C_v1", "min(1.10 * sqrt(k_v * E / F_y) / lambda_w, 1)", clause="(G2-4)")
    work.derive("V_n", "0.6 * F_y * d * t_w * C_v1", "kN", clause="(G2-1)")
    return (1.0, 1.5) if stocky else (0.9, 1.67)
