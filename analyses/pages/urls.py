from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from analyses.pages import home

app_name = "pages"
urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", LoginView.as_view(template_name="pages/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("projects/<uuid:pk>/", home.home, name="project"),
    path("cases/<uuid:pk>/", home.home, name="case"),
]
