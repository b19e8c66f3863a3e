"""Reading what a request asks for: its body, its query and its `If-Match`."""

from http import HTTPStatus
from typing import Any

from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers
from rest_framework.exceptions import APIException
from rest_framework.request import Request

from analyses.api.problems import Stale
from analyses.api.strict import refuse_unknown_keys

IF_MATCH = OpenApiParameter(
    "If-Match", location=OpenApiParameter.HEADER, description="The ETag that you read. If it is old, the answer is 412."
)


class PreconditionRequired(APIException):
    status_code = HTTPStatus.PRECONDITION_REQUIRED


def body(request: Request, form: type[serializers.Serializer], partial: bool = False) -> dict[str, Any]:
    """A key that the form does not know is refused: a misspelt `restricted` must not leave a project open."""
    asked = form(data=request.data, partial=partial)
    refuse_unknown_keys(asked, request.data)
    asked.is_valid(raise_exception=True)
    return dict(asked.validated_data)


def query(request: Request, form: type[serializers.Serializer]) -> dict[str, Any]:
    """An empty parameter counts as absent."""
    asked = form(data={name: value for name, value in request.query_params.items() if value})
    asked.is_valid(raise_exception=True)
    return dict(asked.validated_data)


def etag(version: int) -> dict[str, str]:
    return {"ETag": f'"{version}"'}


def matched(request: Request, version: int, required: bool = False) -> int | None:
    """The version, if `If-Match` names it; None if the request sets no condition."""
    # A proxy that compresses marks the tag as weak, and a shell eats its quotes.
    tags = {tag.strip().removeprefix("W/").strip('"') for tag in request.headers.get("If-Match", "*").split(",")}
    if tags == {"*"}:
        if required:
            raise PreconditionRequired("Send the case's ETag as If-Match, so that you overwrite nobody's work.")
        return None
    if str(version) not in tags:
        raise Stale("Someone has changed it since you read it. Nothing was saved: read it again and redo your change.")
    return version
