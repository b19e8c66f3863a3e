from django.http import Http404, HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.api.parsers import body_of
from analyses.api.requests import body
from analyses.firm.models import Letterhead
from analyses.firm.services import LOGO_BYTES, letterhead, set_letterhead

_IMAGES = ("image/png", "image/jpeg")


class LetterheadSerializer(serializers.ModelSerializer):
    class Meta:
        model = Letterhead
        fields = ["name", "logo_type"]
        read_only_fields = ["logo_type"]


class Firm(APIView):
    @extend_schema(responses=LetterheadSerializer)
    def get(self, request: Request) -> Response:
        """The letterhead."""
        return Response(LetterheadSerializer(letterhead()).data)

    @extend_schema(request=LetterheadSerializer, responses=LetterheadSerializer)
    def patch(self, request: Request) -> Response:
        """Changes the firm's name. For administrators."""
        head = set_letterhead(user_of(request), **body(request, LetterheadSerializer))
        return Response(LetterheadSerializer(head).data)


class Logo(APIView):
    @extend_schema(responses={(200, image): OpenApiTypes.BINARY for image in _IMAGES})
    def get(self, request: Request) -> HttpResponse:
        """The logo, or 404 if there is none."""
        if not (head := letterhead()).logo:
            raise Http404
        return HttpResponse(head.logo, content_type=head.logo_type)

    @extend_schema(request=dict.fromkeys(_IMAGES, OpenApiTypes.BINARY), responses=LetterheadSerializer)
    def put(self, request: Request) -> Response:
        """Sets the logo: PNG or JPEG, up to 2 MB. An empty body removes it. For administrators."""
        return Response(LetterheadSerializer(set_letterhead(user_of(request), logo=body_of(request, LOGO_BYTES))).data)


urlpatterns = [path("firm/", Firm.as_view()), path("firm/logo", Logo.as_view(), name="firm-logo")]
