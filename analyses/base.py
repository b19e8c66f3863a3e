"""The base of the archive's models."""

import uuid

from django.db import models
from django.utils import timezone


class Row(models.Model):
    """Ids are random, so they reveal nothing and survive a move to another database."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        abstract = True
