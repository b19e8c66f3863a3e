"""Catalogs and their profiles."""

import json
import uuid
from collections.abc import Iterable
from functools import partial
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.utils import timezone

from traglast.sections.names import LONGEST, name_key
from traglast.sections.section import CONSTANTS, DIMENSIONS

# The figures that can be filtered and sorted, with their units.
FIGURES = {
    key: (DIMENSIONS | CONSTANTS)[key]
    for key in ("h", "b", "tw", "tf", "mass", "A", "Iy", "Iz", "It", "Iw", "Wel_y", "Wel_z", "Wpl_y", "Wpl_z")
}


class Catalog(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=LONGEST, unique=True)
    description = models.CharField(max_length=1000, blank=True)
    built_in = models.BooleanField(default=False, editable=False)
    rank = models.IntegerField(editable=False, help_text="A name means the profile of the catalog with the lowest")
    digest = models.CharField(max_length=64, blank=True, editable=False, help_text="Of a built-in catalog's data")
    updated_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["rank", "id"]

    def __str__(self) -> str:
        return self.name


class Profile(models.Model):
    """`document` is the truth; the other columns repeat it for searching."""

    id = models.UUIDField(primary_key=True, editable=False)
    catalog = models.ForeignKey(Catalog, models.CASCADE, related_name="profiles")
    position = models.IntegerField(editable=False)
    name = models.CharField(max_length=LONGEST)
    key = models.TextField(db_index=True, editable=False, help_text="The same for every spelling of the name")
    family = models.CharField(max_length=LONGEST, blank=True)
    family_key = models.TextField(editable=False)
    shape = models.CharField(max_length=20, blank=True)
    document = models.TextField("section", help_text="As in a case, in JSON")
    h = models.FloatField("h [mm]", null=True)
    b = models.FloatField("b [mm]", null=True)
    tw = models.FloatField("tw [mm]", null=True)
    tf = models.FloatField("tf [mm]", null=True)
    mass = models.FloatField("mass [kg/m]", null=True)
    A = models.FloatField("A [cm²]", null=True)
    Iy = models.FloatField("Iy [cm⁴]", null=True)
    Iz = models.FloatField("Iz [cm⁴]", null=True)
    It = models.FloatField("It [cm⁴]", null=True)
    Iw = models.FloatField("Iw [cm⁶]", null=True)
    Wel_y = models.FloatField("Wel,y [cm³]", null=True)
    Wel_z = models.FloatField("Wel,z [cm³]", null=True)
    Wpl_y = models.FloatField("Wpl,y [cm³]", null=True)
    Wpl_z = models.FloatField("Wpl,z [cm³]", null=True)

    def __str__(self) -> str:
        return self.name

    @property
    def section(self) -> dict[str, Any]:
        """As in a case, with every constant and its source."""
        section: dict[str, Any] = json.loads(self.document)
        return section


def insert_profiles(catalog: Catalog, entries: Iterable[tuple[int, str, dict[str, Any]]]) -> None:
    """Each by its position, name and section. The id follows from catalog and name, so it outlasts a new import.

    `bulk_create` would take several times as long for the thousands of built-in profiles.
    """
    columns = ("id", "catalog_id", "position", "name", "key", "family", "family_key", "shape", "document", *FIGURES)
    stored_id = partial(Profile._meta.pk.get_db_prep_value, connection=connections[DEFAULT_DB_ALIAS])
    rows = []
    for position, name, section in entries:
        key, family = name_key(name), section.get("family", "")
        ids = map(stored_id, (uuid.uuid5(catalog.pk, key), catalog.pk))
        texts = (name, key, family, name_key(family), section.get("shape", ""), json.dumps(section))
        rows.append((*ids, position, *texts, *map(section.get, FIGURES)))
    names, marks = ", ".join(f'"{column}"' for column in columns), ", ".join(["%s"] * len(columns))
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.executemany(f"INSERT INTO profiles_profile ({names}) VALUES ({marks})", rows)
