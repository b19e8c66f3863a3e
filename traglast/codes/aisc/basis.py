"""The specification's symbols for a section, and the step from nominal to available strength."""

from traglast.codes.member import Part
from traglast.working import Working

CODE = "AISC 360-22"
# The major axis is x here.
_SYMBOLS = {
    "mm": {"d": "h", "b_f": "b", "t_w": "tw", "t_f": "tf", "r": "r", "b_f2": "b_bottom", "t_f2": "tf_bottom"},
    "cm2": {"A_g": "A"},
    "cm3": {"S_x": "Wel_y", "Z_x": "Wpl_y", "S_y": "Wel_z", "Z_y": "Wpl_z"},
    "cm4": {"I_y": "Iz", "J": "It"},
    "cm6": {"C_w": "Iw"},
}


def symbols_of(part: Part) -> Working:
    work = Working()
    for unit, names in _SYMBOLS.items():
        work.let(unit, **{s: v for s, name in names.items() if (v := getattr(part.section, name)) is not None})
    work.let("N/mm2", E=part.material.E, F_y=part.material.need("fy", "a design check"))
    return work


def available(work: Working, force: str, index: str, method: str, factors: tuple[float, float] = (0.9, 1.67)) -> float:
    """Adds `<force>_c` from `<force>_n`; `factors` are φ and Ω."""
    unit = "kNm" if force == "M" else "kN"
    work.let(**{f"phi_{index}": factors[0], f"Omega_{index}": factors[1]})
    formula = f"phi_{index} * {force}_n" if method == "LRFD" else f"{force}_n / Omega_{index}"
    return work.derive(f"{force}_c", formula, unit, note=f"Available strength, {method}")


def web_slenderness(work: Working, unequal: bool = False) -> float:
    work.derive("h", "d - t_f - t_f2 - 2 * r" if unequal else "d - 2 * (t_f + r)", "mm", clause="B4.1b")
    return work.derive("lambda_w", "h / t_w", note="Slenderness of the web")


def flange_slenderness(work: Working, channel: bool) -> float:
    return work.derive("lambda_f", "b_f / t_f" if channel else "b_f / (2 * t_f)", note="Slenderness of the flange")


def plate_coefficient(work: Working) -> float:
    return work.derive("k_c", "min(max(4 / sqrt(lambda_w), 0.35), 0.76)", clause="Table B4.1")
