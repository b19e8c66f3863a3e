"""A project's webhooks are its managers' business."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses.accounts.authentication import user_of
from analyses.projects.access import Right, require, visible_projects
from analyses.projects.models import Project
from analyses.webhooks import targets
from analyses.webhooks.models import Delivery, Webhook, new_secret

MOST_WEBHOOKS = 10


class WebhookSerializer(serializers.ModelSerializer):
    class Meta:
        model = Webhook
        fields = ["id", "project", "url", "created_at"]
        read_only_fields = ["project"]

    def validate_url(self, url: str) -> str:
        try:
            targets.vetted(url)
        except targets.Refused as error:
            raise serializers.ValidationError(str(error)) from None
        return url


class WebhookWithSecretSerializer(WebhookSerializer):
    class Meta(WebhookSerializer.Meta):
        fields = [*WebhookSerializer.Meta.fields, "secret"]


class DeliverySerializer(serializers.ModelSerializer):
    class Meta:
        model = Delivery
        fields = ["id", "job", "created_at", "attempts", "due_at", "delivered_at", "last_error"]


def _project(request: Any, id: UUID) -> Project:
    project = get_object_or_404(visible_projects(user_of(request)), pk=id)
    require(user_of(request), project, Right.MANAGE)
    return project


def _webhook(request: Any, id: UUID) -> Webhook:
    webhook = get_object_or_404(Webhook.objects.filter(project__in=visible_projects(user_of(request))), pk=id)
    require(user_of(request), webhook.project, Right.MANAGE)
    return webhook


class ProjectWebhooks(generics.ListAPIView):
    queryset = Webhook.objects.none()
    serializer_class = WebhookSerializer

    def get_queryset(self) -> QuerySet[Webhook]:
        return _project(self.request, self.kwargs["id"]).webhooks.all()

    @extend_schema(responses={201: WebhookWithSecretSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Adds a webhook. Its secret is shown only here."""
        project = _project(request, id)
        if project.webhooks.count() >= MOST_WEBHOOKS:
            raise serializers.ValidationError(f"A project has at most {MOST_WEBHOOKS} webhooks.")
        asked = WebhookSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        return Response(WebhookWithSecretSerializer(asked.save(project=project, created_by=user_of(request))).data, 201)


class OneWebhook(generics.RetrieveDestroyAPIView):
    queryset = Webhook.objects.none()
    serializer_class = WebhookSerializer

    def get_object(self) -> Webhook:
        return _webhook(self.request, self.kwargs["id"])


class Rotate(APIView):
    @extend_schema(request=None, responses=WebhookWithSecretSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Makes a new secret. For a day, messages are signed with the old one as well."""
        webhook = _webhook(request, id)
        webhook.previous_secret, webhook.secret, webhook.rotated_at = webhook.secret, new_secret(), timezone.now()
        webhook.save()
        return Response(WebhookWithSecretSerializer(webhook).data)


class Deliveries(generics.ListAPIView):
    queryset = Delivery.objects.none()
    serializer_class = DeliverySerializer

    def get_queryset(self) -> QuerySet[Delivery]:
        return _webhook(self.request, self.kwargs["id"]).deliveries.all()


urlpatterns = [
    path("projects/<uuid:id>/webhooks/", ProjectWebhooks.as_view()),
    path("webhooks/<uuid:id>/", OneWebhook.as_view()),
    path("webhooks/<uuid:id>/rotate/", Rotate.as_view()),
    path("webhooks/<uuid:id>/deliveries/", Deliveries.as_view()),
]
