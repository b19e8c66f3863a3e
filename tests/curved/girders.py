"""Cases for the tests of curved girders."""

import traglast
from traglast.curved.build import build
from traglast.kinds import parse

E, G = 210e6, 81e6
OPEN = {"Iy": 23130, "It": 51.08, "Iw": 490000}
EIY, GIT, EIW = E * 23130e-8, G * 51.08e-8, E * 490000e-12


def case(arcs, supports, loads, **more):
    """`supports` maps positions to a type, or to all else that the support has."""
    listed = [{"at": s} | (given if isinstance(given, dict) else {"type": given}) for s, given in supports.items()]
    common = {"kind": "curved_girder", "section": OPEN, "material": {"E": 210000, "G": 81000}}
    return common | {"arcs": arcs, "supports": listed, "loads": loads} | more


def point(at, value, **more):
    return {"type": "point", "at": at, "value": value, **more}


def torque(at, value):
    return {"type": "torque", "at": at, "value": value}


def uniform(value, **more):
    return {"type": "distributed", "value": value, **more}


def girder_of(given):
    return build(parse(given))


def solved(*arguments, **more):
    return traglast.solve(case(*arguments, **more))
