"""Signing certificates (PAdES, baseline B-B) and proving that one has not changed since, without a network."""

import codecs
import datetime
import hashlib
import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from asn1crypto import cms
from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from cryptography.x509.oid import NameOID
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reports.lettering import clean

SELF_GENERATED = "Self-generated key, not issued by an authority"
_YEARS_VALID = 30
_PLAIN_KEY = (serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
_FIELD = "Traglast approval"

Status = Literal["valid", "untrusted", "changed", "unsigned", "unreadable"]


class SigningError(ValueError):
    """A key or a certificate cannot be used; the message says why."""


@dataclass(frozen=True)
class SigningKey:
    """`chain` starts with the key's own certificate."""

    private: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey = field(repr=False)
    chain: tuple[x509.Certificate, ...]

    @property
    def certificate(self) -> bytes:
        """As PEM. It is public: give it to whoever is to verify."""
        return self.chain[0].public_bytes(Encoding.PEM)

    @property
    def fingerprint(self) -> str:
        return _fingerprint(self.chain[0])

    @property
    def subject(self) -> str:
        return _name(self.chain[0])

    @property
    def self_generated(self) -> bool:
        return _self_generated(self.chain[0])


@dataclass(frozen=True)
class Verification:
    """`untrusted` is a file that is as it was signed, but by a key that none of the given certificates vouches for.

    `signed_at` is the signer's own claim, as no time stamp authority is asked.
    """

    status: Status
    message: str
    signer: str = ""
    fingerprint: str = ""
    signed_at: datetime.datetime | None = None
    self_generated: bool = False

    @property
    def intact(self) -> bool:
        return self.status in ("valid", "untrusted")


def _fingerprint(certificate: x509.Certificate) -> str:
    return hashlib.sha256(certificate.public_bytes(Encoding.DER)).hexdigest()


def _name(certificate: x509.Certificate) -> str:
    names = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    return " ".join(clean(str(names[0].value) if names else certificate.subject.rfc4514_string()).split())


def _self_generated(certificate: x509.Certificate) -> bool:
    return certificate.issuer == certificate.subject


def generate_key(firm: str = "") -> bytes:
    """One PEM file with a new P-256 key and its certificate, whose name says that it is self-generated."""
    key = ec.generate_private_key(ec.SECP256R1())
    suffix = " (self-generated key)"
    # X.509 allows a name 64 bytes.
    owner = " ".join(clean(firm).split()).encode(errors="replace")[: 64 - len(suffix)].decode(errors="ignore")
    name = x509.Name(
        [
            x509.NameAttribute(NameOID.COMMON_NAME, (owner or "Traglast") + suffix),
            x509.NameAttribute(NameOID.ORGANIZATIONAL_UNIT_NAME, SELF_GENERATED),
        ]
    )
    start = datetime.datetime.now(datetime.UTC) - datetime.timedelta(days=1)
    end = start + datetime.timedelta(days=365 * _YEARS_VALID)
    signing_only = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number(), start, end)
        .add_extension(signing_only, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    return key.private_bytes(Encoding.PEM, *_PLAIN_KEY) + certificate.public_bytes(Encoding.PEM)


def load_key(data: bytes, password: str = "") -> SigningKey:
    """Reads a PKCS#12 file, or a PEM file with the key and its certificates. Raises `SigningError`."""
    try:
        private, certificates = _key_and_certificates(data, password.encode() or None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise SigningError(
            "the signing key cannot be read: the password is wrong, or this is neither a PKCS#12 file "
            "nor a PEM file with a private key and its certificate"
        ) from None
    if not isinstance(private, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise SigningError("the file holds no RSA or elliptic-curve private key")
    own = [certificate for certificate in certificates if certificate.public_key() == private.public_key()]
    if not own:
        raise SigningError("the file holds no certificate that belongs to its private key")
    return SigningKey(private, _chain(own[0], certificates))


def _chain(own: x509.Certificate, others: Sequence[x509.Certificate]) -> tuple[x509.Certificate, ...]:
    """A certificate, and those of `others` that issued it in turn."""
    chain = [own]
    while issuer := next((other for other in others if other not in chain and _issued(chain[-1], other)), None):
        if _self_generated(issuer) and not _issued(issuer, issuer):
            break
        chain.append(issuer)
    return tuple(chain)


def _issued(certificate: x509.Certificate, issuer: x509.Certificate) -> bool:
    try:
        certificate.verify_directly_issued_by(issuer)
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm):
        return False
    return True


def _as_pem(data: bytes) -> bytes | None:
    """None for a binary file. PowerShell saves text as UTF-16."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16").encode()
    return data if b"-----BEGIN" in data else None


def _key_and_certificates(data: bytes, password: bytes | None) -> tuple[object, list[x509.Certificate]]:
    if pem := _as_pem(data):
        private = serialization.load_pem_private_key(pem, password if b"ENCRYPTED" in pem else None)
        return private, x509.load_pem_x509_certificates(pem)
    key, own, others = pkcs12.load_key_and_certificates(data, password)
    return key, [own, *others] if own else others


def load_certificates(data: bytes) -> list[x509.Certificate]:
    """Reads PEM or DER. Raises `SigningError`."""
    try:
        pem = _as_pem(data)
        return x509.load_pem_x509_certificates(pem) if pem else [x509.load_der_x509_certificate(data)]
    except ValueError:
        raise SigningError("this is no X.509 certificate in PEM or DER form") from None


def _asn1(certificate: x509.Certificate) -> asn1_x509.Certificate:
    return asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))


def sign(pdf: bytes, key: SigningKey, reason: str = "") -> bytes:
    """The signed PDF. Its bytes differ on every call, so sign once and store them. Raises `SigningError`."""
    own = key.chain[0]
    if not own.not_valid_before_utc <= datetime.datetime.now(datetime.UTC) <= own.not_valid_after_utc:
        period = f"{own.not_valid_before_utc:%Y-%m-%d} to {own.not_valid_after_utc:%Y-%m-%d}"
        raise SigningError(f"the signing key's certificate is valid only from {period}")
    signer = signers.SimpleSigner(
        signing_cert=_asn1(own),
        signing_key=asn1_keys.PrivateKeyInfo.load(key.private.private_bytes(Encoding.DER, *_PLAIN_KEY)),
        cert_registry=SimpleCertificateStore.from_certs(map(_asn1, key.chain[1:])),
    )
    metadata = signers.PdfSignatureMetadata(
        field_name=_FIELD,
        subfilter=fields.SigSeedSubFilter.PADES,
        reason=clean(reason)[:500] or None,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    room = 4096 + 2 * sum(len(certificate.public_bytes(Encoding.DER)) + 1024 for certificate in key.chain)
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        signed: io.BytesIO = signers.PdfSigner(metadata, signer).sign_pdf(writer, bytes_reserved=room)
    except (PdfError, ValueError) as error:
        raise SigningError(f"the PDF cannot be signed: {error}") from None
    if not verify(signed.getvalue(), [key.certificate]).intact:
        raise SigningError("the signature made with this key does not verify")
    return signed.getvalue()


def verify(pdf: bytes, trusted: Sequence[bytes] = ()) -> Verification:
    """`trusted` holds certificates: the signer's own, or that of the authority that issued it."""
    roots = [certificate for data in trusted for certificate in load_certificates(data)]
    try:
        signatures = PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
        if signatures:
            return _judged(signatures[0], pdf, roots)
    except Exception:  # A damaged file makes the parsers raise errors of every type.
        if b"/ByteRange" not in pdf:
            return Verification("unreadable", "This is no PDF, or it is damaged or cut short.")
    if b"/ByteRange" in pdf:
        return Verification("changed", "The file was signed, and has been changed or damaged since.")
    return Verification("unsigned", "The file is not signed: it is a draft, or a copy that has lost its signature.")


def _judged(signature: Any, pdf: bytes, roots: list[x509.Certificate]) -> Verification:
    signer, signed_at = x509.load_der_x509_certificate(signature.signer_cert.dump()), signature.self_reported_timestamp
    # The chain is judged at the time of signing, so that an archive outlives its certificates.
    context = ValidationContext(trust_roots=list(map(_asn1, roots)), allow_fetching=False, moment=signed_at)
    usage = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
    found = validate_pdf_signature(signature, context, context, key_usage_settings=usage, skip_diff=True)
    status: Status
    if not (
        found.intact
        and found.valid
        and (signature.field_name != _FIELD or _container_is_as_written(signature, signer, pdf))
    ):
        status, message = "changed", "The file has been changed since it was signed."
    elif found.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        status, message = "changed", "The file has been changed since it was signed: something was appended."
    elif found.trusted or signer in roots:
        status, message = "valid", "The file is exactly as it was signed, by a trusted key."
    else:
        status, message = "untrusted", "The file is as it was signed, but the key is not known here: anyone may own it."
    return Verification(status, message, _name(signer), _fingerprint(signer), signed_at, _self_generated(signer))


def _container_is_as_written(signature: Any, signer: x509.Certificate, pdf: bytes) -> bool:
    """A signature cannot cover the room kept for itself, so that is written afresh and compared."""
    _, start, end, _ = signature.byte_range
    info, own = signature.signer_info, signature.signer_cert
    bundled = [x509.load_der_x509_certificate(choice.dump()) for choice in signature.signed_data["certificates"]]
    digest = {"algorithm": info["digest_algorithm"]["algorithm"].native}
    signer_info = {
        "version": "v1",
        "sid": {"issuer_and_serial_number": {"issuer": own.issuer, "serial_number": own.serial_number}},
        "digest_algorithm": digest,
        "signed_attrs": info["signed_attrs"],
        "signature_algorithm": {"algorithm": info["signature_algorithm"]["algorithm"].native},
        "signature": info["signature"].native,
    }
    data = {
        "version": "v1",
        "digest_algorithms": [digest],
        "encap_content_info": {"content_type": "data"},
        "certificates": list(map(_asn1, _chain(signer, bundled))),
        "signer_infos": [signer_info],
    }
    fresh = cms.ContentInfo({"content_type": "signed_data", "content": data}).dump()
    return pdf[start:end] == b"<" + fresh.hex().upper().encode().ljust(end - start - 2, b"0") + b">"
