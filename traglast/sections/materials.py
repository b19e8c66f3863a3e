"""Steel and concrete, in kN and m."""

from dataclasses import dataclass
from typing import Literal

from traglast.case.sections import MaterialInput
from traglast.errors import CaseError, quoted

MPA = 1e3
# fy up to 40 mm and up to 80 mm: EN 1993-1-1, table 3.1.
_GRADES = {"S235": (235, 215), "S275": (275, 255), "S355": (355, 335), "S420": (420, 390), "S460": (460, 430)}


@dataclass(frozen=True, slots=True)
class Material:
    """For concrete, E is Ecm. What is not known is None, and `need` refuses the case for it."""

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

    def need(self, constant: str, purpose: str, pointer: str = "/material") -> float:
        value: float | None = getattr(self, constant)
        if value is None:
            raise CaseError(f"{purpose} needs the material's {constant}, which is not given", pointer)
        return value


def resolve_material(
    spec: str | MaterialInput, thickness: float, pointer: str, product_standard: bool = False
) -> Material:
    """A grade's fy depends on the plate `thickness`; `product_standard` asks for the steps of EN 10025."""
    given = MaterialInput(grade=spec) if isinstance(spec, str) else spec
    if given.fcm and given.Ecm:
        return Material(
            "", "concrete", given.Ecm, given.Ecm / 2.4, 25.0, fcm=given.fcm, strain_at_peak=given.strain_at_peak
        )
    name, E, G, fy = "", given.E, given.G, given.fy
    if given.grade:
        name = given.grade.upper().replace(" ", "")[:4]
        if name not in _GRADES:
            raise CaseError(f"no grade is named {quoted(given.grade)}; known are {', '.join(_GRADES)}", pointer)
        E, G, fy = E or 210e3 * MPA, G or 81e3 * MPA, fy or _GRADES[name][thickness > 0.04] * MPA
    if E is None:
        raise CaseError("a material needs a grade or its modulus E", pointer)
    return Material(name, "steel", E, G or E / 2.6, 78.5, fy, given.proportional_limit or (fy and 0.8 * fy))
