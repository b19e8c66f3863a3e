"""Starting, following and cancelling jobs."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from analyses.accounts.authentication import user_of
from analyses.accounts.throttling import count_submission
from analyses.api.problems import Conflict
from analyses.jobs import services
from analyses.pages.answering import page
from analyses.pages.finding import find_job, find_revision


@page
@require_POST
def solve(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    revision = find_revision(request, pk, number)
    count_submission(user_of(request))
    services.submit(user_of(request), revision)
    return redirect("pages:revision", pk, number)


@page
def progress(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The bar asks for itself until the job ends, and then has its page loaded again."""
    job = find_job(request, pk)
    if not job.is_open:
        return HttpResponseClientRefresh()
    return render(request, "pages/parts/progress_bar.html", {"job": job})


@page
@require_POST
def cancel(request: HttpRequest, pk: UUID) -> HttpResponse:
    try:
        services.cancel(user_of(request), find_job(request, pk))
    except Conflict as error:
        messages.info(request, str(error))
    return HttpResponseClientRefresh()
