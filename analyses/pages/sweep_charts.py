"""A sweep's results against its first parameter, with a curve for each value of the others."""

import re
from collections.abc import Sequence
from typing import Any

from analyses.batches.sweeps import Parameter
from analyses.pages.sweep_form import NUMBER
from reports.charts import Axis, Curve, Figure, Mark, plot
from reports.style import Style, verbatim

MOST_CURVES = 4
_MOST_MARKED = 60
_QUANTITIES = {"utilisation": "Utilisation", "load_factor": "Elastic critical factor $alpha_cr$"}


def charts(parameters: Sequence[Parameter], items: Sequence[dict[str, Any]]) -> list[Figure]:
    """`items` are those of `batches.results.items`. Values that share no scale, such as profiles, are numbered."""
    name, values = parameters[0]["name"], [str(value) for value in parameters[0]["values"]]
    parts = [found for value in values if (found := re.fullmatch(rf"({NUMBER}) ?([^\d\s.,]\S*|)", value))]
    scaled = len(parts) == len(values) and len({part[2] for part in parts}) == 1
    places = dict(
        zip(
            values,
            [float(part[1].replace(",", ".")) for part in parts] if scaled else range(1, len(values) + 1),
            strict=True,
        )
    )
    unit = parts[0][2] if scaled else "in the order given"
    across, figures = Axis(verbatim(f"{name} [{unit}]" if unit else name)), []
    for key, title in _QUANTITIES.items():
        points: dict[str, list[Mark]] = {}
        for item in items:
            # Where a check is missing, the utilisation so far must not pass for that of the member.
            if item[key] is not None and (key != "utilisation" or item["verdict"] != "unchecked"):
                first, *others = map(str, item["values"].values())
                text = "" if scaled or len(points.keys() | {", ".join(others)}) > 1 else first[:40]
                points.setdefault(", ".join(others), []).append(Mark(places[first], item[key], verbatim(text)))
        if shown := {label: sorted(marks) for label, marks in list(points.items())[:MOST_CURVES]}:
            figures.append(_chart(key, title, shown, across))
    return figures


def _chart(key: str, title: str, points: dict[str, list[Mark]], across: Axis) -> Figure:
    curves = [
        Curve(verbatim(label) if label else title, [mark.x for mark in marks], [mark.y for mark in marks])
        for label, marks in points.items()
    ]
    every = [mark for marks in points.values() for mark in marks]
    limit = Curve(
        "Limit" if key == "utilisation" else "Buckling at the given loads", [min(every).x, max(every).x], [1.0, 1.0]
    )
    marks = every if len(every) <= _MOST_MARKED else []
    return plot(Style(), key, title, [*curves, limit], across, Axis(title), marks)
