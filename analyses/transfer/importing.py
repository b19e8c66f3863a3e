"""Stores an exported project with its ids, hashes and signed bytes as they were: all of it, or nothing."""

from collections import defaultdict
from typing import IO, Any, TypeVar
from uuid import UUID

from cryptography.hazmat.primitives.hashes import SHA256
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction

from analyses.api.problems import Conflict
from analyses.base import checked, digest_of
from analyses.cases import terms
from analyses.cases.models import UNBOUND, Case, Revision, RevisionStatus
from analyses.certificates.models import Certificate, Signer
from analyses.history.models import Event
from analyses.history.services import record
from analyses.jobs.models import Job, Status
from analyses.projects.access import require_administrator
from analyses.projects.models import Membership, Project
from analyses.signoff.models import Comment, SignOff
from analyses.transfer import layout
from analyses.transfer.reading import Export, damaged
from traglast.case.model import value_of
from traglast.errors import quoted

M = TypeVar("M", bound=models.Model)

_AT_A_TIME = 100


def import_project(user: User, file: IO[bytes], number: str | None = None) -> Project:
    """`number` replaces the project's own. Only an administrator may import, since an export brings approvals along."""
    require_administrator(user)
    export = Export(file)
    stored = export.record(layout.PROJECT, layout.ProjectRecord)
    try:
        with transaction.atomic():
            project = _project(stored, number)
            importer = _Importer(export, project)
            strangers = importer.add_all(stored)
            origin = export.manifest.model_dump(mode="json", include={"version", "exported_at"})
            summary = f"Imported the project {project}"
            record(user, "project.imported", summary, project, **origin, members_without_account=strangers)
    except IntegrityError:
        raise Conflict("The export repeats an id, or holds one that this archive has. Nothing was imported.") from None
    return project


def _project(stored: layout.ProjectRecord, number: str | None) -> Project:
    if same := Project.objects.filter(pk=stored.id).first():
        raise Conflict(f"This archive already has the project, as {same}. Nothing was imported.")
    project = Project(**stored.columns("members", "cases") | {"number": number or stored.number})
    if Project.objects.filter(number=project.number).exists():
        raise Conflict(f"Another project has the number {quoted(project.number)}. Import it under a new number.")
    checked(project).save(force_insert=True)
    return project


def _ensure(condition: object, subject: object, fault: str) -> None:
    if not condition:
        raise damaged(f"{subject} {fault}")


class _Importer:
    def __init__(self, export: Export, project: Project) -> None:
        self.export, self.project = export, project
        self.people = {person.username: person for person in User.objects.all()}
        self.pending: defaultdict[Any, list[Any]] = defaultdict(list)

    def add_all(self, stored: layout.ProjectRecord) -> list[str]:
        """Returns the members who have no account here."""
        for username, role in stored.members.items():
            if person := self.people.get(username):
                self._add(Membership(project=self.project, user=person, role=role))
        for count, id in enumerate(stored.cases, 1):
            self._case(self.export.record(layout.case_file(id), layout.CaseRecord))
            if count % _AT_A_TIME == 0:
                self._flush()
        for event in self.export.record(layout.HISTORY, layout.HistoryRecord).events:
            self._add(Event(project=self.project, **event.columns()))
        self._flush()
        return [username for username in stored.members if username not in self.people]

    def _add(self, row: M) -> M:
        fields = row._meta.concrete_fields
        unset = [field.name for field in fields if field.is_relation or getattr(row, field.attname) in (None, {})]
        try:
            row.clean_fields(exclude=unset)
        except ValidationError as error:
            name, messages = next(iter(error.message_dict.items()))
            raise damaged(f"the {name} of a {row._meta.verbose_name}: {messages[0].rstrip('.')}") from None
        self.pending[type(row)].append(row)
        return row

    def _flush(self) -> None:
        for model in (Membership, Case, Revision, Job, SignOff, Comment, Certificate, Event):
            model._default_manager.bulk_create(self.pending.pop(model, []), batch_size=500)

    def _case(self, stored: layout.CaseRecord) -> None:
        newest = stored.revisions[-1]
        case = Case(project=self.project, newest=newest.number, **stored.columns("revisions"))
        numbers = [revision.number for revision in stored.revisions]
        _ensure(numbers == list(range(1, len(numbers) + 1)), f"case {case.pk}", "has a gap in its revisions")
        approved = [revision.number for revision in stored.revisions if revision.status == RevisionStatus.APPROVED]
        _ensure(len(approved) <= 1, f"case {case.pk}", "has two approved revisions")
        for revision in stored.revisions:
            document, result = self._revision(case, revision)
        case.approved, case.author_name, case.status = max(approved, default=None), newest.author_name, newest.status
        if result:
            case.verdict, case.utilisation = result.verdict, result.utilisation
        terms.index_content(case, str(value_of(document, "notes") or ""), newest.username)
        self._add(case)

    def _revision(self, case: Case, stored: layout.RevisionRecord) -> tuple[dict[str, Any], Job | None]:
        """Returns its input and the result that counts for it."""
        columns = stored.columns("username", "solves", "sign_offs", "comments", "certificate")
        revision = Revision(case=case, author=self.people.get(stored.username), **columns)
        revision.source = self.export.text(_file(revision, layout.SOURCE))
        revision.document, document = self.export.json(_file(revision, layout.DOCUMENT))
        _ensure(digest_of(revision.document) == revision.content_hash, revision, "does not match its hash")
        self._add(revision)
        jobs = {solve.id: self._solve(revision, solve) for solve in stored.solves}
        for step in stored.sign_offs:
            job = jobs.get(step.job_id)
            _ensure(job and digest_of(job.result) == step.result_hash, revision, "lacks the result that was signed off")
            self._add(SignOff(revision=revision, **step.columns()))
        status = stored.sign_offs[-1].status if stored.sign_offs else RevisionStatus.DRAFT
        _ensure(revision.status == status, revision, "has a status that its sign-offs do not give it")
        for comment in stored.comments:
            self._add(Comment(revision=revision, **comment.columns()))
        self._certificate(revision, stored)
        latest = next(reversed(jobs.values()), None)
        return document, latest if status in UNBOUND else jobs[stored.sign_offs[-1].job_id]

    def _solve(self, revision: Revision, stored: layout.SolveRecord) -> Job:
        text, result = self.export.json(_file(revision, layout.result_name(stored.id)))
        agrees = (result.get("verdict"), result.get("utilisation")) == (stored.verdict, stored.utilisation)
        _ensure(agrees, revision, "lists a verdict or utilisation that is not its result's")
        ended = {"status": Status.SUCCEEDED, "progress": 1, "result": text}
        return self._add(Job(project=self.project, revision=revision, **ended, **stored.columns()))

    def _certificate(self, revision: Revision, stored: layout.RevisionRecord) -> None:
        approved: list[UUID] = [step.job_id for step in stored.sign_offs if step.status == RevisionStatus.APPROVED]
        issued = stored.certificate
        _ensure(approved == ([issued.job_id] if issued else []), revision, "needs one certificate for one approval")
        if issued:
            pdf = self.export.content(_file(revision, layout.CERTIFICATE))
            fingerprint = _signed_by(pdf, issued.signer)
            _ensure(
                fingerprint and digest_of(pdf) == issued.sha256, revision, "has a certificate that is not as signed"
            )
            signer, _ = Signer.objects.get_or_create(fingerprint=fingerprint, defaults={"certificate": issued.signer})
            self._add(Certificate(revision=revision, signer=signer, pdf=pdf, **issued.columns("signer")))


def _file(revision: Revision, name: str) -> str:
    return layout.revision_file(revision.case.pk, revision.number, name)


def _signed_by(pdf: bytes, certificate: str) -> str:
    """The fingerprint of the one certificate, if its key has signed the PDF as it is; otherwise empty."""
    from reports import signing  # pyHanko is slow to import.

    try:
        [only] = signing.load_certificates(certificate.encode())
    except ValueError:
        return ""
    found = signing.verify(pdf, [certificate.encode()])
    return found.fingerprint if found.intact and found.fingerprint == only.fingerprint(SHA256()).hex() else ""
