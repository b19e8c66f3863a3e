"""What leaves a project as a file: the choices of a certificate, and the book."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from analyses.accounts.authentication import user_of
from analyses.accounts.throttling import count_submission
from analyses.certificates.books import start_book
from analyses.jobs.models import BULKY
from analyses.pages.answering import form_of, page, refusals_into
from analyses.pages.finding import about, find_project
from reports.options import CHOICES, Options

_WORDS = {"full": "Full", "summary": "Summary", "metric": "Metric", "en": "English", "de": "German"}
_RECENT_BOOKS = 10


def _option(name: str) -> forms.ChoiceField:
    return forms.ChoiceField(required=False, choices=[(value, _WORDS.get(value, value)) for value in CHOICES[name]])


class OptionsForm(forms.Form):
    length, language, paper, units = map(_option, ("length", "language", "paper", "units"))

    @property
    def options(self) -> Options:
        return Options(**{name: self.cleaned_data[name] for name in CHOICES if self.cleaned_data[name]})


class BookForm(OptionsForm):
    approved_only = forms.BooleanField(
        label="Approved revisions only", required=False, help_text="Otherwise the newest revision of each solved case."
    )


@page
def documents(request: HttpRequest, pk: UUID) -> HttpResponse:
    user, project = user_of(request), find_project(request, pk)
    form = form_of(request, BookForm)
    if form.is_valid():
        with refusals_into(form):
            count_submission(user)
            start_book(user, project, None, form.cleaned_data["approved_only"], form.options)
            return redirect("pages:documents", pk)
    books = project.jobs.filter(type="book").select_related("created_by").defer(*BULKY).order_by("-created_at")
    context: dict[str, Any] = {"form": form, "books": books[:_RECENT_BOOKS]}
    return render(request, "pages/project/documents.html", about(request, project) | context)
