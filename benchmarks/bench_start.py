"""How long the command line takes to give a result, against Python loading the libraries it cannot do without."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.timing import Figure, time_ratio

BEAM = Path(__file__).parent.parent / "examples" / "floor-beam.yaml"


def python(*arguments: str) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def figures() -> Iterator[Figure]:
    libraries = python("-c", "import scipy.linalg, yaml; from pydantic import BaseModel")
    ratio = time_ratio(python("-m", "project", "solve", str(BEAM)), libraries, rounds=7)
    yield Figure("traglast solve against importing scipy, pydantic and PyYAML", ratio)
