import datetime
import io
import random

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from pyhanko.pdf_utils.generic import pdf_string
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pypdf import PdfWriter
from pypdf.annotations import FreeText

import reports
from project.cli import main
from reports import signing
from tests.reports.reading import APPROVED, FLOOR_BEAM, floor_result, text_of


@pytest.fixture(scope="module")
def key():
    return signing.load_key(signing.generate_key("Example Engineering"))


@pytest.fixture(scope="module")
def unsigned():
    return reports.certificate(FLOOR_BEAM, floor_result(), APPROVED)


@pytest.fixture(scope="module")
def signed(unsigned, key):
    return signing.sign(unsigned, key, "Approved")


def issue(name, key, issuer=None, days=(-1, 365)):
    """A certificate for `key`; `issuer` is a certificate with its key, and without one this is an authority's own."""
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(days=day) for day in days)
    usage = x509.KeyUsage(True, False, False, False, False, issuer is None, False, False, False)
    builder = x509.CertificateBuilder(
        issuer[0].subject if issuer else subject, subject, key.public_key(), 7, start, end
    )
    builder = builder.add_extension(x509.BasicConstraints(issuer is None, None), True).add_extension(usage, True)
    return builder.sign(issuer[1] if issuer else key, hashes.SHA256())


def pem(key, certificate):
    plain = key.private_bytes(Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return plain + certificate.public_bytes(Encoding.PEM)


def test_a_signed_certificate_is_valid_and_says_that_its_key_is_self_generated(signed, key):
    found = signing.verify(signed, [key.certificate])
    assert (found.status, found.intact, found.self_generated) == ("valid", True, True)
    assert found.signer == "Example Engineering (self-generated key)"
    assert found.fingerprint == key.fingerprint
    assert b"/ETSI.CAdES.detached" in signed


def test_signing_keeps_the_text_and_the_attachments(signed, unsigned):
    assert text_of(signed) == text_of(unsigned)
    assert reports.case_of(signed) == FLOOR_BEAM


def test_another_key_of_the_same_name_is_not_trusted(unsigned, key):
    other = signing.sign(unsigned, signing.load_key(signing.generate_key("Example Engineering")))
    assert signing.verify(other, [key.certificate]).status == "untrusted"
    assert signing.verify(other).status == "untrusted"


def test_a_changed_byte_is_found_wherever_it_is(signed, key):
    padding = signed.index(b"0" * 200) + 100
    for place in [0, 9, padding, len(signed) - 1, *random.Random(1).sample(range(len(signed)), 25)]:
        changed = bytearray(signed)
        changed[place] ^= 1
        assert not signing.verify(bytes(changed), [key.certificate]).intact, place


def test_a_changed_digit_of_the_signature_itself_is_found(signed, key):
    start = signed.index(b"/Contents <3082") + len(b"/Contents <")
    length = signed.index(b"0" * 40, start) - start
    for place in (start + offset for offset in (*range(5, 130, 6), *range(131, length, 94))):
        changed = signed[:place] + b"%X" % (int(signed[place : place + 1], 16) ^ 1) + signed[place + 1 :]
        assert not signing.verify(changed, [key.certificate]).intact, place - start


@pytest.mark.parametrize("tail", [b"\n", b" ", b"% note\n", b"\n%%EOF\n"])
def test_appended_bytes_are_a_change(signed, key, tail):
    assert signing.verify(signed + tail, [key.certificate]).status == "changed"


def test_an_appended_annotation_is_a_change(signed, key):
    writer, output = PdfWriter(io.BytesIO(signed), incremental=True), io.BytesIO()
    writer.add_annotation(0, FreeText(text="IPE 300", rect=(100, 600, 200, 620)))
    writer.write(output)
    assert output.getvalue().startswith(signed)
    found = signing.verify(output.getvalue(), [key.certificate])
    assert found.status == "changed"
    assert "appended" in found.message


def test_an_appended_update_of_the_metadata_is_a_change(signed, key):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(signed)), io.BytesIO()
    writer.root["/Lang"] = pdf_string("fr")
    writer.update_root()
    writer.write(output)
    assert signing.verify(output.getvalue(), [key.certificate]).status == "changed"


def test_what_is_no_signed_pdf_is_named(unsigned, signed):
    assert signing.verify(unsigned).status == "unsigned"
    assert {signing.verify(data).status for data in (b"", b"kind: beam", unsigned[:900])} == {"unreadable"}
    assert not signing.verify(signed[:-40]).intact


def test_a_firms_key_is_trusted_through_its_authority(unsigned):
    root_key, own_key = ec.generate_private_key(ec.SECP256R1()), rsa.generate_private_key(65537, 2048)
    root = issue("Example authority", root_key)
    own = issue("Example Engineering", own_key, (root, root_key))
    locked = serialization.BestAvailableEncryption(b"phrase")
    file = pkcs12.serialize_key_and_certificates(b"firm", own_key, own, [root], locked)
    with pytest.raises(signing.SigningError, match="password"):
        signing.load_key(file, "wrong")
    key = signing.load_key(file, "phrase")
    signed = signing.sign(unsigned, key)
    assert not key.self_generated
    assert signing.verify(signed, [root.public_bytes(Encoding.DER)]).status == "valid"
    assert signing.verify(signed, [key.certificate]).status == "valid"
    assert signing.verify(signed).status == "untrusted"


def test_unusable_keys_are_refused(unsigned):
    one, other = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))
    with pytest.raises(signing.SigningError, match="cannot be read"):
        signing.load_key(b"no key")
    with pytest.raises(signing.SigningError, match="belongs to its private key"):
        signing.load_key(pem(one, issue("Other", other)))
    with pytest.raises(signing.SigningError, match="valid only from"):
        signing.sign(unsigned, signing.load_key(pem(one, issue("Expired", one, days=(-20, -10)))))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_saved_by_windows_is_read(signed, key, encoding):
    saved = key.certificate.decode().replace("\n", "\r\n").encode(encoding)
    assert signing.verify(signed, [saved]).status == "valid"


def test_a_long_name_in_any_script_fits_a_generated_certificate():
    assert signing.load_key(signing.generate_key("Инженерное бюро " * 9)).subject.endswith("(self-generated key)")


def test_the_command_tells_the_four_outcomes_apart(signed, unsigned, key, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("TRAGLAST_DATA_DIR", str(tmp_path / "data"))
    files = {"good": signed, "changed": signed + b"\n", "draft": unsigned, "junk": b"junk", "firm": key.certificate}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)

    def run(name, *trust):
        return main(["verify", str(tmp_path / name), *(f"--trust={tmp_path / file}" for file in trust)])

    assert [run(name, "firm") for name in ("good", "changed", "draft", "junk", "missing")] == [0, 1, 1, 2, 2]
    assert (run("good"), run("good", "junk")) == (3, 2)
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "signing-certificate.pem").write_bytes(key.certificate)
    assert run("good") == 0
    assert key.fingerprint in capsys.readouterr().out
