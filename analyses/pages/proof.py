"""For whoever holds a certificate: whether its revision stands, and whether the file is as it was signed."""

from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from analyses.accounts.authentication import user_of
from analyses.accounts.throttling import count_submission
from analyses.certificates import proof
from analyses.pages.answering import form_of, page, refusals_into


class VerifyForm(forms.Form):
    file = forms.FileField(label="Certificate (PDF)", widget=forms.FileInput({"accept": ".pdf"}))


@never_cache
def standing(request: HttpRequest, code: UUID) -> HttpResponse:
    """Where a certificate's QR code leads. It needs no account."""
    response = render(request, "pages/standing.html", {"standing": proof.standing_of(code)})
    response["X-Robots-Tag"] = "noindex"
    return response


@page
def verify(request: HttpRequest) -> HttpResponse:
    form, found = form_of(request, VerifyForm), None
    if form.is_valid():
        with refusals_into(form):
            count_submission(user_of(request))
            found = proof.verify_pdf(form.cleaned_data["file"].read(proof.PDF_BYTES + 1))
    return render(request, "pages/verify.html", {"form": form, "proof": found})
