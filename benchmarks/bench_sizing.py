"""What each further profile costs in sizing, against a single solve of the same case."""

from collections.abc import Iterator
from pathlib import Path

import traglast
from benchmarks.timing import Figure, time_ratio
from traglast.beam.trials import Trials
from traglast.case.reading import read_file
from traglast.kinds import parse
from traglast.sizing import size

EXAMPLES = Path(__file__).parent.parent / "examples"
AS_TYPED = {
    "kind": "beam",
    "length": 8,
    "section": "IPE 400",
    "material": "S355",
    "supports": [{"at": 0, "type": "fork"}, {"at": 8, "type": "fork"}],
    "loads": [{"type": "distributed", "value": 30, "height": "top"}, {"type": "self_weight"}],
    "design": {"code": "EN 1993-1-1:2005", "method": "rolled"},
}
CASES = {
    "one loading": (AS_TYPED, "IPE"),
    "Eurocode beam": (read_file(EXAMPLES / "eurocode-beam.yaml"), "IPE"),
    "AISC beam": (read_file(EXAMPLES / "aisc-beam.yaml"), "W"),
    "beam-column": (read_file(EXAMPLES / "beam-column.yaml"), "HEA"),
    "global safety factor": (read_file(EXAMPLES / "floor-beam.yaml"), "IPE"),
}


def _figures(name: str, case: dict, family: str) -> Iterator[Figure]:
    sizing = size(case, family)
    best = sizing.lightest
    chosen = case | {"section": best}
    whole, alone = (
        time_ratio(lambda given=given: size(case, given), lambda: traglast.solve(chosen), rounds=21)
        for given in (family, {best: best})
    )
    yield Figure(f"{name}: each further profile of {sizing.tried} tried", (whole - alone) / (sizing.tried - 1), 0.2)
    trials = Trials(parse(chosen))

    def in_full() -> None:
        for loading in trials.loadings:
            loading.rated.clear()
        trials.ratings(best, thorough=True)

    ratio = time_ratio(in_full, lambda: traglast.solve(chosen), rounds=21)
    yield Figure(f"{name}: a profile with every check in every combination", ratio)


def figures() -> Iterator[Figure]:
    for name, (case, family) in CASES.items():
        yield from _figures(name, case, family)
