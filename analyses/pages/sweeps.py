"""Starting a sweep of a revision, and its results as a table and charts."""

import json
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django_htmx.http import HttpResponseClientRefresh

from analyses.accounts.authentication import user_of
from analyses.accounts.throttling import count_submission
from analyses.batches import results, services
from analyses.batches.models import Batch
from analyses.pages.answering import form_of, page, refusals_into
from analyses.pages.finding import about, about_revision, find_revision
from analyses.pages.sweep_charts import MOST_CURVES, charts
from analyses.pages.sweep_form import SweepForm
from analyses.paging import page_of
from analyses.projects.access import Right, require

_ROWS = 200


@page
def sweeps(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    user, revision = user_of(request), find_revision(request, pk, number)
    form = form_of(request, SweepForm, case=json.loads(revision.document))
    if form.is_valid():
        with refusals_into(form):
            require(user, revision.case.project, Right.EDIT)
            count_submission(user)
            parameters = form.parameters()
            jobs = services.read_sweep(revision, parameters)
            return redirect("pages:sweep", services.submit_sweep(user, revision, parameters, jobs).pk)
    earlier = Batch.objects.filter(revision__case=pk).select_related("revision").order_by("-created_at", "-id")
    context = {"form": form, "page": page_of(earlier, request.GET.get("cursor"))}
    return render(request, "pages/sweeps/start.html", about_revision(request, revision) | context)


@page
def sweep(request: HttpRequest, pk: UUID) -> HttpResponse:
    batch = get_object_or_404(services.visible_batches(user_of(request)).filter(revision__isnull=False), pk=pk)
    if request.method == "POST":
        services.cancel(user_of(request), batch)
        return redirect("pages:sweep", pk)
    context: dict[str, Any] = {"batch": batch, "state": services.states([batch])[pk]}
    running = context["state"]["status"] == "running"
    if "HX-Request" in request.headers:
        return render(request, "pages/sweeps/progress.html", context) if running else HttpResponseClientRefresh()
    items = results.items(batch)
    context |= {
        "rows": Paginator(items, _ROWS).get_page(request.GET.get("page")),
        "figures": [] if running else charts(batch.parameters, items),
        "most_curves": batch.size > MOST_CURVES * len(batch.parameters[0]["values"]) and MOST_CURVES,
    }
    return render(request, "pages/sweeps/sweep.html", about(request, batch.project) | context)
