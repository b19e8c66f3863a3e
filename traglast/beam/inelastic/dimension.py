"""Chwalla's fourth problem (1939, A §1): the longest beam that keeps a safety factor under its loads."""

from collections.abc import Iterable
from functools import partial
from math import inf

from traglast.beam.inelastic.family import Family, scale_at_one
from traglast.beam.inelastic.records import CriticalDimension
from traglast.beam.inelastic.reduction import reduced
from traglast.case.beam import BeamCase


def required_safety(case: BeamCase) -> float | None:
    """That of `critical_dimension`, or else that of `inelastic`."""
    return case.critical_dimension.required_safety or (case.inelastic.required_safety if case.inelastic else None)


def critical_dimension(case: BeamCase, families: Iterable[tuple[str | None, Family]]) -> CriticalDimension:
    """`families` are the beam under each service combination, with its name; the shortest length governs."""
    safety, method = required_safety(case) or 1.0, case.inelastic.method if case.inelastic else "elastic"
    block = partial(CriticalDimension, required_safety=safety, method=method)
    found = block(length=None, scale=None, reason="There is no service combination to find the length for.")
    for name, family in families:
        margin = partial(_margin, family, method, safety)
        if found.scale is not None and margin(found.scale) >= 1:
            continue
        if (scale := scale_at_one(margin)) is not None:
            found = block(length=scale * family.beam.length, scale=scale, combination=name)
        elif margin(1.0) < 1:
            reason = "The beam misses this safety even at a thousandth of its length."
            return block(length=None, scale=None, combination=name, reason=reason)
        elif found.scale is None:
            reason = "The beam keeps this safety even at a thousand times its length."
            found = block(length=None, scale=None, reason=reason)
    return found


def _margin(family: Family, method: str, safety: float, scale: float) -> float:
    state = family.critical(scale)
    factor = state.factor if method == "elastic" else reduced(state, method, family).factor
    return inf if factor is None else factor / safety
