"""A user's own settings: API tokens and the password."""

from datetime import timedelta
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from analyses.accounts.authentication import user_of
from analyses.accounts.tokens import issue_token, revoke_token, tokens_of
from analyses.history.services import record
from analyses.pages.answering import form_of, page, refusals_into


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it.")
    days = forms.TypedChoiceField(
        label="Valid for", coerce=int, initial=365, choices=[(30, "30 days"), (365, "A year"), (0, "Until revoked")]
    )
    read_only = forms.BooleanField(label="Read-only", required=False)


@page
@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, form, secret = user_of(request), form_of(request, TokenForm), ""
    if form.is_valid():
        with refusals_into(form):
            days = form.cleaned_data.pop("days")
            expires_at = timezone.now() + timedelta(days) if days else None
            secret, form = issue_token(user, **form.cleaned_data, expires_at=expires_at)[1], TokenForm()
    return render(request, "pages/settings/tokens.html", {"form": form, "secret": secret, "tokens": tokens_of(user)})


@page
@require_POST
def revoke(request: HttpRequest, pk: UUID) -> HttpResponse:
    revoke_token(user_of(request), get_object_or_404(tokens_of(user_of(request)), pk=pk))
    return redirect("pages:tokens")


@page
def password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = PasswordChangeForm(user, request.POST if request.method == "POST" else None)
    form.fields["new_password1"].help_text = "At least 8 characters, not a common one, not like your name."
    form.fields["new_password2"].help_text = ""
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        record(user, "person.changed", "Changed their own password", username=user.username, password_changed=True)
        messages.success(request, "Your password is changed.")
        return redirect("pages:password")
    return render(request, "pages/settings/password.html", {"form": form})
