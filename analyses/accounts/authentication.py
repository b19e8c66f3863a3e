"""`Authorization: Bearer <token>`; and, for reading only, the session of a signed-in browser."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.utils import timezone
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from analyses.accounts.models import Token
from analyses.base import digest_of

_USE_NOTED_EVERY = timedelta(minutes=5)


class BearerAuthentication(BaseAuthentication):
    """A read-only token may POST only to a view that says `changes_nothing`."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        tokens = Token.objects.select_related("user__outsider").filter(user__is_active=True)
        if (token := tokens.filter(digest=digest_of(secret.strip())).first()) is None:
            raise AuthenticationFailed("The token is not valid.")
        if token.state != "active":
            raise AuthenticationFailed(f"The token is {token.state}.")
        view = (request.parser_context or {}).get("view")
        if token.read_only and request.method not in SAFE_METHODS and not getattr(view, "changes_nothing", False):
            raise PermissionDenied("The token is read-only.")
        now = timezone.now()
        if token.last_used_at is None or now - token.last_used_at > _USE_NOTED_EVERY:
            Token.objects.filter(pk=token.pk).update(last_used_at=now)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class ReadingSession(SessionAuthentication):
    """Lets a link to a certificate or a download work in the browser."""

    def authenticate(self, request: Request) -> Any:
        return super().authenticate(request) if request.method in SAFE_METHODS else None


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class SessionScheme(OpenApiAuthenticationExtension):
    target_class = ReadingSession
    name = "session"

    def get_security_requirement(self, auto_schema: Any) -> Any:
        return {self.name: []} if auto_schema.method in SAFE_METHODS else None

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "apiKey", "in": "cookie", "name": settings.SESSION_COOKIE_NAME}


def user_of(request: Any) -> User:
    """The signed-in user of a request that has passed authentication."""
    user: User = request.user
    return user
