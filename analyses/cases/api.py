from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from drf_spectacular.utils import extend_schema
from rest_framework import generics
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.downloads import download, file_schema
from analyses.api.parsers import body_of
from analyses.api.requests import IF_MATCH, body, etag, matched, query
from analyses.api.schema import CASE, CASE_BODY
from analyses.cases import serializers as forms
from analyses.cases import services
from analyses.cases.comparison import compare
from analyses.cases.drafts import draft_of
from analyses.cases.models import Case, Revision
from analyses.cases.queries import Query, search, visible_cases
from analyses.cases.register import register_file
from analyses.jobs.headers import IDEMPOTENCY_KEY, once
from analyses.projects.access import Right, require
from analyses.projects.api import project_of


def case_of(request: Any, id: UUID) -> Case:
    return get_object_or_404(visible_cases(user_of(request)).select_related("project"), pk=id)


def revision_of(request: Any, id: UUID, number: int | None) -> Revision:
    """The newest, if there is no number."""
    case = case_of(request, id)
    return get_object_or_404(case.revisions, number=case.newest if number is None else number)


def revision_data(request: Request, revision: Revision) -> Any:
    return forms.RevisionSerializer(revision, context={"user": user_of(request)}).data


def _case_response(case: Case, created: bool = False) -> Response:
    headers = etag(case.version) | ({"Location": reverse("api-case", args=[case.pk])} if created else {})
    return Response(forms.CaseSerializer(case).data, 201 if created else 200, headers=headers)


@extend_schema(parameters=[forms.SearchQuery])
class Cases(generics.ListAPIView):
    """Searches all the cases you may see."""

    queryset = Case.objects.none()
    serializer_class = forms.CaseSerializer

    def get_queryset(self) -> QuerySet[Case]:
        return search(user_of(self.request), Query(**query(self.request, forms.SearchQuery)))


def _register(request: Any, project: UUID) -> QuerySet[Case]:
    asked: dict[str, Any] = {"order": "mark"} | query(request, forms.RegisterQuery)
    return search(user_of(request), Query(project=project, **asked))


class ProjectCases(generics.ListAPIView):
    queryset = Case.objects.none()
    serializer_class = forms.CaseSerializer
    throttle_scope = "submission"

    @extend_schema(parameters=[forms.RegisterQuery])
    def get(self, request: Request, id: UUID) -> Response:
        """The project's register, by default in the order of the marks."""
        return self.list(request)

    def get_queryset(self) -> QuerySet[Case]:
        return _register(self.request, project_of(self.request, self.kwargs["id"]).pk)

    @extend_schema(
        request=CASE_BODY, responses={201: forms.CaseSerializer}, parameters=[forms.NewCaseQuery, IDEMPOTENCY_KEY]
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Stores a case, given as JSON or YAML."""
        project, content = project_of(request, id, Right.EDIT), body_of(request)
        asked, draft = query(request, forms.NewCaseQuery), draft_of(project, content)
        labels = asked | {"tags": asked["tags"].split(",")}

        def store() -> UUID:
            return services.create_case(user_of(request), project, draft, **labels).case_id

        return _case_response(case_of(request, once(request, repr(asked).encode() + content, store)), created=True)


class RegisterCSV(APIView):
    suffix = "csv"

    @extend_schema(responses=file_schema("csv"), parameters=[forms.RegisterQuery])
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The register as a CSV table."""
        project = project_of(request, id)
        content = register_file(_register(request, project.pk), self.suffix)
        return download(content, f"{project.number} register", self.suffix)


class RegisterXLSX(RegisterCSV):
    suffix = "xlsx"

    @extend_schema(responses=file_schema("xlsx"), parameters=[forms.RegisterQuery])
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The register as a spreadsheet."""
        return super().get(request, id)


class OneCase(APIView):
    @extend_schema(responses=forms.CaseSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """A case, with its ETag. Its input is in its revisions."""
        return _case_response(case_of(request, id))

    @extend_schema(request=forms.CaseChangeSerializer, responses=forms.CaseSerializer, parameters=[IF_MATCH])
    def patch(self, request: Request, id: UUID) -> Response:
        """Changes the mark or the tags, archives the case or restores it."""
        case = case_of(request, id)
        version, changes = matched(request, case.version), body(request, forms.CaseChangeSerializer, partial=True)
        return _case_response(services.update_case(user_of(request), case, version, **changes))

    @extend_schema(responses={204: None}, parameters=[IF_MATCH])
    def delete(self, request: Request, id: UUID) -> Response:
        """Deletes a case that was never approved. Its history stays."""
        case = case_of(request, id)
        matched(request, case.version)
        services.delete_case(user_of(request), case)
        return Response(status=204)


class Copies(APIView):
    throttle_scope = "submission"

    @extend_schema(request=forms.CopySerializer, responses={201: forms.CaseSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Copies a revision's input into a project, as a new case."""
        asked = body(request, forms.CopySerializer)
        original, project = revision_of(request, id, asked.get("revision")), project_of(request, asked["project"])
        return _case_response(services.copy_case(user_of(request), original, project, asked.get("mark")).case, True)


class Revisions(generics.ListAPIView):
    """The case's revisions, newest first."""

    queryset = Revision.objects.none()
    serializer_class = forms.RevisionSummarySerializer
    throttle_scope = "submission"

    def get_queryset(self) -> QuerySet[Revision]:
        return case_of(self.request, self.kwargs["id"]).revisions.defer("source", "document").order_by("-number")

    @extend_schema(
        request=CASE_BODY, responses={201: forms.RevisionSerializer}, parameters=[forms.ReasonQuery, IF_MATCH]
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Adds a revision. It needs the case's ETag as `If-Match`, and answers with the new one."""
        user, case = user_of(request), case_of(request, id)
        require(user, case.project, Right.EDIT)
        matched(request, case.version, required=True)
        draft = draft_of(case.project, body_of(request))
        revision = services.revise(user, case, draft, case.newest, **query(request, forms.ReasonQuery))
        headers = etag(revision.case.version) | {"Location": reverse("api-revision", args=[id, revision.number])}
        return Response(revision_data(request, revision), 201, headers=headers)


class OneRevision(APIView):
    @extend_schema(responses=forms.RevisionSerializer)
    def get(self, request: Request, id: UUID, number: int) -> Response:
        """A revision with its input and its sign-offs."""
        return Response(revision_data(request, revision_of(request, id, number)))


class Source(APIView):
    @extend_schema(responses={(200, "application/yaml"): CASE})
    def get(self, request: Request, id: UUID, number: int) -> HttpResponse:
        """The case as it was typed, comments included."""
        revision = revision_of(request, id, number)
        return download(revision.source.encode(), f"{revision.case} rev {number}", "yaml")


class Document(APIView):
    @extend_schema(responses={200: CASE})
    def get(self, request: Request, id: UUID, number: int) -> HttpResponse:
        """The complete case, in the very bytes whose SHA-256 is the revision's `content_hash`."""
        revision = revision_of(request, id, number)
        return download(revision.document.encode(), f"{revision.case} rev {number}", "json")


class Comparison(APIView):
    @extend_schema(responses=forms.ComparisonSerializer, parameters=[forms.ComparisonQuery])
    def get(self, request: Request, id: UUID) -> Response:
        """What differs between two revisions, in their inputs and their results."""
        asked = query(request, forms.ComparisonQuery)
        after = revision_of(request, id, asked.get("after"))
        default = None if "before_case" in asked else max(after.number - 1, 1)
        before = revision_of(request, asked.get("before_case", id), asked.get("before", default))
        return Response(forms.ComparisonSerializer(compare(before, after)).data)


REVISION = "cases/<uuid:id>/revisions/<int:number>/"
urlpatterns = [
    path("projects/<uuid:id>/cases/", ProjectCases.as_view()),
    path("projects/<uuid:id>/register.csv", RegisterCSV.as_view()),
    path("projects/<uuid:id>/register.xlsx", RegisterXLSX.as_view()),
    path("cases/", Cases.as_view()),
    path("cases/<uuid:id>/", OneCase.as_view(), name="api-case"),
    path("cases/<uuid:id>/copies/", Copies.as_view()),
    path("cases/<uuid:id>/comparison/", Comparison.as_view()),
    path("cases/<uuid:id>/revisions/", Revisions.as_view()),
    path(REVISION, OneRevision.as_view(), name="api-revision"),
    path(REVISION + "source", Source.as_view()),
    path(REVISION + "document.json", Document.as_view()),
]
