"""The administrator's settings: the letterhead, the users, and the firm's history."""

from base64 import b64encode

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from analyses.accounts import people
from analyses.accounts.authentication import user_of
from analyses.accounts.models import is_outside
from analyses.firm import services
from analyses.history.services import visible_events
from analyses.pages.answering import form_of, page, refusals_into
from analyses.paging import page_of
from analyses.projects.access import require_administrator


class LetterheadForm(forms.Form):
    name = forms.CharField(label="Name of the firm", required=False, max_length=200)
    logo = forms.FileField(
        required=False, help_text="PNG or JPEG.", widget=forms.FileInput({"accept": ".png,.jpg,.jpeg"})
    )
    remove = forms.BooleanField(label="Remove the logo", required=False)


class PersonForm(forms.Form):
    first_name = forms.CharField(required=False, max_length=150)
    last_name = forms.CharField(required=False, max_length=150, help_text="Certificates print the full name.")
    email = forms.EmailField(required=False)
    password = forms.CharField(
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text="Leave it empty to set none, or to keep the present one.",
    )
    is_active = forms.BooleanField(
        label="Active", required=False, initial=True, help_text="May sign in and use tokens."
    )
    is_superuser = forms.BooleanField(
        label="Administrator", required=False, help_text="Manages every project, the users and the catalogs."
    )
    outside = forms.BooleanField(
        label="Outside the firm", required=False, help_text="Sees only the projects they are a member of."
    )


class NewPersonForm(PersonForm):
    field_order = ["username"]
    username = forms.CharField(max_length=150)


@page
def letterhead(request: HttpRequest) -> HttpResponse:
    require_administrator(user_of(request))
    head = services.letterhead()
    form = form_of(request, LetterheadForm, initial={"name": head.name})
    if form.is_valid():
        with refusals_into(form):
            file, remove = form.cleaned_data["logo"], form.cleaned_data["remove"]
            logo = file.read(services.LOGO_BYTES + 1) if file else b"" if remove else None
            services.set_letterhead(user_of(request), form.cleaned_data["name"], logo)
            messages.success(request, "The letterhead is saved.")
            return redirect("pages:letterhead")
    shown = head.logo and f"data:{head.logo_type};base64,{b64encode(head.logo).decode()}"
    return render(request, "pages/settings/letterhead.html", {"form": form, "logo": shown})


@page
def users(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), form_of(request, NewPersonForm)
    require_administrator(user)
    if form.is_valid():
        with refusals_into(form):
            messages.success(request, f"The account {people.create_person(user, **form.cleaned_data)} is created.")
            return redirect("pages:users")
    found = page_of(people.visible_people(user), request.GET.get("cursor"))
    return render(request, "pages/settings/users.html", {"form": form, "page": found})


@page
def account(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    require_administrator(user)
    person = get_object_or_404(people.visible_people(user), pk=pk)
    initial = forms.model_to_dict(person, exclude=["password"]) | {"outside": is_outside(person)}
    form = form_of(request, PersonForm, initial=initial)
    if form.is_valid():
        with refusals_into(form):
            changed = people.update_person(user, person, **form.cleaned_data)
            if changed == user:
                update_session_auth_hash(request, changed)
            messages.success(request, f"The account {person} is saved.")
            return redirect("pages:users")
    return render(request, "pages/settings/user.html", {"form": form, "person": person})


@page
def history(request: HttpRequest) -> HttpResponse:
    require_administrator(user_of(request))
    events = visible_events(user_of(request)).filter(project=None)
    return render(request, "pages/settings/history.html", {"page": page_of(events, request.GET.get("cursor"))})
