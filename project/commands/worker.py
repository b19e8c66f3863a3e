"""Run jobs from the firm's queue, until stopped.

Needs DATABASE_URL and REDIS_URL. Start as many as you like, on any machines.
"""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from project.bootstrap import start_django
from project.commands import CommandError
from project.running import add_worker_arguments, until_stopped, working


def add_arguments(parser: ArgumentParser) -> None:
    add_worker_arguments(parser, lanes=1)
    parser.add_argument("--health-file", type=Path, metavar="FILE", help="touched every second while all is well")


def run(arguments: Namespace) -> int:
    if not os.environ.get("REDIS_URL"):
        raise CommandError("A worker needs REDIS_URL. Without Redis, 'traglast serve' runs the jobs itself.")
    start_django()
    with working(arguments.concurrency, arguments.grace) as worker:

        def healthy() -> bool:
            if arguments.health_file:
                arguments.health_file.touch()
            return worker.healthy

        return until_stopped(healthy)
