"""Where Django finds the models; each lives with its subject."""

from analyses.accounts import models as accounts
from analyses.batches import models as batches
from analyses.cases import models as cases
from analyses.jobs import models as jobs
from analyses.projects import models as projects
from analyses.webhooks import models as webhooks

__all__ = ["accounts", "batches", "cases", "jobs", "projects", "webhooks"]
