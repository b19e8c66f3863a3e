"""`Idempotency-Key` and `Prefer: wait=N`, for the routes that start jobs."""

import hashlib
import re
import threading
import time
from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.db import transaction
from drf_spectacular.utils import OpenApiParameter
from rest_framework.exceptions import ParseError
from rest_framework.request import Request
from rest_framework.response import Response

from analyses.accounts.authentication import user_of
from analyses.api.problems import Unprocessable
from analyses.jobs.models import IdempotencyKey

LONGEST_WAIT = 30
# Waiting requests may take no more than these of a web server's threads; further ones are answered at once.
_waiting_room = threading.BoundedSemaphore(8)

IDEMPOTENCY_KEY = OpenApiParameter(
    "Idempotency-Key",
    location=OpenApiParameter.HEADER,
    description="Any text of up to 255 characters. For seven days, repeating the request with it starts nothing new.",
)
PREFER = OpenApiParameter(
    "Prefer",
    location=OpenApiParameter.HEADER,
    description=f"`wait=N` holds the answer until the work has ended, for up to N seconds (at most {LONGEST_WAIT}).",
)


def once(request: Request, content: bytes, make: Callable[[], UUID]) -> UUID:
    """The id of what `make` stores, or of what it stored for an earlier request with the same key and `content`."""
    if (key := request.headers.get("Idempotency-Key")) is None:
        return make()
    if not (0 < len(key) <= 255 and key.isprintable()):
        raise ParseError("An Idempotency-Key has between 1 and 255 printable characters.")
    fingerprint = hashlib.sha256(request.path.encode() + b"\n" + content).hexdigest()
    with transaction.atomic():
        # A repeat that arrives while the first is in flight waits here, on the unique index.
        record, _ = IdempotencyKey.objects.get_or_create(
            user=user_of(request), key=key, defaults={"fingerprint": fingerprint}
        )
        if record.fingerprint != fingerprint:
            raise Unprocessable("This Idempotency-Key was used for a different request.")
        if record.made is None:
            record.made = make()
            record.save(update_fields=["made"])
        return record.made


def wait_while(request: Request, is_open: Callable[[], bool]) -> dict[str, str]:
    """Waits as the request prefers, and returns the header that says so."""
    asked = re.search(r'(?:^|[,\s])wait\s*=\s*"?([0-9]{1,9})', request.headers.get("Prefer", ""), re.IGNORECASE)
    if not asked or not _waiting_room.acquire(blocking=False):
        return {}
    seconds = min(int(asked[1]), LONGEST_WAIT)
    start = time.monotonic()
    try:
        while (waited := time.monotonic() - start) < seconds and is_open():
            time.sleep(min(0.005 + waited / 10, 0.25))
    finally:
        _waiting_room.release()
    return {"Preference-Applied": f"wait={seconds}"}


def work_response(data: Any, is_open: bool, waited: dict[str, str], location: str | None) -> Response:
    """Work that this request started has a `location`, and is a 202 unless the client waited and it has ended."""
    headers = waited | ({"Retry-After": "1"} if is_open else {}) | ({"Location": location} if location else {})
    return Response(data, 202 if location and (is_open or not waited) else 200, headers=headers)
