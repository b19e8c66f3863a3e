"""What a new installation gets: an administrator, a signing key and, on request, a demo project."""

import secrets
import time
from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction

from analyses.api.problems import Conflict
from analyses.cases.drafts import draft_of
from analyses.cases.services import create_cases
from analyses.certificates import keys
from analyses.jobs.models import BULKY, OPEN, Job
from analyses.jobs.services import submit
from analyses.projects.models import Project
from analyses.projects.services import create_project
from project.commands import CommandError, write_file
from project.environment import data_directory
from traglast import CaseError

DEMO_NUMBER = "DEMO"
DEMO_SECONDS = 120


def administrator() -> User:
    """The first administrator. A new one's password is printed once and kept nowhere."""
    if user := User.objects.filter(is_superuser=True).order_by("-is_active", "pk").first():
        return user
    password = secrets.token_urlsafe(12)
    name = f"admin-{secrets.token_hex(2)}" if User.objects.filter(username="admin").exists() else "admin"
    user = User.objects.create_superuser(name, password=password)
    print(f"Sign in as {name} with the password {password} (shown only now).", flush=True)
    return user


def publish_certificates() -> None:
    """Generates the signing key if there is none, and leaves the certificates where `traglast verify` looks."""
    try:
        keys.current_key()
    except Conflict as error:
        raise CommandError(str(error)) from None
    write_file(data_directory() / "signing-certificate.pem", b"".join(keys.trusted_certificates()))


def demonstrate(user: User, folder: Path) -> None:
    """Puts the folder's cases through the queue, unless an earlier start has, and prints their verdicts."""
    with transaction.atomic():
        earlier = Project.objects.filter(number=DEMO_NUMBER).first()
        project = earlier or create_project(user, number=DEMO_NUMBER, name="Examples")
        for path in [] if earlier else sorted([*folder.glob("*.yaml"), *folder.glob("*.json")]):
            try:
                submit(user, create_cases(user, project, [draft_of(project, path.read_bytes())])[0])
            except CaseError as error:
                print(f"{path.name}: {error}")
    deadline = time.monotonic() + DEMO_SECONDS
    while project.jobs.filter(status__in=OPEN).exists() and time.monotonic() < deadline:
        time.sleep(0.1)
    jobs = project.jobs.filter(type="solve", revision__number=1).select_related("revision__case").defer(*BULKY)
    for job in jobs.order_by("created_at")[:20]:
        print(_line(job))


def _line(job: Job) -> str:
    utilisation = "" if job.utilisation is None else f"{job.utilisation:.2f}"
    title = job.revision.case.title if job.revision else ""
    certificate = f"{settings.PUBLIC_URL}/api/v1/jobs/{job.pk}/certificate.pdf"
    return f"  {job.verdict or job.status:<10}{utilisation:>5}  {title}\n{'':19}{certificate}"
