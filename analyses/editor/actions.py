"""What the open editor asks of the server. Every answer is JSON: pieces of the page, and messages with their places.

A request that is refused returns no new form, so what was typed stays where it is.
"""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.urls import reverse

from analyses.accounts.authentication import user_of
from analyses.api.problems import Conflict, Stale
from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.queries import newest_of
from analyses.editor import edits, saving
from analyses.editor.desks import Desk
from analyses.editor.previews import preview_of
from analyses.projects.access import Right, require
from analyses.projects.models import Project
from traglast.case.reading import check_storable
from traglast.errors import CaseError, Problem

Answer = dict[str, Any]


def answer(request: HttpRequest, project: Project, case: Case | None) -> Answer:
    posted = request.POST
    desk = Desk(posted.get("text", "").replace("\r\n", "\n"), posted.get("tab", "form"), {*posted.getlist("wide")})
    action = posted.get("do", "")
    try:
        require(user_of(request), project, Right.EDIT)
        check_storable([posted.get(name) for name in ("text", "on", "family")])
        desk.fill(posted)
        if action == "preview":
            return _preview(request, project, desk)
        if action == "save":
            return _save(request, project, case, desk)
        if action in ("solve", "size"):
            return _queue(request, project, desk, action)
        focus = _reshape(desk, action, posted.get("on", ""), posted.get("rows", ""))
        return _form(request, desk) | {"focus": focus}
    except CaseError as error:
        problems = error.problems
    except (PermissionDenied, Conflict) as error:
        problems = (Problem(str(error)),)
    return {"problems": desk.placed(problems)}


def _form(request: HttpRequest, desk: Desk) -> Answer:
    return {"form": render_to_string("editor/parts/desk.html", {"desk": desk}, request)}


def _reshape(desk: Desk, action: str, on: str, rows: str) -> str:
    """Returns the name of the row that is to get the focus, if any."""
    focus = ""
    match action:
        case "tab" if on == "form":
            desk.show_form()
        case "tab":
            desk.tab = "yaml"
        case "more":
            desk.wide ^= {on}
        case "add":
            data, focus = edits.with_row(desk.data, on)
            desk.become(data)
        case "remove":
            desk.become(edits.without_row(desk.data, on))
        case "paste":
            desk.become(edits.pasted(desk.data, desk.wide, on, rows))
        case "profile":
            desk.become(edits.with_profile(desk.data, on))
        case _ if action != "redraw":
            raise Http404
    if desk.tab == "form" and not desk.sheet.layout:
        desk.tab = "yaml"
    return focus


def _preview(request: HttpRequest, project: Project, desk: Desk) -> Answer:
    preview = preview_of(project, desk, bool(request.POST.get("slow")))
    if preview.problems:
        return {"problems": desk.placed(preview.problems), "sketch": preview.sketch}
    outcome = render_to_string("editor/parts/outcome.html", {"glance": preview.glance})
    return {"problems": [], "sketch": preview.sketch, "outcome": outcome, "slow": preview.slow}


def _queue(request: HttpRequest, project: Project, desk: Desk, type: str) -> Answer:
    draft = draft_of(project, desk.data)
    options = {"family": request.POST.get("family", "")[:100] or saving.family_of(draft)} if type == "size" else {}
    job = saving.try_out(user_of(request), project, draft, type, **options)
    return {"job": reverse("editor:job", args=[job.pk])}


def _save(request: HttpRequest, project: Project, case: Case | None, desk: Desk) -> Answer:
    user, posted = user_of(request), request.POST
    if case is None:
        case = saving.save_new(user, project, desk.text, posted.get("mark", ""))
    else:
        number = posted.get("based_on", "")
        base = get_object_or_404(case.revisions, number=int(number[:9]) if number.isdecimal() else 0)
        try:
            if not saving.save_change(user, case, desk.text, base.number, posted.get("reason", ""), posted.get("mark")):
                messages.info(request, "The calculation has not changed, so no revision was made.")
        except Stale:
            case.refresh_from_db()
            merge = saving.take_in(desk, base, newest_of(case))
            conflict = render_to_string("editor/parts/conflict.html", {"merge": merge})
            return _form(request, desk) | {"conflict": conflict, "based_on": merge.revision.number}
    return {"saved": reverse("pages:case", args=[case.pk])}
