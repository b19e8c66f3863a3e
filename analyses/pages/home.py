"""The home page, and the search across the firm."""

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from analyses.accounts.authentication import user_of
from analyses.cases.queries import recent_work
from analyses.pages.answering import page
from analyses.pages.lists import choice, listed_cases
from analyses.paging import PAGE_SIZE, page_of
from analyses.projects.access import visible_projects
from analyses.projects.models import ProjectStatus
from analyses.signoff.services import waiting_for
from analyses.words import patterns_of

_FEW = 12


class ProjectFilter(forms.Form):
    text = forms.CharField(label="Words", required=False, max_length=200)
    status = choice("Status", "All but archived", ProjectStatus.choices)


@page
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    mine = visible_projects(user).filter(memberships__user=user).exclude(status=ProjectStatus.ARCHIVED)
    waiting = waiting_for(user)
    context = {
        "waiting": waiting[:PAGE_SIZE],
        "waiting_count": waiting.count(),
        "recent": recent_work(user)[:_FEW],
        "projects": mine.order_by("-created_at")[:_FEW],
    }
    return render(request, "pages/home.html", context)


@page
def search(request: HttpRequest) -> HttpResponse:
    context = listed_cases(request)
    if text := context["filter"].cleaned_data.get("text"):
        context["projects"] = visible_projects(user_of(request)).filter(_named(text)).order_by("-number")[:_FEW]
    return render(request, "pages/search.html", context)


@page
def projects(request: HttpRequest) -> HttpResponse:
    form = ProjectFilter(request.GET)
    asked = form.cleaned_data if form.is_valid() else {"text": "", "status": ""}
    status = Q(status=asked["status"]) if asked["status"] else ~Q(status=ProjectStatus.ARCHIVED)
    found = visible_projects(user_of(request)).filter(status, _named(asked["text"])).order_by("-number")
    return render(request, "pages/projects.html", {"filter": form, "page": page_of(found, request.GET.get("cursor"))})


def _named(text: str) -> Q:
    return Q(*(Q(terms__contains=pattern) for pattern in patterns_of(text)))
