import json
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

import reports
from analyses.accounts.authentication import user_of
from analyses.api.downloads import download
from analyses.api.problems import Conflict
from analyses.jobs.models import Job, Status
from analyses.jobs.services import visible_jobs


class Certificate(APIView):
    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The certificate of a solve that has succeeded."""
        job: Job = get_object_or_404(visible_jobs(user_of(request)), pk=id)
        if job.type != "solve" or job.status != Status.SUCCEEDED:
            raise Conflict(f"Only a solve that has succeeded has a certificate; this {job.type} job is {job.status}.")
        case, result = json.loads(job.document), json.loads(job.result)
        return download(reports.certificate(case, result, reports.Heading(), reports.Options()), "certificate", "pdf")


urlpatterns = [path("jobs/<uuid:id>/certificate.pdf", Certificate.as_view())]
