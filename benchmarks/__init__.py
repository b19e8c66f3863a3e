"""Speed and memory as ratios in one run. Each `bench_*.py` has a `figures()` that yields what it measures."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
