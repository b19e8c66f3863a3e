import secrets
from typing import Any

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from analyses.base import Row, checked, digest_of


class Outsider(models.Model):
    """Marks an account as belonging to someone outside the firm, who sees only the projects they are a member of."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="outsider")

    def __str__(self) -> str:
        return str(self.user)


def is_outside(user: User) -> bool:
    return hasattr(user, "outsider")


class Token(Row):
    """An API token. Only its hash is stored."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    hint = models.CharField(max_length=10, help_text="How the secret starts")
    read_only = models.BooleanField(default=False)
    expires_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)
    last_used_at = models.DateTimeField(null=True, blank=True, help_text="To within a few minutes")

    @classmethod
    def issue(cls, user: User, name: str, **limits: Any) -> tuple["Token", str]:
        """The token and its secret, which cannot be had again."""
        secret = "tl_" + secrets.token_urlsafe(32)
        token = checked(cls(user=user, name=name, digest=digest_of(secret), hint=secret[:7], **limits))
        token.save()
        return token, secret

    @property
    def state(self) -> str:
        if self.revoked_at:
            return "revoked"
        return "expired" if self.expires_at and self.expires_at <= timezone.now() else "active"


class Tally(models.Model):
    """How often something has happened in a window of time. All web processes count in the same row."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    ends = models.BigIntegerField(db_index=True, help_text="Unix time")

    def __str__(self) -> str:
        return self.key
