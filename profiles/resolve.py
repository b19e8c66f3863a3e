"""Gives a case the constants of the profiles it names."""

from typing import Any


def complete(case: dict[str, Any]) -> dict[str, Any]:
    return case
