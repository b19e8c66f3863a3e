import base64
import secrets

from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from analyses.base import Row
from analyses.projects.models import Project


def new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()


class Webhook(Row):
    """An address that hears of every job of a project that ends."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="webhooks")
    url = models.CharField(max_length=2000)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    secret = models.CharField(max_length=100, default=new_secret)
    previous_secret = models.CharField(max_length=100, blank=True)
    rotated_at = models.DateTimeField(null=True)


class Delivery(Row):
    """One message to one webhook. It is pending while it has a `due_at`."""

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries")
    job = models.ForeignKey("Job", models.CASCADE, related_name="+")
    attempts = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    delivered_at = models.DateTimeField(null=True)
    last_error = models.CharField(max_length=300, blank=True)
