"""Every failure of the API is an RFC 9457 problem, with a JSON Pointer to each bad field."""

import json
from collections.abc import Callable, Iterable, Iterator
from http import HTTPStatus
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.settings import api_settings

from traglast.errors import CaseError, Problem, pointer_to

MEDIA_TYPE = "application/problem+json"


class Conflict(exceptions.APIException):
    status_code = HTTPStatus.CONFLICT


class Stale(Conflict):
    """Someone else has changed it since the user read it."""

    status_code = HTTPStatus.PRECONDITION_FAILED


class TooLarge(exceptions.APIException):
    status_code = HTTPStatus.REQUEST_ENTITY_TOO_LARGE


class Unprocessable(exceptions.APIException):
    status_code = HTTPStatus.UNPROCESSABLE_ENTITY


def errors_of(problems: Iterable[Problem]) -> list[dict[str, str]]:
    return [{"pointer": problem.pointer, "detail": problem.message} for problem in problems]


def problem(status: int, detail: str, problems: Iterable[Problem] = ()) -> dict[str, Any]:
    title = HTTPStatus(status).phrase
    return {"type": "about:blank", "title": title, "status": status, "detail": detail, "errors": errors_of(problems)}


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    """DRF's exception handler."""
    from rest_framework.views import exception_handler

    if isinstance(error, exceptions.ValidationError):
        error = CaseError(_flattened(error.detail))
    if isinstance(error, CaseError):
        return Response(problem(400, str(error), error.problems), 400, content_type=MEDIA_TYPE)
    if isinstance(error, OperationalError | InterfaceError):
        detail = "The database cannot be reached just now. Try again."
        return Response(problem(503, detail), 503, headers={"Retry-After": "2"}, content_type=MEDIA_TYPE)
    if isinstance(error, RequestDataTooBig):
        error = TooLarge("The request is larger than the limit.")
    if (response := exception_handler(error, context)) is not None:
        detail = "Not found." if response.status_code == 404 else str(response.data["detail"])
        response.data, response.content_type = problem(response.status_code, detail), MEDIA_TYPE
    return response


def _flattened(detail: Any, *path: str | int) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, value in detail.items():
            yield from _flattened(value, *path, *([] if key == api_settings.NON_FIELD_ERRORS_KEY else [key]))
    elif isinstance(detail, list):
        for index, value in enumerate(detail):
            yield from _flattened(value, *path, *([] if isinstance(value, str) else [index]))
    else:
        yield Problem(str(detail), pointer_to(*path))


class ProblemMiddleware:
    """Turns what Django itself answers under /api/, such as an unknown route or a crash, into a problem."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        status = response.status_code
        if status < 400 or not request.path.startswith("/api/") or response.get("Content-Type") == MEDIA_TYPE:
            return response
        body = json.dumps(problem(status, HTTPStatus(status).description + "."))
        return HttpResponse(body, status=status, content_type=MEDIA_TYPE)
