import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import traglast
from tests.beam.plastic.cases import CLAMPED, beam, uniform
from traglast.beam.plastic import flow
from traglast.beam.plastic.static_theorem import maximise_last


@pytest.mark.parametrize("seed", range(20))
def test_the_simplex_method_agrees_with_highs(seed):
    """Small integers and zeros on the right make ties and degenerate corners common."""
    random = np.random.default_rng(seed)
    A = random.integers(-3, 4, (30, 2 + seed % 5)).astype(float)
    A[:, -1] = abs(A[:, -1]) - 0.5
    b = random.integers(0, 8, 30).astype(float)
    aim = np.eye(A.shape[1])[-1]
    duals = maximise_last(np.column_stack([A, b]).tolist())
    assert sum(dual * b[row] for row, dual in duals.items()) == approx(
        -linprog(-aim, A, b, bounds=(None, None)).fun, abs=1e-9
    )
    assert sum(dual * A[row] for row, dual in duals.items()) == approx(aim, abs=1e-9)


def test_a_program_without_a_maximum_says_so():
    assert maximise_last([[1.0, 1.0, 1.0], [-1.0, -1.0, 1.0]]) is None


def test_a_path_that_stops_too_early_gives_no_factor(monkeypatch):
    monkeypatch.setattr(flow, "turns", lambda *_: None)
    with pytest.raises(traglast.CaseError, match="static theorem disagree"):
        traglast.solve(beam([(0, CLAMPED), 6], uniform(1)))
