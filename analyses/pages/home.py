"""The home page."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


@login_required
def home(request: HttpRequest, pk: object = None) -> HttpResponse:
    return render(request, "pages/base.html")
