"""Chooses, among the ways to read a table, the one in which it agrees with itself."""

import re
from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from traglast.case.sections import Shape
from traglast.errors import CaseError, Problem
from traglast.sections import plausible
from traglast.sections.importer.constants import Match, match_columns
from traglast.sections.importer.files import Row
from traglast.sections.importer.headers import words
from traglast.sections.importer.rows import Draft, Table, Way

UNITS = {1.0: "mm", 25.4: "in", 10.0: "cm", 1000.0: "m"}
_SHAPES: tuple[Shape, ...] = ("i", "channel", "tee")
_UNIT_IN_TITLE = re.compile(r"(?:dimension|masse|abmessung|cotes|medidas)\w* (?:\w+ )?[ie]n (mm|cm|inch)")

Named = list[tuple[Row, str]]


class Trial(NamedTuple):
    way: Way
    drafts: list[Draft]
    matches: list[Match]
    problems: list[Problem]

    @property
    def evidence(self) -> float:
        """Built-in profiles of the same name and size, and constants that agree."""
        twins = sum(bool(plausible.twin_of(draft.name, draft.spec)) for draft in self.drafts)
        return 20.0 * bool(twins) + sum(m.share * (0.3 if m.odd else 1) for m in self.matches) - len(self.problems)


def measured(table: Table, row: Row, name: str, way: Way) -> Draft:
    """The draft with the ranges of its constants."""
    draft = table.draft(row, name, way)
    k = draft.spec.pop("k", None)
    if draft.fault or "shape" not in draft.spec:
        return draft
    try:
        draft.within = plausible.ranges(name, draft.spec)
    except CaseError as error:
        draft.fault = "; ".join(map(str, error.problems))
    spec = draft.spec
    if k and "r" not in spec and spec["shape"] in _SHAPES and 0 < k - spec["tf"] < (spec["b"] - spec["tw"]) / 2:
        spec["r"] = round(k - spec["tf"], 6)
    return draft


def best_trial(table: Table, sample: Named, marks: str) -> Trial:
    """Raises `CaseError` if the dimensions' unit or order stays in doubt."""
    trials = [trial for mark in marks for trial in _trials(table, sample, mark)]
    usable = [trial for trial in trials if trial.drafts] or trials[:1]
    most = max(len(trial.drafts) for trial in usable)
    usable = [trial for trial in usable if len(trial.drafts) == most or 2 * len(trial.drafts) > most]
    best = max(usable, key=lambda trial: (round(trial.evidence, 1), len(trial.drafts)))
    if best.drafts:
        rivals = [t for t in usable if t.evidence > best.evidence - 0.5 and t.way.millimetres != best.way.millimetres]
        best = _likely_unit(table, [best, *rivals])
    _check_order(table, best)
    return best


def _trials(table: Table, sample: Named, mark: str) -> Iterator[Trial]:
    units = _possible_units(table)
    for millimetres in units:
        for shape in _SHAPES:
            way = Way(mark, millimetres, shape)
            drafts = [measured(table, row, name, way) for row, name in sample]
            sound = [draft for draft in drafts if not draft.fault]
            if sound and len(units) > 1 and not _is_steel_sized(sound):
                sound = []
            yield Trial(way, sound, *match_columns(table, sound, way))
            if not any(draft.shape_assumed for draft in sound):
                break


def _possible_units(table: Table) -> list[float]:
    """In mm, for dimensions that state none: that of the others, or the one that the title names, or any."""
    stated = [table.block.headers[i].unit for found in table.plan.sizes.values() for i in found]
    if unit := next(filter(None, [*stated, *map(table.unit_of, table.block.rows[:10])]), None):
        size = round(unit.size * 1e3, 9)
        # Beside a depth in cm or m, a thickness may well be in mm.
        return [size] if all(stated) or size in (1.0, 25.4) or table.plan.units is not None else [size, 1.0]
    if said := _UNIT_IN_TITLE.search(words(table.block.title)):
        return [{"mm": 1.0, "cm": 10.0, "inch": 25.4}[said[1]]]
    return list(UNITS)


def _is_steel_sized(drafts: list[Draft]) -> bool:
    return 10 <= median(d.spec["h"] for d in drafts) <= 4000 and 0.7 <= median(d.spec["tw"] for d in drafts) <= 130


def _likely_unit(table: Table, trials: list[Trial]) -> Trial:
    by_unit = {trial.way.millimetres: trial for trial in reversed(trials)}
    if len(by_unit) == 1:
        return trials[0]
    headers, sizes = table.block.headers, table.plan.sizes
    key = next(key for key in ("h", *sizes) if not all(headers[i].unit for i in sizes[key]))
    if key == "h" and (metric := by_unit.get(1.0)):
        h, tw = (median(draft.spec[key] for draft in metric.drafts) for key in ("h", "tw"))
        if (h >= 20 and tw >= 1.5) if "tw" not in sizes else (h >= 75 and tw >= 3):
            return metric
    if 25.4 in by_unit and {"d", "bf"} <= {header.symbol.casefold() for header in headers}:
        return by_unit[25.4]
    index = sizes[key][0]
    raise CaseError(
        f"{table.block.label(index)} has no unit, and the dimensions could be in "
        f"{' or '.join(UNITS.get(size, 'dm') for size in by_unit)}. Say which: map '{key}={index + 1}:mm', for example",
        f"/mapping/{key}",
    )


def _check_order(table: Table, trial: Trial) -> None:
    """Refuses a table whose depth and width, or whose two thicknesses, have changed places."""
    for first, second in (("h", "b"), ("tf", "tw")):
        if not {first, second} <= table.plan.sizes.keys() or {first, second} <= table.plan.mapped:
            continue
        one, other = table.plan.sizes[first][0], table.plan.sizes[second][0]
        verdicts = [v for d in trial.drafts if (v := _is_swapped(d, first, second, trial)) is not None]
        swapped = 2 * sum(verdicts) > len(verdicts)
        if trial.problems and not swapped:
            sizes = table.plan.sizes | {first: [other], second: [one]}
            exchanged = replace(table, plan=replace(table.plan, sizes=sizes))
            drafts = [measured(exchanged, draft.row, draft.name, trial.way) for draft in trial.drafts]
            matches, problems = match_columns(exchanged, [d for d in drafts if not d.fault], trial.way)
            swapped = bool(matches) and not problems
        if swapped:
            raise CaseError(
                f"{table.block.label(one)} and {table.block.label(other)} seem to be swapped: by their headers they "
                f"are {_WORDS[first]} and {_WORDS[second]}, but their figures fit the other way round. "
                f"If so, map '{first}={other + 1}' and '{second}={one + 1}'; if not, map them as they stand",
                f"/mapping/{first}",
            )


_WORDS = {"h": "the depth", "b": "the width", "tf": "the flange thickness", "tw": "the web thickness"}


def _is_swapped(draft: Draft, first: str, second: str, trial: Trial) -> bool | None:
    """None where the row cannot tell."""
    spec = draft.spec
    if abs(spec[first] / spec[second] - 1) < 0.02:
        return None
    if other := plausible.namesake(draft.name):
        return all(abs(spec[a] / other[b] - 1) < 0.015 for a, b in ((first, second), (second, first)))
    confirmed = any(match.key not in ("A", "mass") for match in trial.matches)
    return None if confirmed or spec["shape"] != "i" else spec[second] > 1.15 * spec[first]
