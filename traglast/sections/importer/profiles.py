"""From a checked row to a complete profile."""

import re
from collections import defaultdict
from typing import Any

from traglast.case.sections import Fabrication
from traglast.sections import names, plausible
from traglast.sections.complete import completed
from traglast.sections.importer import doubts, vocabulary
from traglast.sections.importer.constants import Match
from traglast.sections.importer.rows import Draft, Table, Way, standard_family, worded

# Each note's text, and the names of the profiles it is about.
Remarks = defaultdict[str, list[str]]


def profile_of(table: Table, draft: Draft, matches: list[Match], way: Way, remarks: Remarks) -> dict[str, Any]:
    """Raises ValueError with every cause."""
    spec = draft.spec | _published(table, draft, matches, way)
    spec["sources"] = {match.key: "published" for match in matches if match.key in spec}
    doubts.check_profile(table, draft, spec)
    other, twin = plausible.namesake(draft.name), plausible.twin_of(draft.name, spec)
    spec["family"] = _family(table, draft, twin)
    if other:
        alike = "the same size" if twin or "shape" not in spec else "ANOTHER SIZE OR SHAPE"
        remarks[f"Once stored, these take the place of built-in profiles of the same name and {alike}"].append(
            draft.name
        )
    if draft.shape_assumed:
        remarks[f"The table does not state the shape of these, which were read as '{spec['shape']}'"].append(draft.name)
    if draft.name.upper().startswith("HSS") and spec.get("shape") in ("rhs", "chs"):
        # AISC calculates with corners of twice the wall.
        corner = {"r": min(2 * spec["tw"], spec["b"] / 2)} if spec["shape"] == "rhs" else {}
        spec = corner | spec | {"fabrication": _stated(table, draft) or "cold_formed"}
    elif spec.get("shape") in ("rhs", "chs"):
        spec["fabrication"] = _stated(table, draft) or _hollow(spec, draft.name, remarks)
    elif "shape" in spec:
        spec = _open(spec, twin, _stated(table, draft), draft.name, remarks)
    return {"name": draft.name} | completed(spec)


def _published(table: Table, draft: Draft, matches: list[Match], way: Way) -> dict[str, float]:
    found, faults = {}, []
    for column, key, factor, *_ in matches:
        try:
            read = table.figure(draft.row, column, way)
        except ValueError as error:
            faults.append(str(error))
            continue
        # Tables write 0 for what they do not know, and a hollow section's Iw is neglected.
        if read is None or not read.value or (key == "Iw" and draft.within and not draft.within["Iw"][1]):
            continue
        found[key] = float(f"{read.value * factor:.10g}")
        if draft.within and not plausible.agrees(key, found[key], draft.within, read.rounding * factor):
            faults.append(f"{plausible.disagreement(key, found[key], draft.within)} ({table.block.label(column)})")
    if faults:
        raise ValueError("; ".join(faults))
    return found


def _family(table: Table, draft: Draft, twin: dict[str, Any] | None) -> str:
    stated = table.text(draft.row, "family")
    if twin and len(stated) < 2:
        return str(twin["family"])
    letters = re.search(r"[^\W\d_]{2,}|^[^\W\d_]", draft.name)
    return (stated or standard_family(draft.name) or (letters[0] if letters else ""))[: names.LONGEST]


def _stated(table: Table, draft: Draft) -> Fabrication | None:
    hollow = draft.spec["shape"] in ("rhs", "chs")
    kinds = ("cold_formed", "hot_finished", "welded") if hollow else ("rolled", "welded", "cold_formed")
    patterns = {kind: pattern for kind, pattern in vocabulary.FABRICATION_WORDS.items() if kind in kinds}
    texts = (table.text(draft.row, "fabrication"), draft.name, table.block.title, table.block.sheet)
    return table.options.fabrication or next(filter(None, (worded(patterns, text) for text in texts)), None)


def _hollow(spec: dict[str, Any], name: str, remarks: Remarks) -> Fabrication:
    """The corners tell the two kinds apart; in doubt, cold-formed has the lower buckling curve."""
    if spec.get("r"):
        return "hot_finished" if abs(spec["r"] / spec["tw"] - 1.5) < 0.05 else "cold_formed"
    if spec["shape"] == "rhs" and "A" in spec and min(spec["h"], spec["b"]) > 6 * spec["tw"]:
        size = {key: spec[key] for key in ("shape", "h", "b", "tw", "tf")}
        hot, cold = (completed(size | {"fabrication": kind})["A"] for kind in ("hot_finished", "cold_formed"))
        if abs(spec["A"] - hot) < 0.4 * (hot - cold):
            remarks["These have the area of hot-finished sections and were taken as such"].append(name)
            return "hot_finished"
    remarks["These were taken as cold-formed; if they are hot-finished, give the fabrication"].append(name)
    return "cold_formed"


def _open(
    spec: dict[str, Any], twin: dict[str, Any] | None, stated: Fabrication | None, name: str, remarks: Remarks
) -> dict[str, Any]:
    if twin and "r" not in spec:
        spec["r"] = twin["r"]
        remarks["The root radius of these is that of the built-in profile"].append(name)
    if twin and "slope" in twin:
        spec |= {key: twin[key] for key in ("slope", "tf_at", "r_toe") if key in twin}
    if twin and ("slope" in twin or twin["family"] == "MC"):
        # No formula holds for sloping flanges.
        borrowed = {key: twin["sources"][key] for key in twin["sources"] if twin["sources"][key] != "computed"}
        spec = {key: twin[key] for key in borrowed} | spec | {"sources": borrowed | spec["sources"]}
    elif "Iz" in spec:
        _follow_slope(spec, name, remarks)
    if "r" not in spec:
        remarks["These have no root radius, so what is computed for them counts no fillets"].append(name)
    return spec | {"fabrication": stated or ("rolled" if spec.get("r") or standard_family(name) else "welded")}


def _follow_slope(spec: dict[str, Any], name: str, remarks: Remarks) -> None:
    """A low Iz shows sloping flanges, for which the formulas of parallel ones would be unsafe."""
    parallel = completed({key: value for key, value in spec.items() if key not in spec["sources"]})
    if (share := spec["Iz"] / parallel["Iz"]) < 0.95:
        for key in plausible.SLOPING.keys() - spec.keys():
            spec[key], spec["sources"][key] = float(f"{parallel[key] * share:.4g}"), "given"
        remarks[
            "Iz of these is more than 5 % below that of parallel flanges. Sloping flanges were assumed, and "
            "Iw, Wel_z and Wpl_z lowered alike where the table has none"
        ].append(name)
