import json
import math
from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from analyses.api.schema import CASE
from analyses.cases.models import Case, Revision, RevisionStatus
from analyses.cases.queries import ORDERS, result_of
from analyses.signoff.models import SignOff
from analyses.signoff.services import actions_of
from traglast.kinds import MODULES


class CaseSerializer(serializers.ModelSerializer):
    project_number = serializers.CharField(source="project.number")
    tags = serializers.ListField(child=serializers.CharField())
    profiles = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Case
        fields = [
            *("id", "project", "project_number", "mark", "title", "tags", "kind", "profiles", "archived"),
            *("newest", "approved", "author_name", "status", "verdict", "utilisation", "created_at", "updated_at"),
        ]


class CaseChangeSerializer(serializers.ModelSerializer):
    """The title is part of the case itself, and changes with a revision."""

    tags = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Case
        fields = ["mark", "tags", "archived"]


class ReasonQuery(serializers.Serializer):
    reason = serializers.CharField(default="", help_text="Why this revision was made")


class NewCaseQuery(ReasonQuery):
    mark = serializers.CharField(default="", help_text="The member's mark on the drawings")
    tags = serializers.CharField(default="", help_text="Separated by commas")


class CopySerializer(serializers.Serializer):
    project = serializers.UUIDField()
    revision = serializers.IntegerField(min_value=1, required=False, help_text="By default the newest")
    mark = serializers.CharField(required=False, allow_blank=True, help_text="By default the original's")


class _Finite(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if not math.isfinite(value := super().to_internal_value(data)):
            self.fail("invalid")
        return value


class RegisterQuery(serializers.Serializer):
    q = serializers.CharField(source="text", required=False, max_length=200, help_text="Words that must all be found")
    kind = serializers.ChoiceField(list(MODULES), required=False)
    profile = serializers.CharField(required=False, max_length=200, help_text="In any spelling")
    author = serializers.CharField(required=False, max_length=301, help_text="A username or a full name")
    tag = serializers.CharField(required=False, max_length=200)
    status = serializers.ChoiceField(RevisionStatus.choices, required=False)
    verdict = serializers.ChoiceField(["pass", "fail", "unchecked", "unsolved"], required=False)
    utilisation_min = _Finite(required=False)
    utilisation_max = _Finite(required=False)
    archived = serializers.BooleanField(required=False, help_text="The archived cases in place of the others")
    order = serializers.ChoiceField(ORDERS, required=False)


class SearchQuery(RegisterQuery):
    project = serializers.UUIDField(required=False)


class SignOffSerializer(serializers.ModelSerializer):
    class Meta:
        model = SignOff
        fields = ["created_at", "status", "actor", "actor_name", "comment", "job", "result_hash"]


class RevisionSummarySerializer(serializers.ModelSerializer):
    class Meta:
        model = Revision
        fields = ["case", "number", "created_at", "author_name", "reason", "content_hash", "status"]
        read_only_fields = fields


class RevisionSerializer(RevisionSummarySerializer):
    """Needs the `user` in its context."""

    document = serializers.SerializerMethodField(help_text="The case, with the profiles it names")
    job = serializers.SerializerMethodField(help_text="The solve that is signed off, or else the latest")
    sign_offs = serializers.SerializerMethodField()
    actions = serializers.SerializerMethodField(help_text="The steps of sign-off that you may take now")

    class Meta(RevisionSummarySerializer.Meta):
        fields = [*RevisionSummarySerializer.Meta.fields, "code", "job", "sign_offs", "actions", "document"]

    @extend_schema_field(CASE)
    def get_document(self, revision: Revision) -> Any:
        return json.loads(revision.document)

    def get_job(self, revision: Revision) -> UUID | None:
        return job.pk if (job := result_of(revision)) else None

    @extend_schema_field(SignOffSerializer(many=True))
    def get_sign_offs(self, revision: Revision) -> Any:
        return SignOffSerializer(revision.sign_offs.order_by("id"), many=True).data

    def get_actions(self, revision: Revision) -> list[str]:
        return actions_of(self.context["user"], revision)


class ComparisonQuery(serializers.Serializer):
    before = serializers.IntegerField(min_value=1, required=False, help_text="By default the one before `after`")
    after = serializers.IntegerField(min_value=1, required=False, help_text="By default the newest")
    before_case = serializers.UUIDField(required=False, help_text="Another case, of which `before` is a revision")


class ChangeSerializer(serializers.Serializer):
    pointer = serializers.CharField()
    before = serializers.JSONField(allow_null=True)
    after = serializers.JSONField(allow_null=True)


class ComparisonSerializer(serializers.Serializer):
    inputs = ChangeSerializer(many=True)
    results = ChangeSerializer(many=True, allow_null=True, help_text="Null unless both revisions are solved")
