"""What must hold for every beam, on awkward ones drawn with fixed seeds."""

import random
from math import inf

import pytest
from pytest import approx

from tests.beam.beams import awkward, point
from traglast.beam.buckling import critical_factor
from traglast.beam.build import build
from traglast.beam.statics import analyse
from traglast.kinds import parse

seeds = pytest.mark.parametrize("seed", range(100, 125))
CLOSE = 3e-6


def factor(case):
    beam = build(parse(case))
    found = critical_factor(beam, analyse(beam))
    return inf if found is None else found


def each(case, change):
    """The case with every load, support, restraint and segment changed."""
    keys = {"loads", "supports", "continuous_restraints", "segments"} & case.keys()
    return case | {key: [change(dict(item)) for item in case[key]] for key in keys}


@seeds
def test_mirroring_changes_nothing(seed):
    case = awkward(seed)
    length = case["length"]

    def mirrored(item):
        if "at" in item:
            item["at"] = length - item["at"]
        if "from" in item:
            item["from"], item["to"] = length - item["to"], length - item["from"]
        for first, last in (("value", "end_value"), ("left", "right"), ("section", "end_section")):
            if last in item:
                item[first], item[last] = item[last], item[first]
        return item | ({"value": -item["value"]} if item.get("type") == "moment" else {})

    other = each(case, mirrored) | {"hinges": [length - x for x in case["hinges"]]}
    # At a step, a named height belongs to the section on the left.
    steps = {segment["to"] for segment in case.get("segments", [])[:-1]}
    if any(item.get("at") in steps for item in case["loads"] + case["supports"]):
        case, other = (each(c, lambda item: item | ({"height": 0} if "height" in item else {})) for c in (case, other))
    assert factor(other) == approx(factor(case), rel=CLOSE)


@seeds
def test_scaling_the_loads_scales_the_factor(seed):
    case, size = awkward(seed), 10 ** random.Random(seed).uniform(-6, 6)

    def scaled(item):
        keys = {"value", "end_value", "left", "right"} & item.keys()
        return item if item.get("held") else item | {key: size * item[key] for key in keys}

    assert size * factor(each(case, scaled)) == approx(factor(case), rel=CLOSE)


@seeds
def test_other_units_change_nothing(seed):
    case, foot, kip = awkward(seed), 0.3048, 4.4482216152605
    units = {"point": ("kip", kip), "compression": ("kip", kip), "distributed": ("klf", kip / foot)}

    def imperial(item):
        unit, size = units.get(item.get("type"), ("kip-ft", kip * foot))
        places = {key: f"{item[key] / foot!r} ft" for key in {"at", "from", "to"} & item.keys()}
        values = {key: f"{item[key] / size!r} {unit}" for key in {"value", "end_value", "left", "right"} & item.keys()}
        return item | places | values

    other = each(case, imperial) | {"length": f"{case['length'] / 0.0254!r} in"}
    assert factor(other) == approx(factor(case), rel=CLOSE)


@seeds
def test_splitting_the_loads_changes_nothing(seed):
    case = awkward(seed)

    def parts(load):
        if load["type"] not in ("distributed", "compression"):
            return [load | {key: s * load[key] for key in {"value", "left", "right"} & load.keys()} for s in (0.3, 0.7)]
        cut = 0.7 * load.get("from", 0) + 0.3 * load.get("to", case["length"])
        if "end_value" not in load:
            return [load | {"to": cut}, load | {"from": cut}]
        value = 0.7 * load["value"] + 0.3 * load["end_value"]
        return [load | {"to": cut, "end_value": value}, load | {"from": cut, "value": value}]

    other = case | {"loads": [part for load in case["loads"] for part in parts(load)]}
    assert factor(other) == approx(factor(case), rel=CLOSE)


@seeds
def test_a_restraint_never_lowers_the_factor(seed):
    case, draw = awkward(seed), random.Random(seed)
    at, height = draw.uniform(0, case["length"]), draw.choice(["top", "bottom"])
    brace = {"at": at, "type": "brace", "height": height, "lateral": draw.choice(["fixed", 300])}
    sheet = {"to": at, "height": height, "shear": 500, "twist": 2}
    for key, item in (("supports", brace), ("continuous_restraints", sheet)):
        assert factor(case | {key: [*case[key], item]}) >= factor(case) * (1 - CLOSE)


@seeds
def test_raising_a_downward_load_never_raises_the_factor(seed):
    case = awkward(seed)
    at = random.Random(seed).uniform(0, case["length"])
    low, middle, high = (factor(case | {"loads": [*case["loads"], point(at, 3, f"{e} m")]}) for e in (-0.3, 0, 0.4))
    assert high <= middle * (1 + CLOSE) and middle <= low * (1 + CLOSE)
