"""The buckling resistance of uniform members: 6.3.1, 6.3.2, and 6.3.3 with annex B."""

from math import inf
from operator import itemgetter

from traglast.codes.assessment import Assessment, Topic
from traglast.codes.eurocode import buckling
from traglast.codes.eurocode.annex import CODE, GERMAN_KC, Rules
from traglast.codes.eurocode.moment_factors import correction, equivalent_moment
from traglast.codes.eurocode.resistance import Classified
from traglast.codes.member import Axis, Critical, Member, Span, Station
from traglast.codes.moment_shape import Shape, shape_of
from traglast.codes.segments import Segment, peak, segments_of
from traglast.working import Working

IN_PLANE = Topic("buckling_in_plane", "Flexural buckling in the plane", f"{CODE} 6.3.1")
OUT_OF_PLANE = Topic("buckling_out_of_plane", "Flexural and torsional buckling out of the plane", f"{CODE} 6.3.1")
LATERAL = Topic("lateral_torsional_buckling", "Lateral-torsional buckling", f"{CODE} 6.3.2")
BEAM_COLUMN = {
    "y": Topic("beam_column_y", "Bending with compression, buckling about y", f"{CODE} 6.3.3 (6.61)"),
    "z": Topic("beam_column_z", "Bending with compression, buckling about z", f"{CODE} 6.3.3 (6.62)"),
}
FOUND_BEFORE = "Found as in the check by this clause"
RESTRAINED = "The member cannot buckle in this way under these loads."


def across(axis: Axis) -> Axis:
    return "z" if axis == "y" else "y"


def check_compression(member: Member, critical: Critical, classified: Classified, out: Assessment) -> Working:
    """Returns a working that knows the slenderness and χ about both axes."""
    station, known = max(member.stations, key=lambda s: s.N), Working(classified.known)
    modes = ((IN_PLANE, member.axis, critical.in_plane), (OUT_OF_PLANE, across(member.axis), critical.compression))
    for topic, axis, factor in modes:
        work = classified.start()
        work.state("N_Ed", station.N, "kN", note="Greatest compression")
        slenderness, chi = f"lambda_bar_{axis}", f"chi_{axis}"
        if factor is None:
            work.let(**{slenderness: 0.0})
            work.state(chi, 1.0)
        else:
            work.state(f"N_cr_{axis}", factor * station.N, "kN", note="Elastic critical force of the lowest mode")
            work.derive(slenderness, f"sqrt(A * f_y / N_cr_{axis})", clause="(6.50)")
            # A mode out of the plane may be torsional, which takes the curve of z (6.3.1.4).
            curve = buckling.flexural_curve(*classified.part[:2], axis if topic is IN_PLANE else "z")
            buckling.flexural_reduction(work, axis, curve, slenderness)
        work.derive("N_b_Rd", f"{chi} * A * f_y / gamma_M1", "kN", clause="(6.47)")
        work.derive("u", "N_Ed / N_b_Rd", clause="(6.46)")
        out.add(topic, work, station.x, RESTRAINED if factor is None else "")
        known.let(**{slenderness: work[slenderness], chi: work[chi]})
    known.let("kN", N_Ed=station.N)
    return known


def check_bending(
    member: Member, critical: Critical, classified: Classified, rules: Rules, out: Assessment
) -> list[tuple[Segment, Working]]:
    """Returns each bent segment with its working."""
    section, found = classified.part.section, []
    stocky = section.shape == "chs" or (section.shape == "rhs" and section.h == section.b)
    strong = ((section.Iy or inf) >= (section.Iz or 0.0)) == (member.axis == "y")
    factor = critical.bending if strong and not stocky else None
    topic = LATERAL._replace(clause=f"{CODE} 6.3.2.{3 if buckling.lateral_curve(section, rules)[1] else 2}")
    for segment in segments_of(member):
        if not (station := peak(segment.stations)).M:
            continue
        work = classified.start()
        work.state("M_Ed", abs(station.M), "kNm", note="Greatest moment between the restraints")
        unconfirmed: tuple[str, ...] = ()
        if factor is None:
            chi = work.state("chi_LT", 1.0)
            work.let(lambda_bar_LT=0.0)
            work.derive("M_b_Rd", f"{classified.W} * f_y / gamma_M0", "kNm", clause="6.3.2.1(2)")
        else:
            work.state("alpha_cr", factor, note="Elastic critical factor under bending alone")
            chi, unconfirmed = _buckling_moment(work, member, segment, classified, rules)
        work.derive("u", "M_Ed / M_b_Rd", clause="(6.54)")
        if out.add(topic, work, station.x, RESTRAINED if factor is None else "", unconfirmed):
            out.figures |= {"start": segment.start, "end": segment.end, "M_cr": factor and work["M_cr"]}
            out.figures |= {"lambda_LT": work["lambda_bar_LT"], "chi_LT": chi, "Mb_Rd": work["M_b_Rd"]}
        found.append((segment, work))
    return found


def _buckling_moment(
    work: Working, member: Member, segment: Segment, classified: Classified, rules: Rules
) -> tuple[float, tuple[str, ...]]:
    section, chi = classified.part.section, "chi_LT"
    work.derive("M_cr", "alpha_cr * M_Ed", "kNm")
    work.derive("lambda_bar_LT", f"sqrt({classified.W} * f_y / M_cr)", clause="6.3.2.2(1)")
    buckling.lateral_reduction(work, section, rules)
    unconfirmed = buckling.unconfirmed_curve(section, rules)
    if buckling.lateral_curve(section, rules)[1] or (rules.annex == "DE" and section.shape == "i"):
        shape = shape_of(member, segment.start, segment.end) if segment.plain and not segment.open else None
        if correction(work, shape, rules.annex) < 1 and rules.annex == "DE":
            unconfirmed += (GERMAN_KC,)
        work.derive("f", "min(1 - 0.5 * (1 - k_c) * (1 - 2 * (lambda_bar_LT - 0.8)**2), 1)", clause="6.3.2.3(2)")
        work.derive(chi := "chi_LT_mod", "min(chi_LT / f, 1, 1 / lambda_bar_LT**2)", clause="(6.58)")
    work.derive("M_b_Rd", f"{chi} * {classified.W} * f_y / gamma_M1", "kNm", clause="(6.55)")
    return work[chi], unconfirmed


def check_beam_column(
    member: Member, classified: Classified, segments: list[tuple[Segment, Working]], out: Assessment
) -> None:
    """Annex B for each segment; `classified` knows the symbols of `check_compression`."""
    axis, other = member.axis, across(member.axis)
    gradients = {span: _span_factor(member, span) for span in member.spans}
    for segment, lateral in segments:
        station = peak(segment.stations)
        work = _ratios(classified, station, lateral, axis)
        _in_plane_factor(work, gradients, segment, classified)
        second = work.copy()
        work.derive("u", f"n_{axis} + k_{axis}{axis} * m_{axis}", clause="(6.61)" if axis == "y" else "(6.62)")
        out.add(BEAM_COLUMN[axis], work, station.x)
        _axial_ratio(second, other)
        _cross_factor(second, member, segment, classified, lateral["lambda_bar_LT"])
        second.derive("u", f"n_{other} + k_{other}{axis} * m_{axis}", clause="(6.62)" if axis == "y" else "(6.61)")
        out.add(BEAM_COLUMN[other], second, station.x)


def _ratios(classified: Classified, station: Station, lateral: Working, axis: Axis) -> Working:
    work = classified.start()
    work.state("M_Ed", abs(station.M), "kNm", note="Greatest moment between the restraints")
    if (M_cr := lateral.get("M_cr")) is not None:
        work.state("M_cr", M_cr, "kNm", note="Elastic critical moment under bending alone")
    work.state("chi_LT", lateral.get("chi_LT_mod") or lateral["chi_LT"], clause="6.3.2", note=FOUND_BEFORE)
    work.derive(f"m_{axis}", f"M_Ed / (chi_LT * {classified.W} * f_y / gamma_M1)")
    work.state("N_Ed", work["N_Ed"], "kN", note="Greatest compression")
    _axial_ratio(work, axis)
    return work


def _axial_ratio(work: Working, axis: Axis) -> None:
    for symbol in (f"lambda_bar_{axis}", f"chi_{axis}"):
        work.state(symbol, work[symbol], clause="6.3.1", note=FOUND_BEFORE)
    work.derive(f"n_{axis}", f"N_Ed / (chi_{axis} * A * f_y / gamma_M1)")


def _span_factor(member: Member, span: Span) -> tuple[float, Shape]:
    shape = shape_of(member, span.start, span.end)
    return equivalent_moment(Working(), "C_m", shape), shape


def _in_plane_factor(
    work: Working, gradients: dict[Span, tuple[float, Shape]], segment: Segment, classified: Classified
) -> None:
    """k_yy or k_zz of table B.1, with the highest Cm of the spans that the segment lies in."""
    axis, symbol = classified.axis, f"C_m{classified.axis}"
    spans = [span for span in gradients if span.start < segment.end and span.end > segment.start]
    factor, shape = max((gradients[span] for span in spans), key=itemgetter(0))
    if any(span.sway for span in spans) and factor < 0.9:
        work.state(symbol, 0.9, clause="Table B.3", note="Sway buckling mode")
    else:
        equivalent_moment(work, symbol, shape)
    if classified.section_class == 3:
        growth = f"0.6 * min(lambda_bar_{axis}, 1)"
    elif axis == "z" and classified.part.section.shape in ("i", "rectangle"):
        growth = "min(2 * lambda_bar_z - 0.6, 1.4)"
    else:
        growth = f"min(lambda_bar_{axis} - 0.2, 0.8)"
    work.derive(f"k_{axis}{axis}", f"{symbol} * (1 + {growth} * n_{axis})", clause="Table B.1")


def _cross_factor(work: Working, member: Member, segment: Segment, classified: Classified, lambda_LT: float) -> None:
    plastic = classified.section_class <= 2
    if member.axis == "z":
        work.derive("k_yz", "0.6 * k_zz" if plastic else "k_zz", clause="Table B.1")
        return
    closed = classified.part.section.shape in ("rhs", "chs") and lambda_LT <= 0.4
    held = any(b.twist == inf and b.start <= segment.start and b.end >= segment.end for b in member.braces)
    if closed or held:
        note = "Not susceptible to torsional deformation"
        work.derive("k_zy", f"{0.6 if plastic else 0.8} * k_yy", clause="Table B.1", note=note)
        return
    shape = shape_of(member, segment.start, segment.end) if segment.plain and not segment.open else None
    equivalent_moment(work, "C_mLT", shape)
    formula = f"1 - {0.1 if plastic else 0.05} * min(lambda_bar_z, 1) * n_z / (C_mLT - 0.25)"
    if plastic and work["lambda_bar_z"] < 0.4:
        formula = f"min(0.6 + lambda_bar_z, {formula})"
    # Far beyond the buckling resistance the table's factor would turn negative and hide the failure.
    work.derive("k_zy", f"max({formula}, 0)" if work["n_z"] > 1 else formula, clause="Table B.2")
