from django.contrib.auth.models import User
from django.db import models

from analyses.base import Row
from analyses.cases.models import Revision
from analyses.projects.models import Project


class Batch(Row):
    """A list of cases, or a sweep of one revision. Its items are its `jobs`."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="batches")
    title = models.CharField(max_length=200, blank=True)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    revision = models.ForeignKey(Revision, models.CASCADE, null=True, related_name="sweeps")
    parameters = models.JSONField(default=list, help_text="What a sweep varies")
    size = models.PositiveIntegerField()
