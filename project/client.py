"""Calls a Traglast server, and waits out a restart or a rate limit."""

import json
import time
import uuid
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from project.commands import CommandError

_PAUSES = (0.5, 1, 2, 4, 8)
_PASSING = (429, 502, 503, 504)


class _NoRedirects(HTTPRedirectHandler):
    """The token goes to the server that the user named, and to no other."""

    def redirect_request(self, *arguments: Any, **options: Any) -> None:
        return None


class Client:
    def __init__(self, server: str, token: str) -> None:
        if urlsplit(server).scheme not in ("http", "https"):
            raise CommandError(f"--server must start with http:// or https://, unlike {server!r}.")
        self._base = server.rstrip("/") + "/api/v1/"
        self._headers = {"Authorization": f"Bearer {token.strip()}", "Content-Type": "application/json"}
        self._opener = build_opener(_NoRedirects)

    def json(self, route: str, body: Any = None, wait: int = 0) -> Any:
        """A GET, or with a `body` a POST that is safe to repeat."""
        headers = {"Prefer": f"wait={wait}"} if wait else {}
        if body is None:
            return self._parsed(self._call(route, None, headers))
        return self._parsed(
            self._call(route, json.dumps(body).encode(), headers | {"Idempotency-Key": uuid.uuid4().hex})
        )

    def file(self, route: str) -> bytes:
        return self._call(route, None, {})

    def _parsed(self, content: bytes) -> Any:
        try:
            return json.loads(content)
        except ValueError:
            raise CommandError(f"{self._base} does not answer like a Traglast server.") from None

    def _call(self, route: str, body: bytes | None, headers: dict[str, str]) -> bytes:
        request = Request(self._base + route, body, self._headers | headers)
        for pause in (*_PAUSES, 0):
            try:
                with self._opener.open(request, timeout=300) as response:
                    content: bytes = response.read()
                    return content
            except HTTPError as error:
                failure = f"The server answered {error.code}: {_detail(error)}"
                if error.code not in _PASSING:
                    break
                asked = error.headers.get("Retry-After", "")
                time.sleep(min(int(asked), 60) if pause and asked.isdecimal() else pause)
            except (OSError, HTTPException) as error:
                failure = f"{self._base} cannot be reached: {getattr(error, 'reason', error)}"
                time.sleep(pause)
        raise CommandError(failure)


def _detail(error: HTTPError) -> str:
    if location := error.headers.get("Location"):
        return f"it has moved to {location}"
    try:
        return str(json.loads(error.read())["detail"])
    except (ValueError, KeyError, TypeError):
        return str(error.reason)
