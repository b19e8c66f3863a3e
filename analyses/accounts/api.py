from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path, register_converter
from django.urls.converters import StringConverter
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts import people, tokens
from analyses.accounts.authentication import user_of
from analyses.accounts.models import Token, is_outside
from analyses.api.requests import body
from analyses.projects.access import require_administrator


class UsernameConverter(StringConverter):
    regex = r"[\w.@+-]+"


register_converter(UsernameConverter, "username")


class PersonSerializer(serializers.ModelSerializer):
    outside = serializers.BooleanField(required=False, help_text="Sees only the projects they are a member of")
    password = serializers.CharField(write_only=True, required=False, max_length=200, trim_whitespace=False)

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "email", "is_active", "is_superuser", "outside", "password"]
        extra_kwargs = {"is_superuser": {"help_text": "An administrator"}}

    def to_representation(self, instance: User) -> dict[str, Any]:
        return super().to_representation(instance) | {"outside": is_outside(instance)}


class PersonChangeSerializer(PersonSerializer):
    username = serializers.CharField(read_only=True)


class TokenSerializer(serializers.ModelSerializer):
    state = serializers.ChoiceField(["active", "expired", "revoked"], read_only=True)

    class Meta:
        model = Token
        fields = ["id", "name", "hint", "state", "read_only", "created_at", "expires_at", "revoked_at", "last_used_at"]
        read_only_fields = ["hint", "revoked_at", "last_used_at"]


class NewTokenSerializer(TokenSerializer):
    secret = serializers.SerializerMethodField()

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "secret"]

    def get_secret(self, token: Token) -> str:
        return str(self.context["secret"])


class Me(APIView):
    @extend_schema(responses=PersonSerializer)
    def get(self, request: Request) -> Response:
        """Your own account."""
        return Response(PersonSerializer(user_of(request)).data)


class People(generics.ListAPIView):
    """The firm's accounts. Someone from outside sees only their own."""

    queryset = User.objects.none()
    serializer_class = PersonSerializer

    def get_queryset(self) -> QuerySet[User]:
        return people.visible_people(user_of(self.request))

    @extend_schema(responses={201: PersonSerializer})
    def post(self, request: Request) -> Response:
        """Creates an account. For administrators."""
        require_administrator(user_of(request))
        person = people.create_person(user_of(request), **body(request, PersonSerializer))
        return Response(PersonSerializer(person).data, 201)


def person_named(request: Request, username: str) -> User:
    return get_object_or_404(people.visible_people(user_of(request)), username=username)


class OnePerson(APIView):
    @extend_schema(responses=PersonSerializer)
    def get(self, request: Request, username: str) -> Response:
        """An account."""
        return Response(PersonSerializer(person_named(request, username)).data)

    @extend_schema(request=PersonChangeSerializer, responses=PersonSerializer)
    def patch(self, request: Request, username: str) -> Response:
        """Changes an account, or closes it with `is_active: false`. For administrators."""
        person, changes = person_named(request, username), body(request, PersonChangeSerializer, partial=True)
        return Response(PersonSerializer(people.update_person(user_of(request), person, **changes)).data)


class Tokens(generics.ListAPIView):
    """Your API tokens."""

    queryset = Token.objects.none()
    serializer_class = TokenSerializer

    def get_queryset(self) -> QuerySet[Token]:
        return tokens.tokens_of(user_of(self.request))

    @extend_schema(responses={201: NewTokenSerializer})
    def post(self, request: Request) -> Response:
        """Issues a token, which expires no later than the one that asks for it. Its secret is shown only here."""
        asked = body(request, TokenSerializer)
        ends = filter(None, [asked.get("expires_at"), getattr(request.auth, "expires_at", None)])
        asked["expires_at"] = min(ends, default=None)
        token, secret = tokens.issue_token(user_of(request), **asked)
        return Response(NewTokenSerializer(token, context={"secret": secret}).data, 201)


class OneToken(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Revokes one of your tokens. An administrator may revoke anyone's."""
        user = user_of(request)
        tokens.revoke_token(user, get_object_or_404(Token.objects if user.is_superuser else user.tokens, pk=id))
        return Response(status=204)


urlpatterns = [
    path("me/", Me.as_view()),
    path("people/", People.as_view()),
    path("people/<username:username>/", OnePerson.as_view()),
    path("tokens/", Tokens.as_view()),
    path("tokens/<uuid:id>/", OneToken.as_view()),
]
