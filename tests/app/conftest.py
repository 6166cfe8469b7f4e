import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE_MS = 60_000  # the first job may compile, on a busy machine


@contextmanager
def _running_app(*arguments, folder=None):
    """The command's address. With a `folder`, that is where it would put any file of its own."""
    command = [sys.executable, "-m", "hedoline", "app", "--no-browser", "--port", "0", *map(str, arguments)]
    environment = os.environ | ({"TMPDIR": str(folder)} if folder else {})
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder, env=environment) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.send_signal(signal.SIGINT)
            try:
                assert process.wait(30) == 0
            finally:
                process.kill()


@pytest.fixture(scope="session")
def running_app():
    return _running_app


@pytest.fixture(scope="module")
def address():
    with _running_app() as printed:
        yield printed


# Not for the session: while Playwright runs, its event loop stands in the way of other tests.
@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("there is no Chromium on PATH")
    api = pytest.importorskip("playwright.sync_api")
    api.expect.set_options(timeout=PATIENCE_MS)
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest.fixture
def new_page(browser):
    """Opens pages, and fails the test if one throws, breaks its security policy or asks another host."""
    contexts, faults = [], []

    def open_page(address, width=1280, **device):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **device))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        origin = address.partition("/?")[0]
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda request: origin in request.url or faults.append(request.url))
        page.goto(address)
        page.get_by_role("main").wait_for()
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page, address):
    return new_page(address)
