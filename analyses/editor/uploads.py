"""Case files dropped into a project. Each valid one becomes a case, whatever is wrong with the others."""

from contextlib import suppress
from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

from analyses.accounts.authentication import user_of
from analyses.editor.desks import Desk
from analyses.editor.saving import save_new
from analyses.pages.finding import find_project
from analyses.projects.access import Right, require
from traglast.case import limits
from traglast.case.reading import decode
from traglast.errors import CaseError

_MARK_LENGTH = 50


@login_required
def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, project = user_of(request), find_project(request, pk)
    require(user, project, Right.EDIT)
    added, refused = [], []
    for file in request.FILES.getlist("files"):
        content, mark = file.read(limits.CASE_BYTES + 1), PurePath(file.name or "").stem[:_MARK_LENGTH]
        try:
            added.append(save_new(user, project, content, mark))
        except CaseError as error:
            refused.append({"name": file.name, "mark": mark, **_refusal(content, error)})
    if added and not refused:
        messages.success(request, f"Added {len(added)} case{pluralize(len(added))}.")
        return redirect("pages:case", added[0].pk) if len(added) == 1 else redirect("pages:project", project.pk)
    return render(request, "editor/upload.html", {"project": project, "added": added, "refused": refused})


def _refusal(content: bytes, error: CaseError) -> dict[str, Any]:
    """With the text, where the editor could open it."""
    text = ""
    with suppress(CaseError):
        text = decode(content) if len(content) <= limits.CASE_BYTES else ""
    text = "" if "\0" in text else text
    return {"text": text, "problems": Desk(text, "yaml").placed(error.problems)}
