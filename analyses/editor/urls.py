from django.urls import path

from analyses.editor import views

app_name = "editor"
urlpatterns = [
    path("projects/<uuid:pk>/new/", views.new, name="new"),
    path("projects/<uuid:pk>/upload/", views.new, name="upload"),
    path("cases/<uuid:pk>/edit/", views.new, name="edit"),
]
