"""Frames for the tests, and the constants of their usual section in kN and m."""

import numpy as np

import traglast

STEEL = {"E": 210000, "fy": 235, "proportional_limit": 188}
SECTION = {"A": 149, "Iy": 25170}
EI, EA, AREA = 2.1 * 25170, 21000 * 149, 149e-4


def solve(case):
    return traglast.solve(case).to_dict()


def member(name, **more):
    """Member 'AB' runs from node A to node B."""
    return {"id": name, "from": name[0], "to": name[1], "section": SECTION} | more


def frame(nodes, members, supports, loads, **more):
    members = [member(m) if isinstance(m, str) else m for m in members]
    supports = [
        {"node": n} | ({"type": s} if isinstance(s, str) else {"type": "custom"} | s) for n, s in supports.items()
    ]
    return {
        "kind": "frame",
        "material": STEEL,
        "nodes": nodes,
        "members": members,
        "supports": supports,
        "loads": loads,
    } | more


def at(node, **values):
    return {"type": "nodal", "node": node} | values


def along(name, **values):
    return {"type": "point" if "at" in values else "distributed", "member": name} | values


def ultimate(**factors):
    """The keys of a case with these combinations."""
    return {
        "load_cases": {case: "other" for each in factors.values() for case in each},
        "combinations": [{"name": name, "limit_state": "ultimate", "factors": each} for name, each in factors.items()],
    }


def column(loads, length=8.0, base="pinned", top=None, own=None, **more):
    """Pinned at both ends unless told otherwise; `top={}` leaves the top free."""
    supports = {"A": base, "B": {"x": "fixed"} if top is None else top}
    return frame({"A": [0, 0], "B": [0, length]}, [member("AB", **own or {})], supports, loads, **more)


def portal(loads, base="pinned", members=("AB", "BC", "DC"), **more):
    return frame({"A": [0, 0], "B": [0, 5], "C": [6, 5], "D": [6, 0]}, members, {"A": base, "D": base}, loads, **more)


def truss(panels, missing=None):
    """A truss of square panels on two supports, with every member hinged."""
    nodes = {f"{chord}{i}": [2 * i, 2 * (chord == "t")] for chord in "bt" for i in range(panels + 1)}
    pairs = [(f"b{i}", f"t{i}") for i in range(panels + 1)]
    pairs += [(f"{a}{i}", f"{b}{i + 1}") for i in range(panels) for a, b in ("bb", "tt", "tb")]
    members = [
        {"id": a + b, "from": a, "to": b, "section": SECTION, "hinges": ["start", "end"]}
        for a, b in pairs
        if a + b != missing
    ]
    return frame(nodes, members, {"b0": "pinned", f"b{panels}": "roller"}, [at(f"b{panels // 2}", fy=-100)])


def random_frame(seed):
    """Any angles, hinges, springs and loads; some are mechanisms."""
    rng = np.random.default_rng(seed)
    names = "ABCDEF"[: rng.integers(2, 7)]
    places = np.array([(i % 3, i // 3) for i in rng.permutation(9)[: len(names)]]) * 4 + rng.uniform(
        -1, 1, (len(names), 2)
    )
    nodes = dict(zip(names, places.tolist(), strict=True))
    pairs = {(int(rng.integers(i)), i) for i in range(1, len(names))}
    pairs |= {tuple(sorted(rng.choice(len(names), 2, replace=False).tolist())) for _ in range(rng.integers(3))}
    members = [_random_member(rng, (names[a] + names[b])[:: rng.choice([1, -1])]) for a, b in sorted(pairs)]
    kinds = [
        "fixed",
        "fixed",
        "pinned",
        "roller",
        {"x": 900.0, "y": "fixed"},
        {"x": "fixed", "y": 4e4, "rotation": 5e3},
    ]
    supports = {str(name): kinds[rng.integers(len(kinds))] for name in rng.choice(list(names), rng.integers(2, 4))}
    loads = [at(str(rng.choice(list(names))), fx=rng.normal(0, 40), fy=rng.normal(-100, 100))]
    for _ in range(rng.integers(4)):
        m = members[rng.integers(len(members))]
        length = float(np.hypot(*np.subtract(nodes[m["to"]], nodes[m["from"]])))
        start, end = (length * np.sort(rng.choice(9, 2, replace=False)) / 8).tolist()
        x, y, z, w = rng.normal(0, 20, 4).tolist()
        point = along(m["id"], at=length * int(rng.integers(1, 8)) / 8, fx=3 * x, fy=3 * y, moment=z)
        line = along(m["id"], qx=x, qy=y, end_qx=z, end_qy=w) | {"from": start, "to": end}
        loads.append((point, line)[rng.integers(2)] | {"held": bool(rng.random() < 0.3)})
    return frame(nodes, members, supports, loads)


def _random_member(rng, name):
    section = {"A": rng.uniform(30, 200), "Iy": 10 ** rng.uniform(3.3, 4.7)}
    hinges = [end for end in ("start", "end") if rng.random() < 0.15]
    springs = {
        f"{end}_spring": 10 ** rng.uniform(3, 5)
        for end in ("start", "end")
        if end not in hinges and rng.random() < 0.15
    }
    return member(name, section=section, hinges=hinges, **springs)
