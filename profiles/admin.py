"""Catalogs in Django's admin. Changes go through `services`, so they are checked and recorded as anywhere else."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet

from profiles import built_in, services
from profiles.access import is_of_the_firm, may_change
from profiles.models import Catalog, Profile
from traglast.case.reading import read_case
from traglast.errors import CaseError
from traglast.sections.names import name_key


@contextmanager
def _as_form_errors() -> Iterator[None]:
    try:
        yield
    except CaseError as error:
        raise forms.ValidationError([str(problem) for problem in error.problems]) from None


class CatalogForm(forms.ModelForm):
    class Meta:
        model = Catalog
        fields = ["name", "description"]

    def clean(self) -> None:
        if not self.errors:
            with _as_form_errors():
                services.describe(self.instance, self.cleaned_data["name"], self.cleaned_data["description"])


class ProfileForm(forms.ModelForm):
    class Meta:
        model = Profile
        fields = ["catalog", "name", "document"]

    def clean(self) -> None:
        if self.errors:
            return
        with _as_form_errors():
            key = name_key(services.checked_name(self.cleaned_data["name"]))
            self.section = services.checked_section(read_case(self.cleaned_data["document"]))
        catalog = self.cleaned_data.get("catalog") or self.instance.catalog
        if catalog.profiles.filter(key=key).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("The catalog has a profile of this name already.")


class _Admin(admin.ModelAdmin):
    actions = None

    def get_queryset(self, request: Any) -> QuerySet[Any]:
        built_in.load()
        return super().get_queryset(request)

    def has_view_permission(self, request: Any, obj: Any = None) -> bool:
        return is_of_the_firm(request.user)

    def has_change_permission(self, request: Any, obj: Any = None) -> bool:
        return may_change(request.user) and not (obj and getattr(obj, "catalog", obj).built_in)

    has_add_permission = has_delete_permission = has_change_permission


@admin.register(Catalog)
class CatalogAdmin(_Admin):
    form = CatalogForm
    list_display = ["name", "built_in", "updated_at"]

    def save_model(self, request: Any, obj: Catalog, form: Any, change: bool) -> None:
        if change:
            services.change_catalog(request.user, obj, obj.name, obj.description)
        else:
            obj.pk = services.create_catalog(request.user, obj.name, obj.description).pk

    def delete_model(self, request: Any, obj: Catalog) -> None:
        services.delete_catalog(request.user, obj)


@admin.register(Profile)
class ProfileAdmin(_Admin):
    form = ProfileForm
    list_display = ["name", "family", "catalog", "h", "b", "mass", "Iy", "Wpl_y"]
    list_filter = ["catalog", "shape", "family"]
    ordering = ["catalog__rank", "position"]
    search_fields = ["name", "key"]

    def get_readonly_fields(self, request: Any, obj: Profile | None = None) -> list[str]:
        return ["catalog"] if obj else []

    def formfield_for_foreignkey(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        return super().formfield_for_foreignkey(db_field, request, queryset=Catalog.objects.filter(built_in=False))

    def save_model(self, request: Any, obj: Profile, form: Any, change: bool) -> None:
        old = Profile.objects.get(pk=obj.pk) if change else None
        obj.pk = services.save_profile(request.user, obj.catalog, obj.name, form.section, old).pk

    def delete_model(self, request: Any, obj: Profile) -> None:
        services.delete_profile(request.user, obj)
