"""Every method of every route, as each kind of person. A route that is not in the table fails the first test."""

import io
import re
import uuid
from typing import NamedTuple

import pytest
from django.db import transaction
from django.urls import get_resolver, resolve
from rest_framework.test import APIClient

from analyses.accounts.models import Token
from analyses.projects.models import Project
from analyses.transfer.exporting import export_project
from tests.analyses.world import FLOOR_BEAM, TABLE, logo

ROOT = "/api/v1/"
ADMINISTRATOR = {"administrator"}
MANAGERS = ADMINISTRATOR | {"owner"}
CHECKERS = MANAGERS | {"guest"}
EDITORS = MANAGERS | {"colleague"}
COMMENTERS = CHECKERS | EDITORS
READERS = COMMENTERS | {"viewer"}
FIRM = EDITORS | {"viewer"}
SIGNED_IN = READERS | {"outsider"}
ANYONE = SIGNED_IN | {"anonymous"}


class Route(NamedTuple):
    """`allowed` get `status`. The others get 401 without a token, 404 if they may not see it, and else `refusal`."""

    request: str
    allowed: set
    status: int = 200
    body: object = None
    refusal: int = 403


SWEEP = {"parameters": [{"pointers": ["/section"], "values": ["IPE 400"]}]}
PROFILE = {"name": "PG 700", "section": {"shape": "i", "h": "700 mm", "b": "250 mm", "tw": "10 mm", "tf": "16 mm"}}
ROUTES = [
    Route("GET schema/", ANYONE),
    Route("GET docs/", ANYONE),
    Route("GET standing/{code}/", ANYONE),
    Route("POST certificates/verify/", SIGNED_IN, body=b"%PDF"),
    Route("GET me/", SIGNED_IN),
    Route("GET me/waiting/", SIGNED_IN),
    Route("GET people/", SIGNED_IN),
    Route("POST people/", ADMINISTRATOR, 201, {"username": "newcomer"}),
    Route("GET people/author/", FIRM, refusal=404),
    Route("PATCH people/author/", ADMINISTRATOR, body={"last_name": "Senior"}),
    Route("GET tokens/", SIGNED_IN),
    Route("POST tokens/", SIGNED_IN, 201, {"name": "script"}),
    Route("DELETE tokens/{token}/", MANAGERS, 204, refusal=404),
    Route("GET firm/", SIGNED_IN),
    Route("PATCH firm/", ADMINISTRATOR, body={"name": "Another"}),
    Route("GET firm/logo", SIGNED_IN),
    Route("PUT firm/logo", ADMINISTRATOR, body=logo("JPEG")),
    Route("GET firm/signing-certificate.pem", SIGNED_IN),
    Route("GET history/", SIGNED_IN),
    Route("POST imports/", ADMINISTRATOR, 409, "export"),
    Route("GET projects/", SIGNED_IN),
    Route("POST projects/", FIRM, 201, {"number": "2", "name": "School"}),
    Route("GET projects/{project}/", READERS),
    Route("PATCH projects/{project}/", MANAGERS, body={"site": "North yard"}),
    Route("GET projects/{project}/members/", READERS),
    Route("PUT projects/{project}/members/author/", MANAGERS, body={"role": "checker"}),
    Route("DELETE projects/{project}/members/author/", MANAGERS, 204),
    Route("GET projects/{project}/cases/", READERS),
    Route("POST projects/{project}/cases/", EDITORS, 201, FLOOR_BEAM.encode()),
    Route("GET projects/{project}/register.csv", READERS),
    Route("GET projects/{project}/register.xlsx", READERS),
    Route("GET projects/{project}/export.zip", MANAGERS),
    Route("POST projects/{project}/books/", READERS, 202),
    Route("POST projects/{project}/rechecks/", MANAGERS, 202),
    Route("POST projects/{project}/batches/", EDITORS, 202, {"cases": [FLOOR_BEAM]}),
    Route("GET projects/{project}/webhooks/", MANAGERS),
    Route("POST projects/{project}/webhooks/", MANAGERS, 201, {"url": "https://hooks.test/"}),
    Route("GET cases/", SIGNED_IN),
    Route("GET cases/{draft}/", READERS),
    Route("PATCH cases/{draft}/", EDITORS, body={"mark": "B2"}),
    Route("DELETE cases/{draft}/", MANAGERS, 204),
    Route("POST cases/{draft}/copies/", EDITORS, 201, "copy"),
    Route("GET cases/{draft}/comparison/", READERS),
    Route("POST cases/{draft}/jobs/", EDITORS, 202),
    Route("POST cases/{draft}/sweeps/", EDITORS, 202, SWEEP),
    Route("GET cases/{draft}/revisions/", READERS),
    Route("POST cases/{draft}/revisions/", EDITORS, 201, FLOOR_BEAM.encode()),
    Route("GET cases/{draft}/revisions/1/", READERS),
    Route("GET cases/{draft}/revisions/1/source", READERS),
    Route("GET cases/{draft}/revisions/1/document.json", READERS),
    Route("GET cases/{approved}/revisions/1/certificate.pdf", READERS),
    Route("GET cases/{draft}/revisions/1/comments/", READERS),
    Route("POST cases/{draft}/revisions/1/comments/", COMMENTERS, 201, {"text": "Seen"}),
    Route("POST cases/{draft}/revisions/1/submit/", EDITORS),
    Route("POST cases/{submitted}/revisions/1/withdraw/", EDITORS),
    Route("POST cases/{submitted}/revisions/1/check/", CHECKERS),
    Route("POST cases/{submitted}/revisions/1/return/", CHECKERS, body={"comment": "Add the self-weight"}),
    Route("POST cases/{checked}/revisions/1/approve/", MANAGERS),
    Route("GET jobs/", SIGNED_IN),
    Route("GET jobs/{job}/", READERS),
    Route("GET jobs/{job}/certificate.pdf", READERS),
    Route("GET jobs/{book}/book.pdf", READERS),
    Route("POST jobs/{queued}/cancel/", EDITORS),
    Route("POST jobs/{cancelled}/retry/", EDITORS, 202),
    Route("GET batches/", SIGNED_IN),
    Route("GET batches/{batch}/", READERS),
    Route("POST batches/{batch}/cancel/", EDITORS),
    Route("GET batches/{batch}/results.json", READERS),
    Route("GET batches/{batch}/results.csv", READERS),
    Route("GET batches/{batch}/results.xlsx", READERS),
    Route("GET webhooks/{webhook}/", MANAGERS),
    Route("DELETE webhooks/{webhook}/", MANAGERS, 204),
    Route("POST webhooks/{webhook}/rotate/", MANAGERS),
    Route("GET webhooks/{webhook}/deliveries/", MANAGERS),
    Route("GET catalogs/", SIGNED_IN),
    Route("POST catalogs/", ADMINISTRATOR, 201, {"name": "Castellated"}),
    Route("POST catalogs/preview/?catalog=Welded", FIRM, body=TABLE),
    Route("POST catalogs/import/?catalog=Welded", ADMINISTRATOR, 201, TABLE),
    Route("GET catalogs/{catalog}/", FIRM, refusal=404),
    Route("PATCH catalogs/{catalog}/", ADMINISTRATOR, body={"description": "Welded"}),
    Route("DELETE catalogs/{catalog}/", ADMINISTRATOR, 204),
    Route("POST catalogs/{catalog}/profiles/", ADMINISTRATOR, 201, PROFILE),
    Route("GET profiles/", SIGNED_IN),
    Route("GET profiles.csv?family=IPE", SIGNED_IN),
    Route("GET profiles/families/", SIGNED_IN),
    Route("GET profiles/{profile}/", FIRM, refusal=404),
    Route("PUT profiles/{profile}/", ADMINISTRATOR, body=PROFILE),
    Route("DELETE profiles/{profile}/", ADMINISTRATOR, 204),
]
IN_A_PROJECT = [route for route in ROUTES if re.search(r"{(?!code|catalog|profile)", route.request)]
READING = ("GET", "POST certificates/verify/", "POST catalogs/preview/")
CHANGING = [route for route in ROUTES if not route.request.startswith(READING)]


def each(routes):
    return pytest.mark.parametrize("route", routes, ids=[route.request for route in routes])


def body_of(world, route):
    if route.body == "export":
        export_project(world.people["owner"], world.project, file := io.BytesIO())
        return {"data": file.getvalue(), "content_type": "application/zip"}
    if isinstance(route.body, bytes):
        return {"data": route.body, "content_type": "application/octet-stream"}
    return {"data": {"project": world.project.pk} if route.body == "copy" else route.body}


def call(world, route, secret, ids=None, client=None):
    """Leaves the archive as it was."""
    method, path = route.request.format(**ids or world.ids).split()
    headers = {"If-Match": '"1"'} | ({"Authorization": f"Bearer {secret}"} if secret else {})
    with transaction.atomic():
        response = getattr(client or APIClient(), method.lower())(ROOT + path, headers=headers, **body_of(world, route))
        transaction.set_rollback(True)
    return response


def served(patterns, prefix=""):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        if hasattr(pattern, "url_patterns"):
            yield from served(pattern.url_patterns, route)
        elif route.startswith("api/"):
            view = pattern.callback.view_class
            yield from (
                (name.upper(), route) for name in ("get", "post", "put", "patch", "delete") if hasattr(view, name)
            )


def test_the_table_has_every_route(world):
    requests = (route.request.format(**world.ids).split() for route in ROUTES)
    assert {(method, resolve(ROOT + path.partition("?")[0]).route) for method, path in requests} == set(
        served(get_resolver().url_patterns)
    )


@each(ROUTES)
def test_each_person_gets_what_their_role_allows(world, route):
    expected = {name: route.status if name in route.allowed else route.refusal for name in ANYONE}
    if route in IN_A_PROJECT:
        expected["outsider"] = 404
    if route.request.startswith("PATCH people/"):
        expected["outsider"] = expected["guest"] = 404
    if "anonymous" not in route.allowed:
        expected["anonymous"] = 401
    answers = {name: call(world, route, world.secrets.get(name)) for name in ANYONE}
    assert {name: answer.status_code for name, answer in answers.items()} == expected
    for answer in answers.values():
        assert answer.status_code < 400 or answer["Content-Type"] == "application/problem+json"


@each(IN_A_PROJECT)
def test_a_restricted_project_looks_like_none_to_a_stranger(world, route):
    Project.objects.update(restricted=True)
    unknown = call(world, route, world.secrets["colleague"], {name: uuid.uuid4() for name in world.ids})
    for stranger in ("colleague", "outsider"):
        answer = call(world, route, world.secrets[stranger])
        assert (answer.status_code, answer.content, dict(answer.headers)) == (404, unknown.content, unknown.headers)
    assert call(world, route, world.secrets["owner"]).status_code == route.status


@pytest.mark.parametrize("path", ["projects/", "cases/", "cases/?q=warehouse", "history/", "jobs/", "batches/"])
@pytest.mark.parametrize("restricted", [False, True])
def test_lists_hold_only_what_one_may_see(world, path, restricted):
    Project.objects.update(restricted=restricted)
    answers = {name: call(world, Route(f"GET {path}", SIGNED_IN), world.secrets[name]) for name in SIGNED_IN}
    seeing = {name for name, answer in answers.items() if answer.json()["results"]}
    assert seeing == (READERS - {"colleague"} if restricted else READERS)


@each(CHANGING)
def test_neither_a_read_only_token_nor_a_browser_session_changes_anything(world, route):
    administrator, browser = world.people["administrator"], APIClient()
    assert call(world, route, Token.issue(administrator, "reading", read_only=True)[1]).status_code == 403
    browser.force_login(administrator)
    assert call(world, route, None, client=browser).status_code == 401


def test_a_browser_session_downloads_under_the_same_rule(world):
    route, browser = Route("GET jobs/{job}/certificate.pdf", READERS), APIClient()
    for name, status in (("viewer", 200), ("outsider", 404)):
        browser.force_login(world.people[name])
        assert call(world, route, None, client=browser).status_code == status


def test_an_archived_project_is_read_only(world):
    Project.objects.update(status="archived")
    for route in ROUTES:
        if route in IN_A_PROJECT and (route.allowed in (EDITORS, CHECKERS, COMMENTERS) or "approve/" in route.request):
            assert call(world, route, world.secrets["owner"]).status_code == 403, route.request
    assert call(world, Route("GET jobs/{job}/certificate.pdf", READERS), world.secrets["viewer"]).status_code == 200
