"""The `plastic` block of a beam."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from traglast.case.fields import KEYWORD, Dimension, Factor, Number
from traglast.case.model import Model

LawName = Literal["fritsche", "fritsche_steep", "hinge", "fibre"]


def _field_effect(value: float) -> float:
    if not 0 <= value <= 1.5:
        raise ValueError(
            f"{value:g} is not between 0 and 1.5: the field effect is the share by which bending raises the yield "
            "point, such as 0.212"
        )
    return value


def _strain(value: float) -> float:
    if value > 0.1:
        raise ValueError(f"{value:g} is above 0.1: give the strain as a plain ratio, such as 0.012 for 1.2 %")
    return value


FieldEffect = Annotated[Number, AfterValidator(_field_effect)]


class PlasticInput(Model):
    law: Annotated[LawName, KEYWORD]
    field_effect: FieldEffect | None = Field(None, description="κ at the yield point; by default Wpl/Wel − 1")
    initial_field_effect: FieldEffect | None = Field(
        None, description="κ at the proportional limit, where it differs from `field_effect`"
    )
    plastic_strain: Annotated[Factor, AfterValidator(_strain)] | None = Field(
        None, description="The plastic edge strain when a hinge forms; by default 0.012"
    )
    reference_depth: Dimension | None = Field(
        None, description="The depth at which `plastic_strain` holds; the strain then grows with the depth"
    )
    required_safety: Factor | None = None
