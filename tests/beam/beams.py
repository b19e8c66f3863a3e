"""Beam cases for tests: a plain span to vary, and awkward ones drawn at random."""

import random

import traglast

E, G = 210e6, 81e6
STEEL = {"E": E / 1e3, "G": G / 1e3, "fy": 235}
A, IY, IZ, IT, IW, WEL = 54e-4, 8400e-8, 600e-8, 20e-8, 126_000e-12, 560e-6
CONSTANTS = {
    "A": A * 1e4,
    "Iy": IY * 1e8,
    "Iz": IZ * 1e8,
    "It": IT * 1e8,
    "Iw": IW * 1e12,
    "Wel_y": WEL * 1e6,
    "h": 300,
}
HEIGHTS = ("top", "bottom", "centroid", "shear_centre", "120 mm", "-90 mm")


def span(length, *loads, **more):
    forks = [{"at": 0, "type": "fork"}, {"at": length, "type": "fork"}]
    case = {"kind": "beam", "length": length, "section": CONSTANTS, "material": STEEL, "supports": forks}
    if "segments" in more:
        del case["section"]
    return case | {"loads": list(loads)} | more


def bent(value=10.0, **more):
    return {"type": "end_moments", "left": value, "right": value, **more}


def uniform(value, height="shear_centre", **more):
    return {"type": "distributed", "value": value, "height": height, **more}


def point(at, value, height="shear_centre", **more):
    return {"type": "point", "at": at, "value": value, "height": height, **more}


def pressed(value, **more):
    return {"type": "compression", "value": value, **more}


def buckling(case):
    return traglast.solve(case).buckling


def awkward(seed, hinges=True):
    """Tapers, steps, tees, no warping stiffness, restraints at heights, axial force, held loads, close points."""
    draw = random.Random(seed)
    length = round(draw.uniform(3, 16), 2)
    places = [0, length, *(round(draw.uniform(0.05, 0.95) * length, 2) for _ in range(3))]

    def place():
        if draw.random() < 0.15:
            return abs(draw.choice(places) - 10 ** -draw.randint(2, 7))
        return draw.choice(places) if draw.random() < 0.3 else round(draw.uniform(0.02, 0.98) * length, 3)

    def stretch():
        start, end = sorted((place(), place()))
        return {"from": start, "to": end} if end - start > 0.05 and draw.random() < 0.5 else {}

    case = {"kind": "beam", "length": length, "material": STEEL, **_sections(draw, length, places[2])}
    case |= _supports(draw, length, place, hinges)
    case["continuous_restraints"] = [_restraint(draw) | stretch() for _ in range(draw.choice([0, 0, 0, 1, 1, 2]))]
    case["loads"] = [_load(draw, place, stretch) for _ in range(draw.randint(1, 4))]
    for load in case["loads"][1:]:
        if draw.random() < 0.25:
            load["held"] = True
    return case


def _sections(draw, length, step):
    def shape():
        welded = {"shape": "i", "h": draw.randint(200, 700), "b": draw.randint(120, 300), "tw": 8, "tf": 14}
        return draw.choice(
            [
                welded,
                welded,
                welded | {"b_bottom": draw.randint(80, 320), "tf_bottom": draw.randint(8, 20)},
                welded | {"shape": "tee"},
                welded | {"shape": "channel", "b": 100},
                {"shape": "rectangle", "h": draw.randint(150, 400), "b": draw.randint(12, 40)},
            ]
        )

    def segment(start, end):
        section, tapers = shape(), draw.random() < 0.6
        deeper = {"end_section": section | {"h": round(section["h"] * draw.uniform(0.5, 2))}} if tapers else {}
        return {"from": start, "to": end, "section": section, **deeper}

    kind = draw.random()
    if kind < 0.2:
        return {"segments": [segment(0, step), segment(step, length)]}
    if kind < 0.35:
        return {"segments": [segment(0, length)]}
    if kind < 0.55:
        return {"section": CONSTANTS | {"Iw": draw.choice([0, 0, 1e-6, 1e-2, 10, 1e3])}}
    return {"section": draw.choice(["IPE 300", "HEA 200", shape(), shape()])}


def _supports(draw, length, place, hinges):
    ends = draw.choice([("fork", "fork")] * 3 + [("fixed", "fork"), ("fixed", "fixed"), ("pin", "fork"), ("fixed",)])
    at = draw.choice([(0, length), (length, 0)])
    supports = [{"at": x, "type": kind} for x, kind in zip(at, ends, strict=False)]
    for _ in range(draw.choice([0, 0, 1, 1, 2, 4])):
        kind = draw.choice(["fork", "pin", "brace", "brace", "custom"])
        supports.append({"at": place(), "type": kind, "height": draw.choice(HEIGHTS)})
    for support in supports:
        for freedom in ("lateral", "lateral_rotation", "twist", "warping"):
            if draw.random() < 0.12:
                support[freedom] = draw.choice(["fixed", 10 ** draw.uniform(1, 5)])
    hinged = hinges and ends[0] == "fixed" and len(ends) == 2 and draw.random() < 0.5
    return {"supports": supports, "hinges": [round(draw.uniform(0.2, 0.8) * length, 2)] * hinged}


def _restraint(draw):
    kinds = [
        {"lateral": "fixed"},
        {"lateral": 10 ** draw.uniform(0, 5)},
        {"shear": 10 ** draw.uniform(1, 5), "twist": 10 ** draw.uniform(-1, 1.5)},
        {"twist": 10 ** draw.uniform(-1, 3)},
    ]
    return draw.choice(kinds) | {"height": draw.choice(HEIGHTS)}


def _load(draw, place, stretch):
    value, height = draw.choice([1, 1, 1, -1]) * draw.uniform(0.5, 5), draw.choice(HEIGHTS)
    return draw.choice(
        [
            point(place(), value, height),
            uniform(value / 3, height, **stretch()),
            uniform(value / 3, height, end_value=draw.uniform(-1, 2), **stretch()),
            {"type": "moment", "at": place(), "value": value},
            {"type": "end_moments", "left": value, "right": draw.uniform(-5, 5)},
            pressed(5 * value, **stretch()),
        ]
    )
