"""A project: its register, details, members and history."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from analyses.accounts.authentication import user_of
from analyses.accounts.models import is_outside
from analyses.accounts.people import visible_people
from analyses.base import name_of
from analyses.history.services import visible_events
from analyses.pages.answering import form_of, page, refusals_into
from analyses.pages.finding import about, find_project
from analyses.pages.lists import listed_cases
from analyses.paging import page_of
from analyses.projects import services
from analyses.projects.access import Right, require
from analyses.projects.models import Project, Role

_DETAILS = forms.fields_for_model(
    Project,
    services.FIELDS,
    labels={"annex": "National annex", "restricted": "Restricted: only its members see it"},
    help_texts={
        "restricted": "Otherwise everyone in the firm can work in it as an engineer.",
        "design_code": "For checks that name no code.",
        "annex": "For Eurocode checks that name no annex.",
    },
)


def _default(name: str) -> forms.ChoiceField:
    given: Any = _DETAILS[name]
    choices = [(value, label if value else "None") for value, label in given.choices]
    return forms.ChoiceField(label=given.label, help_text=given.help_text, required=False, choices=choices)


class ProjectForm(forms.Form):
    number, name, client, site = (_DETAILS[name] for name in ("number", "name", "client", "site"))
    design_code, annex = _default("design_code"), _default("annex")
    restricted = _DETAILS["restricted"]


class ChangeForm(ProjectForm):
    field_order = ["number", "name", "client", "site", "design_code", "annex", "status"]
    status = _DETAILS["status"]
    version = forms.IntegerField(widget=forms.HiddenInput)


class _Person(forms.ModelChoiceField):
    def label_from_instance(self, obj: User) -> str:
        return f"{name_of(obj)} ({obj.username}{', outside the firm' if is_outside(obj) else ''})"


class MemberForm(forms.Form):
    person = _Person(User.objects.none())
    role = forms.ChoiceField(choices=Role.choices, initial=Role.CHECKER)


@page
def create(request: HttpRequest) -> HttpResponse:
    form = form_of(request, ProjectForm)
    if form.is_valid():
        with refusals_into(form):
            return redirect("pages:project", services.create_project(user_of(request), **form.cleaned_data).pk)
    return render(request, "pages/project/new.html", {"form": form})


@page
def register(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find_project(request, pk)
    return render(request, "pages/project/register.html", about(request, project) | listed_cases(request, project))


@page
def details(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find_project(request, pk)
    require(user_of(request), project, Right.MANAGE)
    form = form_of(request, ChangeForm, initial=forms.model_to_dict(project) | {"version": project.version})
    if form.is_valid():
        with refusals_into(form):
            services.update_project(user_of(request), project, **form.cleaned_data)
            messages.success(request, "The project is saved.")
            return redirect("pages:project-details", pk)
    return render(request, "pages/project/details.html", about(request, project) | {"form": form})


@page
def members(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, project = user_of(request), find_project(request, pk)
    form = form_of(request, MemberForm)
    form.fields["person"] = _Person(visible_people(user), empty_label="Choose")
    if form.is_valid():
        with refusals_into(form):
            if "remove" in request.POST:
                services.remove_member(user, project, form.cleaned_data["person"])
            else:
                services.set_member(user, project, **form.cleaned_data)
            return redirect("pages:members", pk)
    context = {"form": form, "members": services.members_of(project)}
    return render(request, "pages/project/members.html", about(request, project) | context)


@page
def history(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find_project(request, pk)
    events = page_of(visible_events(user_of(request)).filter(project=project), request.GET.get("cursor"))
    kept = project.cases.filter(pk__in=[event.case_id for event in events.rows if event.case_id])
    context = {"page": events, "linked": set(kept.values_list("pk", flat=True))}
    return render(request, "pages/project/history.html", about(request, project) | context)
