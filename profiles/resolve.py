"""Gives a case the constants of the profiles it names.

A name means the case's own section, else the profile of the firm's newest catalog that has it, else the built-in one.
"""

import json
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import Any

from django.db import connection
from django.db.models import Q

from profiles import built_in
from profiles.models import Catalog, Profile
from traglast.case.model import folded, value_of
from traglast.errors import CaseError, nearest, quoted
from traglast.sections import catalog
from traglast.sections.names import LONGEST, name_key

# A batch asks once for each of its cases, and the ORM would take ten times as long as the query.
_FIRM_PROFILES = """
    SELECT p.key, p.name, p.document, c.name FROM profiles_profile p JOIN profiles_catalog c ON c.id = p.catalog_id
    WHERE NOT c.built_in AND p.key IN ({}) ORDER BY c.rank DESC, c.id DESC
"""
_KEYS_PER_QUERY = 500

_built_in = lru_cache(maxsize=4096)(catalog.entry)


def complete(case: dict[str, Any]) -> dict[str, Any]:
    """The case with each profile that it names written out under `sections`. Its faults are left to validation."""
    label = next((key for key in case if key == "sections" or folded(str(key)) == "sections"), "sections")
    own = {} if case.get(label) is None else case[label]
    if not isinstance(own, dict):
        return case
    keys = {name: name_key(str(name)) for name in own}
    # An entry such as "IPE 400: ipe400" only points at the catalog.
    pointing = {keys[name]: name for name, to in own.items() if isinstance(to, str) and name_key(to) == keys[name]}
    named = {name_key(name) for name in {*_names(case), *filter(_is_name, own.values())}}
    found = _profiles(sorted(named - (set(keys.values()) - pointing.keys())))
    if not found:
        return case
    return case | {label: own | {pointing.get(key, name): section for key, (name, section) in found.items()}}


def _is_name(value: Any) -> bool:
    return isinstance(value, str) and len(value) <= 2 * LONGEST and "\0" not in value


def _names(case: dict[str, Any]) -> Iterator[str]:
    parts = [case]
    for key, value in case.items():
        if isinstance(value, list) and folded(str(key)) in ("segments", "arcs", "members"):
            parts += [part for part in value if isinstance(part, dict)]
    tapered = str(value_of(case, "kind")).strip().casefold() == "beam"
    for part in parts:
        for key in ("section", "end_section") if tapered and part is not case else ("section",):
            if _is_name(name := value_of(part, key)):
                yield name


def _profiles(keys: list[str]) -> dict[str, catalog.Entry]:
    firm: dict[str, catalog.Entry] = {}
    with connection.cursor() as cursor:
        for start in range(0, len(keys), _KEYS_PER_QUERY):
            some = [key.encode(errors="replace").decode() for key in keys[start : start + _KEYS_PER_QUERY]]
            cursor.execute(_FIRM_PROFILES.format(", ".join(["%s"] * len(some))), some)
            firm |= {key: (name, _cited(json.loads(text), source)) for key, name, text, source in cursor.fetchall()}
    return {key: entry for key in keys if (entry := firm.get(key) or _built_in(key))}


def _cited(section: dict[str, Any], source: str) -> dict[str, Any]:
    """The certificate prints the reference, so a checker sees that the profile is the firm's."""
    return section | {"reference": ", ".join(filter(None, [f"Firm's catalog '{source}'", section.get("reference")]))}


def section_of(name: str) -> catalog.Entry | None:
    """The name as its catalog spells it and the section that a case naming it would get; None if there is none."""
    return _profiles([name_key(name)]).get(name_key(name)) if _is_name(name) else None


def family_sections(family: str) -> dict[str, dict[str, Any]]:
    """For `traglast.sizing.size`: the sections of a family, or else of one of the firm's catalogs, by name."""
    built_in.load()
    keys = _keys(Q(family_key=name_key(family)) & ~Q(family_key=""))
    keys = keys or _keys(Q(catalog__name__iexact=family.strip(), catalog__built_in=False))
    if not keys:
        families = Profile.objects.exclude(family="").values_list("family", flat=True).distinct()
        known = [*families, *Catalog.objects.filter(built_in=False).values_list("name", flat=True)]
        close = ", ".join(nearest(family, known, 3))
        raise CaseError(f"no family with profiles is named {quoted(family)}; the nearest are {close}", "/family")
    return dict(_profiles(list(keys)).values())


def _keys(condition: Q) -> Collection[str]:
    return dict.fromkeys(Profile.objects.filter(condition).order_by("position").values_list("key", flat=True))
