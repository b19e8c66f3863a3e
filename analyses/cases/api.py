from uuid import UUID

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.parsers import body_of
from analyses.api.schema import CASE_BODY
from analyses.cases.drafts import draft_of
from analyses.cases.models import Case
from analyses.cases.services import create_cases
from analyses.projects.access import visible_projects


class CaseSerializer(serializers.ModelSerializer):
    class Meta:
        model = Case
        fields = ["id", "project", "title", "kind", "newest", "verdict", "utilisation", "created_at"]


class ProjectCases(APIView):
    @extend_schema(request=CASE_BODY, responses={201: CaseSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Stores a case, given as JSON or YAML."""
        project = get_object_or_404(visible_projects(user_of(request)), pk=id)
        [revision] = create_cases(user_of(request), project, [draft_of(project, body_of(request))])
        return Response(CaseSerializer(revision.case).data, 201)


urlpatterns = [path("projects/<uuid:id>/cases/", ProjectCases.as_view())]
