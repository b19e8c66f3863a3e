"""What someone who holds a certificate can find out: whether it is unchanged, and whether it still stands."""

from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING
from uuid import UUID

from django.shortcuts import get_object_or_404

from analyses.api.problems import TooLarge
from analyses.base import digest_of
from analyses.cases.models import Revision, RevisionStatus
from analyses.certificates.models import Certificate
from analyses.firm.services import letterhead

if TYPE_CHECKING:
    from reports.signing import Verification

PDF_BYTES = 50_000_000


@dataclass(frozen=True)
class Standing:
    """No more than the certificate itself prints, and what has become of it."""

    stands: bool
    message: str
    status: str
    verdict: str
    firm: str
    project_number: str
    mark: str
    revision: int
    content_hash: str
    approved_at: datetime | None
    superseded_by: int | None
    sha256: str


def standing_of(code: UUID) -> Standing:
    """For anyone who has the code from a certificate's QR code; raises `Http404` for any other."""
    return _standing(get_object_or_404(Revision.objects.select_related("case__project"), code=code))


def _standing(revision: Revision) -> Standing:
    case = revision.case
    issued = Certificate.objects.filter(revision=revision).defer("pdf").first()
    approval = revision.sign_offs.filter(status=RevisionStatus.APPROVED).first()
    verdict = revision.jobs.values_list("verdict", flat=True).get(pk=approval.job_id) if approval else ""
    successor = None
    if revision.status == RevisionStatus.APPROVED:
        message = "This revision is approved and stands."
        if verdict != "pass":
            message += f" Its verdict is '{verdict}': read the reason for the approval on the certificate."
        if case.newest > revision.number:
            message += " A later revision is in progress and has not been approved."
        if case.archived:
            message += " The firm has archived the calculation."
    elif case.approved and case.approved > revision.number:
        successor = case.approved
        message = f"This revision is superseded by the approved revision {successor}. Do not use it."
    else:
        message = "This revision has not been approved. Do not build from it."
    return Standing(
        stands=revision.status == RevisionStatus.APPROVED,
        message=message,
        status=revision.status,
        verdict=verdict,
        firm=letterhead().name,
        project_number=case.project.number,
        mark=case.mark,
        revision=revision.number,
        content_hash=revision.content_hash,
        approved_at=approval.created_at if approval else None,
        superseded_by=successor,
        sha256=issued.sha256 if issued else "",
    )


@dataclass(frozen=True)
class Proof:
    """`standing` is there if the file is, byte for byte, a certificate that this archive holds."""

    signature: "Verification"
    standing: Standing | None


def verify_pdf(pdf: bytes) -> Proof:
    # pyHanko is slow to import, and most processes never verify.
    from analyses.certificates.keys import trusted_certificates
    from reports import signing

    if len(pdf) > PDF_BYTES:
        raise TooLarge(f"The file is larger than the limit of {PDF_BYTES // 10**6} MB.")
    revision = Revision.objects.filter(certificate__sha256=digest_of(pdf)).first()
    return Proof(signing.verify(pdf, trusted_certificates()), _standing(revision) if revision else None)
