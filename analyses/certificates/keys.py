"""The key that signs: the firm's own, or one generated once and kept in the database, which is what gets backed up."""

from pathlib import Path
from uuid import UUID

from django.conf import settings

from analyses.api.problems import Conflict
from analyses.certificates.models import Signer
from analyses.firm.services import letterhead
from reports import signing

# With one id, two processes that start together agree on one key.
_GENERATED = UUID(int=1)


def current_key() -> tuple[signing.SigningKey, Signer]:
    if not settings.SIGNING_KEY:
        signer = Signer.objects.filter(pk=_GENERATED).first() or _generate()
        return signing.load_key(signer.key.encode()), signer
    try:
        key = signing.load_key(Path(settings.SIGNING_KEY).read_bytes(), settings.SIGNING_KEY_PASSWORD)
    except (OSError, signing.SigningError) as error:
        raise Conflict(f"The key in TRAGLAST_SIGNING_KEY cannot be used: {error}") from None
    known = {"certificate": key.certificate.decode()}
    return key, Signer.objects.get_or_create(fingerprint=key.fingerprint, defaults=known)[0]


def sign(pdf: bytes, reason: str) -> tuple[bytes, Signer]:
    key, signer = current_key()
    try:
        return signing.sign(pdf, key, reason), signer
    except signing.SigningError as error:
        raise Conflict(f"Nothing was approved, because {error}. Tell the administrator.") from None


def _generate() -> Signer:
    pem = signing.generate_key(letterhead().name or "Traglast")
    key = signing.load_key(pem)
    made = {"fingerprint": key.fingerprint, "certificate": key.certificate.decode(), "key": pem.decode()}
    return Signer.objects.get_or_create(pk=_GENERATED, defaults=made)[0]


def trusted_certificates() -> list[bytes]:
    """Of every key that has signed for the firm, so that a change of key leaves old PDFs valid."""
    return [pem.encode() for pem in Signer.objects.order_by("created_at").values_list("certificate", flat=True)]
