"""Where Django finds the models; each lives with its subject."""

from analyses.accounts import models as accounts
from analyses.batches import models as batches
from analyses.cases import models as cases
from analyses.certificates import models as certificates
from analyses.firm import models as firm
from analyses.history import models as history
from analyses.jobs import models as jobs
from analyses.projects import models as projects
from analyses.signoff import models as signoff
from analyses.webhooks import models as webhooks

__all__ = ["accounts", "batches", "cases", "certificates", "firm", "history", "jobs", "projects", "signoff", "webhooks"]
