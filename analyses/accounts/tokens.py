"""Issuing and revoking API tokens."""

from datetime import datetime

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from analyses.accounts.models import Token
from analyses.history.services import record
from analyses.projects.access import require_administrator
from traglast.errors import CaseError


def tokens_of(user: User) -> QuerySet[Token]:
    return user.tokens.order_by("-created_at", "-pk")


@transaction.atomic
def issue_token(
    user: User, name: str, read_only: bool = False, expires_at: datetime | None = None
) -> tuple[Token, str]:
    """The token and its secret, which cannot be had again."""
    if expires_at and expires_at <= timezone.now():
        raise CaseError("this time has passed", "/expires_at")
    token, secret = Token.issue(user, name, read_only=read_only, expires_at=expires_at)
    record(user, "token.issued", f"Issued the API token {name}", token=str(token.pk), read_only=read_only)
    return token, secret


@transaction.atomic
def revoke_token(user: User, token: Token) -> None:
    if token.user_id != user.pk:
        require_administrator(user)
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        record(user, "token.revoked", f"Revoked the API token {token.name}", token=str(token.pk))
    token.refresh_from_db()
