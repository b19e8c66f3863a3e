"""A result holds the diagrams of one combination. Those of another come from a job that changes no verdict."""

import json

from django.contrib.auth.models import User

from analyses.accounts.throttling import count_submission
from analyses.jobs.models import OPEN, Job, Status
from analyses.jobs.services import enqueue
from traglast.errors import CaseError, quoted


def combination_job(user: User, solve: Job, name: str) -> Job:
    """The job whose result shows this combination of a solve that the user may see. Each is solved once."""
    result = json.loads(solve.result)
    if name == result["combination"]:
        return solve
    if name not in [combination["name"] for combination in result["combinations"]]:
        raise CaseError(f"the result has no combination named {quoted(name)}", "/combination")
    options = {"solve": str(solve.pk), "release": solve.version, "combination": name}
    same = Job(project=solve.project, revision=solve.revision, input=solve.input, type="combination", options=options)
    asked = Job.objects.filter(project=same.project, revision=same.revision, type=same.type, options=options)
    if earlier := asked.filter(status__in=[*OPEN, Status.SUCCEEDED]).first():
        return earlier
    count_submission(user)
    same.created_by = user
    enqueue([same])
    return same
