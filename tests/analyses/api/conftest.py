import pytest
from django.db import transaction

from analyses.webhooks import targets
from tests.analyses.world import build


@pytest.fixture(scope="module")
def built_world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        yield build()
        transaction.set_rollback(True)


@pytest.fixture
def world(built_world, db, monkeypatch, settings):
    """Built once for a module; each test's changes are rolled back. No webhook's host is ever looked up."""
    monkeypatch.setattr(targets, "resolve", lambda host, port: ["127.0.0.1"])
    settings.WEBHOOK_NETWORKS = ["127.0.0.1"]
    return built_world
