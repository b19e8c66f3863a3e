"""The routes under /api/v1/: each subject's `api` module lists its own."""

from analyses.cases import api as cases
from analyses.certificates import api as certificates
from analyses.jobs import api as jobs
from analyses.projects import api as projects

urlpatterns = [route for subject in (projects, cases, jobs, certificates) for route in subject.urlpatterns]
