"""Copies the built-in catalogs into the database when they are first searched, and again when their data change.

Cases read the data files themselves, so neither a migration nor a start waits for this.
"""

import hashlib
import uuid
from functools import cache

from django.db import transaction
from django.utils import timezone

from profiles.models import Catalog, insert_profiles
from traglast.sections import catalog as data


@cache
def _digests() -> dict[str, str]:
    return {slug: hashlib.sha256((data.DATA / f"{slug}.csv").read_bytes()).hexdigest() for slug in data.CATALOGS}


def load() -> None:
    """One query when all is current."""
    stored = set(Catalog.objects.filter(built_in=True).values_list("digest", flat=True))
    for rank, (slug, digest) in enumerate(_digests().items(), 1):
        if digest not in stored:
            _load(slug, rank, digest)


@transaction.atomic
def _load(slug: str, rank: int, digest: str) -> None:
    pk, defaults = uuid.uuid5(uuid.NAMESPACE_OID, slug), {"name": data.CATALOGS[slug], "rank": rank, "built_in": True}
    Catalog.objects.bulk_create([Catalog(pk=pk, **defaults)], ignore_conflicts=True)
    catalog = Catalog.objects.select_for_update().get(pk=pk)
    if catalog.digest == digest:
        return
    entries = list(data.entries(slug))
    catalog.profiles.all().delete()
    insert_profiles(catalog, ((position, *entry) for position, entry in enumerate(entries)))
    catalog.description = "; ".join(dict.fromkeys(section["reference"] for _, section in entries))
    catalog.digest, catalog.updated_at = digest, timezone.now()
    catalog.save()
