"""Chapters D, E and H: tension, compression, and either with flexure."""

from traglast.codes.aisc import basis
from traglast.codes.aisc.basis import CODE
from traglast.codes.aisc.flexure import Strength
from traglast.codes.assessment import NO_BUCKLING_ANALYSIS, Assessment, Topic
from traglast.codes.member import Critical, Member, Part, equal_flanges
from traglast.codes.moment_shape import shape_of
from traglast.codes.segments import between
from traglast.working import Working

TENSION = Topic("tension", "Tension", f"{CODE} D2")
COMPRESSION = Topic("compression", "Compression", f"{CODE} E3")
COMBINED = Topic("beam_column", "Flexure with axial force", f"{CODE} H1")
TABLE = "Table B4.1a"
NEEDS_E7 = "The section has a slender element in compression, which needs E7."
OTHER_SHAPES = "Compression is checked for channels, I-shapes with equal flanges, hollow sections and bars only."
# Below this Pr/Pc, H1 counts the axial force by half.
SLIGHT = 0.2


def check_tension(member: Member, method: str, out: Assessment) -> float:
    """Returns the least available strength."""
    strengths = []
    for part in member.parts:
        work, station = basis.symbols_of(part), min(part.stations, key=lambda s: s.N)
        work.derive("P_n", "F_y * A_g", "kN", clause="(D2-1)")
        strengths.append(basis.available(work, "P", "t", method))
        work.state("P_r", max(-station.N, 0.0), "kN", note="Required axial strength")
        work.derive("u", "P_r / P_c")
        out.add(TENSION, work, station.x)
    return min(strengths)


def check_compression(member: Member, method: str, out: Assessment) -> float | None:
    """Returns the available strength. Fe comes from the lowest mode, which covers the torsional ones of E4."""
    part, station = member.parts[0], max(member.stations, key=lambda s: s.N)
    work = basis.symbols_of(part)
    slender = _slender(work, part) if member.uniform else None
    if slender is None:
        reason = OTHER_SHAPES if member.uniform else "E3 covers members of one section."
    elif slender and (part.section.shape == "chs" or not any(s.M for s in member.stations)):
        reason = NEEDS_E7
    elif member.critical is None:
        reason = NO_BUCKLING_ANALYSIS
    else:
        work.state("P_r", station.N, "kN", note="Required axial strength")
        P_c = _strength(work, member.critical, slender, method)
        if work.derive("u", "P_r / P_c") < SLIGHT or not slender:
            out.add(COMPRESSION._replace(clause=f"{CODE} E7") if slender else COMPRESSION, work, station.x)
            return P_c
        reason = NEEDS_E7
    out.unchecked(COMPRESSION, reason, station.x, work)
    for part in member.parts:
        out.bound(part, member.axis)
    return None


def _strength(work: Working, critical: Critical, slender: list[str], method: str) -> float:
    """With slender elements it is a lower bound, which serves for the slight axial force in a frame's beam."""
    modes = {"in the plane": critical.in_plane, "out of the plane": critical.compression}
    factor, where = min(((f, where) for where, f in modes.items() if f is not None), default=(None, ""))
    if factor is None:
        work.derive("F_n", "F_y", "N/mm2", note="The member cannot buckle")
    else:
        work.state("P_e", factor * work["P_r"], "kN", note=f"Elastic critical force of the lowest mode, {where}")
        if work["F_y"] <= 2.25 * work.derive("F_e", "P_e / A_g", "N/mm2"):
            work.derive("F_n", "0.658**(F_y / F_e) * F_y", "N/mm2", clause="(E3-2)")
        else:
            work.derive("F_n", "0.877 * F_e", "N/mm2", clause="(E3-3)")
    stresses = ["F_n"]
    for index in slender:
        formula, note = (
            f"F_y * (lambda_r{index} / lambda_{index})**2",
            "Up to this stress the element is fully effective",
        )
        work.derive(f"F_{index}", formula, "N/mm2", clause="(E7-2)", note=note)
        stresses.append(f"F_{index}")
    if slender:
        work.derive("P_n", f"min({', '.join(stresses)}) * A_g", "kN", clause="(E7-1)")
    else:
        work.derive("P_n", "F_n * A_g", "kN", clause="(E3-1)")
    return basis.available(work, "P", "c", method)


def _slender(work: Working, part: Part) -> list[str] | None:
    """Adds the limits of table B4.1a. Returns the indices of the slender elements; None for a shape not covered."""
    section, flange = part.section, "0.56 * sqrt(E / F_y)"
    if section.shape == "rectangle":
        return []
    if section.shape == "chs":
        work.derive("lambda_w", "d / t_w", note="Slenderness of the wall")
        limits = {"w": "0.11 * E / F_y"}
    elif section.shape == "rhs":
        work.derive("lambda_w", "max((d - 3 * t_w) / t_w, (b_f - 3 * t_f) / t_f)", note="Slenderness of the wall")
        limits = {"w": "1.40 * sqrt(E / F_y)"}
    elif equal_flanges(section):
        basis.web_slenderness(work)
        basis.flange_slenderness(work, section.shape == "channel")
        if section.fabrication != "rolled":
            basis.plate_coefficient(work)
            flange = "0.64 * sqrt(k_c * E / F_y)"
        limits = {"w": "1.49 * sqrt(E / F_y)", "f": flange}
    else:
        return None
    note = "Limit of a nonslender element"
    return [i for i in limits if work[f"lambda_{i}"] > work.derive(f"lambda_r{i}", limits[i], clause=TABLE, note=note)]


def check_combined(
    member: Member, strengths: list[Strength], P_c: float, sign: int, method: str, out: Assessment
) -> None:
    """H1.1 with `sign` 1, for compression; H1.2 with −1, without the gain that it allows in Cb."""
    for start, end, station, M_c in strengths:
        work = Working()
        P_r = max(0.0, *(sign * s.N for s in between(member.stations, start, end)))
        work.state("P_r", P_r, "kN", note="Required axial strength")
        work.let("kN", P_c=P_c)
        work.let("kNm", M_c=M_c)
        if sign < 0 or member.second_order:
            work.state("M_r", abs(station.M), "kNm", note="Required moment")
        elif not _amplify(work, member, abs(station.M), method):
            work.derive("u", "alpha * P_max / P_e1")
            out.add(COMBINED, work, station.x, "The axial force is above the critical force in the plane.")
            continue
        if work.derive("p", "P_r / P_c") >= SLIGHT:
            work.derive("u", "p + 8 / 9 * M_r / M_c", clause="(H1-1a)")
        else:
            work.derive("u", "p / 2 + M_r / M_c", clause="(H1-1b)")
        out.add(COMBINED, work, station.x)


def _amplify(work: Working, member: Member, moment: float, method: str) -> bool:
    """Adds Mr by Appendix 8, unless the member buckles in its plane."""
    factor = member.critical.in_plane if member.critical else None
    if factor is None:
        work.state("M_r", moment, "kNm", note="Required moment")
        return True
    work.state("M_nt", moment, "kNm", note="First-order moment")
    work.let(alpha=1.0 if method == "LRFD" else 1.6)
    work.let("kN", P_max=max(s.N for s in member.stations))
    work.state("P_e1", factor * work["P_max"], "kN", note="Elastic critical force in the plane")
    if work["alpha"] >= factor:
        return False
    shape = shape_of(member, *member.spans[0][:2]) if len(member.spans) == 1 and not member.spans[0].sway else None
    if shape is not None and shape.linear:
        work.let("kNm", M_1=-float(shape.moments[-1]), M_2=float(shape.moments[0]))
        work.derive("C_m", "0.6 - 0.4 * M_1 / M_2", clause="(A-8-4)")
    else:
        work.state("C_m", 1.0, clause="Appendix 8.1.2", note="Loads act between the supports, or an end can sway")
    work.derive("B_1", "max(C_m / (1 - alpha * P_max / P_e1), 1)", clause="(A-8-3)")
    work.derive("M_r", "B_1 * M_nt", "kNm", clause="(A-8-1)", note="Required moment")
    return True
