"""Steel and concrete, in kN and m."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import Literal, NamedTuple

from traglast.case.sections import MaterialInput, Shape
from traglast.case.units import plain, size_of
from traglast.errors import CaseError, nearest, quoted

MPA = 1e3
STEEL_WEIGHT = 78.5

# Pairs of a thickness in mm and the yield strength up to it.
Steps = tuple[tuple[float, float], ...]


class Grade(NamedTuple):
    """E, G and the yield strengths are in `unit`."""

    E: float
    G: float
    unit: str
    standard: str
    steps: Steps
    product_steps: Steps = ()
    fy_round: float | None = None
    unit_weight: float = STEEL_WEIGHT


def _european(thin: float, thick: float, *product: float) -> Grade:
    product_steps = tuple(zip((16, 40, 63, 80, 100, 150), product, strict=True))
    return Grade(210e3, 81e3, "N/mm2", "EN 1993-1-1, table 3.1", ((40, thin), (80, thick)), product_steps)


def _american(standard: str, *steps: tuple[float, float], fy_round: float | None = None) -> Grade:
    weight = 490 * size_of("lb/ft3")
    return Grade(29e3, 11.2e3, "ksi", f"ASTM {standard}", steps, fy_round=fy_round, unit_weight=weight)


STEELS = {
    "S235": _european(235, 215, 235, 225, 215, 215, 215, 195),
    "S275": _european(275, 255, 275, 265, 255, 245, 235, 225),
    "S355": _european(355, 335, 355, 345, 335, 325, 315, 295),
    "S420": _european(420, 390, 420, 400, 390, 370, 360, 340),
    "S450": _european(440, 410, 450, 430, 410, 390, 380, 380),
    "S460": _european(460, 430, 460, 440, 430, 410, 400, 380),
    "A36": _american("A36", (203.2, 36), (inf, 32)),
    "A572-50": _american("A572, grade 50", (inf, 50)),
    "A992": _american("A992", (inf, 50)),
    "A500-B": _american("A500, grade B", (inf, 46), fy_round=42),
    "A500-C": _american("A500, grade C", (inf, 50), fy_round=46),
    "St 37": Grade(2.1e6, 0.81e6, "kp/cm2", "DIN 4114", ((40, 2400),)),
    "St 52": Grade(2.1e6, 0.81e6, "kp/cm2", "DIN 4114", ((40, 3600),)),
}
_CUBE_STRENGTHS = {12: 15, 16: 20, 20: 25, 25: 30, 30: 37, 35: 45, 40: 50, 45: 55, 50: 60, 55: 67, 60: 75, 70: 85}
CONCRETES = {f"C{fck}/{cube}": fck for fck, cube in (_CUBE_STRENGTHS | {80: 95, 90: 105}).items()}

_SPELLINGS = (
    (r"(S\d{3})(?:J[R0O2]|K2|NL?|ML?|QL?1?)?(?:G[1-4])?[HW]?(?:\+(?:N|M|AR))?", r"\1"),
    (r"(?:ASTM)?A(36|992)M?(?:GR(?:ADE)?50)?", r"A\1"),
    (r"(?:ASTM)?A572M?(?:GR(?:ADE)?)?50", "A572-50"),
    (r"(?:ASTM)?A500M?(?:GR(?:ADE)?)?([BC])", r"A500-\1"),
    (r"(?:ASTM)?A500M?", "A500-B"),
    (r"[RU]?ST(37|52)[23]?", r"St \1"),
)


@dataclass(frozen=True, slots=True)
class Material:
    """For concrete, E is Ecm and fy is None. What is not known is None, and `need` refuses the case for it."""

    name: str
    kind: Literal["steel", "concrete"]
    E: float
    G: float
    unit_weight: float
    fy: float | None = None
    proportional_limit: float | None = None
    fck: float | None = None
    fcm: float | None = None
    strain_at_peak: float | None = None
    ultimate_strain: float | None = None
    bar_E: float = 200e3 * MPA
    bar_fy: float = 500 * MPA
    fy_source: str = ""  # the standard and the range of thickness, or "given"
    fy_confirmed: bool = True  # False for a step of EN 10025 that no source at hand confirmed
    assumed: tuple[str, ...] = ()  # the fields that neither the case nor its grade gives

    def need(self, constant: str, purpose: str, pointer: str = "/material") -> float:
        value: float | None = getattr(self, constant)
        if value is None and self.kind == "concrete":
            raise CaseError(f"{purpose} is for steel, and the material is concrete", pointer)
        if value is None and self.name and constant in ("fy", "proportional_limit"):
            raise CaseError(f"{purpose} needs fy, and {self.name} has none for so thick a plate: give fy", pointer)
        if value is None:
            raise CaseError(f"{purpose} needs the material's {constant}, which is not given", pointer)
        return value


@lru_cache(maxsize=256)
def grade_named(typed: str, pointer: str = "/material") -> str:
    """The key of `STEELS` or `CONCRETES` that this spells."""
    name = re.sub(r"[\s.,_-]", "", plain(typed).upper())
    name = next((found.expand(key) for form, key in _SPELLINGS if (found := re.fullmatch(form, name))), name)
    if name not in STEELS and name not in CONCRETES:
        close = ", ".join(nearest(name, [*STEELS, *CONCRETES], 3))
        raise CaseError(f"no grade is named {quoted(typed)}; the nearest are {close}. Or give E and fy", pointer)
    return name


@lru_cache(maxsize=256)
def resolve_material(
    spec: str | MaterialInput,
    thickness: float,
    pointer: str,
    product_standard: bool = False,
    shape: Shape | None = None,
) -> Material:
    """A grade's fy depends on the plate `thickness` (0 if unknown) and, for A500, on the `shape`.

    `product_standard` asks for the steps of EN 10025 in place of those of EN 1993-1-1.
    """
    given = MaterialInput(grade=spec) if isinstance(spec, str) else spec
    name = "" if given.grade is None else grade_named(given.grade, pointer)
    concrete_keys = [key for key in ("fcm", "Ecm", "strain_at_peak") if getattr(given, key)]
    if name in STEELS and concrete_keys:
        raise CaseError(f"{concrete_keys[0]} belongs to concrete, and {name} is steel", f"{pointer}/{concrete_keys[0]}")
    if name in CONCRETES or concrete_keys:
        return _concrete(name, given, pointer)
    E, G, fy, source, confirmed = given.E, given.G, given.fy, "given" if given.fy else "", True
    if grade := STEELS.get(name):
        # An altered E keeps the grade's Poisson's ratio.
        E = E or grade.E * size_of(grade.unit)
        G = G or (E * grade.G / grade.E if given.E else grade.G * size_of(grade.unit))
        if not fy:
            fy, source, confirmed = _yield_strength(name, round(thickness * 1e3, 6), product_standard, shape)
    if E is None:
        raise CaseError("a material needs a grade or its modulus E", pointer)
    limit = given.proportional_limit or (fy and 0.8 * fy)
    if fy and limit and limit > fy * (1 + 1e-12):
        raise CaseError("the proportional limit cannot be above fy", f"{pointer}/proportional_limit")
    assumed = ("G",) * (not G) + ("proportional_limit",) * bool(fy and not given.proportional_limit)
    return Material(
        name, "steel", E, G or E / 2.6, given.unit_weight or (grade.unit_weight if grade else STEEL_WEIGHT), fy, limit,
        fy_source=source, fy_confirmed=confirmed, assumed=assumed,
    )  # fmt: skip


def _yield_strength(name: str, t: float, product_standard: bool, shape: Shape | None) -> tuple[float | None, str, bool]:
    grade = STEELS[name]
    if grade.fy_round and shape != "rhs":
        return grade.fy_round * size_of(grade.unit), f"{grade.standard}, round", True
    product = bool(grade.product_steps) and (product_standard or t > grade.steps[-1][0])
    for limit, fy in grade.product_steps if product else grade.steps:
        if t <= limit:
            source = ("EN 10025" if product else grade.standard) + (f", t ≤ {limit:g} mm" if limit < inf else "")
            confirmed = not product or limit == 16 or (name == "S355" and limit <= 80)
            return fy * size_of(grade.unit), source, confirmed
    return None, "", True


def _concrete(name: str, given: MaterialInput, pointer: str) -> Material:
    """EN 1992-1-1, table 3.1. The case's `fy` is that of the bars."""
    if given.proportional_limit:
        raise CaseError("concrete has no proportional limit", f"{pointer}/proportional_limit")
    if given.E and given.Ecm:
        raise CaseError("give the concrete's modulus once, as Ecm", f"{pointer}/E")
    if not (name or given.fcm):
        raise CaseError("concrete needs a grade such as C30/37, or fcm", f"{pointer}/fcm")
    fcm = given.fcm / MPA if given.fcm else CONCRETES[name] + 8.0
    E = given.Ecm or given.E or 22e3 * (fcm / 10) ** 0.3 * MPA
    peak = given.strain_at_peak or min(0.7 * fcm**0.31, 2.8) * 1e-3
    if 1.05 * E * peak <= fcm * MPA:
        raise CaseError("with this Ecm the concrete cannot reach fcm at its strain_at_peak", pointer)
    ultimate = 3.5e-3 if fcm < 58 else (2.8 + 27 * (max(98 - fcm, 0.0) / 100) ** 4) * 1e-3
    absent = {"E": not (name or given.Ecm or given.E), "strain_at_peak": not (name or given.strain_at_peak)}
    return Material(
        name, "concrete", E, given.G or E / 2.4, given.unit_weight or 25.0, fck=max(fcm - 8, 0.0) * MPA, fcm=fcm * MPA,
        strain_at_peak=peak, ultimate_strain=max(ultimate, peak), bar_fy=given.fy or 500 * MPA,
        assumed=tuple(key for key, left_out in (absent | {"bar_fy": not given.fy}).items() if left_out),
    )  # fmt: skip
