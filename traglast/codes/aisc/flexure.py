"""Chapter F: F2 and F3 by unbraced segment, and F6 about the minor axis."""

from typing import NamedTuple

import numpy as np

from traglast.codes.aisc import basis
from traglast.codes.aisc.basis import CODE
from traglast.codes.aisc.bracing import Bracing
from traglast.codes.assessment import NO_BUCKLING_ANALYSIS, Assessment, Topic
from traglast.codes.member import Member, Part, Station, equal_flanges
from traglast.codes.segments import Segment, part_at, peak, segments_of
from traglast.working import Working

FLEXURE = Topic("flexure", "Flexure", f"{CODE} F2")
TABLE = "Table B4.1b"
_QUARTERS = np.array([0.25, 0.5, 0.75])


class Strength(NamedTuple):
    """The available moment between `start` and `end`, and the station with the moment that it meets."""

    start: float
    end: float
    station: Station
    M_c: float


def check_flexure(member: Member, method: str, out: Assessment) -> list[Strength] | None:
    """None unless every length was checked."""
    if member.axis == "z":
        return _minor(member, method, out)
    factor = member.critical.bending if member.critical else None
    if member.critical is None:
        out.unchecked(
            Topic("critical_moment", "Flexure: the elastic critical moment", f"{CODE} F1"), NO_BUCKLING_ANALYSIS
        )
    tried, complete, bracing = [], member.critical is not None, Bracing(member, method, out)
    for segment in segments_of(member, bracing):
        if not peak(segment.stations).M:
            continue
        part = part_at(member, (segment.start + segment.end) / 2)
        work = basis.symbols_of(part)
        if reason := _outside(member, segment, part) or _classify(work, part):
            out.unchecked(FLEXURE, reason, segment.start, work)
            complete = False
            continue
        free = peak(segment.free) if segment.free else None
        if free is None or abs(free.M) < abs(peak(segment.stations).M):
            tried.append(_nominal(work.copy(), member, segment, part, None, factor))
        if free is not None and free.M:
            tried.append(_nominal(work, member, segment, part, free, factor))
    if not complete:
        for part in member.parts:
            out.bound(part, "y")
    # Where the critical moment caps several segments they tie, and the one that F2 loads most comes first.
    strengths = _record(sorted(tried, key=lambda found: -found[0]), method, bracing.unconfirmed, out)
    return strengths if complete else None


def _outside(member: Member, segment: Segment, part: Part) -> str:
    if not equal_flanges(part.section):
        return "F2 and F3 cover channels and I-shapes with equal flanges only."
    if part.stations[0].x > segment.start or part.stations[-1].x < segment.end:
        return "F2 and F3 cover segments of one section: this one is tapered or stepped."
    first, last = member.spans[0], member.spans[-1]
    supported = {x for x, span in ((first.start, first), (last.end, last)) if not span.sway}
    if segment.free and (len(segment.open) == 2 or segment.open & supported):
        return "Chapter F needs supports that hold the twist or the compression flange."
    return ""


def _classify(work: Working, part: Part) -> str:
    """Adds the limits of table B4.1b, and Mp. Returns why F2 and F3 do not apply, if they do not."""
    channel = part.section.shape == "channel"
    web = basis.web_slenderness(work)
    if web > work.derive("lambda_pw", "3.76 * sqrt(E / F_y)", clause=TABLE, note="Limit of a compact web"):
        return "The web is noncompact or slender, which needs F4 or F5."
    if not _compact_flange(work, channel):
        if channel:
            return "F2 covers channels with compact flanges only."
        basis.plate_coefficient(work)
        limit = "sqrt(E / F_y)" if part.section.fabrication == "rolled" else "0.95 * sqrt(k_c * E / (0.7 * F_y))"
        work.derive("lambda_rf", limit, clause=TABLE, note="Limit of a noncompact flange")
    work.derive("M_p", "F_y * Z_x", "kNm", clause="(F2-1)")
    return ""


def _compact_flange(work: Working, channel: bool) -> bool:
    flange = basis.flange_slenderness(work, channel)
    return flange <= work.derive("lambda_pf", "0.38 * sqrt(E / F_y)", clause=TABLE, note="Limit of a compact flange")


def _nominal(
    work: Working, member: Member, segment: Segment, part: Part, free: Station | None, factor: float | None
) -> tuple[float, Working, Segment, Station]:
    """Adds Mn, for the station `free` of an unbraced flange or else for the braced one. First comes Mr/Mn by F2."""
    station, limits = free or peak(segment.stations), ["M_p"]
    work.state("M_r", abs(station.M), "kNm", note="Required moment")
    if free is None:
        work.state("L_b", 0.0, "m", note="The compression flange is braced continuously")
        work.let(C_b=1.0)
    else:
        work.state("L_b", segment.end - segment.start, "m", note="Unbraced length")
        _gradient(work, member, segment)
        limits += _lateral_torsional(work, part)
    if work["lambda_f"] > work["lambda_pf"]:
        slender = work["lambda_f"] > work["lambda_rf"]
        share = "(lambda_f - lambda_pf) / (lambda_rf - lambda_pf)"
        formula = "0.9 * E * k_c * S_x / lambda_f**2" if slender else f"M_p - (M_p - 0.7 * F_y * S_x) * {share}"
        work.derive("M_FLB", formula, "kNm", clause="(F3-2)" if slender else "(F3-1)", note="Flange local buckling")
        limits.append("M_FLB")
    by_code = work["M_r"] / min(work[limit] for limit in limits)
    if factor is not None:
        work.state("alpha_cr", factor, note="Elastic critical factor under bending alone")
        work.derive("M_cr", "alpha_cr * M_r", "kNm", note="Caps Mn, as chapter F ignores the height of the loads")
        limits.append("M_cr")
    work.derive("M_n", f"min({', '.join(limits)})" if len(limits) > 1 else "M_p", "kNm", note="Nominal strength")
    return by_code, work, segment, station


def _gradient(work: Working, member: Member, segment: Segment) -> None:
    if segment.open:
        work.state("C_b", 1.0, clause="F1", note="An end of the segment is unbraced")
        return
    A, B, C = abs(member.moment_at(segment.start + (segment.end - segment.start) * _QUARTERS)).tolist()
    work.let("kNm", M_max=abs(peak(segment.stations).M), M_A=A, M_B=B, M_C=C)
    work.derive("C_b", "12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)", clause="(F1-1)")


def _lateral_torsional(work: Working, part: Part) -> list[str]:
    work.derive("r_y", "sqrt(I_y / A_g)", "mm")
    if work["L_b"] <= work.derive("L_p", "1.76 * r_y * sqrt(E / F_y)", "m", clause="(F2-5)"):
        return []
    work.derive("h_o", "d - t_f", "mm")
    work.derive("r_ts", "sqrt(sqrt(I_y * C_w) / S_x)", "mm", clause="(F2-7)")
    if part.section.shape == "channel":
        work.derive("c", "h_o / 2 * sqrt(I_y / C_w)", clause="(F2-8b)")
    else:
        work.let(c=1.0)
    work.derive("j", "J * c / (S_x * h_o)")
    formula = "1.95 * r_ts * E / (0.7 * F_y) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * F_y / E)**2))"
    note = "Lateral-torsional buckling"
    if work["L_b"] <= work.derive("L_r", formula, "m", clause="(F2-6)"):
        formula = "C_b * (M_p - (M_p - 0.7 * F_y * S_x) * (L_b - L_p) / (L_r - L_p))"
        work.derive("M_LTB", formula, "kNm", clause="(F2-2)", note=note)
    else:
        formula = "C_b * pi**2 * E / (L_b / r_ts)**2 * sqrt(1 + 0.078 * j * (L_b / r_ts)**2)"
        work.derive("F_cr", formula, "N/mm2", clause="(F2-4)")
        work.derive("M_LTB", "F_cr * S_x", "kNm", clause="(F2-3)", note=note)
    return ["M_LTB"]


def _record(
    tried: list[tuple[float, Working, Segment, Station]], method: str, unconfirmed: tuple[str, ...], out: Assessment
) -> list[Strength]:
    found = []
    for _, work, segment, station in tried:
        M_c = basis.available(work, "M", "b", method)
        work.derive("u", "M_r / M_c")
        topic = FLEXURE if work["lambda_f"] <= work["lambda_pf"] else FLEXURE._replace(clause=f"{CODE} F3")
        if out.add(topic, work, station.x, unconfirmed=unconfirmed):
            out.figures |= {"start": segment.start, "end": segment.end, "Lb": work["L_b"], "Cb": work["C_b"]}
            out.figures |= {"M_cr": work.get("M_cr"), "Mn": work["M_n"], "available_moment": M_c}
        found.append(Strength(segment.start, segment.end, station, M_c))
    return found


def _minor(member: Member, method: str, out: Assessment) -> list[Strength] | None:
    topic, part = Topic("flexure", "Flexure about the minor axis", f"{CODE} F6"), member.parts[0]
    work, station = basis.symbols_of(part), peak(member.stations)
    if not member.uniform or part.section.shape != "i" or not equal_flanges(part.section):
        out.unchecked(topic, "Bending about the minor axis is checked for uniform I-shapes with equal flanges only.")
        return None
    compact = _compact_flange(work, channel=False)
    if work["lambda_f"] > work.derive("lambda_rf", "sqrt(E / F_y)", clause=TABLE, note="Limit of a noncompact flange"):
        out.unchecked(topic, "The flange is slender.", station.x, work)
        return None
    work.derive("M_p", "min(F_y * Z_y, 1.6 * F_y * S_y)", "kNm", clause="(F6-1)")
    reduced = "M_p - (M_p - 0.7 * F_y * S_y) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf)"
    M_n = work.derive("M_n", "M_p" if compact else reduced, "kNm", clause="" if compact else "(F6-2)")
    M_c = basis.available(work, "M", "b", method)
    work.state("M_r", abs(station.M), "kNm", note="Required moment")
    work.derive("u", "M_r / M_c")
    out.add(topic, work, station.x)
    out.figures |= {"Mn": M_n, "available_moment": M_c}
    return [Strength(member.stations[0].x, member.stations[-1].x, station, M_c)]
