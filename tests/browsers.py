"""Fixtures that drive Chromium against a live server whose jobs are run as a worker runs them."""

import shutil
import threading

import pytest

PASSWORD = "plate-girder-1936"


@pytest.fixture(scope="module")
def chromium():
    """Playwright keeps an event loop in this thread, in which Django would refuse the tests' own queries."""
    if not (path := shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not on the PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def job_runner(transactional_db):
    """Takes queued jobs through the real runner and its solver process."""
    from django.db import connection

    from analyses.jobs import runner
    from analyses.jobs.models import Job

    stop = threading.Event()

    def work():
        process = runner.warm_up()
        while not stop.wait(0.05):
            if job_id := Job.objects.filter(status="queued").order_by("created_at").values_list("pk").first():
                runner.run(str(job_id[0]))
        process.close()
        connection.close()

    thread = threading.Thread(target=work)
    thread.start()
    yield
    stop.set()
    thread.join()


@pytest.fixture
def browse(chromium, live_server, transactional_db):
    """Opens a browser of its own for a user, signed in through the form. Any console error fails the test."""
    contexts, errors = [], []

    def open_as(user=None):
        contexts.append(chromium.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 900}))
        page = contexts[-1].new_page()
        page.on("console", lambda entry: entry.type == "error" and errors.append(f"{page.url}: {entry.text}"))
        page.on("pageerror", lambda error: errors.append(f"{page.url}: {error}"))
        if user:
            user.set_password(PASSWORD)
            user.save()
            page.goto("/")
            page.get_by_label("Username").fill(user.username)
            page.get_by_label("Password").fill(PASSWORD)
            page.get_by_role("button", name="Sign in").click()
            page.get_by_role("button", name="Sign out").wait_for()
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert not errors
