"""Other open solvers on the same problems at the same accuracy: their time as a multiple of a whole `solve`.

Each peer gets the coarsest mesh that reaches the tolerance, found before the clock starts. `make peers` installs them.
"""

import contextlib
import io
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

from benchmarks import peer_curved, peer_frame, peer_plastic
from benchmarks.timing import Figure, time_ratio


class Contest(NamedTuple):
    name: str
    ours: Callable[[], float]
    exact: float | None
    tolerances: tuple[float, ...]
    meshes: range
    peers: dict[str, Callable[[int], float]]


CONTESTS = (
    Contest(
        "collapse of two spans",
        peer_plastic.ours,
        peer_plastic.EXACT,
        (1e-3, 1e-5),
        range(2, 41),
        {"OpenSeesPy": peer_plastic.opensees, "PyCBA": peer_plastic.pycba},
    ),
    Contest(
        "deflection of a quarter circle",
        peer_curved.ours,
        peer_curved.EXACT,
        (1e-4, 1e-5),
        range(2, 400),
        {"OpenSeesPy": peer_curved.opensees},
    ),
    # There is no closed form here, so the peers have to agree with us.
    Contest(
        "buckling of a frame of 54 members",
        peer_frame.ours,
        None,
        (1e-4,),
        range(1, 7),
        {"anaStruct": peer_frame.anastruct, "fem2d": peer_frame.fem2d},
    ),
)


def quietly(peer: Callable[[int], float], mesh: int) -> float:
    with contextlib.redirect_stdout(io.StringIO()):
        return peer(mesh)


def race(contest: Contest, name: str, tolerance: float) -> Figure:
    peer, exact = contest.peers[name], contest.exact or contest.ours()
    assert abs(contest.ours() / exact - 1) <= tolerance
    errors = {}
    for mesh in contest.meshes:
        try:
            errors[mesh] = abs(quietly(peer, mesh) / exact - 1)
        except ValueError:  # anaStruct takes a displacement that happens to be zero for a support, and then fails.
            continue
        if errors[mesh] <= tolerance:
            break
    mesh = min(errors, key=errors.__getitem__)
    missed = "" if errors[mesh] <= tolerance else f", short of {tolerance:.0e}"
    label = f"{contest.name}, {name} (mesh {mesh}, error {errors[mesh]:.0e}{missed})"
    return Figure(label, time_ratio(partial(quietly, peer, mesh), contest.ours, rounds=9))


def figures() -> Iterator[Figure]:
    for contest in CONTESTS:
        for name, tolerance in product(contest.peers, contest.tolerances):
            try:
                yield race(contest, name, tolerance)
            except (ImportError, RuntimeError) as error:
                print(f"  {contest.name}, {name}: not run ({error})")
