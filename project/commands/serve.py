"""Serve the web pages and the API, and run jobs, in one process.

Data is kept in TRAGLAST_DATA_DIR, or in DATABASE_URL and REDIS_URL where those are set.
"""

import os
import socket
import threading
from argparse import ArgumentParser, Namespace
from pathlib import Path

from project.bootstrap import start_django
from project.commands import CommandError
from project.running import add_worker_arguments, until_stopped, working

THREADS = 16


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="default: %(default)s; 0 takes a free one")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--demo", type=Path, metavar="FOLDER", help="solve this folder's cases into a demo project")
    add_worker_arguments(parser, lanes=1)


def run(arguments: Namespace) -> int:
    listener = _listen(arguments.host, arguments.port)
    address = f"http://127.0.0.1:{listener.getsockname()[1]}"
    os.environ["TRAGLAST_URL"] = os.environ.get("TRAGLAST_URL") or address
    os.environ.setdefault("TRAGLAST_LOG_LEVEL", "WARNING")
    start_django(migrate=True)
    import waitress

    from project import first_start
    from project.wsgi import application

    # X-Forwarded-Proto must reach Django, which heeds it only where TRAGLAST_URL is an HTTPS address.
    server = waitress.create_server(
        application, sockets=[listener], threads=THREADS, clear_untrusted_proxy_headers=False
    )
    web = threading.Thread(target=server.run, daemon=True)
    with working(arguments.concurrency, arguments.grace) as worker:
        administrator = first_start.administrator()
        first_start.publish_certificates()
        web.start()
        if arguments.demo:
            first_start.demonstrate(administrator, arguments.demo)
        print(f"Traglast is at {os.environ['TRAGLAST_URL']}/ (Ctrl-C stops it)", flush=True)
        return until_stopped(lambda: worker.healthy and web.is_alive())


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise CommandError(f"Port {port} on {host} cannot be used ({error}). Choose another with --port.") from None
