"""The routes under /api/v1/: each subject's `api` module lists its own."""

from analyses.accounts import api as accounts
from analyses.batches import api as batches
from analyses.cases import api as cases
from analyses.certificates import api as certificates
from analyses.firm import api as firm
from analyses.history import api as history
from analyses.jobs import api as jobs
from analyses.projects import api as projects
from analyses.recheck import api as recheck
from analyses.signoff import api as signoff
from analyses.transfer import api as transfer
from analyses.webhooks import api as webhooks

_SUBJECTS = (
    accounts,
    firm,
    projects,
    cases,
    signoff,
    history,
    jobs,
    batches,
    webhooks,
    certificates,
    recheck,
    transfer,
)
urlpatterns = [route for subject in _SUBJECTS for route in subject.urlpatterns]
