"""Browsing the catalogs."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

import reports
from analyses.accounts.authentication import user_of
from analyses.pages.answering import page
from analyses.pages.lists import choice
from analyses.paging import page_of
from profiles import queries
from profiles.access import may_change
from profiles.models import FIGURES
from reports.lettering import symbol
from reports.style import EXACT, Style
from traglast.case.model import validated
from traglast.case.sections import SectionInput
from traglast.sections.resolve import resolve_section
from traglast.sections.section import CONSTANTS, DIMENSIONS

_LISTED = ("h", "b", "tw", "tf", "mass", "A", "Iy", "Wpl_y", "Iz", "It", "Iw")


class ProfileFilter(forms.Form):
    """The fields are those of `profiles.queries.search`."""

    q = forms.CharField(label="Name", required=False, max_length=100)
    family = choice("Family", "Any", [])
    catalog = choice("Catalog", "Any", [])
    h_max = forms.FloatField(label="Depth up to [mm]", required=False)
    Iy_min = forms.FloatField(label="Iy from [cm⁴]", required=False)
    Wpl_y_min = forms.FloatField(label="Wpl,y from [cm³]", required=False)
    order = choice(
        "Order", "As listed", [("mass", "Lightest first"), ("h", "Shallowest first"), ("-Iy", "Stiffest first")]
    )


@page
def browse(request: HttpRequest) -> HttpResponse:
    user, form, style = user_of(request), ProfileFilter(request.GET), Style()
    form.fields["family"] = choice("Family", "Any", [(each["name"],) * 2 for each in queries.families(user)])
    form.fields["catalog"] = choice("Catalog", "Any", [(each.pk, each.name) for each in queries.visible_catalogs(user)])
    context: dict[str, Any] = {"filter": form, "may_change": may_change(user)}
    if form.is_valid():
        context["page"] = found = page_of(queries.search(user, request.GET), request.GET.get("cursor"))
        context["headings"] = [(_symbol(key), style.unit(FIGURES[key])) for key in _LISTED]
        context["rows"] = [(each, [style.quantity(getattr(each, key)) for key in _LISTED]) for each in found.rows]
    return render(request, "pages/profiles/browse.html", context)


@page
def profile(request: HttpRequest, pk: UUID) -> HttpResponse:
    found, style = get_object_or_404(queries.visible_profiles(user_of(request)), pk=pk), Style()
    section = found.section

    def rows(units: dict[str, str]) -> list[tuple[str, str, str, str]]:
        given = {key: unit for key, unit in units.items() if section.get(key) is not None}
        sources = section.get("sources", {})
        return [
            (_symbol(key), style.number(section[key], EXACT), style.unit(unit), sources.get(key, ""))
            for key, unit in given.items()
        ]

    context = {
        "profile": found,
        "drawing": reports.section_drawing(resolve_section(validated(SectionInput, section), {}, "")),
        "tables": {"Dimensions": rows(DIMENSIONS), "Constants": rows(CONSTANTS)},
        "may_change": may_change(user_of(request)) and not found.catalog.built_in,
    }
    return render(request, "pages/profiles/profile.html", context)


def _symbol(key: str) -> str:
    """The key `Wel_y` as the symbol W_el_y."""
    return key if key == "mass" else symbol(key if key == "omega" else f"{key[0]}_{key[1:]}")
