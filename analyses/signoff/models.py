from django.db import models
from django.utils import timezone

from analyses.base import NAME_LENGTH, Row
from analyses.cases.models import Revision, RevisionStatus

LONGEST_COMMENT = 10_000


class SignOff(models.Model):
    """One step in the life of a revision and one of its results. The database refuses any change to it."""

    created_at = models.DateTimeField(default=timezone.now)
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="sign_offs")
    job = models.ForeignKey("Job", models.RESTRICT, related_name="+")
    result_hash = models.CharField(max_length=64, help_text="SHA-256 of the job's result")
    status = models.CharField(max_length=10, choices=RevisionStatus, help_text="The status that this step led to")
    actor = models.CharField(max_length=150, help_text="The username")
    actor_name = models.CharField(max_length=NAME_LENGTH)
    comment = models.CharField(max_length=LONGEST_COMMENT, blank=True)

    def __str__(self) -> str:
        return f"{self.status} by {self.actor_name}"


class Comment(Row):
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="comments")
    actor = models.CharField(max_length=150, help_text="The username")
    actor_name = models.CharField(max_length=NAME_LENGTH)
    text = models.CharField(max_length=LONGEST_COMMENT)
    pointer = models.CharField(max_length=200, blank=True, help_text="The input or check it concerns, if any")
