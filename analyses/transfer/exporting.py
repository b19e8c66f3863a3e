"""Writes a project's cases, results, sign-offs, history and issued certificates into one ZIP file."""

import zipfile
from collections.abc import Iterator, Sequence
from typing import IO
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Prefetch
from django.utils import timezone

from analyses.base import digest_of
from analyses.cases.models import Case, Revision
from analyses.history.services import record
from analyses.jobs.models import Job, Status
from analyses.projects.access import Right, require
from analyses.projects.models import Project
from analyses.signoff.models import Comment, SignOff
from analyses.transfer import layout
from traglast import __version__

_AT_A_TIME = 50
File = tuple[str, bytes]


def export_project(user: User, project: Project, target: IO[bytes]) -> None:
    require(user, project, Right.MANAGE)
    digests = {}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _files(project):
            archive.writestr(name, content)
            digests[name] = digest_of(content)
        manifest = layout.Manifest(format=layout.FORMAT, version=__version__, exported_at=timezone.now(), files=digests)
        archive.writestr(layout.MANIFEST, _json(manifest))
    record(user, "project.exported", f"Exported the project {project}", project)


def _json(content: layout.Record) -> bytes:
    return content.model_dump_json(indent=1).encode()


def _files(project: Project) -> Iterator[File]:
    ids, written = list(project.cases.order_by("pk").values_list("pk", flat=True)), []
    for start in range(0, len(ids), _AT_A_TIME):
        for case in _loaded(ids[start : start + _AT_A_TIME]):
            written.append(case.pk)
            revisions = [_revision(revision) for revision in case.revisions.all()]
            yield layout.case_file(case.pk), _json(layout.CaseRecord.of(case, revisions=revisions))
            for revision in case.revisions.all():
                for name, content in _contents(revision):
                    yield layout.revision_file(case.pk, revision.number, name), content
    members = dict(project.memberships.order_by("created_at").values_list("user__username", "role"))
    yield layout.PROJECT, _json(layout.ProjectRecord.of(project, members=members, cases=written))
    events = [layout.EventRecord.of(event) for event in project.events.order_by("id").iterator()]
    yield layout.HISTORY, _json(layout.HistoryRecord(events=events))


@transaction.atomic
def _loaded(ids: Sequence[UUID]) -> list[Case]:
    """Locked while they are read, so that no sign-off falls between two queries."""
    solves = Job.objects.filter(type="solve", status=Status.SUCCEEDED).order_by("finished_at", "created_at")
    cases = Case.objects.filter(pk__in=ids).select_for_update(no_key=True).order_by("pk")
    return list(
        cases.prefetch_related(
            Prefetch("revisions", Revision.objects.select_related("author", "certificate__signer").order_by("number")),
            Prefetch("revisions__jobs", solves),
            Prefetch("revisions__sign_offs", SignOff.objects.order_by("id")),
            Prefetch("revisions__comments", Comment.objects.order_by("created_at")),
        )
    )


def _revision(revision: Revision) -> layout.RevisionRecord:
    issued = getattr(revision, "certificate", None)
    return layout.RevisionRecord.of(
        revision,
        username=revision.author.username if revision.author else "",
        solves=[layout.SolveRecord.of(job) for job in revision.jobs.all()],
        sign_offs=[layout.SignOffRecord.of(step) for step in revision.sign_offs.all()],
        comments=[layout.CommentRecord.of(comment) for comment in revision.comments.all()],
        certificate=issued and layout.CertificateRecord.of(issued, signer=issued.signer.certificate),
    )


def _contents(revision: Revision) -> Iterator[File]:
    yield layout.SOURCE, revision.source.encode()
    yield layout.DOCUMENT, revision.document.encode()
    for job in revision.jobs.all():
        yield layout.result_name(job.pk), job.result.encode()
    if issued := getattr(revision, "certificate", None):
        yield layout.CERTIFICATE, bytes(issued.pdf)
