"""Importing a table of profiles. The file stays in the browser's form, which sends it with each preview."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from analyses.accounts.authentication import user_of
from analyses.pages.answering import form_of, page, refusals_into
from analyses.pages.lists import choice
from profiles import importing
from profiles.access import require_change
from reports.style import Style
from traglast.sections.importer import KEYS, MOST_BYTES, SHAPES, Options, Reading
from traglast.sections.importer.options import TEXTS

_SHAPES = {"i": "I or H", "channel": "Channel", "tee": "Tee", "rhs": "Rectangular hollow", "chs": "Circular hollow"}
_SHOWN = {
    "h": "mm",
    "b": "mm",
    "tw": "mm",
    "tf": "mm",
    "mass": "kg/m",
    "A": "cm²",
    "Iy": "cm⁴",
    "Iz": "cm⁴",
    "It": "cm⁴",
    "Iw": "cm⁶",
}
_MOST_ROWS = 15


class ImportForm(forms.Form):
    file = forms.FileField(label="Table (CSV, TSV or XLSX)")
    catalog = forms.CharField(max_length=100, initial="Firm", help_text="One of the firm's, or a new name.")
    shape = choice("Shape", "As the table says", [(shape, _SHAPES[shape]) for shape in SHAPES])
    sheet = forms.CharField(required=False, max_length=100, help_text="Of a workbook; by default all.")
    encoding = forms.CharField(required=False, max_length=40, help_text="Only if letters come out wrong.")
    replace = forms.BooleanField(label="Remove the catalog's other profiles", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.settings = [self[name] for name in self.fields]
        for key in KEYS:
            self.fields[f"column_{key}"] = forms.RegexField(r"^(-|\d{1,5})$", required=False)
            self.fields[f"unit_{key}"] = forms.CharField(required=False, max_length=20)

    def preview(self) -> importing.Preview:
        """A unit without a column goes to the column that the importer finds by itself."""
        asked = self.cleaned_data
        content = asked["file"].read(MOST_BYTES + 1)

        def read(columns: dict[str, str]) -> importing.Preview:
            mapping = {
                key: f"{column}:{unit}" if (unit := asked[f"unit_{key}"]) and column != "-" else column
                for key, column in columns.items()
            }
            options = Options(mapping, asked["shape"] or None, None, asked["sheet"], asked["encoding"])
            return importing.preview(content, asked["catalog"], options, asked["replace"])

        chosen = {key: asked[f"column_{key}"] for key in KEYS if asked[f"column_{key}"]}
        found = read(chosen)
        with_unit = {use.key: str(use.number) for use in found.reading.columns if asked.get(f"unit_{use.key}")}
        return read(with_unit | chosen) if with_unit.keys() - chosen.keys() else found


@page
def import_table(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), form_of(request, ImportForm)
    require_change(user)
    if not form.is_bound:
        return render(request, "pages/profiles/import.html", {"form": form})
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with refusals_into(form):
            found = form.preview()
            if "store" in request.POST and not found.reading.problems:
                catalog = importing.store(user, found, form.cleaned_data["file"].name)
                messages.success(request, f"Imported into {catalog}: {importing.counts(found)}.")
                return HttpResponseClientRedirect(f"{reverse('pages:profiles')}?catalog={catalog.pk}")
            context |= {"preview": found, "counts": importing.counts(found), **_tables(form, found.reading)}
    return render(request, "pages/profiles/preview.html", context)


def _tables(form: ImportForm, reading: Reading) -> dict[str, Any]:
    used = {use.key: use for use in reversed(reading.columns)}
    rows = [
        (each["name"], [Style().quantity(each.get(key)) for key in _SHOWN]) for each in reading.profiles[:_MOST_ROWS]
    ]
    return {
        "columns": sorted({use.number: use.header for use in reversed(reading.columns)}.items()),
        "mapping": [(key, used.get(key), form[f"column_{key}"], form[f"unit_{key}"]) for key in KEYS],
        "texts": TEXTS,
        "headings": _SHOWN,
        "rows": rows,
    }
