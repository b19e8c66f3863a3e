"""`python -m benchmarks [NAME...]` prints every figure, and exits with 1 if one misses its target."""

import sys
from importlib import import_module
from pathlib import Path


def main(names: list[str]) -> bool:
    known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark is named {', '.join(sorted(unknown))}; there are {', '.join(known)}.")
    missed = False
    for name in names or known:
        print(name)
        for figure in import_module(f"benchmarks.bench_{name}").figures():
            target = "" if figure.limit is None else f" (at most {figure.limit:g}{'' if figure.holds else ': MISSED'})"
            print(f"  {figure.name}: {figure.value:.3g} {figure.unit}{target}", flush=True)
            missed |= not figure.holds
    return missed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
