"""The result of a revision, with its sign-off; and the result of a job that has no revision."""

import json
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from analyses.accounts.authentication import user_of
from analyses.cases.models import UNBOUND
from analyses.cases.queries import result_of
from analyses.certificates.models import Certificate
from analyses.jobs.combinations import combination_job
from analyses.jobs.models import BULKY, Status
from analyses.pages import presenting
from analyses.pages.answering import form_of, page, refusals_into
from analyses.pages.checking import CheckingForm, conversation
from analyses.pages.documents import OptionsForm
from analyses.pages.finding import about, about_revision, find_job, find_revision
from analyses.signoff.services import actions_of
from traglast.result import Check
from traglast.version import __version__


@page
def result(request: HttpRequest, pk: UUID, number: int | None = None) -> HttpResponse:
    user, revision = user_of(request), find_revision(request, pk, number)
    # Read first: if it ends between the two queries, the page then shows a bar that has it loaded again.
    latest = revision.jobs.filter(type="solve").defer(*BULKY).order_by("-created_at").first()
    job, style = result_of(revision), presenting.style_of(request)
    form = form_of(request, CheckingForm, initial={"job": job and job.pk})
    if form.is_valid():
        with refusals_into(form):
            messages.success(request, form.act(user, revision))
            return redirect("pages:revision", pk, revision.number)
    context = about_revision(request, revision) | presenting.structure(revision.document, style)
    context |= {"form": form, "actions": actions_of(user, revision), "conversation": conversation(revision)}
    if latest and latest.status != Status.SUCCEEDED and (job is None or revision.status in UNBOUND):
        context["unfinished"] = latest
    if job:
        context |= presenting.presented(job, style) | {
            "options": OptionsForm(auto_id="pdf_%s", initial={"units": style.options.units}),
            "signed": Certificate.objects.filter(job=job).exists(),
            "outdated": job.version != __version__ and revision.status in UNBOUND,
        }
    return render(request, "pages/case/result.html", context)


@page
def variant(request: HttpRequest, pk: UUID) -> HttpResponse:
    """One item of a sweep."""
    job, style = find_job(request, pk, type="solve", status=Status.SUCCEEDED), presenting.style_of(request)
    if job.revision:
        return redirect("pages:revision", job.revision.case_id, job.revision.number)
    names = [parameter["name"] for parameter in job.batch.parameters] if job.batch else []
    context = about(request, job.project) | presenting.structure(job.document, style) | presenting.presented(job, style)
    context["values"] = list(zip(names, job.options.get("values", []), strict=False))
    return render(request, "pages/sweeps/variant.html", context)


@page
def working(request: HttpRequest, pk: UUID, index: int) -> HttpResponse:
    checks = json.loads(find_job(request, pk, type="solve", status=Status.SUCCEEDED).result)["checks"]
    if index >= len(checks):
        raise Http404
    context = presenting.working(Check.model_validate(checks[index]), presenting.style_of(request))
    return render(request, "pages/result/working.html", context)


@page
def tables(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = find_job(request, pk, type__in=["solve", "combination"], status=Status.SUCCEEDED)
    return render(request, "pages/result/tables.html", {"tables": presenting.tables(job, presenting.style_of(request))})


@page
def combination(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The diagrams of one combination. A POST asks for them, and a GET follows the job that solves for them."""
    if request.method == "POST":
        solve = find_job(request, pk, type="solve", status=Status.SUCCEEDED)
        job = combination_job(user_of(request), solve, request.POST.get("combination", ""))
    else:
        job = find_job(request, pk, type="combination")
    context: dict[str, Any] = {"view": job}
    if job.status == Status.SUCCEEDED:
        context |= presenting.diagrams(job, presenting.style_of(request))
        context["other_release"] = job.options.get("release", job.version) != job.version
    return render(request, "pages/result/combination.html", context)
