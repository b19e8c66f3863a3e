"""Files sent to the user."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}


def download(content: bytes, name: str, suffix: str) -> HttpResponse:
    """`name` may be a user's text: only its letters and digits reach the header."""
    stem = re.sub(r"\W+", "-", name).strip("-")[:100] or "traglast"
    disposition = content_disposition_header(suffix != "pdf", f"{stem}.{suffix}")
    return HttpResponse(content, content_type=MEDIA_TYPES[suffix], headers={"Content-Disposition": disposition})
