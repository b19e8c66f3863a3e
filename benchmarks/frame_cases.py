"""Frames of any size."""

from typing import Any


def storeys(count: int, bays: int) -> dict[str, Any]:
    """A sway frame of `count` × (2 `bays` + 1) members, with floor loads and wind."""
    nodes = {f"{i}/{j}": [6 * j, 3.5 * i] for i in range(count + 1) for j in range(bays + 1)}
    members, loads = [], []
    for i in range(1, count + 1):
        for j in range(bays + 1):
            members.append({"id": f"C{i}/{j}", "from": f"{i - 1}/{j}", "to": f"{i}/{j}", "section": "HEM 400"})
        for j in range(bays):
            members.append({"id": f"B{i}/{j}", "from": f"{i}/{j}", "to": f"{i}/{j + 1}", "section": "IPE 500"})
            loads.append({"type": "distributed", "member": f"B{i}/{j}", "qy": -600 / max(count, 30), "height": "top"})
        loads.append({"type": "nodal", "node": f"{i}/0", "fx": 10})
    supports = [{"node": f"0/{j}", "type": "fixed"} for j in range(bays + 1)]
    return {
        "kind": "frame",
        "material": "S355",
        "nodes": nodes,
        "members": members,
        "supports": supports,
        "loads": loads,
    }
