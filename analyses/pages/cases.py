"""A case besides its result: its input, its revisions, its labels, and copies of it."""

import json
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from analyses.accounts.authentication import user_of
from analyses.cases import services
from analyses.cases.changes import Change
from analyses.cases.comparison import compare
from analyses.cases.queries import result_of, solved
from analyses.history.services import visible_events
from analyses.jobs.models import Job
from analyses.jobs.services import submit
from analyses.pages import presenting
from analyses.pages.answering import form_of, page, refusals_into
from analyses.pages.finding import about_revision, find_revision
from analyses.paging import page_of
from analyses.projects.access import Right, require, visible_projects
from analyses.projects.models import Project, ProjectStatus
from reports.style import Style

_MOST_CHANGES = 300


class LabelsForm(forms.Form):
    mark = forms.CharField(required=False, max_length=50, help_text="As on the drawings.")
    tags = forms.CharField(required=False, help_text="Separated by commas.")
    archived = forms.BooleanField(required=False, help_text="It leaves the register, and nothing is lost.")
    version = forms.IntegerField(widget=forms.HiddenInput)


class CopyForm(forms.Form):
    project = forms.ModelChoiceField(Project.objects.none())
    mark = forms.CharField(label="Mark of the copy", required=False, max_length=50)


class ComparisonForm(forms.Form):
    before = forms.IntegerField(min_value=1, max_value=2**31 - 1)
    after = forms.IntegerField(min_value=1, max_value=2**31 - 1)


@page
def source(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    revision = find_revision(request, pk, number)
    context = about_revision(request, revision) | presenting.structure(revision.document, Style())
    return render(request, "pages/case/input.html", context)


@page
def revisions(request: HttpRequest, pk: UUID) -> HttpResponse:
    newest = find_revision(request, pk)
    every = newest.case.revisions.defer("source", "document").order_by("-number")
    solves = dict(solved(every).values_list("number", "solve"))
    jobs = Job.objects.only("verdict", "utilisation").in_bulk(solves.values())
    events = visible_events(user_of(request)).filter(case_id=pk)
    context = {
        "rows": [(revision, jobs.get(solves.get(revision.number))) for revision in every],
        "page": page_of(events, request.GET.get("cursor")),
    }
    return render(request, "pages/case/revisions.html", about_revision(request, newest) | context)


@page
def comparison(request: HttpRequest, pk: UUID) -> HttpResponse:
    newest, form = find_revision(request, pk), ComparisonForm(request.GET)
    if not form.is_valid():
        return redirect("pages:revisions", pk)
    before, after = (find_revision(request, pk, form.cleaned_data[side]) for side in ("before", "after"))
    found = compare(before, after)
    sides = [
        {"revision": each, "job": result_of(each), **presenting.structure(each.document, Style())}
        for each in (before, after)
    ]
    context = {
        "sides": sides,
        "inputs": _changes(found.inputs, 12),
        "results": None if found.results is None else _changes(found.results, 5),
    }
    return render(request, "pages/case/comparison.html", about_revision(request, newest) | context)


def _changes(changes: list[Change], digits: int) -> dict[str, Any]:
    rows = [(c.pointer, _written(c.before, digits), _written(c.after, digits)) for c in changes[:_MOST_CHANGES]]
    return {"rows": rows, "left_out": len(changes) - len(rows)}


def _written(value: Any, digits: int) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key}: {_written(item, digits)}" for key, item in value.items() if key != "sources")
    if isinstance(value, float):
        return Style().number(value, digits)
    return "–" if value is None else value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


@page
def details(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, revision = user_of(request), find_revision(request, pk)
    case = revision.case
    require(user, case.project, Right.EDIT)
    initial = {"mark": case.mark, "tags": ", ".join(case.tags), "archived": case.archived, "version": case.version}
    form, deletion = form_of(request, LabelsForm, "save", initial=initial), form_of(request, forms.Form, "delete")
    if form.is_valid():
        with refusals_into(form):
            tags = form.cleaned_data["tags"].split(",") if "tags" in form.changed_data else case.tags
            services.update_case(user, case, **form.cleaned_data | {"tags": tags})
            messages.success(request, "The case is saved.")
            return redirect("pages:case", pk)
    if deletion.is_valid():
        with refusals_into(deletion):
            services.delete_case(user, case)
            messages.success(request, f"{case} is deleted.")
            return redirect("pages:project", case.project_id)
    context = {"form": form, "deletion": deletion}
    return render(request, "pages/case/details.html", about_revision(request, revision) | context)


@page
def copy(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    user, revision = user_of(request), find_revision(request, pk, number)
    form = form_of(request, CopyForm, initial={"project": revision.case.project_id})
    projects = visible_projects(user).exclude(status=ProjectStatus.ARCHIVED).order_by("-number")
    form.fields["project"] = forms.ModelChoiceField(projects, label="Into the project", empty_label=None)
    if form.is_valid():
        with refusals_into(form):
            made = services.copy_case(user, revision, **form.cleaned_data)
            submit(user, made)
            messages.success(request, "This is the copy.")
            return redirect("pages:case", made.case_id)
    return render(request, "pages/case/copy.html", about_revision(request, revision) | {"form": form})
