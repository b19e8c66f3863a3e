"""The product's settings, on data of the test run's own."""

import atexit
import os
import shutil
import tempfile

_directory = tempfile.mkdtemp(prefix="traglast-tests-")
atexit.register(shutil.rmtree, _directory, ignore_errors=True)
os.environ.update(TRAGLAST_DATA_DIR=_directory, TRAGLAST_URL="http://testserver")

from project.settings import *  # noqa: E402, F403
from project.settings import DATABASES  # noqa: E402

# A file, as in production: threads share it as they do there.
_name = f"{_directory}/test.sqlite3" if "sqlite" in DATABASES["default"]["ENGINE"] else f"traglast_test_{os.getpid()}"
DATABASES["default"]["TEST"] = {"NAME": _name}
# Tests that need Redis start real processes, which read REDIS_URL themselves.
BROKER_URL = "memory://localhost/"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
