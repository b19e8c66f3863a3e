"""The class of a cross-section: 5.5 and table 5.2.

The axial force is held while the moment grows to the resistance, which gives α and ψ of a web.
"""

from collections.abc import Iterator

from traglast.codes.member import Axis, equal_flanges, symbols_of
from traglast.sections import Section
from traglast.working import Working

TABLE = "Table 5.2"
CLASSIFIED = ("i", "channel", "tee", "rhs", "chs", "rectangle")
OUTSTAND = ("9 * epsilon", "10 * epsilon", "14 * epsilon")
COMPRESSED = ("33 * epsilon", "38 * epsilon", "42 * epsilon")
BENT = ("72 * epsilon", "83 * epsilon", "124 * epsilon")
TUBE = ("50 * epsilon**2", "70 * epsilon**2", "90 * epsilon**2")


def classify(section: Section, fy: float, compression: float = 0.0, moment: float = 1.0) -> int | None:
    """From 1 to 4, or None for a section without a shape. Only the sign of `moment` matters."""
    if section.shape not in CLASSIFIED:
        return None
    return classify_in(symbols_of(section, fy), section, compression, moment)


def classify_in(work: Working, section: Section, compression: float, moment: float, axis: Axis = "y") -> int:
    """Adds the steps to a working that knows the section's symbols. Tension is left out, on the safe side."""
    work.let("N/mm2", f_235=235e3)
    work.let("kN", N_Ed=max(compression, 0.0))
    work.derive("epsilon", "sqrt(f_235 / f_y)", clause=TABLE)
    worst = max(_parts(work, section, compression > 0, moment, axis), default=1) if compression > 0 or moment else 1
    work.state("Class", worst, clause="5.5.2(6)", note="Class of the cross-section")
    return worst


def _parts(work: Working, section: Section, compressed: bool, moment: float, axis: Axis) -> Iterator[int]:
    if section.shape == "chs":
        work.derive("lambda_w", "h / t_w", note="d/t of the tube")
        yield _class(work, "lambda_w", TUBE)
    elif section.shape == "rhs":
        flange, web = ("(b - 3 * t_f)", "t_f"), ("(h - 3 * t_w)", "t_w")
        flange, web = (flange, web) if axis == "y" else (web, flange)
        work.derive("lambda_f", " / ".join(flange), note="c/t of the compression flange")
        yield _class(work, "lambda_f", COMPRESSED)
        work.derive("c_w", web[0], "mm")
        yield _web(work, section, web[1], compressed, moment)
    elif section.shape == "tee":
        if compressed or moment > 0:
            yield _flange(work, "(b - t_w - 2 * r) / 2", "t_f")
        yield _stem(work, compressed, moment)
    elif section.shape != "rectangle":
        alike = equal_flanges(section)
        if alike or compressed or moment > 0:
            yield _flange(work, "b - t_w - r" if section.shape == "channel" else "(b - t_w - 2 * r) / 2", "t_f")
        if not alike and (compressed or moment < 0):
            yield _flange(work, "(b_2 - t_w - 2 * r) / 2", "t_f2")
        if axis == "y" or compressed:
            work.derive("c_w", "h - 2 * t_f - 2 * r" if alike else "h - t_f - t_f2 - 2 * r", "mm")
            yield _web(work, section, "t_w", compressed, moment if axis == "y" else 0.0)


def _class(work: Working, ratio: str, limits: tuple[str, ...], first: int = 1) -> int:
    """Shows each limit up to the first that the ratio keeps."""
    for number, limit in enumerate(limits, first):
        if work[ratio] <= work.derive(f"{ratio}_{number}", limit, clause=TABLE, note=f"Limit of class {number}"):
            return number
    return first + len(limits)


def _flange(work: Working, width: str, thickness: str) -> int:
    work.derive("c_f", width, "mm")
    work.derive("lambda_f", f"c_f / {thickness}", note="c/t of the compression flange")
    return _class(work, "lambda_f", OUTSTAND)


def _web(work: Working, section: Section, t: str, compressed: bool, moment: float) -> int:
    work.derive("lambda_w", f"c_w / {t}", note="c/t of the web")
    unequal = section.shape == "i" and not equal_flanges(section)
    if not moment or not (compressed or unequal):
        return _class(work, "lambda_w", BENT if moment else COMPRESSED)
    force = "N_Ed"
    if unequal:
        force = f"(N_Ed {'+' if moment > 0 else '-'} (b_2 * t_f2 - b * t_f) * f_y)"
    webs = "2 * " if section.shape == "rhs" else ""
    alpha = work.derive("alpha", f"min(0.5 * (1 + {force} / ({webs}c_w * {t} * f_y)), 1)", note="Compressed share of c")
    if alpha <= 0:
        return 1
    limits = ("396", "456") if alpha > 0.5 else ("36", "41.5")
    divisor = "(13 * alpha - 1)" if alpha > 0.5 else "alpha"
    if (plastic := _class(work, "lambda_w", tuple(f"{limit} * epsilon / {divisor}" for limit in limits))) <= 2:
        return plastic
    ratio = "2 * N_Ed / (A * f_y) - 1"
    if unequal:
        near, far = ("(z_top - t_f - r)", "(z_bottom - t_f2 - r)")[:: 1 if moment > 0 else -1]
        if work.derive("z_c", near, "mm", note="From the centroid to the compressed edge of the web") <= 0:
            return _class(work, "lambda_w", COMPRESSED[2:], 3) if compressed else 3
        ratio = f"N_Ed / (A * f_y) - (1 - N_Ed / (A * f_y)) * {far} / z_c"
    psi = work.derive("psi", f"min({ratio}, 1)", note="Ratio of the stresses at the edges of the web")
    elastic = "42 * epsilon / (0.67 + 0.33 * psi)" if psi > -1 else "62 * epsilon * (1 - psi) * sqrt(-psi)"
    return _class(work, "lambda_w", (elastic,), 3)


def _stem(work: Working, compressed: bool, moment: float) -> int:
    """The stem of a tee, whose flange is on top. kσ is from EN 1993-1-5, table 4.2."""
    work.derive("c_w", "h - t_f - r", "mm")
    work.derive("lambda_w", "c_w / t_w", note="c/t of the stem")
    if compressed:
        return _class(work, "lambda_w", OUTSTAND)
    if moment < 0:
        work.derive("psi", "(t_f + r - z_top) / z_bottom", note="Ratio of the stresses at the edges of the web")
        work.derive("k_sigma", "0.57 - 0.21 * psi + 0.07 * psi**2")
        return _class(work, "lambda_w", (*OUTSTAND[:2], "21 * epsilon * sqrt(k_sigma)"))
    if work.derive("alpha", "max(1 - A / (2 * c_w * t_w), 0)", note="Compressed share of c") == 0:
        return 1
    limits = ("9 * epsilon / alpha**1.5", "10 * epsilon / alpha**1.5", "21 * epsilon * sqrt(23.8)")
    return _class(work, "lambda_w", limits)
