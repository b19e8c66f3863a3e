"""The `plastic` block of a beam."""

from typing import Annotated, Literal

from traglast.case.fields import KEYWORD, Factor, Number
from traglast.case.model import Model


class PlasticInput(Model):
    law: Annotated[Literal["fritsche", "fritsche_steep", "hinge", "fibre"], KEYWORD]
    field_effect: Number | None = None
    plastic_strain: Factor | None = None
    required_safety: Factor | None = None
