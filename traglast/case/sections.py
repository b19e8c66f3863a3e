"""How a case describes a section and a material."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from traglast.case import quantities as q
from traglast.case.fields import KEYWORD, Dimension, Factor, Measured, Ordinate, Stress, Text, at_most
from traglast.case.model import Model
from traglast.case.units import size_of

Shape = Literal["i", "channel", "tee", "rectangle", "rhs", "chs", "plates"]
Fabrication = Literal["rolled", "welded", "hot_finished", "cold_formed", "solid"]
Source = Literal["computed", "published", "finite_elements", "given"]

Area = Annotated[float, Measured(q.AREA, "positive")]
Modulus = Annotated[float, Measured(q.MODULUS, "positive")]
Inertia = Annotated[float, Measured(q.INERTIA, "positive")]
Radius = Annotated[float, Measured(q.DIMENSION, "not negative")]

MOST_PLATES = 100


def _bare_number(value: Any) -> float | None:
    try:
        return q.quantity(value, q.NUMBER)
    except ValueError:
        return None


def _likely(unit: str, low: float, high: float, others: dict[str, float], known: tuple[float, ...] = ()) -> Any:
    """Refuses a bare number outside `low` to `high`, or one that is `known` as the value in another unit.

    `others` gives the usual value in each unit that may have been meant. With its unit, any value is taken.
    """

    def check(value: Any) -> Any:
        number = _bare_number(value)
        if number is None or number <= 0 or (low <= number <= high and number not in known):
            return value
        meant = min(others, key=lambda other: max(number / others[other], others[other] / number))
        raise ValueError(
            f"a bare number is in {unit} here, and {number:g} {unit} is unlikely: "
            f"write it with its unit, such as '{number:g} {meant}'"
        )

    return BeforeValidator(check)


def _stress(low: float, high: float, usual: float, *known: float) -> Any:
    units = ("GPa", "kN/cm2", "ksi", "t/cm2", "kg/cm2", "psi", "kN/m2", "Pa")
    return _likely("N/mm2", low, high, {unit: usual * size_of("N/mm2") / size_of(unit) for unit in units}, known)


def _strain(strain: float) -> float:
    if strain > 0.02:
        raise ValueError(f"{strain:g} is no strain of concrete: write 0.0022 or '2.2 ‰', for example")
    return strain


class BarInput(Model):
    """A layer of reinforcement, `z` above the centroid."""

    area: Area
    z: Ordinate


class PlateInput(Model):
    """A plate's centre line from [y, z] to [y, z], y to the right and z up from any origin, and its thickness."""

    start: tuple[Ordinate, Ordinate] = Field(alias="from")
    end: tuple[Ordinate, Ordinate] = Field(alias="to")
    t: Dimension


class SectionInput(Model):
    """A shape with its dimensions, or constants, or both: a constant that is given replaces the computed one."""

    shape: Annotated[Shape, KEYWORD] | None = None
    fabrication: Annotated[Fabrication, KEYWORD] | None = None
    h: Annotated[Dimension, _likely("mm", 3, 20_000, {"m": 0.4})] | None = None
    b: Dimension | None = None
    tw: Dimension | None = None
    tf: Dimension | None = None
    r: Radius | None = None
    b_bottom: Dimension | None = None
    tf_bottom: Dimension | None = None
    d: Annotated[Dimension, _likely("mm", 3, 20_000, {"m": 0.4})] | None = None
    t: Dimension | None = None
    slope: Factor | None = None
    tf_at: Dimension | None = None
    r_toe: Radius | None = None
    plates: Annotated[tuple[PlateInput, ...], at_most(MOST_PLATES, "plates")] = ()
    bars: tuple[BarInput, ...] = ()
    A: Area | None = None
    Iy: Inertia | None = None
    Iz: Inertia | None = None
    It: Inertia | None = None
    Iw: Annotated[float, Measured(q.WARPING_CONSTANT, "not negative")] | None = None
    Wel_y: Modulus | None = None
    Wel_z: Modulus | None = None
    Wpl_y: Modulus | None = None
    Wpl_z: Modulus | None = None
    Av_z: Area | None = None
    zj: Ordinate | None = None
    zs: Ordinate | None = None
    ys: Ordinate | None = None
    z_top: Dimension | None = None
    omega: Annotated[float, Measured(q.AREA, "not negative")] | None = None
    mass: Factor | None = Field(None, description="In kg/m")
    name: Text = ""
    family: Text = ""
    sources: dict[str, Annotated[Source, KEYWORD]] = Field(default_factory=dict)
    reference: Text = ""

    def __hash__(self) -> int:
        return hash((self.shape, self.h, self.b, self.tw, self.tf, self.A, self.Iy, self.plates))


class MaterialInput(Model):
    """Steel or concrete constants, alone or overriding those of `grade`. With concrete, `fy` is that of the bars."""

    grade: Text | None = None
    E: Annotated[Stress, _stress(1000, 1e6, 205e3, 2100, 21_000, 29_000)] | None = None
    G: Annotated[Stress, _stress(200, 5e5, 79e3, 810, 8077, 8100, 11_200)] | None = None
    fy: Annotated[Stress, _stress(100, 2000, 300)] | None = None
    proportional_limit: Annotated[Stress, _stress(45, 1800, 230)] | None = None
    fcm: Annotated[Stress, _stress(9, 250, 38)] | None = None
    Ecm: Annotated[Stress, _stress(5000, 1e5, 33e3)] | None = None
    strain_at_peak: Annotated[Factor, AfterValidator(_strain)] | None = None
    unit_weight: Annotated[float, Measured(q.UNIT_WEIGHT, "positive")] | None = None


def _name_or(model: type[Model], example: str) -> Callable[[Any], Any]:
    def read(value: Any) -> Any:
        if isinstance(value, Mapping | model):
            return model.model_validate(value)
        if isinstance(value, str):
            return value.strip()
        raise ValueError(f"a name such as '{example}' or a mapping belongs here")

    return read


SectionSpec = Annotated[
    str | SectionInput, PlainValidator(_name_or(SectionInput, "IPE 400"), json_schema_input_type=str | SectionInput)
]
MaterialSpec = Annotated[
    str | MaterialInput, PlainValidator(_name_or(MaterialInput, "S355"), json_schema_input_type=str | MaterialInput)
]
