"""Work for a solver process, which cannot import a test module that needs Django."""

import time

from traglast import progress


def hoard(megabytes):
    held = b"x" * (megabytes * 10**6)
    time.sleep(60)
    return held


def crawl():
    while True:
        progress.report(0.25, "buckling")
        time.sleep(0.01)
