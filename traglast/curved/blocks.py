"""The blocks of numbers in a curved girder's result, in its units. The result validates those given as dicts."""

from typing import Any

import numpy as np

from traglast.curved.build import size_across
from traglast.curved.influence import influence_line
from traglast.curved.loading import MovingLoading
from traglast.curved.model import Arc
from traglast.curved.result import (
    CurvedStresses,
    InfluenceLine,
    PointStress,
    Range,
    SectionStresses,
    WheelEnvelope,
)
from traglast.curved.solutions import (
    BIMOMENT,
    DEFLECTION,
    MOMENT,
    QUANTITIES,
    SHEAR,
    ST_VENANT,
    TWIST,
    WARPING,
    Array,
    decay_length,
)
from traglast.curved.statics import Statics, column_of
from traglast.curved.stresses import Stresses
from traglast.curved.system import System

MM, MPA = 1e3, 1e-3
SHOWN = np.array([MM, 1, 1, 1, 1, 1, 1, 1])
REACTIONS = ("force", "moment", "torque", "bimoment")
STRESSES = ("normal", "warping", "shear", "von_mises")
# What is this small beside the largest value of its curve is rounding, and is shown as zero.
ROUNDING = 1e-12


def arc_block(arc: Arc) -> dict[str, Any]:
    k, length = abs(arc.curvature), decay_length(arc)
    width = size_across(arc.section) if length and arc.section.shape else None
    return {
        "start": arc.start,
        "end": arc.end,
        "radius": float(f"{1 / arc.curvature:.14g}") if k else None,
        "angle": k * (arc.end - arc.start),
        "decay_length": length,
        "kappa": width and width * (arc.EIy / arc.EIw) ** 0.5,
        "lambda": width and width / length,
        "d": 1 / (k * length) if k and length else None,
    }


def _cleaned(values: Array, size: Array) -> Array:
    return np.where(np.abs(values) > ROUNDING * size, values, 0.0)


def _named(values: Array, names: tuple[str, ...] = QUANTITIES) -> dict[str, Any]:
    """The last axis by name."""
    return dict(zip(names, values.T.tolist(), strict=True))


def lifted(forces: list[float]) -> list[int]:
    """The supports whose vertical reaction is below zero by more than rounding."""
    tiny = 1e-9 * max(1.0, *forces)
    return [i for i, force in enumerate(forces) if force < -tiny]


def statics_block(statics: Statics, wheels_at: list[float]) -> dict[str, Any]:
    girder, (value, at, _, _) = statics.girder, statics.extremes
    x, diagrams = statics.diagrams(statics.extremes)
    bounds = np.array([value[:8], [-least for least in value[8:]]])
    rows = np.concatenate((statics(np.array(girder.probes)), diagrams, bounds))
    rows = _cleaned(rows, np.array([max(pair) for pair in zip(value[:8], value[8:], strict=True)])) * SHOWN
    high, low = rows[-2:].tolist()
    tiny = ROUNDING * max(abs(action) for reaction in statics.reactions for action in reaction)
    reactions = [
        {name: action if abs(action) > tiny else 0.0 for name, action in zip(REACTIONS, reaction, strict=True)}
        for reaction in statics.reactions
    ]
    uplift = set(lifted([reaction["force"] for reaction in reactions]))
    return {
        "reactions": [{"at": s.at, "uplift": i in uplift, **reactions[i]} for i, s in enumerate(girder.supports)],
        "probes": [{"at": s, **_named(rows[i])} for i, s in enumerate(girder.probes)],
        "diagrams": {"x": x, **_named(rows[len(girder.probes) : -2])},
        "extremes": {
            name: {"min": low[i], "min_at": at[8 + i], "max": high[i], "max_at": at[i]}
            for i, name in enumerate(QUANTITIES)
        },
        "equilibrium_residual": statics.equilibrium_residual,
        "wheels_at": wheels_at,
    }


def stresses_block(statics: Statics, stresses: Stresses) -> CurvedStresses:
    pieces, probes = statics.pieces, np.array(statics.girder.probes)
    peaks, critical = statics.peaks(stresses.largest), statics.peaks(stresses.usage)
    x, curves = statics.diagrams(peaks, stresses.largest)
    at_probes = zip(probes.tolist(), [pieces.arc[p] for p in pieces.functions(probes)[0]], statics(probes), strict=True)
    return CurvedStresses.model_validate(
        {
            "x": x,
            "diagrams": _named(MPA * _cleaned(curves, curves.max()), STRESSES),
            "largest": {name: {"value": MPA * peaks.value[i], "at": peaks.at[i]} for i, name in enumerate(STRESSES)},
            "critical": _section(stresses, critical.at[0], critical.arc[0], critical.quantities[0]),
            "probes": [_section(stresses, *probe) for probe in at_probes],
        }
    )


def _section(stresses: Stresses, s: float, arc: int, quantities: Array) -> SectionStresses:
    shares = MPA * stresses.shares(quantities, arc)
    sigma, through, faces = shares.sum(0)
    tau = np.abs(through) + np.abs(faces)
    shear = np.abs([shares[SHEAR, 1], shares[WARPING, 1], shares[ST_VENANT, 2]])
    values = np.array([shares[MOMENT, 0], shares[BIMOMENT, 0], sigma, *shear, tau, np.sqrt(sigma**2 + 3 * tau**2)])
    places = MM * np.array([(point.y, point.z) for point in stresses.points[arc]])
    rows = np.c_[places, _cleaned(values, values[-1].max()).T]
    names = tuple(PointStress.model_fields)
    return SectionStresses(at=s, arc=arc, points=tuple(PointStress(**_named(row, names)) for row in rows))


def influence_block(system: System, quantity: str, s: float) -> InfluenceLine:
    line = influence_line(system, quantity, s)
    x, values = line.diagrams(line.extremes)
    values = values[:, [DEFLECTION, TWIST]] * (MM if quantity == "deflection" else 1.0)
    load, torque = _cleaned(values, np.abs(values).max()).T.tolist()
    return InfluenceLine(quantity=quantity, at=s, x=x, load=load, torque=torque)


def wheels_block(loading: MovingLoading) -> WheelEnvelope:
    girder, size = loading.girder, SHOWN * [loading.largest(i) for i in range(8)]
    extremes = {}
    for i, name in enumerate(QUANTITIES):
        low, high = (loading.worst(column_of(i, sign)) for sign in (-1, 1))
        least, most = _cleaned(SHOWN[i] * np.array([-low.value, high.value]), size[i]).tolist()
        extremes[name] = {"min": least, "min_at": low.at, "min_wheels_at": low.wheels_at}
        extremes[name] |= {"max": most, "max_at": high.at, "max_wheels_at": high.wheels_at}
    lower, upper = _cleaned(loading.envelope * SHOWN, size)
    reactions = loading.reaction_bounds().swapaxes(0, 1)
    return WheelEnvelope.model_validate(
        {
            "x": loading.travel.stations.tolist(),
            "min": _named(lower),
            "max": _named(upper),
            "extremes": extremes,
            "reactions": [_range(s.at, row, REACTIONS) for s, row in zip(girder.supports, reactions, strict=True)],
            "probes": [_range(s, _cleaned(loading.probe_bounds(s) * SHOWN, size), QUANTITIES) for s in girder.probes],
        }
    )


def _range(s: float, bounds: Array, names: tuple[str, ...]) -> Range:
    return Range(at=s, min=_named(bounds[0], names), max=_named(bounds[1], names))
