import pytest
from django.test import Client


@pytest.fixture
def pages_of(db):
    """A client that is signed in as this user."""

    def make(user):
        client = Client()
        client.force_login(user)
        return client

    return make


@pytest.fixture
def pages(pages_of, engineer):
    return pages_of(engineer)
