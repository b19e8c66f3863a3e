from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import models

from analyses.base import Row
from analyses.words import words_of
from traglast.case.design import AISC, EUROCODE


class ProjectStatus(models.TextChoices):
    ACTIVE = "active"
    ON_HOLD = "on_hold"
    COMPLETED = "completed"
    ARCHIVED = "archived"


class Role(models.TextChoices):
    VIEWER = "viewer"
    ENGINEER = "engineer"
    CHECKER = "checker"
    MANAGER = "manager"


class Project(Row):
    number = models.CharField(max_length=50, unique=True)
    name = models.CharField(max_length=200)
    client = models.CharField(max_length=200, blank=True)
    site = models.CharField(max_length=200, blank=True)
    status = models.CharField(max_length=10, choices=ProjectStatus, default=ProjectStatus.ACTIVE)
    restricted = models.BooleanField(default=False, help_text="Only its members see it")
    design_code = models.CharField(
        max_length=30,
        blank=True,
        choices=[(code, code) for code in (EUROCODE, AISC)],
        help_text="For a `design` block that names no code",
    )
    annex = models.CharField(
        max_length=20,
        blank=True,
        choices=[(annex, annex) for annex in ("recommended", "DE", "UK")],
        help_text="For a Eurocode `design` block that names no annex",
    )
    version = models.PositiveIntegerField(default=1, editable=False, help_text="Counts the edits")
    terms = models.TextField(blank=True, editable=False, help_text="What a search finds it by")

    def __str__(self) -> str:
        return f"{self.number} {self.name}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.terms = " ".join(["", *words_of(f"{self.number} {self.name} {self.client} {self.site}")])
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if self.annex and self.design_code == AISC:
            raise ValidationError({"annex": f"A national annex belongs to {EUROCODE}, not to {AISC}."})


class Membership(Row):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships", db_index=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_in_a_project")]
