"""What an installation is told through environment variables, and what it keeps in its data directory."""

import os
import secrets
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

# Without these, concurrent writers to SQLite fail with "database is locked".
_SQLITE_OPTIONS = {
    "transaction_mode": "IMMEDIATE",
    "timeout": 20,
    "init_command": "PRAGMA journal_mode=WAL;PRAGMA synchronous=FULL",
}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def number(name: str, default: float) -> float:
    try:
        value = float(text(name) or default)
    except ValueError:
        value = 0
    if not 0 < value < 1e9:
        raise ImproperlyConfigured(f"{name} must be a number above zero, not {text(name)!r}")
    return value


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def data_directory() -> Path:
    """TRAGLAST_DATA_DIR; else `data` in a clone of the repository, or `~/.traglast` for an installed package."""
    root = Path(__file__).parent.parent
    default = root / "data" if (root / "manage.py").exists() else "~/.traglast"
    path = Path(text("TRAGLAST_DATA_DIR") or default).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"TRAGLAST_DATA_DIR: {path} cannot be made: {error.strerror}") from None
    return path


def secret_key() -> str:
    """The configured key, or one made on first use and kept in the data directory."""
    if key := text("TRAGLAST_SECRET_KEY"):
        return key
    path = data_directory() / "secret-key"
    if not path.exists():
        draft = path.with_suffix(f".{os.getpid()}")
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50))
        draft.replace(path)
    return path.read_text()


def database() -> dict[str, Any]:
    url = text("DATABASE_URL")
    try:
        found: dict[str, Any] = dict(dj_database_url.parse(url)) if url else {"ENGINE": "django.db.backends.sqlite3"}
    except ValueError:
        raise ImproperlyConfigured("DATABASE_URL must look like postgresql://user:password@host/name") from None
    if found["ENGINE"] == "django.db.backends.sqlite3":
        found |= {"NAME": found.get("NAME") or data_directory() / "traglast.sqlite3", "OPTIONS": _SQLITE_OPTIONS}
    else:
        given = found.get("OPTIONS", {})
        found["OPTIONS"] = {"connect_timeout": 5, "keepalives_idle": 10, "tcp_user_timeout": 30_000, **given}
    return found | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
