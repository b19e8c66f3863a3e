import uuid

from django.contrib.auth.models import User
from django.db import models
from django.db.models.functions import Coalesce
from django.utils import timezone

from analyses.base import NAME_LENGTH, Row
from analyses.projects.models import Project


class RevisionStatus(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    RETURNED = "returned"
    CHECKED = "checked"
    APPROVED = "approved"
    SUPERSEDED = "superseded"


# With its originator, and so bound to no result; and waiting for someone else.
UNBOUND = (RevisionStatus.DRAFT, RevisionStatus.RETURNED)
IN_REVIEW = (RevisionStatus.SUBMITTED, RevisionStatus.CHECKED)
# Sorts a case without a utilisation below all others.
UTILISATION_ORDER = Coalesce("utilisation", models.Value(-1.0))


class Case(Row):
    """`title` to `utilisation` repeat the newest revision and its result, so that the register reads one table."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="cases", db_index=False)
    mark = models.CharField(max_length=50, blank=True, help_text="The member's mark on the drawings")
    tags = models.JSONField(default=list, blank=True)
    archived = models.BooleanField(default=False)
    newest = models.PositiveIntegerField(default=1, help_text="The number of the newest revision")
    approved = models.PositiveIntegerField(null=True, blank=True, help_text="The approved revision that stands")
    version = models.PositiveIntegerField(default=1, help_text="Counts the edits")
    updated_at = models.DateTimeField(default=timezone.now)

    title = models.TextField(blank=True)
    kind = models.CharField(max_length=30)
    profiles = models.JSONField(default=list, blank=True)
    author_name = models.CharField(max_length=NAME_LENGTH)
    status = models.CharField(max_length=10, choices=RevisionStatus, default=RevisionStatus.DRAFT)
    verdict = models.CharField(max_length=10, blank=True, help_text="pass, fail or unchecked; empty until solved")
    utilisation = models.FloatField(null=True, blank=True)

    terms = models.TextField(blank=True, help_text="What a search finds it by")
    mark_order = models.CharField(max_length=100, blank=True, help_text="Sorts B2 before B10")

    class Meta:
        indexes = [
            models.Index(fields=["updated_at", "id"], name="cases_by_time"),
            models.Index(fields=["project", "updated_at", "id"], name="register_by_time"),
            models.Index(fields=["project", "mark_order", "id"], name="register_by_mark"),
            models.Index("project", UTILISATION_ORDER, "id", name="register_by_utilisation"),
            models.Index(UTILISATION_ORDER, "id", name="cases_by_utilisation"),
            models.Index(fields=["status", "updated_at"], name="cases_by_status"),
            models.Index(fields=["verdict", "updated_at"], name="cases_by_verdict"),
            models.Index(fields=["kind", "updated_at"], name="cases_by_kind"),
        ]

    def __str__(self) -> str:
        return self.mark or self.title[:80] or f"untitled {self.kind.replace('_', ' ')}"


class Revision(Row):
    """Only its status ever changes; the database refuses anything else."""

    case = models.ForeignKey(Case, models.CASCADE, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField()
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    author_name = models.CharField(max_length=NAME_LENGTH)
    reason = models.CharField(max_length=1000, blank=True)
    source = models.TextField(help_text="The case as typed")
    # Text, since a JSON column would reorder keys and respell numbers under the hash.
    document = models.TextField(help_text="The case as JSON, with the profiles it names")
    content_hash = models.CharField(max_length=64, help_text="SHA-256 of `document`")
    status = models.CharField(max_length=10, choices=RevisionStatus, default=RevisionStatus.DRAFT)
    code = models.UUIDField(default=uuid.uuid4, unique=True, help_text="Whoever has it may ask if the revision stands")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["case", "number"], name="one_revision_of_a_number")]

    def __str__(self) -> str:
        return f"revision {self.number} of {self.case}"
