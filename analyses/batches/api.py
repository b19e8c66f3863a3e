from typing import Any
from uuid import UUID

import django_filters
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.downloads import MEDIA_TYPES, download
from analyses.api.parsers import body_of
from analyses.batches import results, services, sweeps
from analyses.batches.models import Batch
from analyses.batches.serializers import BatchSerializer, ItemSerializer, NewBatchSerializer, NewSweepSerializer
from analyses.cases.drafts import as_json
from analyses.jobs.api import revision_asked
from analyses.jobs.headers import IDEMPOTENCY_KEY, PREFER, once, wait_while, work_response
from analyses.jobs.models import OPEN
from analyses.projects.access import Right, require, visible_projects
from traglast import tables
from traglast.case.reading import read_case

_STARTED = {202: BatchSerializer, 200: BatchSerializer}


def _batch(request: Request, id: UUID) -> Batch:
    return get_object_or_404(services.visible_batches(user_of(request)), pk=id)


def _answer(request: Request, id: UUID, started: bool) -> Response:
    batch = _batch(request, id)
    waited = wait_while(request, batch.jobs.filter(status__in=OPEN).exists)
    data = BatchSerializer(batch, context={"states": services.states([batch])}).data
    return work_response(data, data["status"] == "running", waited, reverse("batch", args=[id]) if started else None)


class ProjectBatches(APIView):
    throttle_scope = "submission"

    @extend_schema(request=NewBatchSerializer, responses=_STARTED, parameters=[IDEMPOTENCY_KEY, PREFER])
    def post(self, request: Request, id: UUID) -> Response:
        """Stores up to 10,000 cases in the project and queues a solve of each. A bad case fails only its own item."""
        user = user_of(request)
        project = get_object_or_404(visible_projects(user), pk=id)
        require(user, project, Right.EDIT)
        body = body_of(request, sweeps.MOST_BYTES)
        asked = NewBatchSerializer(data=read_case(body, sweeps.MOST_BYTES))
        asked.is_valid(raise_exception=True)
        items, title = services.read_items(project, asked.validated_data["cases"]), asked.validated_data["title"]
        return _answer(
            request, once(request, body, lambda: services.submit_cases(user, project, items, title).pk), True
        )


class CaseSweeps(APIView):
    throttle_scope = "submission"

    @extend_schema(request=NewSweepSerializer, responses=_STARTED, parameters=[IDEMPOTENCY_KEY, PREFER])
    def post(self, request: Request, id: UUID) -> Response:
        """Solves a revision of the case for every combination of the parameters' values, as a batch."""
        revision, asked = revision_asked(request, id, NewSweepSerializer)
        jobs = services.read_sweep(revision, asked["parameters"])

        def submit() -> UUID:
            return services.submit_sweep(user_of(request), revision, asked["parameters"], jobs, asked["title"]).pk

        return _answer(request, once(request, as_json(request.data).encode(), submit), True)


class BatchFilter(django_filters.FilterSet):
    project = django_filters.UUIDFilter("project_id")
    case = django_filters.UUIDFilter("revision__case_id")


class Batches(generics.ListAPIView):
    """The batches and sweeps you may see, newest first."""

    queryset = Batch.objects.none()
    serializer_class = BatchSerializer
    filterset_class = BatchFilter

    def get_queryset(self) -> QuerySet[Batch]:
        batches = services.visible_batches(user_of(self.request)).select_related("revision")
        return batches.defer("revision__source", "revision__document")

    def list(self, request: Request, *arguments: Any, **options: Any) -> Response:
        page = self.paginate_queryset(self.filter_queryset(self.get_queryset())) or []
        described = BatchSerializer(page, many=True, context={"states": services.states(page)})
        return self.get_paginated_response(described.data)


class OneBatch(APIView):
    @extend_schema(responses=BatchSerializer, parameters=[PREFER])
    def get(self, request: Request, id: UUID) -> Response:
        """The batch's overall progress."""
        return _answer(request, id, False)


class Cancel(APIView):
    @extend_schema(request=None, responses=BatchSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Cancels the batch's jobs that have not ended."""
        services.cancel(user_of(request), _batch(request, id))
        return _answer(request, id, False)


class Results(APIView):
    @extend_schema(responses=ItemSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """Each item's outcome or error so far, in order. Its job has the whole result."""
        return Response(results.items(_batch(request, id)))


class ResultsCSV(APIView):
    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.STR})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The results as a CSV table."""
        batch = _batch(request, id)
        return download(tables.to_csv(*results.table(batch)), batch.title or "results", "csv")


class ResultsXLSX(APIView):
    @extend_schema(responses={(200, MEDIA_TYPES["xlsx"]): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The results as a spreadsheet."""
        batch = _batch(request, id)
        return download(tables.to_xlsx(*results.table(batch)), batch.title or "results", "xlsx")


urlpatterns = [
    path("projects/<uuid:id>/batches/", ProjectBatches.as_view()),
    path("cases/<uuid:id>/sweeps/", CaseSweeps.as_view()),
    path("batches/", Batches.as_view()),
    path("batches/<uuid:id>/", OneBatch.as_view(), name="batch"),
    path("batches/<uuid:id>/cancel/", Cancel.as_view()),
    path("batches/<uuid:id>/results.json", Results.as_view()),
    path("batches/<uuid:id>/results.csv", ResultsCSV.as_view(), name="batch-csv"),
    path("batches/<uuid:id>/results.xlsx", ResultsXLSX.as_view(), name="batch-xlsx"),
]
