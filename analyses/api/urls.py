"""The routes under /api/v1/: each subject's `api` module lists its own."""

from analyses.batches import api as batches
from analyses.cases import api as cases
from analyses.certificates import api as certificates
from analyses.jobs import api as jobs
from analyses.projects import api as projects
from analyses.webhooks import api as webhooks

urlpatterns = [
    route for subject in (projects, cases, jobs, batches, webhooks, certificates) for route in subject.urlpatterns
]
