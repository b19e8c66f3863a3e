"""Every page, asked for by each sort of user. A new route has to be entered here."""

from html.parser import HTMLParser

import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client
from django.urls import reverse

from analyses.cases.drafts import draft_of
from analyses.cases.models import Revision
from analyses.cases.services import create_case, revise
from analyses.firm.services import set_letterhead
from analyses.history.models import Event
from analyses.jobs.models import Job
from analyses.pages.urls import urlpatterns
from analyses.projects.services import update_project
from analyses.signoff import services as signoff
from profiles import services as catalogs
from tests.analyses import world as firm

EVERYONE = {"administrator", "owner", "author", "viewer", "guest", "colleague", "outsider"}
READERS = {"administrator", "owner", "author", "viewer", "guest"}
EDITORS, MANAGERS, ADMINISTRATOR = {"administrator", "owner", "author"}, {"administrator", "owner"}, {"administrator"}
# The route's name, the ids in its address, and who may read it while the project is restricted.
PAGES = [
    *((name, [], EVERYONE) for name in ("home", "search", "projects", "new-project", "verify", "profiles")),
    *((name, [], EVERYONE) for name in ("tokens", "password", "sign-in")),
    *((name, [], ADMINISTRATOR) for name in ("letterhead", "users", "firm-history", "import-profiles")),
    ("user", ["user"], ADMINISTRATOR),
    ("profile", ["profile"], EVERYONE - {"guest", "outsider"}),
    ("standing", ["code"], EVERYONE),
    *((name, ["project"], READERS) for name in ("project", "members", "history", "documents")),
    ("project-details", ["project"], MANAGERS),
    *((name, ["approved"], READERS) for name in ("case", "revisions", "comparison")),
    ("case-details", ["draft"], EDITORS),
    *((name, ["checked", 1], READERS) for name in ("revision", "input", "copy", "sweeps")),
    ("sweep", ["sweep"], READERS),
    ("variant", ["variant"], READERS),
    ("progress", ["queued"], READERS),
    ("tables", ["job"], READERS),
    ("working", ["job", 0], READERS),
    ("combination", ["combination"], READERS),
]
# The same for changes, with what is posted and who may make them.
CHANGES = [
    ("new-project", [], {"number": "2", "name": "Hall"}, EVERYONE - {"guest", "outsider"}),
    ("project-details", ["project"], {"number": "3", "name": "Hall", "status": "active", "version": 2}, MANAGERS),
    ("members", ["project"], {"person": "user", "role": "checker"}, MANAGERS),
    ("members", ["project"], {"person": "user", "role": "viewer", "remove": ""}, MANAGERS),
    ("documents", ["project"], {}, READERS),
    ("case-details", ["draft"], {"save": "", "mark": "B9", "version": 1}, EDITORS),
    ("case-details", ["draft"], {"delete": ""}, EDITORS),
    ("copy", ["draft", 1], {"project": "project"}, EDITORS),
    ("solve", ["draft", 1], {}, EDITORS),
    ("cancel", ["queued"], {}, EDITORS),
    ("sweeps", ["draft", 1], {"first": "/length", "first_values": "3; 4"}, EDITORS),
    ("revision", ["draft", 1], {"action": "comment", "comment": "Braced?"}, READERS - {"viewer"}),
    ("revision", ["draft", 1], {"action": "submit"}, EDITORS),
    ("revision", ["submitted", 1], {"action": "withdraw"}, EDITORS),
    ("revision", ["submitted", 1], {"action": "check"}, MANAGERS | {"guest"}),
    ("revision", ["submitted", 1], {"action": "return", "comment": "Brace it"}, MANAGERS | {"guest"}),
    ("revision", ["checked", 1], {"action": "approve", "length": "summary"}, MANAGERS),
    ("revoke", ["token"], {}, {"owner"}),
    ("letterhead", [], {"name": "Other"}, ADMINISTRATOR),
    ("users", [], {"username": "new"}, ADMINISTRATOR),
    ("user", ["user"], {"is_superuser": "on", "is_active": "on"}, ADMINISTRATOR),
]
MARKUP = "\"'><x-typed>"


@pytest.fixture
def world(pages_of):
    world = firm.build()
    people, ids = world.people, world.ids
    world.project = update_project(people["owner"], world.project, restricted=True)
    world.clients = {name: pages_of(person) for name, person in people.items()}
    world.clients["author"].post(address(world, "sweeps", ["draft", 1]), {"first": "/length", "first_values": "3"})
    variant = firm.finish(Job.objects.get(batch__revision__isnull=False))
    catalog = catalogs.create_catalog(people["administrator"], f"Firm {MARKUP}")
    section = {"shape": "i", "h": 300, "b": 150, "tw": 8, "tf": 12, "family": MARKUP}
    ids["profile"] = catalogs.save_profile(people["administrator"], catalog, f"G1 {MARKUP}", section).pk
    ids["combination"] = Job.objects.create(
        project=world.project, type="combination", options={"combination": MARKUP}
    ).pk
    ids |= {"user": people["viewer"].pk, "sweep": variant.batch_id, "variant": variant.pk}
    return world


def address(world, name, ids):
    url = reverse(f"pages:{name}", args=[world.ids.get(id, id) for id in ids])
    return url + ("?before=1&after=1" if name == "comparison" else "")


def test_every_route_is_listed():
    assert {row[0] for row in PAGES + CHANGES} | {"sign-out", "icon"} == {route.name for route in urlpatterns}


def test_who_may_read_each_page(world):
    for name, ids, allowed in PAGES:
        url = address(world, name, ids)
        answers = {user: client.get(url) for user, client in world.clients.items()}
        assert {user for user, answer in answers.items() if answer.status_code == 200} == allowed, name
        for user in ("colleague", "outsider"):
            assert "Warehouse" not in answers[user].text, name
            assert allowed not in (READERS, EDITORS, MANAGERS) or answers[user].status_code == 404, name
        anonymous = Client().get(url)
        assert anonymous.status_code == 200 if name in ("standing", "sign-in") else "/sign-in/" in anonymous.url


def state():
    return Event.objects.count(), list(Job.objects.order_by("pk").values_list("status"))


def test_who_may_make_each_change_and_that_it_needs_the_csrf_token(world):
    before = state()
    unsigned = Client(enforce_csrf_checks=True)
    unsigned.force_login(world.people["administrator"])
    for name, ids, posted, allowed in CHANGES:
        url, changers = address(world, name, ids), set()
        data = {key: world.ids[value] if key in ("person", "project") else value for key, value in posted.items()}
        for user, client in (world.clients | {"anonymous": Client()}).items():
            with transaction.atomic():
                client.post(url, data)
                changers |= {user} if state() != before else set()
                transaction.set_rollback(True)
        assert changers == allowed, (name, posted)
        assert "The form has expired" in unsigned.post(url, data).text


class Elements(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.found.append((tag, dict(attrs)))


def test_typed_text_stays_text_fields_have_labels_nothing_is_inline_and_downloads_work(world):
    people, project = world.people, world.project
    User.objects.update(first_name=MARKUP)
    for person in people.values():
        person.refresh_from_db()
    set_letterhead(people["administrator"], MARKUP)
    update_project(people["owner"], project, number=MARKUP, name=MARKUP, client=MARKUP, site=MARKUP)
    loads = [{"type": "distributed", "value": 20, "height": "top", "case": MARKUP}]
    case = world.case | {"title": MARKUP, "notes": MARKUP, "loads": loads, "load_cases": {MARKUP: "permanent"}}
    case |= {"combinations": "EN 1990"}
    first = create_case(people["author"], project, draft_of(project, world.case), MARKUP, [MARKUP], MARKUP)
    second = revise(people["author"], first.case, draft_of(project, case), 1, MARKUP)
    job = firm.approved(second, people["owner"], MARKUP)
    signoff.add_comment(people["owner"], second, MARKUP, MARKUP)
    world.ids |= dict.fromkeys(("draft", "checked", "approved"), second.case_id)
    world.ids |= {"job": job.pk, "code": Revision.objects.get(pk=second.pk).code}
    client = world.clients["administrator"]
    sweep = client.post(address(world, "sweeps", ["draft", 2]), {"first": "/section", "first_values": MARKUP}).url
    urls = [address(world, name, [2 if id == 1 else id for id in ids]) for name, ids, _ in PAGES]
    urls += [sweep, f"/cases/{second.case_id}/comparison/?before=1&after=2", f"/search/?text={MARKUP}"]
    urls += [f"/profiles/?catalog={catalogs.catalog_named(f'Firm {MARKUP}').pk}"]
    shown, downloads = 0, set()
    for url in urls:
        answer = client.get(url)
        assert answer.status_code == 200, url
        assert "script-src 'self';" in answer["Content-Security-Policy"]
        shown += answer.text.count("&lt;x-typed&gt;") > 1
        elements = Elements(answer.text).found
        downloads |= {attrs["href"] for _, attrs in elements if attrs.get("href", "").startswith("/api/")}
        labelled = {attrs["for"] for tag, attrs in elements if tag == "label"}
        ids = [attrs["id"] for _, attrs in elements if "id" in attrs]
        assert len(ids) == len(set(ids)), url
        for tag, attrs in elements:
            assert tag not in ("x-typed", "style") and "style" not in attrs, url
            assert tag != "script" or attrs["src"].startswith("/static/"), url
            if tag in ("input", "select", "textarea") and attrs.get("type") != "hidden":
                assert "aria-label" in attrs or attrs["id"] in labelled, (url, attrs)
    assert shown > 20
    assert {client.get(url).status_code for url in downloads} == {200}


def test_a_fragment_asked_for_after_signing_out_reloads_its_page(world):
    answer = Client().get(address(world, "progress", ["queued"]), headers={"HX-Request": "true"})
    assert (answer["HX-Refresh"], answer.text) == ("true", "")
