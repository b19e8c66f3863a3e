from django.contrib.auth.views import LoginView, LogoutView
from django.templatetags.static import static
from django.urls import path
from django.views.generic import RedirectView

from analyses.pages import (
    account,
    cases,
    documents,
    firm,
    home,
    importing,
    jobs,
    profiles,
    projects,
    proof,
    results,
    sweeps,
)

_PROJECT, _CASE, _JOB = "projects/<uuid:pk>/", "cases/<uuid:pk>/", "jobs/<uuid:pk>/"
_REVISION = _CASE + "revisions/<int:number>/"

app_name = "pages"
urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", LoginView.as_view(template_name="pages/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("favicon.ico", RedirectView.as_view(url=static("pages/icon.svg")), name="icon"),
    path("search/", home.search, name="search"),
    path("projects/", home.projects, name="projects"),
    path("projects/new/", projects.create, name="new-project"),
    path(_PROJECT, projects.register, name="project"),
    path(_PROJECT + "details/", projects.details, name="project-details"),
    path(_PROJECT + "members/", projects.members, name="members"),
    path(_PROJECT + "history/", projects.history, name="history"),
    path(_PROJECT + "documents/", documents.documents, name="documents"),
    path(_CASE, results.result, name="case"),
    path(_CASE + "details/", cases.details, name="case-details"),
    path(_CASE + "revisions/", cases.revisions, name="revisions"),
    path(_CASE + "comparison/", cases.comparison, name="comparison"),
    path(_REVISION, results.result, name="revision"),
    path(_REVISION + "input/", cases.source, name="input"),
    path(_REVISION + "copy/", cases.copy, name="copy"),
    path(_REVISION + "solve/", jobs.solve, name="solve"),
    path(_REVISION + "sweeps/", sweeps.sweeps, name="sweeps"),
    path("sweeps/<uuid:pk>/", sweeps.sweep, name="sweep"),
    path(_JOB, results.variant, name="variant"),
    path(_JOB + "progress/", jobs.progress, name="progress"),
    path(_JOB + "cancel/", jobs.cancel, name="cancel"),
    path(_JOB + "checks/<int:index>/", results.working, name="working"),
    path(_JOB + "tables/", results.tables, name="tables"),
    path(_JOB + "combination/", results.combination, name="combination"),
    path("standing/<uuid:code>/", proof.standing, name="standing"),
    path("verify/", proof.verify, name="verify"),
    path("profiles/", profiles.browse, name="profiles"),
    path("profiles/import/", importing.import_table, name="import-profiles"),
    path("profiles/<uuid:pk>/", profiles.profile, name="profile"),
    path("settings/", account.tokens, name="tokens"),
    path("settings/tokens/<uuid:pk>/revoke/", account.revoke, name="revoke"),
    path("settings/password/", account.password, name="password"),
    path("settings/letterhead/", firm.letterhead, name="letterhead"),
    path("settings/users/", firm.users, name="users"),
    path("settings/users/<int:pk>/", firm.account, name="user"),
    path("settings/history/", firm.history, name="firm-history"),
]
