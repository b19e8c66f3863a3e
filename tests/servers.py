"""Real servers and workers of a test's own, on free ports of this machine."""

import contextlib
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import psycopg
import redis

from project.client import Client

BIN = Path(sys.executable).parent
_POSTGRES = sorted(Path("/usr/lib/postgresql").glob("*/bin"))
SEARCH_PATH = os.pathsep.join([str(BIN), os.environ["PATH"], *map(str, reversed(_POSTGRES))])


def missing_programs():
    return [name for name in ("redis-server", "initdb", "pg_ctl") if not shutil.which(name, path=SEARCH_PATH)]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(condition, seconds=120, tolerate=()):
    """The first true value of `condition`. The time only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while True:
        with contextlib.suppress(*tolerate):
            if value := condition():
                return value
        assert time.monotonic() < deadline, f"not true within {seconds} s"
        time.sleep(0.05)


class Redis:
    def __init__(self):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis("127.0.0.1", self.port)
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        eventually(self.client.ping, tolerate=[redis.ConnectionError])

    def close(self):
        self.process.kill()
        self.process.wait()

    @contextlib.contextmanager
    def frozen(self):
        self.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)


class Postgres:
    def __init__(self):
        self.port = free_port()
        self.directory = tempfile.mkdtemp(prefix="traglast-postgres-")
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.directory, self.user)
        self._run("initdb", "--auth=trust", "--username=traglast", "--encoding=UTF8", "--locale=C", "--no-sync")
        self.start()

    def _run(self, tool, *arguments):
        command = [shutil.which(tool, path=SEARCH_PATH), "-D", self.directory, *arguments]
        subprocess.run(command, user=self.user, cwd=self.directory, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        self._run("pg_ctl", "start", "-w", "-l", "log", "-o", f"-p {self.port} -h 127.0.0.1 -k {self.directory}")

    def crash(self):
        self._run("pg_ctl", "stop", "-w", "-m", "immediate")

    def close(self):
        with contextlib.suppress(subprocess.CalledProcessError):
            self.crash()
        shutil.rmtree(self.directory)

    def url(self, name="postgres"):
        return f"postgresql://traglast@127.0.0.1:{self.port}/{name}"

    def sql(self, statement, name="postgres"):
        with psycopg.connect(self.url(name), autocommit=True) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None


class Process:
    """A command of the product in a process group of its own, with its output in a file."""

    def __init__(self, command, variables, directory):
        self.log = Path(tempfile.mkstemp(".log", dir=directory)[1])
        with self.log.open("w") as log:
            self.popen = subprocess.Popen(
                command, env=variables, cwd=directory, stdout=log, stderr=log, start_new_session=True
            )

    def printed(self, pattern):
        def look():
            running = self.popen.poll() is None
            found = re.search(pattern, self.log.read_text())
            assert found or running, self.log.read_text()
            return found

        return eventually(look)

    def solvers(self):
        found = []
        for child in psutil.Process(self.popen.pid).children():
            with contextlib.suppress(psutil.NoSuchProcess):
                found += [child] if "spawn_main" in str(child.cmdline()) else []
        return found

    def stall_solvers(self, count=2):
        """From now on every job that this worker starts stays running."""
        for solver in eventually(lambda: len(found := self.solvers()) == count and found):
            solver.suspend()

    def resume_solvers(self):
        for solver in self.solvers():
            with contextlib.suppress(psutil.NoSuchProcess):
                solver.resume()

    def stop(self):
        self.popen.terminate()
        return self.popen.wait(120)

    def close(self):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.popen.pid, signal.SIGKILL)
        self.popen.wait()


class Installation(contextlib.ExitStack):
    """A data directory and the processes that use it; `variables` are added to their environment."""

    def __init__(self, directory, **variables):
        super().__init__()
        self.directory = Path(directory)
        self.directory.mkdir(exist_ok=True)
        ours = ("TRAGLAST_", "DJANGO_", "DATABASE_URL", "REDIS_URL")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.variables = inherited | {"PATH": SEARCH_PATH, "TRAGLAST_DATA_DIR": str(directory), "no_proxy": "*"}
        self.variables |= variables

    def run(self, *command, check=True):
        done = subprocess.run(
            list(map(str, command)), env=self.variables, cwd=self.directory, capture_output=True, text=True, timeout=300
        )
        assert not (check and done.returncode), done.stdout + done.stderr
        return done

    def start(self, *command):
        return self.enter_context(contextlib.closing(Process(command, self.variables, self.directory)))

    def worker(self, *options):
        worker = self.start("traglast", "worker", *options)
        worker.printed("worker started")
        return worker

    def serve(self, *options):
        server = self.start("traglast", "serve", "--port", "0", *options)
        self.address = server.printed(r"Traglast is at (\S+)/")[1]
        return server

    def token(self):
        return self.run("traglast", "token", "engineer", "--create").stdout.strip()

    def client(self):
        return Client(self.address, self.token())
