import json
from typing import Any
from uuid import UUID

import django_filters
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.cases.models import Case, Revision
from analyses.jobs import services
from analyses.jobs.headers import IDEMPOTENCY_KEY, PREFER, once, wait_while, work_response
from analyses.jobs.models import BULKY, OPEN, Job
from analyses.jobs.serializers import JobSerializer, JobSummarySerializer, NewJobSerializer, RevisionChoice
from analyses.projects.access import Right, require, visible_projects

_STARTED = {202: JobSerializer, 200: JobSerializer}


def _job(request: Request, id: UUID) -> Job:
    return get_object_or_404(services.visible_jobs(user_of(request)).defer(*BULKY), pk=id)


def _answer(request: Request, id: UUID, started: bool) -> Response:
    waited = wait_while(request, Job.objects.filter(pk=id, status__in=OPEN).exists)
    job = Job.objects.select_related("revision").defer("file", "revision__source", "revision__document").get(pk=id)
    return work_response(JobSerializer(job).data, job.is_open, waited, reverse("job", args=[id]) if started else None)


def revision_asked(request: Request, case_id: UUID, form: type[RevisionChoice]) -> tuple[Revision, dict[str, Any]]:
    """The revision for which the user may start work, and the rest of the request's body."""
    case = get_object_or_404(Case.objects.filter(project__in=visible_projects(user_of(request))), pk=case_id)
    require(user_of(request), case.project, Right.EDIT)
    asked = form(data=request.data)
    asked.is_valid(raise_exception=True)
    rest = dict(asked.validated_data)
    number = rest.pop("revision", None) or case.newest
    if (revision := case.revisions.filter(number=number).first()) is None:
        raise ValidationError({"revision": f"The case has no revision {number}; its newest is {case.newest}."})
    return revision, rest


class CaseJobs(APIView):
    throttle_scope = "submission"

    @extend_schema(request=NewJobSerializer, responses=_STARTED, parameters=[IDEMPOTENCY_KEY, PREFER])
    def post(self, request: Request, id: UUID) -> Response:
        """Queues a job for a revision of the case."""
        revision, options = revision_asked(request, id, NewJobSerializer)
        user, content = user_of(request), json.dumps(request.data, sort_keys=True).encode()
        return _answer(request, once(request, content, lambda: services.submit(user, revision, **options).pk), True)


class JobFilter(django_filters.FilterSet):
    project = django_filters.UUIDFilter("project_id")
    case = django_filters.UUIDFilter("revision__case_id")
    batch = django_filters.UUIDFilter("batch_id")

    class Meta:
        model = Job
        fields = ["status", "type", "verdict"]


class Jobs(generics.ListAPIView):
    """The jobs you may see, newest first and without their results."""

    queryset = Job.objects.none()
    serializer_class = JobSummarySerializer
    filterset_class = JobFilter

    def get_queryset(self) -> QuerySet[Job]:
        jobs = services.visible_jobs(user_of(self.request)).select_related("revision")
        return jobs.defer(*BULKY, "revision__source", "revision__document")


class OneJob(APIView):
    @extend_schema(responses=JobSerializer, parameters=[PREFER])
    def get(self, request: Request, id: UUID) -> Response:
        """The job's status and progress, then its result or error."""
        return _answer(request, _job(request, id).pk, False)


class Cancel(APIView):
    @extend_schema(request=None, responses=JobSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Ends a job that is queued or running."""
        services.cancel(user_of(request), _job(request, id))
        return _answer(request, id, False)


class Retry(APIView):
    throttle_scope = "submission"

    @extend_schema(request=None, responses=_STARTED, parameters=[IDEMPOTENCY_KEY, PREFER])
    def post(self, request: Request, id: UUID) -> Response:
        """Queues a new job for the work of a failed or cancelled one."""
        job = _job(request, id)
        return _answer(request, once(request, b"", lambda: services.retry(user_of(request), job).pk), True)


urlpatterns = [
    path("cases/<uuid:id>/jobs/", CaseJobs.as_view()),
    path("jobs/", Jobs.as_view()),
    path("jobs/<uuid:id>/", OneJob.as_view(), name="job"),
    path("jobs/<uuid:id>/cancel/", Cancel.as_view()),
    path("jobs/<uuid:id>/retry/", Retry.as_view()),
]
