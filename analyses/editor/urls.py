from django.urls import path

from analyses.editor import uploads, views

app_name = "editor"
urlpatterns = [
    path("projects/<uuid:pk>/new/", views.new, name="new"),
    path("projects/<uuid:pk>/upload/", uploads.upload, name="upload"),
    path("cases/<uuid:pk>/edit/", views.edit, name="edit"),
    path("editor/profiles/", views.profiles, name="profiles"),
    path("editor/jobs/<uuid:pk>/", views.job, name="job"),
]
