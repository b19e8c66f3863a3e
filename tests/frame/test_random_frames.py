"""Seeded random frames against the independent dense model."""

import numpy as np
import pytest
from pytest import approx

from tests.frame.cases import random_frame, solve
from tests.frame.dense import Dense
from traglast import CaseError


def compare_state(block, dense, u, second_order):
    ours = np.array([[node["ux"], node["uy"]] for node in block["nodes"].values()])
    theirs = 1e3 * np.array([u[freedoms[:2]] for freedoms in dense.node.values()])
    assert ours == approx(theirs, abs=2e-5 * np.abs(theirs).max() + 1e-9)
    assert block["equilibrium_error"] < 1e-7
    for name, forces in block["members"].items():
        moments = dense.moments(u, name, second_order)
        tolerance = 2e-5 * np.abs(moments).max() + 1e-4
        assert forces["moment"][0] == approx(moments[0], abs=tolerance)
        assert forces["min_moment"] - tolerance <= moments.min() <= moments.max() <= forces["max_moment"] + tolerance


def compare_buckling(block, case):
    """The dense factors are upper bounds that converge at fourth order, so two meshes bound their own error."""
    coarse, fine = (Dense(case, parts).factors()[:3] for parts in (16, 32))
    ours = np.array(block["load_factors"] or [np.inf] * 3)[: len(fine)]
    assert all(ours <= fine * (1 + 5e-6))
    for exact, better, worse in zip(ours, fine, coarse, strict=False):
        if worse < 1.02 * better:
            assert exact == approx(better, abs=0.2 * (worse - better) + 5e-6 * better)


@pytest.mark.parametrize("seed", range(24))
def test_random_frame(seed, either_storage):
    case = random_frame(seed) | {"second_order": True, "inelastic": {"method": "tangent_modulus"}}
    if Dense(case | {"loads": []}, parts=1).is_mechanism():
        with pytest.raises(CaseError, match="is a mechanism"):
            solve(case)
        return
    result, dense = solve(case), Dense(case)
    compare_state(result["statics"], dense, dense.displacements(), second_order=False)
    elastic, inelastic = result["buckling"]["load_factor"], result["inelastic"]["load_factor"]
    if elastic == 0:
        with pytest.raises(np.linalg.LinAlgError):
            dense.factors()
        return
    compare_buckling(result["buckling"], case)
    if (elastic or 4) > 3:
        compare_state(result["second_order"], dense, dense.second_order(), second_order=True)
    if inelastic and inelastic < 1e5:
        assert dense.stable_with_tangent_moduli(0.999 * inelastic)
        assert not dense.stable_with_tangent_moduli(1.002 * inelastic)
