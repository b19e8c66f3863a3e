"""What the API takes and gives. Requests are read as cases are, so a misspelt key is refused."""

from typing import Annotated, Any, Literal

from pydantic import Field
from rest_framework import serializers

from profiles.models import Catalog, Profile
from traglast.case.fields import KEYWORD
from traglast.case.model import Model
from traglast.case.sections import Fabrication
from traglast.sections.importer import Options, mapping_of


class NewCatalog(Model):
    name: str
    description: str = ""


class CatalogChange(Model):
    name: str | None = None
    description: str | None = None


class NewProfile(Model):
    name: str
    section: dict[str, Any] = Field(description="As in a case; constants that are not given are computed")


class TableOptions(Model):
    catalog: str = Field(description="The name of one of the firm's catalogs, or of a new one")
    replace: bool = Field(False, description="Also remove the catalog's other profiles")
    map: list[str] = Field([], description="KEY=COLUMN or KEY=COLUMN:UNIT, once for each key")
    shape: Annotated[Literal["i", "channel", "tee", "rhs", "chs"], KEYWORD] | None = None
    fabrication: Annotated[Fabrication, KEYWORD] | None = None
    sheet: str = ""
    encoding: str = ""

    @property
    def options(self) -> Options:
        return Options(mapping_of(self.map), self.shape, self.fabrication, self.sheet, self.encoding)


class CatalogSerializer(serializers.ModelSerializer):
    profiles = serializers.IntegerField(source="size", read_only=True)

    class Meta:
        model = Catalog
        fields = ["id", "name", "description", "built_in", "profiles", "updated_at"]


class ProfileSerializer(serializers.ModelSerializer):
    catalog_name = serializers.CharField(source="catalog.name")
    shadowed = serializers.BooleanField(help_text="A case that names it gets another catalog's profile")
    section = serializers.DictField(help_text="As in a case, with every constant and its source")

    class Meta:
        model = Profile
        fields = ["id", "name", "family", "catalog", "catalog_name", "shadowed", "section"]


class FamilySerializer(serializers.Serializer):
    name = serializers.CharField()
    profiles = serializers.IntegerField()


class TableColumnSerializer(serializers.Serializer):
    sheet = serializers.CharField()
    number = serializers.IntegerField()
    header = serializers.CharField()
    key = serializers.CharField(help_text="Empty if the column is not used")
    unit = serializers.CharField()


class TableProblemSerializer(serializers.Serializer):
    pointer = serializers.CharField()
    detail = serializers.CharField(source="message")


class ImportedSerializer(serializers.Serializer):
    catalog = serializers.CharField()
    added = serializers.ListField(child=serializers.CharField())
    changed = serializers.ListField(child=serializers.CharField())
    removed = serializers.ListField(child=serializers.CharField())
    notes = serializers.ListField(child=serializers.CharField(), source="reading.notes")


class TablePreviewSerializer(ImportedSerializer):
    problems = TableProblemSerializer(many=True, source="reading.problems", help_text="Any of them stops an import")
    columns = TableColumnSerializer(many=True, source="reading.columns")
    profiles = serializers.ListField(child=serializers.DictField(), source="reading.profiles")
