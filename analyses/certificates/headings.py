"""What the archive contributes to a certificate: the heading of its sheets."""

from collections.abc import Iterable
from dataclasses import replace

from django.conf import settings
from django.utils import timezone

import reports
from analyses.cases.models import UNBOUND, RevisionStatus
from analyses.firm.services import letterhead
from analyses.jobs.models import Job
from analyses.projects.models import Project
from analyses.signoff.models import SignOff


def project_heading(project: Project) -> reports.Heading:
    firm = letterhead()
    return reports.Heading(
        firm=firm.name,
        logo=bytes(firm.logo),
        project_number=project.number,
        project_name=project.name,
        client=project.client,
        site=project.site,
    )


def heading_of(job: Job, project: reports.Heading, steps: Iterable[SignOff]) -> reports.Heading:
    """`steps` are the revision's sign-offs in order. Only those of this very result are printed."""
    if (revision := job.revision) is None:
        return project
    standing: dict[str, SignOff] = {}
    for step in steps:
        if step.status in UNBOUND:
            standing.clear()
        elif step.job_id == job.pk:
            standing[step.status] = step
    check, approval = standing.get(RevisionStatus.CHECKED), standing.get(RevisionStatus.APPROVED)
    return replace(
        project,
        mark=revision.case.mark,
        revision=str(revision.number),
        originator=reports.SignOff(revision.author_name, timezone.localdate(revision.created_at)),
        checker=_signed(check),
        approver=_signed(approval),
        draft=approval is None or RevisionStatus.SUPERSEDED in standing,
        approval_reason=approval.comment if approval else "",
        input_hash=revision.content_hash,
        status_url=f"{settings.PUBLIC_URL}/standing/{revision.code}/",
    )


def _signed(step: SignOff | None) -> reports.SignOff | None:
    return reports.SignOff(step.actor_name, timezone.localdate(step.created_at)) if step else None
