from uuid import UUID

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.requests import body
from analyses.cases.changes import TOLERANCE
from analyses.certificates.api import queued
from analyses.jobs.serializers import JobSerializer
from analyses.projects.api import project_of
from analyses.recheck.services import start_recheck


class RecheckSerializer(serializers.Serializer):
    approved_only = serializers.BooleanField(default=False, help_text="Only revisions that were ever approved")
    tolerance = serializers.FloatField(default=TOLERANCE, min_value=0, max_value=0.5, help_text="Relative")


class Rechecks(APIView):
    throttle_scope = "submission"

    @extend_schema(request=RecheckSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Queues a job that solves the project's revisions again. Its result lists what `moved`. For managers."""
        return queued(start_recheck(user_of(request), project_of(request, id), **body(request, RecheckSerializer)))


urlpatterns = [path("projects/<uuid:id>/rechecks/", Rechecks.as_view())]
