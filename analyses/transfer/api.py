import tempfile
from uuid import UUID

from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.downloads import download_headers, file_schema
from analyses.api.requests import query
from analyses.projects.access import Right, require_administrator
from analyses.projects.api import ProjectSerializer, project_of, project_response
from analyses.transfer.exporting import export_project
from analyses.transfer.importing import import_project
from analyses.transfer.reading import refuse_if_over

_CHUNK = 2**20


class ImportQuery(serializers.Serializer):
    number = serializers.CharField(required=False, help_text="In place of the project's own, if that is taken")


class ExportFile(APIView):
    @extend_schema(responses=file_schema("zip"))
    def get(self, request: Request, id: UUID) -> FileResponse:
        """The whole project: cases, results, sign-offs, history and issued certificates. For managers."""
        project = project_of(request, id, Right.MANAGE)
        file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
        export_project(user_of(request), project, file)
        file.seek(0)
        response = FileResponse(file)
        for name, value in download_headers(project.number, "zip").items():
            response[name] = value
        return response


class Imports(APIView):
    @extend_schema(
        request={"application/zip": OpenApiTypes.BINARY}, responses={201: ProjectSerializer}, parameters=[ImportQuery]
    )
    def post(self, request: Request) -> Response:
        """Imports an exported project, all of it or nothing. For administrators."""
        require_administrator(user_of(request))
        with tempfile.TemporaryFile() as file:
            while request.stream and file.write(request.stream.read(_CHUNK)):
                refuse_if_over(file.tell())
            return project_response(import_project(user_of(request), file, **query(request, ImportQuery)), True)


urlpatterns = [path("projects/<uuid:id>/export.zip", ExportFile.as_view()), path("imports/", Imports.as_view())]
