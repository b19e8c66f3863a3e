import json
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from analyses.api.schema import FIELD_ERRORS, RESULT
from analyses.api.strict import StrictSerializer
from analyses.jobs.models import Job

_ERROR = {
    "type": ["object", "null"],
    "properties": {
        "code": {"enum": ["invalid", "unsolvable", "limit", "crash"]},
        "detail": {"type": "string"},
        "errors": FIELD_ERRORS,
    },
}


@extend_schema_field(_ERROR)
class ErrorField(serializers.ReadOnlyField):
    pass


class JobSummarySerializer(serializers.ModelSerializer):
    case = serializers.UUIDField(source="revision.case_id", allow_null=True, read_only=True)
    revision = serializers.IntegerField(source="revision.number", allow_null=True, read_only=True)
    error = ErrorField()

    class Meta:
        model = Job
        fields = [
            *("id", "project", "case", "revision", "batch", "item", "type", "options"),
            *("status", "progress", "stage", "attempt", "created_at", "started_at", "finished_at"),
            *("version", "verdict", "utilisation", "load_factor", "error"),
        ]
        read_only_fields = fields


class JobSerializer(JobSummarySerializer):
    result = serializers.SerializerMethodField()

    class Meta(JobSummarySerializer.Meta):
        fields = [*JobSummarySerializer.Meta.fields, "result"]

    @extend_schema_field({"anyOf": [RESULT, {"type": "object", "title": "Of another type of job"}, {"type": "null"}]})
    def get_result(self, job: Job) -> Any:
        return json.loads(job.result) if job.result else None


class RevisionChoice(StrictSerializer):
    revision = serializers.IntegerField(
        min_value=1, max_value=2**31 - 1, required=False, allow_null=True, help_text="By default the newest"
    )


class NewJobSerializer(RevisionChoice):
    type = serializers.ChoiceField(["solve", "size"], default="solve")
    family = serializers.CharField(max_length=100, required=False, help_text="For `size`: the profiles to try")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if (attrs["type"] == "size") != ("family" in attrs):
            raise serializers.ValidationError({"family": "A job of type 'size' needs it, and no other takes it."})
        return attrs
