"""A table on its way into a catalog: first a preview, then all of it or nothing."""

from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from profiles import services
from profiles.access import require_change
from profiles.models import Catalog, insert_profiles
from traglast.sections.importer import Options, Reading, read_table
from traglast.sections.importer.reading import some
from traglast.sections.names import name_key

_KEYS_PER_QUERY = 500


@dataclass
class Preview:
    """What storing would do, by the names of the profiles. With any of `reading.problems` it would do nothing."""

    catalog: str
    replace: bool
    reading: Reading
    added: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)


def preview(content: bytes, catalog: str, options: Options | None = None, replace: bool = False) -> Preview:
    """`catalog` names one of the firm's, or a new one; with `replace`, its other profiles go. Stores nothing.

    Raises `CaseError` only for the catalog's name.
    """
    name = services.catalog_name(catalog, "/catalog")
    existing = services.catalog_named(name)
    found = Preview(existing.name if existing else name, replace, read_table(content, options))
    if not found.reading.problems:
        _compare(found, existing)
        _note_other_catalogs(found, existing)
    return found


def _section(profile: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in profile.items() if key != "name"}


def _compare(found: Preview, catalog: Catalog | None) -> None:
    stored = {profile.key: profile for profile in catalog.profiles.order_by("position")} if catalog else {}
    found.added, found.changed = [], []
    for profile in found.reading.profiles:
        if (old := stored.pop(name_key(profile["name"]), None)) is None:
            found.added.append(profile["name"])
        elif old.section | {"name": old.name} != profile:
            found.changed.append(profile["name"])
    found.removed = [profile.name for profile in stored.values()] if found.replace else []


def _note_other_catalogs(found: Preview, catalog: Catalog | None) -> None:
    names = {name_key(profile["name"]): profile["name"] for profile in found.reading.profiles}
    for other in Catalog.objects.filter(built_in=False).exclude(name=found.catalog):
        if both := [names[key] for key in other.profiles.values_list("key", flat=True) if key in names]:
            used = other.name if catalog and other.rank < catalog.rank else found.catalog
            found.reading.note(
                f"The catalog '{other}' has these names too, and cases will get those of the newer catalog, "
                f"'{used}': {some(both)}."
            )


@transaction.atomic
def store(user: User, found: Preview, file_name: str = "") -> Catalog:
    """Raises `CaseError` with every problem of the table, and then stores nothing."""
    require_change(user)
    profiles = found.reading.accepted()
    catalog = services.locked(
        user, services.catalog_named(found.catalog) or services.create_catalog(user, found.catalog)
    )
    _compare(found, catalog)
    if found.replace:
        catalog.profiles.all().delete()
    positions = dict(catalog.profiles.values_list("key", "position"))
    keys = [name_key(profile["name"]) for profile in profiles]
    again = [key for key in keys if key in positions]
    for first in range(0, len(again), _KEYS_PER_QUERY):
        catalog.profiles.filter(key__in=again[first : first + _KEYS_PER_QUERY]).delete()
    numbered = enumerate(zip(keys, profiles, strict=True), max(positions.values(), default=0) + 1)
    insert_profiles(catalog, ((positions.get(key, n), each["name"], _section(each)) for n, (key, each) in numbered))
    file_name = "".join(filter(str.isprintable, file_name[:200]))
    services.note_change(user, catalog, f"Imported into the catalog {catalog}: {counts(found)}", file=file_name)
    return catalog


def counts(found: Preview) -> str:
    return f"{len(found.added)} added, {len(found.changed)} changed, {len(found.removed)} removed"
