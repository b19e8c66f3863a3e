"""The factors for the shape of the moment diagram: kc of table 6.6 and Cm of table B.3."""

import numpy as np

from traglast.codes.moment_shape import PARABOLA, TOLERANCE, TRIANGLE, Shape, T
from traglast.working import Working

# Table 6.6: each diagram with its greatest moment as 1, then kc and its name.
_DIAGRAMS = np.array(
    [
        1 - 2 * TRIANGLE,
        1 - T - 4 / 3 * TRIANGLE,
        TRIANGLE,
        1 - 1.5 * PARABOLA,
        1 - T - PARABOLA,
        PARABOLA,
    ]
)
_KC = (
    (0.77, "Central point load, both ends fixed"),
    (0.82, "Central point load, one end fixed"),
    (0.86, "Central point load, pinned ends"),
    (0.90, "Uniform load, both ends fixed"),
    (0.91, "Uniform load, one end fixed"),
    (0.94, "Uniform load, pinned ends"),
)
_LOW, _HIGH = np.minimum(_DIAGRAMS, 0) - TOLERANCE, np.maximum(_DIAGRAMS, 0) + TOLERANCE
# C1 of a linear diagram, for ψ from −1 to 1.
_C1 = (2.55, 2.57, 2.33, 2.05, 1.77, 1.52, 1.31, 1.14, 1.0)
NOT_TABULATED = "Safe value: the table has no such moment diagram"


def _end_ratio(work: Working, shape: Shape) -> float:
    work.let("kNm", M_h=float(shape.moments[0]), M_2=float(shape.moments[-1]))
    return work.derive("psi", "M_2 / M_h", note="Ratio of the end moments")


def correction(work: Working, shape: Shape | None, annex: str) -> float:
    """Adds `k_c`: that of the most favourable tabulated diagram which encloses this one."""
    if shape is not None and shape.linear:
        psi = _end_ratio(work, shape)
        if annex != "UK":
            return work.derive("k_c", "1 / (1.33 - 0.33 * psi)", clause="Table 6.6")
        work.state("C_1", float(np.interp(psi, np.linspace(-1, 1, len(_C1)), _C1)), note="Linear moment diagram")
        return work.derive("k_c", "1 / sqrt(C_1)", clause="NA.2.18")
    if shape is not None:
        m = np.array([1, -1])[:, None, None] * shape.moments / shape.greatest
        enclosed = ((m >= _LOW) & (m <= _HIGH)).all(2).any(0)
        if enclosed.any():
            value, name = _KC[int(enclosed.argmax())]
            return work.state("k_c", value, clause="Table 6.6", note=name)
    return work.state("k_c", 1.0, clause="Table 6.6", note=NOT_TABULATED)


def equivalent_moment(work: Working, symbol: str, shape: Shape | None) -> float:
    """Adds a factor of table B.3 under `symbol`."""
    if shape is not None and shape.linear:
        _end_ratio(work, shape)
        return work.derive(symbol, "max(0.6 + 0.4 * psi, 0.4)", clause="Table B.3")
    load = _load(shape) if shape is not None else None
    if shape is None or load is None:
        return work.state(symbol, 1.0, clause="Table B.3", note=NOT_TABULATED)
    M_h, M_s = float(shape.moments[0]), _span_moment(shape)
    psi = _end_ratio(work, shape) if M_h else 0.0
    work.let("kNm", M_h=M_h, M_s=M_s)
    uniform = load == "Uniform load"
    if abs(M_s) >= abs(M_h):
        term = "alpha_h * (1 + 2 * psi)" if work.derive("alpha_h", "M_h / M_s") < 0 and psi < 0 else "alpha_h"
        formula = f"0.95 + 0.05 * {term}" if uniform else f"0.9 + 0.1 * {term}"
    elif work.derive("alpha_s", "M_s / M_h") >= 0:
        formula = "max(0.2 + 0.8 * alpha_s, 0.4)"
    else:
        first = ("0.1 " if uniform else "") if psi >= 0 else "0.1 * (1 - psi) " if uniform else "-0.2 * psi "
        formula = f"max({first}- 0.8 * alpha_s, 0.4)"
    return work.derive(symbol, formula, clause="Table B.3", note=load)


def _load(shape: Shape) -> str | None:
    """A mix of a central point load and a uniform one takes the higher factors of the uniform load."""
    free, slack = shape.free, TOLERANCE * shape.greatest
    middle = free[len(T) // 2]
    if not shape.greatest or abs(shape.moments).max() < shape.greatest - slack:
        return None
    if abs(free - middle * TRIANGLE).max() <= slack / 4 < abs(free - middle * PARABOLA).max():
        return "Central point load"
    along = free * (1 if middle >= 0 else -1)
    within = (along >= abs(middle) * TRIANGLE - slack) & (along <= abs(middle) * PARABOLA + slack)
    return "Uniform load" if within.all() else None


def _span_moment(shape: Shape) -> float:
    """The extreme that the load makes within the span, or else the moment at its middle."""
    sign = 1 if shape.free[len(T) // 2] >= 0 else -1
    index = int((sign * shape.moments).argmax())
    within = 0 < index < len(T) - 1 and sign * shape.moments[index] > 0
    return float(shape.moments[index if within else len(T) // 2])
