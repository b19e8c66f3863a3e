"""The types of job. Each reads what its job needs from the database and names the function that does the work."""

from collections.abc import Callable
from functools import partial

from analyses.certificates import books
from analyses.jobs import work
from analyses.jobs.models import Job
from analyses.recheck import services as recheck
from profiles.resolve import family_sections

Work = Callable[[], work.Outcome]


def _solve(job: Job) -> Work:
    return partial(work.solve, job.document)


def _combination(job: Job) -> Work:
    return partial(work.combination, job.document, job.options["combination"])


def _size(job: Job) -> Work:
    family = job.options["family"]
    return partial(work.size, job.document, family, family_sections(family))


TYPES: dict[str, Callable[[Job], Work]] = {
    "solve": _solve,
    "combination": _combination,
    "size": _size,
    "book": books.work_of,
    "recheck": recheck.work_of,
}
