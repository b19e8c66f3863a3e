"""Runs the shipped benchmark cases as tests."""

import pytest

from traglast import verification


def each_case_of(*groups):
    cases = [entry for group in groups for entry in verification.entries(group)]
    return pytest.mark.parametrize("entry", cases, ids=[entry["id"] for entry in cases])


def misses(entry):
    return [row for row in verification.compare(entry) if not row.holds]
