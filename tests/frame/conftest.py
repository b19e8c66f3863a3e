import pytest

from traglast.frame import elements


@pytest.fixture(params=["as chosen", "sparse"])
def either_storage(request, monkeypatch):
    """Small frames take full matrices; this sends them the way of large ones too."""
    if request.param == "sparse":
        monkeypatch.setattr(elements, "MOST_DENSE", -1)
