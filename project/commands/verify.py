"""Shows whether a signed certificate has been changed, and who signed it.

Exit code 0: unchanged, and signed by a trusted key. 1: changed, or not signed. 2: the file cannot be read.
3: unchanged, but signed by a key that is not trusted. The key of the service on this machine is trusted.
"""

import argparse
import logging
import os
import warnings
from pathlib import Path

from project.commands import FAILED, INVALID, PASSED, UNCHECKED, CommandError

_CODES = {"valid": PASSED, "changed": FAILED, "unsigned": FAILED, "unreadable": INVALID, "untrusted": UNCHECKED}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a certificate (PDF)")
    parser.add_argument(
        "--trust",
        type=Path,
        action="append",
        default=[],
        metavar="CERTIFICATE",
        help="the X.509 certificate of a signer or of its authority; may be repeated",
    )


def run(arguments: argparse.Namespace) -> int:
    # pyHanko warns of its own imports, and logs a traceback for every key that it does not trust.
    with warnings.catch_warnings(action="ignore"):
        from reports import signing
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    trusted = []
    own = Path(os.environ.get("TRAGLAST_DATA_DIR") or "~/.traglast").expanduser() / "signing-certificate.pem"
    for path in [*arguments.trust, *([own] if own.is_file() else [])]:
        trusted.append(_read(path))
        try:
            signing.load_certificates(trusted[-1])
        except signing.SigningError as error:
            raise CommandError(f"{path}: {error}") from None
    found = signing.verify(_read(arguments.file), trusted)
    if found.status == "unreadable":
        raise CommandError(f"{arguments.file}: {found.message}")
    print(f"{found.status.upper()}: {found.message}")
    if found.signer:
        print(f"Signer       {found.signer}")
        print(f"Key          {signing.SELF_GENERATED if found.self_generated else 'Issued by an authority'}")
        print(f"Fingerprint  {found.fingerprint}")
    if found.signed_at:
        print(f"Signed       {found.signed_at:%Y-%m-%d %H:%M %z}, by the signer's clock")
    if found.status == "untrusted":
        print("Compare the fingerprint with the firm's, or pass the firm's certificate with --trust.")
    return _CODES[found.status]


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}") from None
