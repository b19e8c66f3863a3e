"""Reading catalogs: lists, search, and the table for export."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, get_args

import django_filters
from django.contrib.auth.models import User
from django.db.models import Case, Count, Exists, F, Min, OuterRef, Q, QuerySet, When
from django.db.models.functions import Coalesce

from profiles import built_in
from profiles.access import is_of_the_firm
from profiles.models import FIGURES, Catalog, Profile
from traglast.case.sections import Shape
from traglast.errors import CaseError, Problem, pointer_to
from traglast.sections.names import LONGEST, name_key
from traglast.sections.section import CONSTANTS, DIMENSIONS
from traglast.tables import csv_lines

_ORDER = ("rank", "position", "id")
_EXPORTED = DIMENSIONS | CONSTANTS


def visible_catalogs(user: User) -> QuerySet[Catalog]:
    """Each with its `size`, in the order in which a name is looked up."""
    built_in.load()
    catalogs = Catalog.objects.annotate(size=Count("profiles")).order_by("rank", "id")
    return catalogs if is_of_the_firm(user) else catalogs.filter(built_in=True)


def visible_profiles(user: User) -> QuerySet[Profile]:
    """A profile is `shadowed` if a case that names it gets another catalog's."""
    built_in.load()
    profiles = Profile.objects.all() if is_of_the_firm(user) else Profile.objects.filter(catalog__built_in=True)
    ahead = profiles.filter(key=OuterRef("key"), catalog__rank__lt=OuterRef("catalog__rank"))
    return (
        profiles.select_related("catalog").annotate(rank=F("catalog__rank"), shadowed=Exists(ahead)).order_by(*_ORDER)
    )


def _choices(values: Iterable[str]) -> list[tuple[str, str]]:
    return [(value, value) for value in values]


class ProfileFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(method="_named", max_length=LONGEST, help_text="A name, or parts of one")
    family = django_filters.CharFilter(method="_of_family", max_length=LONGEST)
    catalog = django_filters.UUIDFilter()
    shape = django_filters.ChoiceFilter(choices=_choices(get_args(Shape)))
    shadowed = django_filters.BooleanFilter(help_text="false leaves one profile for each name: the one a case gets")
    order = django_filters.ChoiceFilter(
        method="_ordered", choices=_choices(sign + key for key in FIGURES for sign in ("", "-"))
    )

    def _named(self, profiles: Any, _: str, text: str) -> Any:
        """The very name first, then those that start so."""
        key = name_key(text)
        parts = Q(*(Q(name__icontains=part) for part in re.findall(r"[^\W\d_]+|\d+", text.replace("×", "x")) or [text]))
        closeness = Case(When(key=key, then=0), When(key__startswith=key, then=1), default=2)
        found = profiles.filter(Q(key__startswith=key) | parts).annotate(closeness=closeness)
        return found.order_by("closeness", *_ORDER)

    def _of_family(self, profiles: Any, _: str, family: str) -> Any:
        return profiles.filter(family_key=name_key(family))

    def _ordered(self, profiles: Any, _: str, order: str) -> Any:
        key = order.removeprefix("-")
        return profiles.annotate(**{f"by_{key}": Coalesce(key, 0.0)}).order_by(order.replace(key, f"by_{key}"), *_ORDER)


ProfileFilter.base_filters |= {
    f"{key}_{bound}": django_filters.NumberFilter(key, lookup, help_text=f"In {unit}")
    for key, unit in FIGURES.items()
    for bound, lookup in (("min", "gte"), ("max", "lte"))
}


def search(user: User, asked: Mapping[str, Any]) -> QuerySet[Profile]:
    """`asked` holds keys of `ProfileFilter`; others are ignored. Raises `CaseError` for a bad value."""
    found = ProfileFilter(asked, visible_profiles(user))
    if not found.is_valid():
        raise CaseError(Problem(str(text), pointer_to(key)) for key, texts in found.errors.items() for text in texts)
    profiles: QuerySet[Profile] = found.qs
    return profiles


def families(user: User) -> list[dict[str, Any]]:
    """The `name` of each family and how many `profiles` it has, in the order of the catalogs."""
    rows = visible_profiles(user).exclude(family="").order_by().values_list("family_key")
    counted = rows.annotate(Min("family"), Count("key", distinct=True), Min("catalog__rank"), Min("position"))
    return [{"name": row[1], "profiles": row[2]} for row in sorted(counted, key=lambda row: row[3:])]


def as_csv(profiles: QuerySet[Profile]) -> Iterator[bytes]:
    """A table that the importer reads back."""
    texts = ("family", "shape", "fabrication")
    header = ["name", *texts, *(f"{key} [{unit}]" for key, unit in _EXPORTED.items()), "catalog"]
    rows = ([p.name, *map(p.section.get, (*texts, *_EXPORTED)), p.catalog.name] for p in profiles.iterator())
    return csv_lines(header, rows)
