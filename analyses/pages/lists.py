"""Lists of cases: their filters, and their pages."""

from typing import Any

from django import forms
from django.http import HttpRequest

from analyses.accounts.authentication import user_of
from analyses.cases.models import RevisionStatus
from analyses.cases.queries import Query, search
from analyses.paging import page_of
from analyses.projects.models import Project
from traglast.kinds import MODULES


def choice(label: str, nothing: str, options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[("", nothing), *options])


class CaseFilter(forms.Form):
    """The fields are those of `Query`."""

    text = forms.CharField(label="Words", required=False, max_length=200)
    kind = choice("Kind", "Any", [(kind, kind.replace("_", " ").capitalize()) for kind in MODULES])
    verdict = choice(
        "Verdict",
        "Any",
        [("pass", "Pass"), ("fail", "Fail"), ("unchecked", "Not checked"), ("unsolved", "Not solved")],
    )
    status = choice("Status", "Any", RevisionStatus.choices)
    profile = forms.CharField(required=False, max_length=100)
    tag = forms.CharField(required=False, max_length=100)
    utilisation_min = forms.FloatField(label="Utilisation from", required=False, min_value=0)
    order = choice("Order", "Changed", [("mark", "Mark"), ("-utilisation", "Utilisation")])
    archived = forms.BooleanField(required=False)


def listed_cases(request: HttpRequest, project: Project | None = None) -> dict[str, Any]:
    """The context of `parts/register.html`."""
    form = CaseFilter(request.GET)
    if not form.is_valid():
        return {"filter": form, "filtered": True}
    asked = {name: value for name, value in form.cleaned_data.items() if value}
    cases = search(user_of(request), Query(project=project.pk if project else None, **asked))
    return {"filter": form, "filtered": bool(asked), "page": page_of(cases, request.GET.get("cursor"))}
