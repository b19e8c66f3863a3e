import hashlib
import secrets

from django.contrib.auth.models import User
from django.db import models

from analyses.base import Row


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


class Token(Row):
    """An API token. Only its hash is stored."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)

    @classmethod
    def issue(cls, user: User, name: str) -> tuple["Token", str]:
        """The token and its secret, which cannot be had again."""
        secret = "tl_" + secrets.token_urlsafe(32)
        return cls.objects.create(user=user, name=name, digest=digest_of(secret)), secret
