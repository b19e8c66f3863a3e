"""A beam's deflection against its limits, span by span."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from traglast.beam.buckling import in_plane_factor
from traglast.beam.combining import span_ends
from traglast.beam.design import all_scaled
from traglast.beam.model import Beam
from traglast.beam.plastic import BeamPlastic
from traglast.beam.statics import Array, Statics, analyse
from traglast.case.beam import BeamCase
from traglast.case.design import Limit
from traglast.codes.deflection import deflection_check
from traglast.result import Check

Curve = tuple[Array, Array]


def variable_cases(case: BeamCase) -> set[str]:
    return {name for name, given in (case.load_cases or {}).items() if given.category != "permanent"}


def deflection_checks(case: BeamCase, beam: Beam, statics: Statics, plastic: BeamPlastic | None) -> Iterator[Check]:
    if not (case.deflection_limit or case.live_deflection_limit):
        return
    alpha_cr = None
    if (statics.compressions > 0).any():
        scaled = all_scaled(beam)
        alpha_cr = in_plane_factor(scaled, statics if scaled is beam else analyse(scaled))
    yielded = _from_yielding(statics, plastic) if plastic else None
    if case.deflection_limit:
        title = "Deflection" if yielded is None else "Deflection, with that from yielding"
        yield _check(beam, _curve(statics, yielded), case.deflection_limit, alpha_cr, "deflection", title)
    if case.live_deflection_limit:
        variable = variable_cases(case)
        live = replace(beam, loads=tuple(load for load in beam.loads if load.case in variable))
        title = "Deflection under variable loads" + ("" if yielded is None else ", with that from yielding")
        curve = _curve(analyse(live), yielded)
        yield _check(live, curve, case.live_deflection_limit, alpha_cr, "live_deflection", title)


def _from_yielding(statics: Statics, plastic: BeamPlastic) -> Curve | None:
    """What the beam deflects under the given load beyond its elastic line; None if it stays elastic."""
    if plastic.given is None or plastic.elastic_limit_factor is None or plastic.elastic_limit_factor >= 1:
        return None
    x = np.array(plastic.x)
    return x, np.array(plastic.given.deflection) / 1e3 - statics.deflection()(x)


def _curve(statics: Statics, yielded: Curve | None) -> Curve:
    """Places among which the largest deflection lies. Yielding counts only where it adds."""
    x, w = statics.deflection().peaks()
    if yielded is None:
        return x, w
    x = np.union1d(x, np.linspace(yielded[0][:-1], yielded[0][1:], 8, endpoint=False))
    w = statics.deflection()(x)
    return x, np.maximum(abs(w), abs(w + np.interp(x, *yielded)))


def _check(beam: Beam, curve: Curve, limit: Limit, alpha_cr: float | None, id: str, title: str) -> Check:
    x, w = curve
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
