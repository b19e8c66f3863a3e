"""Register and search with 100,000 cases against 1,000, over HTTP, on a PostgreSQL of the benchmark's own."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path

from benchmarks.timing import Figure, seconds, time_ratio
from project.client import Client
from tests.servers import Installation, Postgres

ROOT = Path(__file__).parent.parent
# Where the small archive has fewer than 50 matches, the page is cut to what both can fill.
REQUESTS = {
    "register by mark": "projects/{project}/cases/",
    "register by utilisation": "projects/{project}/cases/?order=-utilisation",
    "register, failed cases": "projects/{project}/cases/?verdict=fail",
    "register, a word": "projects/{project}/cases/?q=lintel",
    "register, its last page": "{last}",
    "search, no filter": "cases/",
    "search, a common word": "cases/?q=girder",
    "search, a word of 1 case in 100": "cases/?q=mezzanine&limit=9",
    "search, the words of one case": "cases/?q=spiral+stair",
    "search, a word of no case": "cases/?q=gantry",
    "search, a project's name": "cases/?q=observatory",
    "search, profile": "cases/?profile=HE300B",
    "search, author": "cases/?author=engineer7",
    "search, status": "cases/?status=submitted&limit=10",
    "search, utilisation": "cases/?utilisation_min=0.95&utilisation_max=1",
    "search, text, kind and verdict": "cases/?q=beam&kind=beam&verdict=fail&limit=10",
}


def archive(stack: ExitStack, postgres: Postgres, count: int) -> tuple[Client, dict[str, str]]:
    postgres.sql(f"CREATE DATABASE cases{count}")
    directory = stack.enter_context(tempfile.TemporaryDirectory())
    site = Installation(directory, DATABASE_URL=postgres.url(f"cases{count}"), PYTHONPATH=str(ROOT))
    filling = stack.enter_context(site).start(sys.executable, "-m", "benchmarks.archive_cases", str(count))
    assert filling.popen.wait() == 0, filling.log.read_text()
    site.serve()
    client = site.client()
    project = client.json("projects/?number=0")["results"][0]["id"]
    page = client.json(f"projects/{project}/cases/?limit={min(count // 4, 500) - 5}")
    while (onward := client.json(path := page["next"].partition("/api/v1/")[2]))["next"]:
        page = onward
    return client, {"project": project, "last": f"{path}&limit=10"}


def figures() -> Iterator[Figure]:
    with ExitStack() as stack:
        postgres = stack.enter_context(closing(Postgres()))
        archives = [archive(stack, postgres, count) for count in (100_000, 1000)]
        for name, path in REQUESTS.items():
            large, small = (partial(client.json, path.format(**values)) for client, values in archives)
            yield Figure(name, time_ratio(large, small, rounds=21), 2)
        yield Figure("a search in 100,000 cases", 1e3 * min(seconds(large) for _ in range(11)), unit="ms")
