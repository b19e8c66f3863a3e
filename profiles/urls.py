"""The routes under /api/v1/."""

from django.urls import path

from profiles import api

urlpatterns = [
    path("catalogs/", api.Catalogs.as_view()),
    path("catalogs/preview/", api.TablePreview.as_view()),
    path("catalogs/import/", api.TableImport.as_view()),
    path("catalogs/<uuid:id>/", api.OneCatalog.as_view(), name="api-catalog"),
    path("catalogs/<uuid:id>/profiles/", api.CatalogProfiles.as_view()),
    path("profiles/", api.Profiles.as_view()),
    path("profiles.csv", api.ProfilesAsCSV.as_view(), name="api-profiles-csv"),
    path("profiles/families/", api.Families.as_view()),
    path("profiles/<uuid:id>/", api.OneProfile.as_view(), name="api-profile"),
]
