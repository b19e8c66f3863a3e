"""What a certificate says besides the calculation, and the choices of its form."""

import datetime
from dataclasses import dataclass
from typing import NamedTuple

from traglast.case.model import keyword

CHOICES = {
    "length": ("full", "summary"),
    "paper": ("A4", "Letter"),
    "units": ("metric", "US"),
    "language": ("en", "de"),
}


class SignOff(NamedTuple):
    name: str
    date: datetime.date | None = None


@dataclass(frozen=True)
class Heading:
    """The title block of every sheet. `logo` is a PNG or JPEG image; the QR code leads to `status_url`."""

    firm: str = ""
    logo: bytes = b""
    project_number: str = ""
    project_name: str = ""
    client: str = ""
    site: str = ""
    mark: str = ""
    revision: str = ""
    originator: SignOff | None = None
    checker: SignOff | None = None
    approver: SignOff | None = None
    draft: bool = True
    approval_reason: str = ""
    input_hash: str = ""
    status_url: str = ""


@dataclass(frozen=True)
class Options:
    """Each field is one of its `CHOICES`, in any letter case."""

    length: str = "full"
    paper: str = "A4"
    units: str = "metric"
    language: str = "en"

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            try:
                object.__setattr__(self, name, keyword(getattr(self, name), choices))
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None


NO_HEADING = Heading()
DEFAULTS = Options()
