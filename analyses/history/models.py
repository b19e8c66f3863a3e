from django.db import models
from django.utils import timezone

from analyses.base import NAME_LENGTH
from analyses.projects.models import Project


class Event(models.Model):
    """Names are copied and the case is a bare id, so an event outlives both. The database refuses any change to it."""

    created_at = models.DateTimeField(default=timezone.now)
    actor = models.CharField(max_length=150, help_text="The username")
    actor_name = models.CharField(max_length=NAME_LENGTH)
    action = models.CharField(max_length=40, help_text="Such as `revision.approved`")
    summary = models.TextField()
    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="events", db_index=False)
    case_id = models.UUIDField(null=True, blank=True, db_index=True)
    revision = models.PositiveIntegerField(null=True, blank=True)
    details = models.JSONField(default=dict, blank=True, help_text="For a change, its `before` and `after`")

    class Meta:
        indexes = [models.Index(fields=["project", "-id"], name="events_of_a_project")]

    def __str__(self) -> str:
        return self.summary
