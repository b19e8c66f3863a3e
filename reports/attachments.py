"""The case and the result inside a certificate."""

import io
import json
from collections.abc import Mapping
from typing import Any

from traglast.case.reading import read_case
from traglast.errors import CaseError
from traglast.result import Result

CASE, RESULT = "case.json", "result.json"


def attached(case: Mapping[str, Any], result: Mapping[str, Any] | Result, prefix: str = "") -> dict[str, bytes]:
    solved = result.model_dump_json().encode() if isinstance(result, Result) else _json(result)
    return {prefix + CASE: _json(case), prefix + RESULT: solved}


def _json(data: Mapping[str, Any]) -> bytes:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"), default=_plain).encode()


def _plain(value: Any) -> Any:
    return dict(value) if isinstance(value, Mapping) else str(value)


def case_of(pdf: bytes) -> dict[str, Any]:
    """The case attached to a certificate. Raises `CaseError` if there is none."""
    return dict(read_case(_attachment(pdf, CASE)))


def result_of(pdf: bytes) -> dict[str, Any]:
    """The result attached to a certificate. Raises `CaseError` if there is none."""
    try:
        return dict(json.loads(_attachment(pdf, RESULT)))
    except CaseError:
        raise
    except (ValueError, TypeError, RecursionError):
        raise CaseError("the result attached to this PDF is damaged") from None


def _attachment(pdf: bytes, name: str) -> bytes:
    from pypdf import PdfReader

    try:
        files = PdfReader(io.BytesIO(pdf)).attachments
        names = list(files)
        content = files[name][-1] if name in names else None
    except Exception:  # A damaged file makes pypdf raise errors of every type.
        raise CaseError("this PDF cannot be read: it is damaged, cut short or locked with a password") from None
    if content is not None:
        return content
    if any(other.endswith(f"-{name}") for other in names):
        raise CaseError("this PDF is a book of several cases: save the attachment of the one you want, and use that")
    raise CaseError(f"this PDF has no attachment '{name}': it is no certificate, or was printed to a new file")
