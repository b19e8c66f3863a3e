"""`python -m benchmarks.archive_cases COUNT` fills the configured archive with made-up cases.

Half are in project 0, the rest in projects of 50, every fifth of which is restricted. Lists read the table of cases
alone, so no revisions are stored.
"""

import random
import sys
from datetime import timedelta

from project.bootstrap import start_django

MEMBERS = ("Floor beam", "Roof beam", "Lintel", "Crane runway", "Purlin", "Balcony girder", "Portal", "Transfer girder")
PROFILES = [f"{family} {depth}" for family in ("IPE", "HEA", "HEB") for depth in (200, 240, 300, 360, 400)]
STATUSES = {"draft": 30, "submitted": 2, "checked": 1, "returned": 2, "approved": 65}


def fill(count: int) -> None:
    start_django()
    from django.db import connection
    from django.utils import timezone

    from analyses.cases import terms
    from analyses.cases.models import Case
    from analyses.projects.models import Project

    chance, now = random.Random(1), timezone.now()
    projects = [
        Project.objects.create(number=str(n), name="Observatory" if n == 1 else f"Hall {n}", restricted=n % 5 == 4)
        for n in range(1 + count // 100)
    ]

    def made_up(n: int) -> Case:
        case = Case(project=projects[1 + n // 100 if n % 2 else 0], mark=f"B{n}", author_name=f"engineer{n % 16}")
        case.title = f"{chance.choice(MEMBERS)} on level {n % 9}" + (" of the mezzanine" if n % 100 == 0 else "")
        case.title += " at the spiral stair" if n == 500 else ""
        case.kind, case.profiles = chance.choice(["beam"] * 8 + ["frame", "curved_girder"]), [chance.choice(PROFILES)]
        case.status, case.utilisation = (
            chance.choices(list(STATUSES), list(STATUSES.values()))[0],
            chance.uniform(0.2, 1.1),
        )
        case.verdict, case.updated_at = "fail" if case.utilisation > 1 else "pass", now - timedelta(hours=count - n)
        terms.index_content(case, "", case.author_name)
        return case

    for start in range(0, count, 1000):
        Case.objects.bulk_create(map(made_up, range(start, start + 1000)))
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")


if __name__ == "__main__":
    fill(int(sys.argv[1]))
