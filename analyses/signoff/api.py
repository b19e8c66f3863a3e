from collections.abc import Callable
from uuid import UUID

from django.db.models import QuerySet
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.requests import body
from analyses.cases.api import REVISION, revision_data, revision_of
from analyses.cases.models import Case
from analyses.cases.serializers import CaseSerializer, RevisionSerializer
from analyses.certificates.api import OptionsSerializer
from analyses.signoff import services
from analyses.signoff.models import Comment
from reports import Options

_JOB = "The solve that you looked at. The step is refused if the sign-off is bound to another."


class StepSerializer(serializers.Serializer):
    comment = serializers.CharField(required=False, allow_blank=True)
    job = serializers.UUIDField(required=False, help_text=_JOB)


class ApprovalSerializer(OptionsSerializer):
    reason = serializers.CharField(default="", allow_blank=True, help_text="Required unless the verdict is `pass`")
    job = serializers.UUIDField(required=False, help_text=_JOB)


class CommentSerializer(serializers.ModelSerializer):
    class Meta:
        model = Comment
        fields = ["id", "created_at", "actor", "actor_name", "text", "pointer"]
        read_only_fields = ["actor", "actor_name"]


def _step_route(name: str, take: Callable[..., None], description: str) -> URLPattern:
    class Step(APIView):
        @extend_schema(request=StepSerializer, responses=RevisionSerializer, description=description)
        def post(self, request: Request, id: UUID, number: int) -> Response:
            revision = revision_of(request, id, number)
            take(user_of(request), revision, **body(request, StepSerializer))
            return Response(revision_data(request, revision))

    return path(f"{REVISION}{name}/", Step.as_view())


class Approve(APIView):
    @extend_schema(request=ApprovalSerializer, responses=RevisionSerializer)
    def post(self, request: Request, id: UUID, number: int) -> Response:
        """Approves a checked revision, and signs and stores its certificate in the form chosen here."""
        revision, asked = revision_of(request, id, number), body(request, ApprovalSerializer)
        reason, job = asked.pop("reason"), asked.pop("job", None)
        services.approve(user_of(request), revision, reason, job, Options(**asked))
        return Response(revision_data(request, revision))


class Comments(generics.ListAPIView):
    """The comments on a revision, oldest first."""

    queryset = Comment.objects.none()
    serializer_class = CommentSerializer

    def get_queryset(self) -> QuerySet[Comment]:
        return revision_of(self.request, **self.kwargs).comments.order_by("created_at", "pk")

    @extend_schema(responses={201: CommentSerializer})
    def post(self, request: Request, id: UUID, number: int) -> Response:
        """Adds a comment, which cannot be changed afterwards."""
        revision = revision_of(request, id, number)
        comment = services.add_comment(user_of(request), revision, **body(request, CommentSerializer))
        return Response(CommentSerializer(comment).data, 201)


class Waiting(generics.ListAPIView):
    """The cases that you can check or approve now, the longest waiting first."""

    queryset = Case.objects.none()
    serializer_class = CaseSerializer

    def get_queryset(self) -> QuerySet[Case]:
        return services.waiting_for(user_of(self.request))


urlpatterns = [
    _step_route("submit", services.submit, "Asks for a check of the newest revision and its result."),
    _step_route("withdraw", services.withdraw, "Takes a submitted or checked revision back, as a draft."),
    _step_route("check", services.check, "Confirms a submitted revision. `comment` says how it was checked."),
    _step_route("return", services.send_back, "Returns a revision to its originator. It takes a `comment`."),
    path(REVISION + "approve/", Approve.as_view()),
    path(REVISION + "comments/", Comments.as_view()),
    path("me/waiting/", Waiting.as_view()),
]
