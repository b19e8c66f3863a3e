"""The result of `kind: frame`."""

from typing import Literal

from traglast.frame.buckling_block import FrameBuckling
from traglast.frame.design import FrameDesign
from traglast.frame.inelastic import FrameInelastic
from traglast.frame.statics_block import FrameStatics
from traglast.result import Result


class FrameResult(Result):
    kind: Literal["frame"] = "frame"
    statics: FrameStatics
    buckling: FrameBuckling | None = None
    inelastic: FrameInelastic | None = None
    second_order: FrameStatics | None = None
    design: FrameDesign | None = None
