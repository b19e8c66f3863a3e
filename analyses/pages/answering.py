"""What all views share: signing in, and a service's refusal as words beside the field that caused it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar

from django import forms
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh
from rest_framework.exceptions import APIException

from traglast.errors import CaseError

F = TypeVar("F", bound=forms.BaseForm)
View = Callable[..., HttpResponse]


def page(view: View) -> View:
    """For a signed-in user. A refusal that no form has taken becomes a page that gives the reason."""

    @wraps(view)
    def answer(request: HttpRequest, **address: Any) -> HttpResponse:
        if "HX-Request" in request.headers and not request.user.is_authenticated:
            return HttpResponseClientRefresh()
        try:
            return login_required(view)(request, **address)
        except (CaseError, APIException) as error:
            status = error.status_code if isinstance(error, APIException) else 400
            return render(request, "400.html", {"reason": str(error)}, status=status)

    return answer


def form_of(request: HttpRequest, kind: type[F], action: str | None = None, **arguments: Any) -> F:
    """Bound if it was posted. Of several forms on one page, that is the one whose button is named `action`."""
    if request.method == "POST" and (action is None or action in request.POST):
        return kind(request.POST, request.FILES, **arguments)
    return kind(**arguments)


@contextmanager
def refusals_into(form: forms.BaseForm) -> Iterator[None]:
    """Ends the block at a refusal, so that the view goes on to show the form with what was typed."""
    try:
        yield
    except CaseError as error:
        for problem in error.problems:
            name = problem.pointer.removeprefix("/").partition("/")[0]
            shown = name in form.fields and not form[name].is_hidden
            form.add_error(name if shown else None, problem.message[:1].upper() + problem.message[1:])
    except (APIException, PermissionDenied) as error:
        form.add_error(None, str(error))
