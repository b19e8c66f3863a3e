"""A beam under one load combination, and its curves for the envelopes."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from traglast.beam.model import Beam, Compression, LineLoad, Load, scaled
from traglast.beam.statics import Array, Statics
from traglast.case.beam import BeamCase
from traglast.codes.combinations import Combination, combinations_of
from traglast.codes.driver import Samples
from traglast.errors import CaseError
from traglast.result import Findings

POINTS_PER_SPAN = 40


def span_ends(beam: Beam) -> list[float]:
    """An overhang counts as a span."""
    return sorted({0.0, beam.length, *(support.at for support in beam.supports if support.vertical)})


def beam_combinations(case: BeamCase, beam: Beam, findings: Findings) -> tuple[Combination, ...]:
    """A standard's combinations come with pattern loading unless the case says no; the user's own without."""
    if case.combinations is None:
        if case.pattern_loading:
            raise CaseError("pattern loading needs 'load_cases' and 'combinations'", "/pattern_loading")
        return combinations_of(case, case.loads, findings)
    wanted = isinstance(case.combinations, str) if case.pattern_loading is None else case.pattern_loading
    spans = len(span_ends(beam)) - 1
    found = combinations_of(case, case.loads, findings, spans if wanted else 1)
    if any(combination.loaded_spans for combination in found):
        findings.assumptions.append(
            "Imposed loads are also placed span by span. Brackets after a combination list the loaded spans."
        )
    elif spans > 1 and not wanted:
        findings.assumptions.append("There is no pattern loading: each load case acts on all its spans at once.")
    return found


def combined(beam: Beam, combination: Combination) -> Beam:
    if combination.factors is None:
        return beam
    ends, loads = span_ends(beam), []
    for load in beam.loads:
        if factor := combination.factor(load.case):
            patterned = combination.loaded_spans is not None and load.case in combination.patterned
            parts = _on_spans(load, ends, combination.loaded_spans or ()) if patterned else (load,)
            loads += [scaled(part, factor) for part in parts]
    return replace(beam, loads=tuple(loads))


def _on_spans(load: Load, ends: Sequence[float], loaded: Sequence[int]) -> Iterator[Load]:
    """An axial force belongs to no span and stays whole."""
    if isinstance(load, Compression):
        yield load
    elif isinstance(load, LineLoad):
        slope = (load.end_value - load.value) / (load.end - load.start)
        for span in loaded:
            start, end = max(load.start, ends[span - 1]), min(load.end, ends[span])
            if start < end:
                first, last = (load.value + slope * (x - load.start) for x in (start, end))
                yield load._replace(start=start, end=end, value=first, end_value=last)
    elif max(bisect_left(ends, load.at), 1) in loaded:
        yield load


def envelope_points(beam: Beam) -> Array:
    """Each break comes twice, for the two sides of a jump."""
    step = beam.length / (POINTS_PER_SPAN * (len(span_ends(beam)) - 1))
    return np.concatenate([np.linspace(a, b, 2 + int((b - a) / step - 1e-9)) for a, b in pairwise(beam.breaks())])


def samples(statics: Statics, x: Array) -> Samples:
    after = np.r_[True, x[1:] == x[:-1]]
    diagrams = {"moment": statics.moment(), "shear": statics.shear(), "compression": statics.compression()}
    curves = {name: np.where(after, diagram(x, after=True), diagram(x)) for name, diagram in diagrams.items()}
    return Samples(x, curves | {"deflection": 1e3 * statics.deflection()(x)})
