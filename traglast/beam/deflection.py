"""A beam's deflection against its limits, span by span."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from traglast.beam.buckling import in_plane_factor
from traglast.beam.combining import span_ends
from traglast.beam.design import all_scaled
from traglast.beam.model import Beam
from traglast.beam.statics import Statics, analyse
from traglast.case.beam import BeamCase
from traglast.case.design import Limit
from traglast.codes.deflection import deflection_check
from traglast.result import Check


def variable_cases(case: BeamCase) -> set[str]:
    return {name for name, given in (case.load_cases or {}).items() if given.category != "permanent"}


def deflection_checks(case: BeamCase, beam: Beam, statics: Statics) -> Iterator[Check]:
    if not (case.deflection_limit or case.live_deflection_limit):
        return
    alpha_cr = None
    if (statics.compressions > 0).any():
        scaled = all_scaled(beam)
        alpha_cr = in_plane_factor(scaled, statics if scaled is beam else analyse(scaled))
    if case.deflection_limit:
        yield _check(beam, statics, case.deflection_limit, alpha_cr, "deflection", "Deflection")
    if case.live_deflection_limit:
        variable = variable_cases(case)
        live = replace(beam, loads=tuple(load for load in beam.loads if load.case in variable))
        title = "Deflection under variable loads"
        yield _check(live, analyse(live), case.live_deflection_limit, alpha_cr, "live_deflection", title)


def _check(beam: Beam, statics: Statics, limit: Limit, alpha_cr: float | None, id: str, title: str) -> Check:
    x, w = statics.deflection().peaks()
    found = []
    for start, end in pairwise(span_ends(beam)):
        first, last = np.searchsorted(x, start), np.searchsorted(x, end, "right")
        index = first + int(abs(w[first:last]).argmax())
        found.append((start, end, float(x[index]), float(w[index])))
    start, end, at, worst = max(found, key=lambda span: abs(span[3]) / limit.allowed(span[1] - span[0]))
    cantilever = not {start, end} <= {support.at for support in beam.supports if support.vertical}
    return deflection_check(
        limit, worst, end - start, cantilever=cantilever, alpha_cr=alpha_cr, id=id, title=title, at=at
    )
