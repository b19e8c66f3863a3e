from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from profiles import importing, queries, services
from profiles import serializers as forms
from profiles.access import is_of_the_firm, require_change
from profiles.models import Catalog, Profile
from traglast.case.model import validated
from traglast.errors import CaseError
from traglast.sections.importer import MOST_BYTES
from traglast.tables import CSV_TYPE

_TABLE: dict[str, Any] = {
    "request": {"application/octet-stream": OpenApiTypes.BINARY},
    "parameters": [
        OpenApiParameter(name, required=field.is_required(), many=name == "map", description=field.description or "")
        for name, field in forms.TableOptions.model_fields.items()
    ],
}


def _user(request: Any) -> User:
    user: User = request.user
    return user


def _changer(request: Request) -> User:
    """Asked before the body is read, so that the answer to others is always 403."""
    require_change(_user(request))
    return _user(request)


def _catalog(request: Request, id: UUID) -> Catalog:
    return get_object_or_404(queries.visible_catalogs(_user(request)), pk=id)


def _profile(request: Request, id: UUID) -> Profile:
    return get_object_or_404(queries.visible_profiles(_user(request)), pk=id)


class Catalogs(generics.ListAPIView):
    """The catalogs, in the order in which a name is looked up."""

    queryset = Catalog.objects.none()
    serializer_class = forms.CatalogSerializer

    def get_queryset(self) -> QuerySet[Catalog]:
        return queries.visible_catalogs(_user(self.request))

    @extend_schema(request=forms.NewCatalog, responses={201: forms.CatalogSerializer})
    def post(self, request: Request) -> Response:
        """Makes an empty catalog. For administrators."""
        made = services.create_catalog(_changer(request), **dict(validated(forms.NewCatalog, request.data)))
        location = {"Location": reverse("api-catalog", args=[made.pk])}
        return Response(forms.CatalogSerializer(_catalog(request, made.pk)).data, 201, headers=location)


class OneCatalog(APIView):
    @extend_schema(responses=forms.CatalogSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """A catalog."""
        return Response(forms.CatalogSerializer(_catalog(request, id)).data)

    @extend_schema(request=forms.CatalogChange, responses=forms.CatalogSerializer)
    def patch(self, request: Request, id: UUID) -> Response:
        """Changes the name or the description. For administrators."""
        user = _changer(request)
        services.change_catalog(user, _catalog(request, id), **dict(validated(forms.CatalogChange, request.data)))
        return self.get(request, id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Deletes the catalog with its profiles; stored revisions keep theirs. For administrators."""
        services.delete_catalog(_changer(request), _catalog(request, id))
        return Response(status=204)


class CatalogProfiles(APIView):
    @extend_schema(request=forms.NewProfile, responses={201: forms.ProfileSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Adds a profile. For administrators."""
        user = _changer(request)
        made = services.save_profile(user, _catalog(request, id), **dict(validated(forms.NewProfile, request.data)))
        location = {"Location": reverse("api-profile", args=[made.pk])}
        return Response(forms.ProfileSerializer(_profile(request, made.pk)).data, 201, headers=location)


class _Table(APIView):
    """The body is the file, or a form with it under `file`; the options are in the query, or in that form."""

    parser_classes = [MultiPartParser]

    def read(self, request: Request) -> tuple[importing.Preview, str]:
        asked, file = request.query_params.copy(), request.stream
        if request.content_type.startswith("multipart/"):
            asked.update(request.POST)
            if (file := request.FILES.get("file")) is None:
                raise CaseError("the form needs the table under 'file'", "/file")
        content = file.read(MOST_BYTES + 1) if file else b""
        given = {key: asked.getlist(key) if key == "map" else asked[key] for key in asked if asked[key]}
        table = validated(forms.TableOptions, given)
        return importing.preview(content, table.catalog, table.options, table.replace), getattr(file, "name", "")


class TablePreview(_Table):
    changes_nothing = True

    @extend_schema(**_TABLE, responses=forms.TablePreviewSerializer)
    def post(self, request: Request) -> Response:
        """What a CSV, TSV or XLSX table is read as, and what importing it would change. Stores nothing."""
        if not is_of_the_firm(_user(request)):
            raise PermissionDenied("Only people of the firm may do this.")
        return Response(forms.TablePreviewSerializer(self.read(request)[0]).data)


class TableImport(_Table):
    @extend_schema(**_TABLE, responses={201: forms.ImportedSerializer})
    def post(self, request: Request) -> Response:
        """Stores all of a table's profiles, or none and lists each bad row. For administrators."""
        user = _changer(request)
        found, file_name = self.read(request)
        location = {"Location": reverse("api-catalog", args=[importing.store(user, found, file_name).pk])}
        return Response(forms.ImportedSerializer(found).data, 201, headers=location)


class _Search(generics.GenericAPIView):
    queryset = Profile.objects.none()
    serializer_class = forms.ProfileSerializer
    filterset_class = queries.ProfileFilter

    def found(self) -> QuerySet[Profile]:
        return queries.search(_user(self.request), self.request.query_params)


class Profiles(_Search):
    @extend_schema(responses=forms.ProfileSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Searches the built-in and the firm's profiles."""
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(self.found()), many=True).data)


class ProfilesAsCSV(_Search):
    pagination_class = None

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.BINARY}, filters=True)
    def get(self, request: Request) -> HttpResponse:
        """All that a search finds, as a table that can be imported again."""
        headers = {"Content-Type": CSV_TYPE, "Content-Disposition": 'attachment; filename="profiles.csv"'}
        return HttpResponse(queries.as_csv(self.found()), headers=headers)


class Families(APIView):
    @extend_schema(responses=forms.FamilySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The families, for a search or a job of type `size`."""
        return Response(queries.families(_user(request)))


class OneProfile(APIView):
    @extend_schema(responses=forms.ProfileSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """A profile with its constants."""
        return Response(forms.ProfileSerializer(_profile(request, id)).data)

    @extend_schema(request=forms.NewProfile, responses=forms.ProfileSerializer)
    def put(self, request: Request, id: UUID) -> Response:
        """Replaces a profile; stored revisions keep the old one. A new name brings a new id. For administrators."""
        user, old = _changer(request), _profile(request, id)
        new = services.save_profile(user, old.catalog, **dict(validated(forms.NewProfile, request.data)), replacing=old)
        return self.get(request, new.pk)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Deletes a profile; stored revisions keep it. For administrators."""
        services.delete_profile(_changer(request), _profile(request, id))
        return Response(status=204)
