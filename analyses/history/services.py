"""Writing and reading the history. An event is written in the transaction of the change it records."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.dispatch import receiver

from analyses.base import name_of
from analyses.cases.models import Case, Revision
from analyses.history.models import Event
from analyses.projects.access import visible_projects
from analyses.projects.models import Project
from profiles.services import changed as catalog_changed

Subject = Project | Case | Revision | None


def event(user: User, action: str, summary: str, subject: Subject = None, /, **details: Any) -> Event:
    """Not yet stored. Without a subject it concerns the firm, and only administrators see it."""
    made = Event(actor=user.username, actor_name=name_of(user), action=action, summary=summary, details=details)
    if isinstance(subject, Revision):
        made.revision, subject = subject.number, subject.case
    if isinstance(subject, Case):
        made.case_id, made.project_id = subject.pk, subject.project_id
    elif subject:
        made.project_id = subject.pk
    return made


def record(user: User, action: str, summary: str, subject: Subject = None, /, **details: Any) -> None:
    event(user, action, summary, subject, **details).save()


@receiver(catalog_changed)
def _record_catalog_change(user: User, summary: str, details: dict[str, Any], **_: Any) -> None:
    record(user, "catalog.changed", summary, **details)


def visible_events(user: User) -> QuerySet[Event]:
    """Newest first."""
    events = Event.objects.order_by("-id")
    return events if user.is_superuser else events.filter(project__in=visible_projects(user))
