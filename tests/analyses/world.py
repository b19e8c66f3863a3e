"""A small firm with one project in which there is one of everything."""

import io
import json
from pathlib import Path
from types import SimpleNamespace

from django.contrib.auth.models import User
from PIL import Image

from analyses.accounts.models import Token
from analyses.accounts.people import COMMAND_LINE, create_person
from analyses.batches.models import Batch
from analyses.cases.drafts import draft_of
from analyses.cases.services import create_case, revise
from analyses.certificates.books import start_book
from analyses.firm.services import set_letterhead
from analyses.jobs import lifecycle
from analyses.jobs.models import Job
from analyses.jobs.services import submit
from analyses.jobs.types import TYPES
from analyses.projects.services import create_project, set_member
from analyses.signoff import services as signoff
from analyses.webhooks.models import Webhook
from profiles import built_in, importing

FLOOR_BEAM = (Path(__file__).parents[2] / "examples" / "floor-beam.yaml").read_text()
TABLE = b"name,shape,h [mm],b [mm],tw [mm],tf [mm]\nPG 600,i,600,250,10,16\n"
HEAVIER = FLOOR_BEAM.replace("80 kN/m", "120 kN/m")


def logo(format="PNG", size=(120, 60)):
    file = io.BytesIO()
    Image.new("RGB", size, "navy").save(file, format)
    return file.getvalue()


def plate_girders():
    return importing.store(COMMAND_LINE, importing.preview(TABLE, "Plate girders"))


def finish(job):
    """Does a queued job's work in this process."""
    job = lifecycle.claim(job.pk)
    lifecycle.succeed(job, TYPES[job.type](job)(), 0.0)
    return Job.objects.get(pk=job.pk)


def solved(revision):
    return finish(submit(revision.author, revision))


def approved(revision, checker, reason=""):
    """Solves, submits, checks and approves the revision, and returns its job."""
    job = solved(revision)
    signoff.submit(revision.author, revision)
    signoff.check(checker, revision, "By hand")
    signoff.approve(checker, revision, reason)
    revision.case.refresh_from_db()
    return job


def with_history(author, checker, project):
    """A case whose first revision was approved and then superseded by its second, and whose third is a draft."""
    first = create_case(author, project, draft_of(project, FLOOR_BEAM), "B1", ["first floor"])
    approved(first, checker)
    signoff.add_comment(checker, first, "Is the top flange braced?", "/supports")
    second = revise(author, first.case, draft_of(project, HEAVIER), 1, "Plant on the floor")
    approved(second, checker, "Propped until the slab has cured")
    third = revise(author, first.case, draft_of(project, HEAVIER.replace("IPE 400", "IPE 500")), 2, "Deeper beam")
    solved(third)
    return third.case


def build():
    """`owner` manages the project, `author` writes its cases, and `guest` is its checker from outside the firm."""
    inside = {name: User.objects.create_user(name) for name in ("owner", "author", "viewer", "colleague")}
    outside = {name: create_person(COMMAND_LINE, name, outside=True) for name in ("guest", "outsider")}
    people = inside | outside | {"administrator": User.objects.create_superuser("administrator")}
    owner, author = people["owner"], people["author"]
    set_letterhead(COMMAND_LINE, "Example Engineering", logo())
    project = create_project(owner, number="2026-001", name="Warehouse")
    for name, role in (("author", "engineer"), ("viewer", "viewer"), ("guest", "checker")):
        set_member(owner, project, people[name], role)
    names = ("draft", "submitted", "checked", "approved")
    revisions = {name: create_case(author, project, draft_of(project, FLOOR_BEAM), name) for name in names}
    job = approved(revisions["approved"], owner)
    for name in names[:3]:
        solved(revisions[name])
    for name in names[1:3]:
        signoff.submit(author, revisions[name])
    signoff.check(owner, revisions["checked"])
    built_in.load()
    catalog = plate_girders()
    ids = {name: revision.case_id for name, revision in revisions.items()} | {
        "project": project.pk,
        "code": revisions["approved"].code,
        "job": job.pk,
        "book": finish(start_book(owner, project, [revisions["approved"].case_id])).pk,
        "queued": submit(author, revisions["draft"]).pk,
        "cancelled": Job.objects.create(project=project, revision=revisions["draft"], status="cancelled").pk,
        "batch": Batch.objects.create(project=project, size=1).pk,
        "webhook": Webhook.objects.create(project=project, url="https://hooks.test/").pk,
        "catalog": catalog.pk,
        "profile": catalog.profiles.get().pk,
        "token": Token.issue(owner, "spare")[0].pk,
    }
    document = revisions["draft"].document
    Job.objects.create(project=project, batch_id=ids["batch"], item=0, input=document)
    secrets = {name: Token.issue(person, "test")[1] for name, person in people.items()}
    return SimpleNamespace(ids=ids, people=people, secrets=secrets, project=project, case=json.loads(document))
