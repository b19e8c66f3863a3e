from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.downloads import download, file_schema
from analyses.api.parsers import body_of
from analyses.api.problems import Conflict
from analyses.api.requests import body, query
from analyses.cases.api import REVISION, revision_of
from analyses.cases.models import RevisionStatus
from analyses.cases.queries import result_of
from analyses.certificates import books, proof
from analyses.certificates.services import certificate_of, file_name
from analyses.jobs.headers import work_response
from analyses.jobs.models import Job
from analyses.jobs.serializers import JobSerializer
from analyses.jobs.services import visible_jobs
from analyses.projects.api import project_of
from reports.options import CHOICES, Options
from traglast.case.model import keyword


class _Option(serializers.ChoiceField):
    def __init__(self, name: str) -> None:
        super().__init__(CHOICES[name], default=CHOICES[name][0])

    def to_internal_value(self, data: Any) -> str:
        try:
            return keyword(data, tuple(self.choices))
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None


class OptionsSerializer(serializers.Serializer):
    length = _Option("length")
    paper = _Option("paper")
    units = _Option("units")
    language = _Option("language")


class BookSerializer(OptionsSerializer):
    cases = serializers.ListField(
        child=serializers.UUIDField(),
        required=False,
        max_length=books.MOST_CERTIFICATES,
        help_text="By default all that are solved and not archived",
    )
    approved_only = serializers.BooleanField(default=False, help_text="The approved revisions in place of the newest")


class StandingSerializer(serializers.Serializer):
    stands = serializers.BooleanField()
    message = serializers.CharField()
    status = serializers.ChoiceField(RevisionStatus.choices)
    verdict = serializers.CharField(help_text="Of the approved result; empty if none was approved")
    firm = serializers.CharField()
    project_number = serializers.CharField()
    mark = serializers.CharField()
    revision = serializers.IntegerField()
    content_hash = serializers.CharField()
    approved_at = serializers.DateTimeField(allow_null=True)
    superseded_by = serializers.IntegerField(allow_null=True)
    sha256 = serializers.CharField(help_text="Of the issued PDF; empty if none was issued")


class SignatureSerializer(serializers.Serializer):
    status = serializers.ChoiceField(["valid", "untrusted", "changed", "unsigned", "unreadable"])
    message = serializers.CharField()
    signer = serializers.CharField()
    fingerprint = serializers.CharField()
    signed_at = serializers.DateTimeField(allow_null=True)
    self_generated = serializers.BooleanField()


class ProofSerializer(serializers.Serializer):
    signature = SignatureSerializer()
    standing = StandingSerializer(allow_null=True, help_text="Null unless the archive holds this very file")


def queued(job: Job) -> Response:
    return work_response(JobSerializer(job).data, True, {}, reverse("job", args=[job.pk]))


def _certificate(request: Request, job: Job) -> HttpResponse:
    return download(certificate_of(job, Options(**query(request, OptionsSerializer))), file_name(job), "pdf")


class JobCertificate(APIView):
    @extend_schema(responses=file_schema("pdf"), parameters=[OptionsSerializer])
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The certificate of a solve. Once that is approved, always the signed file, whatever the options."""
        return _certificate(request, get_object_or_404(visible_jobs(user_of(request)), pk=id))


class RevisionCertificate(APIView):
    @extend_schema(responses=file_schema("pdf"), parameters=[OptionsSerializer])
    def get(self, request: Request, id: UUID, number: int) -> HttpResponse:
        """The certificate of the solve that is signed off, or else of the latest."""
        if (job := result_of(revision_of(request, id, number))) is None:
            raise Conflict("The revision has no result yet. Solve it first.")
        return _certificate(request, job)


class Books(APIView):
    throttle_scope = "submission"

    @extend_schema(request=BookSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Queues the project's book. When the job has succeeded, it is at `jobs/{id}/book.pdf`."""
        project, asked = project_of(request, id), body(request, BookSerializer)
        cases, approved_only = asked.pop("cases", None), asked.pop("approved_only")
        return queued(books.start_book(user_of(request), project, cases, approved_only, Options(**asked)))


class Book(APIView):
    @extend_schema(responses=file_schema("pdf"))
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The book that a job has built."""
        job = get_object_or_404(visible_jobs(user_of(request)), pk=id)
        return download(books.book_of(job), f"{job.project.number} book", "pdf")


class Verify(APIView):
    changes_nothing = True
    throttle_scope = "submission"

    @extend_schema(request={"application/pdf": OpenApiTypes.BINARY}, responses=ProofSerializer)
    def post(self, request: Request) -> Response:
        """Whether a PDF is as it was signed, and whether its revision still stands."""
        return Response(ProofSerializer(proof.verify_pdf(body_of(request, proof.PDF_BYTES))).data)


class Standing(APIView):
    authentication_classes = []
    permission_classes = []

    @extend_schema(responses=StandingSerializer)
    def get(self, request: Request, code: UUID) -> Response:
        """Whether a revision stands. It needs no token, only the code in its certificate's QR code."""
        return Response(StandingSerializer(proof.standing_of(code)).data)


class SigningCertificates(APIView):
    @extend_schema(responses=file_schema("pem"))
    def get(self, request: Request) -> HttpResponse:
        """The X.509 certificates of the keys that sign for the firm, for `traglast verify --trust`."""
        # pyHanko is slow to import.
        from analyses.certificates import keys

        keys.current_key()
        return download(b"".join(keys.trusted_certificates()), "signing-certificate", "pem")


urlpatterns = [
    path("jobs/<uuid:id>/certificate.pdf", JobCertificate.as_view()),
    path(REVISION + "certificate.pdf", RevisionCertificate.as_view()),
    path("projects/<uuid:id>/books/", Books.as_view()),
    path("jobs/<uuid:id>/book.pdf", Book.as_view()),
    path("certificates/verify/", Verify.as_view()),
    path("standing/<uuid:code>/", Standing.as_view()),
    path("firm/signing-certificate.pem", SigningCertificates.as_view()),
]
