from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.api import person_named
from analyses.accounts.authentication import user_of
from analyses.accounts.models import is_outside
from analyses.api.requests import IF_MATCH, body, etag, matched, query
from analyses.base import name_of
from analyses.projects import services
from analyses.projects.access import Right, require, visible_projects
from analyses.projects.models import Membership, Project, ProjectStatus
from analyses.words import patterns_of


class ProjectSerializer(serializers.ModelSerializer):
    class Meta:
        model = Project
        fields = ["id", *services.FIELDS, "created_at"]
        extra_kwargs: dict[str, Any] = {"number": {"validators": []}}


class ProjectQuery(serializers.Serializer):
    q = serializers.CharField(required=False, max_length=200, help_text="Words of the number, name, client or site")
    number = serializers.CharField(required=False)
    status = serializers.ChoiceField(ProjectStatus.choices, required=False)


class MemberSerializer(serializers.ModelSerializer):
    username = serializers.CharField(source="user.username", read_only=True)
    name = serializers.SerializerMethodField()
    outside = serializers.SerializerMethodField()

    class Meta:
        model = Membership
        fields = ["username", "name", "outside", "role"]

    def get_name(self, member: Membership) -> str:
        return name_of(member.user)

    def get_outside(self, member: Membership) -> bool:
        return is_outside(member.user)


def project_of(request: Any, id: UUID, right: Right | None = None) -> Project:
    """404 for a project that the user may not see, as for one that does not exist; 403 without the right."""
    project = get_object_or_404(visible_projects(user_of(request)), pk=id)
    if right:
        require(user_of(request), project, right)
    return project


def project_response(project: Project, created: bool = False) -> Response:
    headers = etag(project.version) | ({"Location": reverse("api-project", args=[project.pk])} if created else {})
    return Response(ProjectSerializer(project).data, 201 if created else 200, headers=headers)


class Projects(generics.ListAPIView):
    queryset = Project.objects.none()
    serializer_class = ProjectSerializer

    @extend_schema(parameters=[ProjectQuery])
    def get(self, request: Request) -> Response:
        """The projects you may see, newest first."""
        return self.list(request)

    def get_queryset(self) -> QuerySet[Project]:
        asked = query(self.request, ProjectQuery)
        projects = visible_projects(user_of(self.request))
        for pattern in patterns_of(asked.pop("q", "")):
            projects = projects.filter(terms__contains=pattern)
        return projects.filter(**asked)

    @extend_schema(responses={201: ProjectSerializer})
    def post(self, request: Request) -> Response:
        """Creates a project, which you then manage."""
        return project_response(services.create_project(user_of(request), **body(request, ProjectSerializer)), True)


class OneProject(APIView):
    @extend_schema(responses=ProjectSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """A project, with its ETag."""
        return project_response(project_of(request, id))

    @extend_schema(request=ProjectSerializer, responses=ProjectSerializer, parameters=[IF_MATCH])
    def patch(self, request: Request, id: UUID) -> Response:
        """Changes the fields given. For managers."""
        project = project_of(request, id, Right.MANAGE)
        version, changes = matched(request, project.version), body(request, ProjectSerializer, partial=True)
        return project_response(services.update_project(user_of(request), project, version, **changes))


class Members(generics.ListAPIView):
    """Who has been given a role in the project."""

    queryset = Membership.objects.none()
    serializer_class = MemberSerializer

    def get_queryset(self) -> QuerySet[Membership]:
        return services.members_of(project_of(self.request, self.kwargs["id"]))


class OneMember(APIView):
    @extend_schema(request=MemberSerializer, responses=MemberSerializer)
    def put(self, request: Request, id: UUID, username: str) -> Response:
        """Gives someone a role. For managers."""
        project, person = project_of(request, id, Right.MANAGE), person_named(request, username)
        member = services.set_member(user_of(request), project, person, **body(request, MemberSerializer))
        return Response(MemberSerializer(member).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID, username: str) -> Response:
        """Takes their role away. For managers."""
        services.remove_member(user_of(request), project_of(request, id, Right.MANAGE), person_named(request, username))
        return Response(status=204)


urlpatterns = [
    path("projects/", Projects.as_view()),
    path("projects/<uuid:id>/", OneProject.as_view(), name="api-project"),
    path("projects/<uuid:id>/members/", Members.as_view()),
    path("projects/<uuid:id>/members/<username:username>/", OneMember.as_view()),
]
