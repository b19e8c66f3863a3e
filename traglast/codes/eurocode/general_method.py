"""6.3.4, for members that are tapered or stepped, or have unequal flanges and carry both compression and bending."""

from collections.abc import Sequence

from traglast.codes.assessment import Assessment, Topic
from traglast.codes.eurocode import buckling
from traglast.codes.eurocode.annex import CODE, IN_PLANE_EFFECTS, NATIONAL_GENERAL_METHOD, Rules
from traglast.codes.eurocode.resistance import Classified
from traglast.codes.member import Critical, Station, outermost
from traglast.working import Working

GENERAL = Topic("general_method", "Lateral and lateral-torsional buckling, general method", f"{CODE} 6.3.4")


def check_general(parts: Sequence[Classified], critical: Critical, rules: Rules, out: Assessment) -> None:
    places = [(c, s) for c in parts for s in outermost(c.part.stations) if s.N > 0 or s.M]
    pressed, bent = any(s.N > 0 for _, s in places), any(s.M for _, s in places)
    squash = min(c.known["A"] * c.known["f_y"] / s.N for c, s in places if s.N > 0) if pressed else None
    in_plane = critical.in_plane if pressed else None
    curves = {axis: max((buckling.flexural_curve(*c.part[:2], axis) for c in parts), key=_rank) for axis in ("y", "z")}
    tried = [(_ultimate(c, s, squash, in_plane, curves["y"]), c, s) for c, s in places]
    work, classified, station = min(tried, key=lambda found: found[0]["alpha_ult_k"])
    unconfirmed = (IN_PLANE_EFFECTS,) * bool(pressed and bent) + (NATIONAL_GENERAL_METHOD,) * (
        rules.annex in ("DE", "UK")
    )
    factor = critical.combined if pressed else critical.bending
    if factor is None:
        work.let(lambda_bar_op=0.0)
        work.state("chi_op", 1.0, note="The member cannot buckle out of the plane")
    else:
        work.state("alpha_cr_op", factor, note="Elastic critical factor out of the plane")
        work.derive("lambda_bar_op", "sqrt(alpha_ult_k / alpha_cr_op)", clause="(6.64)")
        if pressed:
            buckling.flexural_reduction(work, "z", curves["z"], "lambda_bar_op")
        if bent:
            # The curve of the deepest section holds for the whole member.
            worst = min(parts, key=lambda c: _lateral(work, c, rules)).part.section
            buckling.lateral_reduction(work, worst, rules, "lambda_bar_op")
            unconfirmed += buckling.unconfirmed_curve(worst, rules)
        formula = "min(chi_z, chi_LT)" if pressed and bent else "chi_z" if pressed else "chi_LT"
        work.derive("chi_op", formula, clause="6.3.4(4)")
    u = work.derive("u", "gamma_M1 / (chi_op * alpha_ult_k)", clause="(6.63)")
    out.add(GENERAL, work, station.x, unconfirmed=unconfirmed)
    out.figures |= {"section_class": classified.section_class}
    if bent:
        out.figures |= {"lambda_LT": work["lambda_bar_op"], "chi_LT": work["chi_op"]}
    if not pressed:
        out.figures |= {"Mb_Rd": abs(station.M) / u, "M_cr": factor and factor * abs(station.M)}


def _rank(curve: str) -> float:
    return buckling.IMPERFECTION[curve]


def _lateral(work: Working, classified: Classified, rules: Rules) -> float:
    return buckling.lateral_reduction(Working(work), classified.part.section, rules, "lambda_bar_op")


def _ultimate(
    classified: Classified, station: Station, squash: float | None, in_plane: float | None, curve: str
) -> Working:
    """αult,k at one section. Under compression it is the factor at which (6.61) reaches 1, with Cmy = 1."""
    work = classified.start()
    work.state("h", work["h"], "mm", note="Depth at the section that governs")
    work.state("M_Ed", abs(station.M), "kNm")
    work.derive("m", f"M_Ed / ({classified.W} * f_y)")
    if squash is None:
        work.derive("alpha_ult_k", "1 / m", clause="6.3.4(2)")
        return work
    work.state("N_Ed", max(station.N, 0.0), "kN")
    if in_plane is None:
        work.derive("alpha_ult_k", "1 / (N_Ed / (A * f_y) + m)", clause="6.3.4(2)")
        return work
    work.state("alpha_pl", squash, note="Lowest A·fy/NEd along the member")
    work.state("alpha_cr_y", in_plane, note="Elastic critical factor in the plane")
    work.derive("lambda_bar_y", "sqrt(alpha_pl / alpha_cr_y)")
    buckling.flexural_reduction(work, "y", curve, "lambda_bar_y")
    work.derive("n", "N_Ed / (chi_y * A * f_y)")
    growth = "0.6 * min(lambda_bar_y, 1)" if classified.section_class == 3 else "max(min(lambda_bar_y - 0.2, 0.8), 0)"
    work.derive("c", growth, clause="Table B.1", note="Growth of kyy with the axial force")
    work.derive("alpha_ult_k", "2 / (n + m + sqrt((n + m)**2 + 4 * c * n * m))", clause="6.3.4(2)")
    return work
