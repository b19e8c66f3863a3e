"""Limits on sign-in and submission. They are counted in the database, so they hold across processes and machines."""

import math
import threading
import time
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import connection
from django.db.models import F
from django.http import HttpRequest
from rest_framework.exceptions import Throttled
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from analyses.accounts.authentication import user_of
from analyses.accounts.models import Tally
from analyses.base import digest_of

SIGN_IN_SECONDS = 300
NAMES_PER_ADDRESS = 10
# A process draws this share of a user's submissions at a time, which spares most requests a write.
_SHARE = 1 / 500

_drawn: dict[int, tuple[str, int]] = {}
_drawing = threading.Lock()


class _Window(NamedTuple):
    key: str
    ends: int

    @classmethod
    def of(cls, subject: str, seconds: int) -> "_Window":
        ends = (int(time.time()) // seconds + 1) * seconds
        return cls(digest_of(ascii((subject, ends))), ends)

    def add(self, amount: int) -> int:
        """The count so far."""
        with connection.cursor() as cursor:
            cursor.execute(
                "INSERT INTO analyses_tally (key, count, ends) VALUES (%s, %s, %s) ON CONFLICT (key) "
                "DO UPDATE SET count = analyses_tally.count + excluded.count RETURNING count",
                [self.key, amount, self.ends],
            )
            [(count,)] = cursor.fetchall()
        if count == amount:
            Tally.objects.filter(ends__lt=time.time() - SIGN_IN_SECONDS).delete()
        return int(count)

    @property
    def seconds_left(self) -> int:
        return max(1, math.ceil(self.ends - time.time()))


def count_submission(user: User) -> None:
    """Raises `Throttled` once the user has submitted more in this minute than the limit allows."""
    limit = settings.SUBMISSIONS_PER_MINUTE
    window = _Window.of(f"submission {user.pk} of {limit}", 60)
    with _drawing:
        key, left = _drawn.get(user.pk, ("", 0))
        if key == window.key and left:
            _drawn[user.pk] = key, left - 1
            return
    amount = max(1, int(limit * _SHARE))
    if window.add(amount) > limit:
        raise Throttled(window.seconds_left, f"You have reached the limit of {limit} submissions a minute.")
    with _drawing:
        _drawn[user.pk] = window.key, amount - 1


class SubmissionThrottle(BaseThrottle):
    def allow_request(self, request: Request, view: Any) -> bool:
        if getattr(view, "throttle_scope", "") == "submission" and request.method not in SAFE_METHODS:
            count_submission(user_of(request))
        return True


class ThrottledBackend(ModelBackend):
    """Every sign-in form passes through here, and shows the `ValidationError` as its own."""

    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **kwargs: Any
    ) -> User | None:
        limits = {_Window.of(f"name {username}", SIGN_IN_SECONDS): settings.SIGN_IN_ATTEMPTS}
        if request is not None:
            address = _Window.of(f"address {_address_of(request)}", SIGN_IN_SECONDS)
            limits[address] = settings.SIGN_IN_ATTEMPTS * NAMES_PER_ADDRESS
        # Counted before the password is tried, so that guesses sent all at once are counted too.
        for window, limit in limits.items():
            if window.add(1) > limit:
                minutes = math.ceil(window.seconds_left / 60)
                raise ValidationError(f"Too many failed sign-ins. Try again in {minutes} min.", code="throttled")
        if user := super().authenticate(request, username, password, **kwargs):
            Tally.objects.filter(key__in=[window.key for window in limits]).update(count=F("count") - 1)
        return user


def _address_of(request: HttpRequest) -> str:
    """Behind the proxy that serves HTTPS, the address that the proxy saw."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.SECURE_PROXY_SSL_HEADER else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR", ""))
