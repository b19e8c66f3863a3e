from django.contrib.auth.models import User
from django.db import models

from analyses.base import Row
from analyses.projects.models import Project


class Case(Row):
    """`verdict` and `utilisation` repeat those of the newest revision's result, for the register."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="cases")
    title = models.TextField(blank=True)
    kind = models.CharField(max_length=30)
    newest = models.PositiveIntegerField(default=1, help_text="The number of the newest revision")
    verdict = models.CharField(max_length=10, blank=True)
    utilisation = models.FloatField(null=True)


class Revision(Row):
    case = models.ForeignKey(Case, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    source = models.TextField(help_text="The case as typed")
    # Text, since a JSON column would reorder keys and respell numbers under the hash.
    document = models.TextField(help_text="The case as JSON, with the profiles it names")
    content_hash = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["case", "number"], name="one_revision_of_a_number")]
