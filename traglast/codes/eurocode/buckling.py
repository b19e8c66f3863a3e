"""Buckling curves and reduction factors: 6.3.1.2, 6.3.2.2 and 6.3.2.3."""

from traglast.codes.eurocode.annex import BRITISH_GENERAL, GERMAN_LTB, Rules
from traglast.codes.member import Axis, equal_flanges
from traglast.sections import Material, Section
from traglast.working import Working

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def flexural_curve(section: Section, material: Material, axis: Axis) -> str:
    """Table 6.2. A hollow section not known to be hot-finished takes the curve of a cold-formed one."""
    high = material.name.startswith("S460")
    if section.shape in ("rhs", "chs") and section.fabrication == "hot_finished":
        return "a0" if high else "a"
    if section.shape != "i":
        return "c"
    tf = max(section.tf or 0.0, section.tf_bottom or 0.0)
    if section.fabrication != "rolled" or not equal_flanges(section):
        curves = ("b", "c") if tf <= 0.04 else ("c", "d")
    elif tf > 0.1:
        curves = ("c", "c") if high else ("d", "d")
    elif _proportion(section) > 1.2 and tf <= 0.04:
        curves = ("a0", "a0") if high else ("a", "b")
    else:
        curves = ("a", "a") if high else ("b", "c")
    return curves[axis == "z"]


def _proportion(section: Section) -> float:
    """h/b of the narrower flange, rounded so that 400/200 is not above 2."""
    width = min(section.need("b", "a buckling curve"), section.b_bottom or float("inf"))
    return round(section.need("h", "a buckling curve") / width, 9)


def lateral_curve(section: Section, rules: Rules) -> tuple[str, bool]:
    """The curve, and whether 6.3.2.3 applies: it covers I-sections with equal flanges only."""
    if section.shape != "i":
        return "d", False
    ratio, rolled = _proportion(section), section.fabrication == "rolled" and equal_flanges(section)
    british = rules.annex == "UK"
    if rules.method != "rolled" or not equal_flanges(section) or (british and not rolled and ratio > 3.1):
        return ("ab" if rolled else "cd")[ratio > 2], False
    return "d" if british and ratio > 3.1 else ("bc" if rolled else "cd")[ratio > 2], True


def unconfirmed_curve(section: Section, rules: Rules) -> tuple[str, ...]:
    special = lateral_curve(section, rules)[1]
    return {("DE", True): (GERMAN_LTB,), ("UK", False): (BRITISH_GENERAL,)}.get((rules.annex, special), ())


def flexural_reduction(work: Working, index: str, curve: str, slenderness: str) -> float:
    """Adds `chi_<index>`."""
    work.state(f"alpha_{index}", IMPERFECTION[curve], clause="Table 6.2", note=f"Buckling curve {curve}")
    work.derive(f"Phi_{index}", f"0.5 * (1 + alpha_{index} * ({slenderness} - 0.2) + {slenderness}**2)")
    formula = f"min(1 / (Phi_{index} + sqrt(Phi_{index}**2 - {slenderness}**2)), 1)"
    return work.derive(f"chi_{index}", formula, clause="(6.49)")


def lateral_reduction(work: Working, section: Section, rules: Rules, slenderness: str = "lambda_bar_LT") -> float:
    """Adds `chi_LT`, without the factor f."""
    curve, special = lateral_curve(section, rules)
    table = ("NA.2.17" if rules.annex == "UK" else "Table 6.5") if special else "Table 6.4"
    if section.shape == "i":
        work.let("mm", h=section.h or 0.0, b_min=min(section.b or 0.0, section.b_bottom or 0.0))
        work.derive("r_hb", "h / b_min", note="Depth over width")
    work.state("alpha_LT", IMPERFECTION[curve], clause=table, note=f"Buckling curve {curve}")
    if not special:
        work.derive("Phi_LT", f"0.5 * (1 + alpha_LT * ({slenderness} - 0.2) + {slenderness}**2)")
        return work.derive("chi_LT", f"min(1 / (Phi_LT + sqrt(Phi_LT**2 - {slenderness}**2)), 1)", clause="(6.56)")
    plateau, beta = (0.2, 1.0) if rules.annex == "UK" and section.fabrication != "rolled" else (0.4, 0.75)
    work.let(lambda_bar_LT_0=plateau, beta=beta)
    work.derive("Phi_LT", f"0.5 * (1 + alpha_LT * ({slenderness} - lambda_bar_LT_0) + beta * {slenderness}**2)")
    formula = f"min(1 / (Phi_LT + sqrt(Phi_LT**2 - beta * {slenderness}**2)), 1, 1 / {slenderness}**2)"
    return work.derive("chi_LT", formula, clause="(6.57)")


def lateral_torsional(work: Working, section: Section, rules: Rules, W: str = "W_el_y") -> float:
    """Adds `lambda_bar_LT`, `chi_LT` and `M_b_Rd`, without f, to a working that knows `M_cr`, `f_y` and `W`."""
    work.let(gamma_M1=rules.gamma_M1)
    work.derive("lambda_bar_LT", f"sqrt({W} * f_y / M_cr)", clause="6.3.2.2(1)")
    lateral_reduction(work, section, rules)
    return work.derive("M_b_Rd", f"chi_LT * {W} * f_y / gamma_M1", "kNm", clause="(6.55)")
