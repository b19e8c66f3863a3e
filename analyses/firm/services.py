"""Reading and changing the letterhead."""

import io

from django.contrib.auth.models import User
from django.db import transaction
from PIL import Image

from analyses.base import assign, checked, digest_of
from analyses.firm.models import Letterhead
from analyses.history.services import record
from analyses.projects.access import require_administrator
from traglast.errors import CaseError

LOGO_BYTES = 2_000_000
LOGO_PIXELS = 4_000


def letterhead() -> Letterhead:
    found = Letterhead.objects.filter(pk=1).first() or Letterhead(pk=1)
    found.logo = bytes(found.logo)
    return found


@transaction.atomic
def set_letterhead(user: User, name: str | None = None, logo: bytes | None = None) -> Letterhead:
    """Changes what is given; an empty logo removes it. Certificates already issued stay as they are."""
    require_administrator(user)
    head = letterhead()
    if name is not None and (change := assign(head, {"name": name}, ["name"])):
        checked(head, exclude=["id"])
        record(user, "firm.changed", "Changed the name of the firm", **change)
    if logo is not None and logo != head.logo:
        head.logo, head.logo_type = logo, _media_type(logo) if logo else ""
        record(user, "firm.changed", "Changed the logo" if logo else "Removed the logo", sha256=digest_of(logo))
    head.save()
    return head


def _media_type(logo: bytes) -> str:
    if len(logo) > LOGO_BYTES:
        raise CaseError(f"the logo is larger than the limit of {LOGO_BYTES // 10**6} MB", "/logo")
    try:
        with Image.open(io.BytesIO(logo), formats=["PNG", "JPEG"]) as image:
            if max(image.size) <= LOGO_PIXELS:
                image.load()
                return "image/png" if image.format == "PNG" else "image/jpeg"
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise CaseError("the logo is not a readable PNG or JPEG image", "/logo") from None
    raise CaseError(f"the logo is wider or higher than the limit of {LOGO_PIXELS} pixels", "/logo")
