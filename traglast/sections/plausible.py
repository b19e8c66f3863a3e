"""The range in which a profile's published constants can lie, given its dimensions. In the units of a case."""

from collections.abc import Mapping
from typing import Any

from traglast.case.model import validated
from traglast.case.sections import SectionInput
from traglast.errors import CaseError, Problem
from traglast.sections import catalog
from traglast.sections.described import described, in_case_units
from traglast.sections.names import name_key
from traglast.sections.section import CONSTANTS, DIMENSIONS

Spec = dict[str, Any]
Ranges = dict[str, tuple[float, float]]

# Tables round their dimensions, and differ in how they count fillets, above all in It.
_TOLERANCES = {
    "A": 0.04, "Iy": 0.05, "Iz": 0.05, "It": 0.25, "Iw": 0.15,
    "Wel_y": 0.05, "Wel_z": 0.06, "Wpl_y": 0.05, "Wpl_z": 0.06, "mass": 0.09,
}  # fmt: skip
# How far sloping flanges can lower a constant.
SLOPING = {"Iz": 0.76, "Iw": 0.72, "Wel_z": 0.72, "Wpl_z": 0.8}
_SIZES = ("h", "b", "tw", "tf")


def namesake(name: str) -> Spec | None:
    """The built-in profile of this name."""
    found = catalog.entry(name)
    return found[1] if found else None


def same_size(spec: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    return all(abs(spec.get(key, 0.0) / other[key] - 1) < (0.015 if key in "hb" else 0.08) for key in _SIZES)


def twin_of(name: str, spec: Mapping[str, Any]) -> Spec | None:
    """The built-in profile of this name, if it has the same shape and size."""
    other = namesake(name)
    return other if other and other["shape"] == spec.get("shape") and same_size(spec, other) else None


def ranges(name: str, spec: Mapping[str, Any]) -> Ranges:
    """The least and the most that the dimensions can give, before tolerance. Raises `CaseError` if they do not fit."""
    size = {key: spec[key] for key in ("shape", *DIMENSIONS) if key in spec}
    twin = twin_of(name, spec)
    variants = [size]
    if size["shape"] == "rhs" and "r" not in size:
        most = min(size["h"], size["b"]) / 2
        variants += [size | {"r": min(3 * size["tw"], most)}]
    elif size["shape"] in ("i", "channel", "tee") and "r" not in size and not twin:
        room = min((min(size["b"], size.get("b_bottom", size["b"])) - size["tw"]) / 2.1, size["h"] / 2.1 - size["tf"])
        variants += [size | {"r": max(min(1.2 * size["tf"] + 12, 2.6 * size["tf"], 0.9 * room), 0.0)}]
    elif size["shape"] == "rhs" and "fabrication" in spec:
        variants = [size | {"fabrication": spec["fabrication"]}]
    known = [_constants(variant) for variant in variants] + ([twin] if twin else [])
    found = {key: (min(each[key] for each in known), max(each[key] for each in known)) for key in _TOLERANCES}
    if size["shape"] in ("i", "channel", "tee") and not twin and not name_key(name).startswith(("IPE", "HE", "UPE")):
        found |= {key: (found[key][0] * share, found[key][1]) for key, share in SLOPING.items()}
    # Tables give a tee's and a hollow section's tiny Iw by different theories, or as zero.
    return found if size["shape"] in ("i", "channel") else found | {"Iw": (0.0, 3 * found["Iw"][1])}


def check(spec: Mapping[str, Any]) -> None:
    """Raises `CaseError` for each constant of a complete section that its dimensions cannot give."""
    if spec.get("shape") in (None, "plates"):
        return
    within = ranges("", spec)
    given = [key for key in _TOLERANCES if spec.get(key) and spec["sources"][key] != "computed"]
    if wrong := [key for key in given if not agrees(key, spec[key], within)]:
        raise CaseError(Problem(disagreement(key, spec[key], within), f"/{key}") for key in wrong)


def _constants(size: Spec) -> dict[str, float]:
    section = described(validated(SectionInput, size), "")
    return {key: in_case_units(getattr(section, key), key) for key in _TOLERANCES}


def agrees(key: str, value: float, within: Ranges, rounding: float = 0.0) -> bool:
    low, high = within[key]
    slack = min(rounding, 0.5 * abs(value))
    return low * (1 - _TOLERANCES[key]) - slack <= value <= high * (1 + _TOLERANCES[key]) + slack


def disagreement(key: str, value: float, within: Ranges) -> str:
    nearest = min(within[key], key=lambda bound: abs(bound - value))
    return f"{key} is {value:.6g} {CONSTANTS[key]}, but the dimensions give about {float(f'{nearest:.3g}'):g}"
