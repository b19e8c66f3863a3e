"""The editor's pages, and the pieces that they fetch."""

import json
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from analyses.accounts.authentication import user_of
from analyses.api.problems import Conflict
from analyses.cases.models import Case
from analyses.cases.queries import Query, newest_of, search
from analyses.editor import actions, live
from analyses.editor.desks import Desk
from analyses.editor.glance import glance_of
from analyses.editor.starting import STARTS, text_of
from analyses.editor.writing import editable
from analyses.jobs.models import Status
from analyses.jobs.services import cancel
from analyses.pages.finding import find_case, find_job, find_project
from analyses.projects.access import Right, require
from analyses.projects.models import Project
from profiles import queries as profile_queries
from traglast.case.model import value_of
from traglast.errors import CaseError
from traglast.kinds import restore

MOST_COPIES = 8
MOST_PROFILES = 60


@login_required
def new(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Without a template, a case to copy or a text, the choice among them."""
    project = find_project(request, pk)
    if "do" in request.POST:
        return JsonResponse(actions.answer(request, project, None))
    require(user_of(request), project, Right.EDIT)
    if "text" in request.POST:
        return _editor(request, project, editable(request.POST["text"]), mark=request.POST.get("mark", ""))
    if name := request.GET.get("template"):
        if name not in STARTS:
            raise Http404
        return _editor(request, project, text_of(name, project))
    if copy := request.GET.get("copy"):
        try:
            original = find_case(request, UUID(copy))
        except ValueError:
            raise Http404 from None
        return _editor(request, project, editable(newest_of(original).source), original=original)
    words = request.GET.get("q", "").replace("\0", "")[:200]
    cases = search(user_of(request), Query(text=words))[:MOST_COPIES]
    return render(request, "editor/start.html", {"project": project, "starts": STARTS, "cases": cases, "words": words})


@login_required
def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    case = find_case(request, pk)
    if "do" in request.POST:
        return JsonResponse(actions.answer(request, case.project, case))
    require(user_of(request), case.project, Right.EDIT)
    return _editor(request, case.project, editable(newest_of(case).source), case, mark=case.mark)


def _editor(request: HttpRequest, project: Project, text: str, case: Case | None = None, **more: Any) -> HttpResponse:
    families = profile_queries.families(user_of(request))
    context = {"project": project, "case": case, "desk": Desk.opened(text), "families": families}
    return render(request, "editor/editor.html", context | more)


@login_required
def profiles(request: HttpRequest) -> HttpResponse:
    asked = {key: request.GET.get(key, "") for key in ("q", "family")} | {"shadowed": "false"}
    try:
        found = list(profile_queries.search(user_of(request), asked)[: MOST_PROFILES + 1])
    except CaseError:
        found = []
    context = {"profiles": found[:MOST_PROFILES], "more": len(found) > MOST_PROFILES}
    return render(request, "editor/parts/profiles.html", context)


@login_required
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    """How far the work on an unsaved case is, and then what it found. A POST cancels it."""
    tried = find_job(request, pk, type__in=("solve", "size"))
    if request.method == "POST":
        with suppress(Conflict):
            cancel(user_of(request), tried)
    context: dict[str, Any] = {"job": tried}
    if tried.status == Status.SUCCEEDED:
        result = json.loads(tried.result)
        if tried.type == "size":
            context |= {"sizing": result, "is_frame": value_of(json.loads(tried.document), "members") is not None}
        else:
            context["glance"] = glance_of(restore(result))
    quick = tried.status == Status.SUCCEEDED and (tried.seconds or 0) < live.SECONDS / 2
    html = render_to_string("editor/parts/job.html", context)
    return JsonResponse({"open": tried.is_open, "quick": quick, "html": html})
