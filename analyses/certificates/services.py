"""Certificates: drawn afresh while a revision is a draft, signed once on approval and stored for good."""

import json

import reports
from analyses.api.problems import Conflict
from analyses.base import digest_of
from analyses.certificates.headings import heading_of, project_heading
from analyses.certificates.models import Certificate
from analyses.jobs.models import Job, Status
from analyses.signoff.models import SignOff


def certificate_of(job: Job, options: reports.Options | None = None) -> bytes:
    """The issued PDF if this result was approved, whatever the options; otherwise one marked as a draft."""
    if job.type != "solve" or job.status != Status.SUCCEEDED:
        raise Conflict(f"Only a solve that has succeeded has a certificate; this {job.type} job is {job.status}.")
    steps = _steps(job)
    if issued := Certificate.objects.filter(job=job).first():
        return bytes(issued.pdf)
    return _draw(job, steps, options or reports.Options())


def file_name(job: Job) -> str:
    """Without a suffix."""
    revision = job.revision
    return f"{job.project.number} {revision.case} rev {revision.number}" if revision else job.project.number


def issue(approval: SignOff, options: reports.Options) -> Certificate:
    """The signed certificate of an approval that is about to be stored."""
    # pyHanko is slow to import, and most processes never sign.
    from analyses.certificates.keys import sign

    job = approval.job
    pdf, signer = sign(_draw(job, [*_steps(job), approval], options), f"Approved by {approval.actor_name}")
    return Certificate(revision=approval.revision, job=job, signer=signer, pdf=pdf, sha256=digest_of(pdf))


def _steps(job: Job) -> list[SignOff]:
    return list(job.revision.sign_offs.order_by("id")) if job.revision else []


def _draw(job: Job, steps: list[SignOff], options: reports.Options) -> bytes:
    heading = heading_of(job, project_heading(job.project), steps)
    return reports.certificate(json.loads(job.document), json.loads(job.result), heading, options)
