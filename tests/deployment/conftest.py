import os
from contextlib import closing

import pytest

from tests.servers import Installation, Postgres, Redis, missing_programs


@pytest.fixture
def own_servers():
    if not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")):
        pytest.skip("runs with the firm's deployment: set DATABASE_URL and REDIS_URL")
    if missing := missing_programs():
        pytest.skip(f"not installed: {', '.join(missing)}")


@pytest.fixture
def postgres(own_servers):
    with closing(Postgres()) as server:
        yield server


@pytest.fixture
def redis(own_servers):
    with closing(Redis()) as server:
        yield server


@pytest.fixture
def laptop(tmp_path):
    with Installation(tmp_path / "laptop") as installation:
        yield installation


@pytest.fixture
def firm(tmp_path, postgres, redis):
    with Installation(tmp_path / "firm", DATABASE_URL=postgres.url(), REDIS_URL=redis.url) as installation:
        yield installation
