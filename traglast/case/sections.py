"""How a case describes a section and a material."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal

from pydantic import PlainValidator

from traglast.case import quantities as q
from traglast.case.fields import KEYWORD, Dimension, Factor, Measured, Ordinate, Stress, Text
from traglast.case.model import Model

Area = Annotated[float, Measured(q.AREA, "positive")]
Modulus = Annotated[float, Measured(q.MODULUS, "positive")]
Inertia = Annotated[float, Measured(q.INERTIA, "positive")]


class BarInput(Model):
    """A layer of reinforcement, `z` above the centroid."""

    area: Area
    z: Ordinate


class SectionInput(Model):
    """A shape with its dimensions, or constants, or both: a constant that is given replaces the computed one."""

    shape: Annotated[Literal["i", "channel", "tee", "rectangle", "rhs", "chs"], KEYWORD] | None = None
    h: Dimension | None = None
    b: Dimension | None = None
    tw: Dimension | None = None
    tf: Dimension | None = None
    r: Annotated[float, Measured(q.DIMENSION, "not negative")] | None = None
    b_bottom: Dimension | None = None
    tf_bottom: Dimension | None = None
    A: Area | None = None
    Iy: Inertia | None = None
    Iz: Inertia | None = None
    It: Inertia | None = None
    Iw: Annotated[float, Measured(q.WARPING_CONSTANT, "not negative")] | None = None
    Wel_y: Modulus | None = None
    Wpl_y: Modulus | None = None
    zj: Ordinate | None = None
    zs: Ordinate | None = None
    bars: tuple[BarInput, ...] = ()


class MaterialInput(Model):
    """Steel or concrete constants, alone or overriding those of `grade`."""

    grade: Text | None = None
    E: Stress | None = None
    G: Stress | None = None
    fy: Stress | None = None
    proportional_limit: Stress | None = None
    fcm: Stress | None = None
    Ecm: Stress | None = None
    strain_at_peak: Factor | None = None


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
