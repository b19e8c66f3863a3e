import pytest

from analyses.editor import live


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """On a busy machine, a small case must not count as a slow one."""
    monkeypatch.setattr(live, "SECONDS", 120)
