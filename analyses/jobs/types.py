"""The types of job. Each reads what its job needs from the database and names the function that does the work."""

from collections.abc import Callable
from functools import partial

from analyses.certificates import books
from analyses.jobs import work
from analyses.jobs.models import Job
from analyses.recheck import services as recheck

Work = Callable[[], work.Outcome]


def _solve(job: Job) -> Work:
    return partial(work.solve, job.document)


def _size(job: Job) -> Work:
    return partial(work.size, job.document, job.options["family"])


TYPES: dict[str, Callable[[Job], Work]] = {
    "solve": _solve,
    "size": _size,
    "book": books.work_of,
    "recheck": recheck.work_of,
}
