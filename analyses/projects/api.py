from django.db.models import QuerySet
from django.urls import path
from rest_framework import generics, serializers

from analyses.accounts.authentication import user_of
from analyses.projects.access import visible_projects
from analyses.projects.models import Project
from analyses.projects.services import create_project


class ProjectSerializer(serializers.ModelSerializer):
    class Meta:
        model = Project
        fields = ["id", "number", "name", "created_at"]


class Projects(generics.ListCreateAPIView):
    queryset = Project.objects.none()
    serializer_class = ProjectSerializer
    filterset_fields = ["number"]

    def get_queryset(self) -> QuerySet[Project]:
        return visible_projects(user_of(self.request))

    def perform_create(self, serializer: serializers.BaseSerializer) -> None:
        serializer.instance = create_project(user_of(self.request), **serializer.validated_data)


urlpatterns = [path("projects/", Projects.as_view())]
