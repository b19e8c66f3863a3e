from functools import cached_property

from django.contrib.auth.models import User
from django.db import models

from analyses.base import Row
from analyses.cases.models import Revision
from analyses.jobs import queues
from analyses.projects.models import Project


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"


OPEN = (Status.QUEUED, Status.RUNNING)
BULKY = ("input", "result", "file")


class Job(Row):
    """Once its status is final, a job never changes. Defer `BULKY` in lists."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="jobs", db_index=False)
    revision = models.ForeignKey(Revision, models.CASCADE, null=True, related_name="jobs")
    input = models.TextField(blank=True, help_text="The case as JSON, where the job has no revision")
    type = models.CharField(max_length=20, default="solve")
    options = models.JSONField(default=dict)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+", db_index=False)
    batch = models.ForeignKey("Batch", models.CASCADE, null=True, related_name="jobs", db_index=False)
    item = models.PositiveIntegerField(null=True, help_text="Its place in the batch, from 0")

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    queue = models.CharField(max_length=30, default=queues.SINGLE)
    attempt = models.PositiveIntegerField(default=0, help_text="How often a worker has started it")
    interruptions = models.PositiveIntegerField(default=0, help_text="How often it crashed or lost its worker")
    progress = models.FloatField(default=0, help_text="From 0 to 1")
    stage = models.CharField(max_length=100, blank=True)
    published_at = models.DateTimeField(null=True)
    started_at = models.DateTimeField(null=True)
    heartbeat_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    seconds = models.FloatField(null=True, help_text="How long the last attempt ran")

    result = models.TextField(blank=True, help_text="JSON")
    file = models.BinaryField(null=True)
    version = models.CharField(max_length=30, blank=True, help_text="The release that computed the result")
    verdict = models.CharField(max_length=10, blank=True)
    utilisation = models.FloatField(null=True)
    load_factor = models.FloatField(null=True, help_text="The elastic critical factor")
    error = models.JSONField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["project", "-created_at"], name="jobs_of_a_project"),
            models.Index(fields=["batch", "item"], name="jobs_of_a_batch"),
            models.Index(fields=["status", "queue"], name="jobs_by_status"),
        ]

    @cached_property
    def document(self) -> str:
        """The complete case as JSON."""
        return self.revision.document if self.revision else self.input

    @property
    def is_open(self) -> bool:
        return self.status in OPEN


class IdempotencyKey(Row):
    """Stored with what a request made, so that a repeat of the request finds it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    key = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64)
    made = models.UUIDField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_use_of_a_key")]
        indexes = [models.Index(fields=["created_at"], name="keys_by_age")]
