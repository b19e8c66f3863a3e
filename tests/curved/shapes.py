"""Whole cases of the shapes that the examples lack."""

from tests.curved.girders import point, uniform

RING = {
    "kind": "curved_girder",
    "title": "Ring under a tank",
    "section": "HEA 240",
    "material": "S355",
    "arcs": [{"radius": 4, "angle": "360 deg"}],
    "closed": True,
    "supports": [{"at": f"{45 * i} deg", "type": "fork"} for i in range(8)],
    "loads": [uniform(45, offset="-20 mm", height="top"), point("112.5 deg", 40), {"type": "self_weight"}],
    "inelastic": {"method": "chwalla", "required_safety": 1.5},
    "deflection_limit": "L/300",
}
S_CURVE = {
    "kind": "curved_girder",
    "title": "Footbridge girder",
    "section": "HEB 400",
    "material": "S355",
    "arcs": [{"radius": 9, "length": 8}, {"length": 3, "section": "UPN 400"}, {"radius": -7, "length": 8}],
    "supports": [
        {"at": 0, "type": "fixed"},
        {"at": 8, "type": "fork", "warping": 500},
        {"at": 13, "type": "pin", "vertical": 20000, "twist": 300},
        {"at": 19, "type": "sleeve", "twist": "fixed"},
    ],
    "hinges": [11],
    "loads": [
        uniform(4, end_value=9, to=11),
        {"type": "distributed_torque", "from": 11, "value": 0, "mid_value": 1, "end_value": 0},
        point(4, 25, offset="400 mm"),
        point(16, -12),
        {"type": "torque", "at": 9.5, "value": 2},
        {"type": "moment", "at": 14.5, "value": 15},
        {"type": "bimoment", "at": 6, "value": 1},
    ],
    "influence_lines": [{"quantity": name, "at": 4} for name in ("deflection", "twist", "shear", "torque")],
    "probes": [4, 16],
    "design": {"code": "EN 1993-1-1:2005"},
}
