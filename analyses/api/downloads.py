"""Files sent to the user."""

import re
from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
    "pem": "application/x-pem-file",
    "json": "application/json",
    "yaml": "application/yaml",
}


def download(content: bytes, name: str, suffix: str) -> HttpResponse:
    return HttpResponse(content, headers=download_headers(name, suffix))


def download_headers(name: str, suffix: str) -> dict[str, Any]:
    """`name` may be a user's text: only its letters and digits reach the header."""
    stem = re.sub(r"\W+", "-", name).strip("-")[:100] or "traglast"
    disposition = content_disposition_header(suffix != "pdf", f"{stem}.{suffix}")
    return {"Content-Type": MEDIA_TYPES[suffix], "Content-Disposition": disposition}


def file_schema(suffix: str) -> dict[tuple[int, str], Any]:
    """The `responses` of a route that sends such a file."""
    return {(200, MEDIA_TYPES[suffix].partition(";")[0]): OpenApiTypes.BINARY}
