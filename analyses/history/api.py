from django.db.models import QuerySet
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers

from analyses.accounts.authentication import user_of
from analyses.api.requests import query
from analyses.history.models import Event
from analyses.history.services import visible_events


class EventSerializer(serializers.ModelSerializer):
    case = serializers.UUIDField(source="case_id", allow_null=True)

    class Meta:
        model = Event
        fields = ["created_at", "actor", "actor_name", "action", "summary", "project", "case", "revision", "details"]


class EventQuery(serializers.Serializer):
    project = serializers.UUIDField(required=False)
    case = serializers.UUIDField(required=False, source="case_id")
    actor = serializers.CharField(required=False, help_text="A username")
    action = serializers.CharField(required=False, help_text="Such as `revision.approved`")
    since = serializers.DateTimeField(required=False, source="created_at__gte")
    until = serializers.DateTimeField(required=False, source="created_at__lt")


@extend_schema(parameters=[EventQuery])
class History(generics.ListAPIView):
    """Who did what and when, newest first. Administrators also see what concerns accounts and the letterhead."""

    queryset = Event.objects.none()
    serializer_class = EventSerializer

    def get_queryset(self) -> QuerySet[Event]:
        return visible_events(user_of(self.request)).filter(**query(self.request, EventQuery))


urlpatterns = [path("history/", History.as_view())]
