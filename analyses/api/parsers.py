"""Request bodies: bounded in size and depth, and free of what a database cannot store."""

import json
from collections.abc import Iterable, Mapping
from typing import IO, Any

from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from analyses.api.problems import TooLarge
from traglast.case import limits
from traglast.case.reading import check_storable, decode
from traglast.errors import CaseError


class StrictJSONParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        content = stream.read(limits.CASE_BYTES + 1)
        if len(content) > limits.CASE_BYTES:
            raise TooLarge(f"The request is larger than the limit of {limits.CASE_BYTES // 10**6} MB.")
        try:
            data = json.loads(decode(content))
        except RecursionError:
            raise CaseError(limits.TOO_DEEP) from None
        except ValueError as error:
            raise CaseError(f"the request is not valid JSON: {error}") from None
        check_storable(data)
        return data


def body_of(request: Request, limit: int = limits.CASE_BYTES) -> bytes:
    """The body whatever its media type, read no further than it takes to see that it is over the limit."""
    content: bytes = request.stream.read(limit + 1) if request.stream else b""
    return content


class AnyAccept(DefaultContentNegotiation):
    """Each route has one representation, so a client that accepts only a PDF still gets its PDF, or a problem."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
