"""Changes to the firm's catalogs. None of them reaches a stored revision."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import Max, Min
from django.dispatch import Signal
from django.http import Http404
from django.utils import timezone

from profiles.access import require_change
from profiles.models import Catalog, Profile, insert_profiles
from traglast.errors import CaseError, Problem, quoted
from traglast.sections import plausible
from traglast.sections.catalog import CATALOGS
from traglast.sections.complete import completed
from traglast.sections.names import LONGEST, name_key

# Sent in the transaction of each change, with `user`, `summary` and `details`.
changed = Signal()

_LONGEST_DESCRIPTION = 1000


def checked_name(text: str, pointer: str = "/name") -> str:
    name = " ".join(text.split())
    if not (len(name) <= LONGEST and name.isprintable() and name_key(name)):
        raise CaseError(f"a name has between 1 and {LONGEST} printable characters", pointer)
    return name


def catalog_named(name: str) -> Catalog | None:
    """One of the firm's, in any letter case."""
    firm = Catalog.objects.filter(built_in=False)
    return next((catalog for catalog in firm if catalog.name.casefold() == name.casefold()), None)


def catalog_name(text: str, pointer: str = "/name") -> str:
    name = checked_name(text, pointer)
    if name.casefold() in map(str.casefold, CATALOGS.values()):
        raise CaseError(f"{quoted(name)} is a built-in catalog, which cannot be changed: choose another name", pointer)
    return name


@transaction.atomic
def create_catalog(user: User, name: str, description: str = "") -> Catalog:
    """It comes ahead of all earlier catalogs."""
    require_change(user)
    first = Catalog.objects.filter(built_in=False).aggregate(rank=Min("rank"))["rank"] or 0
    catalog = describe(Catalog(rank=first - 1), name, description)
    note_change(user, catalog, f"Created the catalog {catalog}")
    return catalog


@transaction.atomic
def change_catalog(user: User, catalog: Catalog, name: str | None = None, description: str | None = None) -> Catalog:
    catalog = locked(user, catalog)
    before = {"name": catalog.name, "description": catalog.description}
    describe(
        catalog, catalog.name if name is None else name, catalog.description if description is None else description
    )
    note_change(user, catalog, f"Changed the name or description of the catalog {catalog}", before=before)
    return catalog


def describe(catalog: Catalog, name: str, description: str) -> Catalog:
    """Checks and sets both, and stores nothing."""
    catalog.name, catalog.description = catalog_name(name), " ".join(description.split())
    if len(catalog.description) > _LONGEST_DESCRIPTION or not catalog.description.isprintable():
        raise CaseError(f"a description has at most {_LONGEST_DESCRIPTION} printable characters", "/description")
    if catalog_named(catalog.name) not in (None, catalog):
        raise CaseError(f"there is a catalog named {quoted(catalog.name)} already", "/name")
    return catalog


@transaction.atomic
def delete_catalog(user: User, catalog: Catalog) -> None:
    catalog = locked(user, catalog)
    note_change(user, catalog, f"Deleted the catalog {catalog}", profiles=catalog.profiles.count())
    catalog.delete()


def checked_section(section: Mapping[str, Any]) -> dict[str, Any]:
    """With every constant, if those that are given agree with the dimensions. Pointers start with /section."""
    try:
        full = completed(section)
        if len(full.get("family", "")) > LONGEST:
            raise CaseError(f"a family's name has at most {LONGEST} characters", "/family")
        plausible.check(full)
    except CaseError as error:
        raise CaseError(Problem(message, "/section" + pointer) for message, pointer in error.problems) from None
    return full


@transaction.atomic
def save_profile(
    user: User, catalog: Catalog, name: str, section: Mapping[str, Any], replacing: Profile | None = None
) -> Profile:
    """`section` is as in a case. A profile that is renamed gets a new id."""
    catalog = locked(user, catalog)
    last = catalog.profiles.aggregate(last=Max("position"))["last"] or 0
    position = replacing.position if replacing else last + 1
    name, section = checked_name(name), checked_section(section)
    if replacing:
        catalog.profiles.filter(pk=replacing.pk).delete()
    if catalog.profiles.filter(key=name_key(name)).exists():
        raise CaseError(f"the catalog has a profile named {quoted(name)} already", "/name")
    insert_profiles(catalog, [(position, name, section)])
    profile = catalog.profiles.get(key=name_key(name))
    summary = f"{'Changed' if replacing else 'Added'} {profile} in the catalog {catalog}"
    note_change(user, catalog, summary, before=replacing and replacing.section, after=profile.section)
    return profile


@transaction.atomic
def delete_profile(user: User, profile: Profile) -> None:
    catalog = locked(user, profile.catalog)
    note_change(user, catalog, f"Deleted {profile} from the catalog {catalog}", before=profile.section)
    catalog.profiles.filter(pk=profile.pk).delete()


def locked(user: User, catalog: Catalog) -> Catalog:
    """The catalog as it is now, which the user may change and nobody else can until the transaction ends."""
    require_change(user)
    if catalog.built_in:
        raise PermissionDenied("A built-in catalog cannot be changed. Put the profile in a catalog of the firm.")
    if (current := Catalog.objects.select_for_update().filter(pk=catalog.pk).first()) is None:
        raise Http404
    return current


def note_change(user: User, catalog: Catalog, summary: str, **details: Any) -> None:
    """Stores the catalog, and tells the history."""
    catalog.updated_at = timezone.now()
    try:
        catalog.save()
    except IntegrityError:
        raise CaseError(f"someone has just made a catalog named {quoted(catalog.name)}: try again", "/name") from None
    changed.send(Catalog, user=user, summary=summary, details={"catalog": str(catalog.pk), **details})
