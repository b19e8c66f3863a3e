"""Beams of a 50 × 200 mm rectangle, whose constants have closed forms, and of rolled profiles."""

import traglast

EI, M_EL, M_PL = 7000.0, 235 / 3, 117.5
CLAMPED = {"rotation": "fixed"}


def beam(places, *loads, law="hinge", plastic=None, **more):
    """`places` are the supports: a position, or a position and what differs from a fork."""
    supports = [place if isinstance(place, tuple) else (place, {}) for place in places]
    return {
        "kind": "beam",
        "length": supports[-1][0],
        **({} if "segments" in more else {"section": {"shape": "rectangle", "b": 50, "h": 200}}),
        "material": {"E": 210000, "G": 81000, "fy": 235},
        "supports": [{"at": x, "type": "fork", **changes} for x, changes in supports],
        "loads": list(loads),
        "buckling": False,
        "plastic": {"law": law, **(plastic or {})},
    } | more


def braced(places, *loads, required=1.5, section="IPE 300", **more):
    """A beam to be checked, which nothing lets move sideways or twist."""
    held = [{"height": "top", "lateral": "fixed", "twist": "fixed"}]
    plastic = {"required_safety": required, **more.pop("plastic", {})}
    loads = [{"height": "top"} | load if load["type"] in ("point", "distributed") else load for load in loads]
    more = {"section": section, "continuous_restraints": held, "buckling": True} | more
    return beam(places, *loads, plastic=plastic, **more)


def uniform(value, **more):
    return {"type": "distributed", "value": value, **more}


def point(at, value, **more):
    return {"type": "point", "at": at, "value": value, **more}


def end_moments(length, value):
    return {"type": "moment", "at": 0, "value": value}, {"type": "moment", "at": length, "value": -value}


def bent(case):
    return traglast.solve(case).plastic
