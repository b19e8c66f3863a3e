"""Changes to cases."""

import hashlib
from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction

from analyses.cases.drafts import Draft
from analyses.cases.models import Case, Revision
from analyses.projects.access import Right, require
from analyses.projects.models import Project


@transaction.atomic
def create_cases(user: User, project: Project, drafts: Sequence[Draft]) -> list[Revision]:
    """The first revisions of new cases, stored with a fixed number of queries."""
    require(user, project, Right.EDIT)
    revisions = [
        Revision(
            case=Case(project=project, title=draft.case.title, kind=draft.case.kind),
            number=1,
            author=user,
            source=draft.source,
            document=draft.document,
            content_hash=hashlib.sha256(draft.document.encode()).hexdigest(),
        )
        for draft in drafts
    ]
    Case.objects.bulk_create([revision.case for revision in revisions], batch_size=1000)
    return Revision.objects.bulk_create(revisions, batch_size=1000)


def record_result(revision: Revision, job_id: object, verdict: str, utilisation: float | None) -> None:
    """Called inside the transaction that ends a solve of this revision."""
    Case.objects.filter(pk=revision.case_id, newest=revision.number).update(verdict=verdict, utilisation=utilisation)
