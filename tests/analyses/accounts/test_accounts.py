from datetime import timedelta

import pytest
from django.contrib.auth.forms import AuthenticationForm
from django.core import serializers
from django.utils import timezone
from rest_framework.test import APIClient

from analyses.accounts import throttling
from analyses.accounts.models import Tally, Token
from analyses.history.models import Event

PASSWORD = "lateral torsional"


def me(secret):
    return APIClient().get("/api/v1/me/", headers={"Authorization": f"Bearer {secret}"})


@pytest.fixture
def clock(monkeypatch):
    """The time that the limits see, in seconds."""
    now = [6000.0]
    monkeypatch.setattr(throttling, "time", type("time", (), {"time": lambda: now[0]}))
    monkeypatch.setattr(throttling, "_drawn", {})
    return now


def test_a_token_is_shown_once_and_stored_only_as_a_hash(api):
    made = api.post("/api/v1/tokens/", {"name": "script"}).json()
    assert me(made["secret"]).json()["username"] == "engineer"
    stored = serializers.serialize("json", [*Token.objects.all(), *Event.objects.all()])
    assert made["secret"] not in stored + api.get("/api/v1/tokens/").content.decode()
    assert Token.objects.get(pk=made["id"]).last_used_at is not None


def test_a_token_can_be_revoked(api):
    made = api.post("/api/v1/tokens/", {"name": "script"}).json()
    assert api.delete(f"/api/v1/tokens/{made['id']}/").status_code == 204
    assert (me(made["secret"]).status_code, me(made["secret"]).json()["detail"]) == (401, "The token is revoked.")


def test_a_token_expires_and_cannot_issue_one_that_outlasts_it(engineer):
    end = timezone.now() + timedelta(days=1)
    token, secret = Token.issue(engineer, "short", expires_at=end)
    heir = APIClient().post("/api/v1/tokens/", {"name": "heir"}, headers={"Authorization": f"Bearer {secret}"})
    assert Token.objects.get(pk=heir.json()["id"]).expires_at == end
    Token.objects.filter(pk=token.pk).update(expires_at=timezone.now())
    assert me(secret).json()["detail"] == "The token is expired."


def test_a_token_cannot_expire_in_the_past(api):
    refused = api.post("/api/v1/tokens/", {"name": "late", "expires_at": "2001-01-01T00:00:00Z"})
    assert refused.json()["errors"][0]["pointer"] == "/expires_at"


def test_a_closed_account_loses_its_tokens(api, client_of, administrator):
    assert client_of(administrator).patch("/api/v1/people/engineer/", {"is_active": False}).status_code == 200
    assert api.get("/api/v1/me/").status_code == 401


def test_an_administrator_creates_an_outside_checker(client_of, administrator, engineer, django_user_model):
    asked = {"username": "proof.engineer", "outside": True, "password": PASSWORD}
    made = client_of(administrator).post("/api/v1/people/", asked).json()
    person = django_user_model.objects.get(username="proof.engineer")
    assert made["outside"] and "password" not in made and person.check_password(PASSWORD)
    assert [one["username"] for one in client_of(person).get("/api/v1/people/").json()["results"]] == [person.username]
    assert PASSWORD not in serializers.serialize("json", Event.objects.all())


@pytest.mark.parametrize(
    ("asked", "pointer"),
    [
        ({"username": "administrator"}, "/username"),
        ({"username": "command line"}, "/username"),
        ({"username": "a", "password": "12345678"}, "/password"),
        ({"username": "a", "outside": True, "is_superuser": True}, "/outside"),
        ({"username": "a", "outsider": True}, "/outsider"),
    ],
)
def test_a_bad_account_is_refused(client_of, administrator, asked, pointer):
    assert client_of(administrator).post("/api/v1/people/", asked).json()["errors"][0]["pointer"] == pointer


@pytest.mark.parametrize("change", [{"is_active": False}, {"is_superuser": False}])
def test_an_administrator_cannot_lock_themselves_out(client_of, administrator, change):
    assert client_of(administrator).patch("/api/v1/people/administrator/", change).status_code == 400


def sign_in(rf, username, password, address="127.0.0.1"):
    form = AuthenticationForm(rf.post("/", REMOTE_ADDR=address), {"username": username, "password": password})
    return "ok" if form.is_valid() else form.non_field_errors().as_data()[0].code


@pytest.mark.parametrize("username", ["engineer", "nobody"])
def test_failed_sign_ins_are_limited_whether_or_not_the_name_exists(rf, engineer, settings, clock, username):
    settings.SIGN_IN_ATTEMPTS = 3
    engineer.set_password(PASSWORD)
    engineer.save()
    assert [sign_in(rf, "engineer", PASSWORD) for _ in range(5)] == ["ok"] * 5
    assert [sign_in(rf, username, "guess") for _ in range(4)] == ["invalid_login"] * 3 + ["throttled"]
    assert sign_in(rf, username, PASSWORD) == "throttled"
    clock[0] += 3 * throttling.SIGN_IN_SECONDS
    assert sign_in(rf, "engineer", PASSWORD) == "ok"
    assert Tally.objects.count() == 2


def test_one_address_cannot_try_name_after_name(rf, db, settings, clock):
    settings.SIGN_IN_ATTEMPTS = 1
    assert [sign_in(rf, f"name{index}", "guess") for index in range(11)] == ["invalid_login"] * 10 + ["throttled"]
    assert sign_in(rf, "another", "guess", "127.0.0.2") == "invalid_login"


def test_submission_is_limited_for_each_user(api, case_id, client_of, checker, settings, clock):
    settings.SUBMISSIONS_PER_MINUTE = 2
    clock[0] += 15
    answers = [api.post(f"/api/v1/cases/{case_id}/jobs/") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [202, 202, 429]
    assert (answers[2]["Retry-After"], answers[2]["Content-Type"]) == ("45", "application/problem+json")
    assert api.get(f"/api/v1/cases/{case_id}/revisions/").status_code == 200
    assert client_of(checker).post(f"/api/v1/cases/{case_id}/jobs/").status_code == 202
    clock[0] += 45
    assert api.post(f"/api/v1/cases/{case_id}/jobs/").status_code == 202


def test_processes_share_one_limit_and_seldom_write(
    engineer, settings, clock, monkeypatch, django_assert_max_num_queries
):
    settings.SUBMISSIONS_PER_MINUTE = 20_000
    memories = [{}, {}]
    with django_assert_max_num_queries(501):
        for index in range(20_000):
            monkeypatch.setattr(throttling, "_drawn", memories[index % 2])
            throttling.count_submission(engineer)
    with pytest.raises(throttling.Throttled):
        throttling.count_submission(engineer)
