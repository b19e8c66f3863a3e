from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from analyses.api.schema import CASE
from analyses.api.strict import StrictSerializer
from analyses.batches.models import Batch
from analyses.jobs.serializers import ErrorField, RevisionChoice


@extend_schema_field({"type": "array", "minItems": 1, "items": {"anyOf": [CASE, {"type": "string"}]}})
class _Cases(serializers.ListField):
    pass


class NewBatchSerializer(StrictSerializer):
    title = serializers.CharField(max_length=200, allow_blank=True, default="")
    cases = _Cases(allow_empty=False, help_text="Each a case, or the text of a case file")


class ParameterSerializer(StrictSerializer):
    name = serializers.CharField(max_length=100, required=False, help_text="By default its first pointer")
    pointers = serializers.ListField(
        child=serializers.CharField(max_length=200),
        allow_empty=False,
        max_length=100,
        help_text="JSON Pointers into the case, which all get the value. `/length` stretches every position with it.",
    )
    values = serializers.ListField(allow_empty=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return {"name": attrs["pointers"][0].lstrip("/"), **attrs}


class NewSweepSerializer(RevisionChoice):
    title = serializers.CharField(max_length=200, allow_blank=True, default="")
    parameters = serializers.ListField(child=ParameterSerializer(), allow_empty=False, max_length=10)

    def validate_parameters(self, parameters: list[dict[str, Any]]) -> list[dict[str, Any]]:
        for names in ([each["name"] for each in parameters], [at for each in parameters for at in each["pointers"]]):
            if len(set(names)) < len(names):
                raise serializers.ValidationError("A name or a pointer is used twice.")
        return parameters


class BatchSerializer(serializers.ModelSerializer):
    """Needs `states` in its context."""

    case = serializers.UUIDField(source="revision.case_id", allow_null=True, read_only=True, help_text="Of a sweep")
    parameters = ParameterSerializer(many=True, read_only=True)
    status = serializers.ChoiceField(["running", "finished"], read_only=True)
    progress = serializers.FloatField(read_only=True, help_text="From 0 to 1")
    counts = serializers.DictField(child=serializers.IntegerField(), read_only=True, help_text="Its jobs by status")

    class Meta:
        model = Batch
        fields = ["id", "project", "title", "case", "parameters", "size", "created_at", "status", "progress", "counts"]

    def to_representation(self, instance: Batch) -> dict[str, Any]:
        return super().to_representation(instance) | self.context["states"][instance.pk]


class ItemSerializer(serializers.Serializer):
    item = serializers.IntegerField()
    job = serializers.UUIDField()
    case = serializers.UUIDField(allow_null=True)
    title = serializers.CharField()
    values = serializers.DictField(help_text="Of a sweep's parameters, by name")
    status = serializers.CharField()
    verdict = serializers.CharField()
    utilisation = serializers.FloatField(allow_null=True)
    load_factor = serializers.FloatField(allow_null=True)
    error = ErrorField()
