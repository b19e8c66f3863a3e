"""Each stated limit is refused by name, by a process whose memory and processor time are capped."""

import json
import subprocess
import sys

import pytest

from tests.closed_forms import bent_beam

resource = pytest.importorskip("resource")

BEAM = bent_beam(4)
ALIASES = "a0: &a0 [x, x, x, x, x, x, x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(20))
NESTED_ALIASES = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(40))
COMBINATIONS = [{"name": f"C{n}", "limit_state": "ultimate", "factors": {"G": 1}} for n in range(2001)]
MEMBERS = [{"id": f"M{n}", "from": "A", "to": "B", "section": "IPE 200"} for n in range(20_001)]

OVER = {
    "size": ("kind: beam\ntitle: " + "x" * 5_000_000, "limit of 5 MB"),
    "aliases": (ALIASES, "limit of 5 MB"),
    "nesting-yaml": ("a: " + "[" * 100_000, "limit of 32 levels"),
    "nesting-json": ('{"a": ' * 100_000, "limit of 32 levels"),
    "nesting-aliases": (NESTED_ALIASES, "limit of 32 levels"),
    "spans": (
        BEAM | {"length": 501, "supports": [{"at": x, "type": "fork"} for x in range(502)]},
        "limit of 500 spans",
    ),
    "loads": (BEAM | {"loads": BEAM["loads"] * 5001}, "limit of 5,000 loads"),
    "combinations": (BEAM | {"load_cases": {"G": "permanent"}, "combinations": COMBINATIONS}, "limit of 2,000"),
    "members": ({"kind": "frame", "nodes": {}, "members": MEMBERS, "supports": [], "loads": []}, "limit of 20,000"),
}


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (600_000_000,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.parametrize("name", OVER)
def test_is_refused_by_name(name):
    case, message = OVER[name]
    text = case if isinstance(case, str) else json.dumps(case)
    command = [sys.executable, "-m", "project", "solve", "-"]
    done = subprocess.run(command, input=text, capture_output=True, text=True, preexec_fn=cap)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr
