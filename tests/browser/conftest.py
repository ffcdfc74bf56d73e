"""Real Home Assistant, with hemopt installed from its zip, in Chromium."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
import pytest_socket

from demo.launch import launch
from scripts.support.browser import chromium, logged_in


@pytest.fixture(autouse=True)
def verify_cleanup():
    """Home Assistant's check for leftover threads is for an instance inside the test's process."""


@pytest.fixture(autouse=True)
def loopback(socket_enabled):
    """Home Assistant's test plugin takes all sockets away."""


@contextmanager
def running(**options):
    pytest_socket.enable_socket()
    with launch(**options) as server:
        yield server
        pytest_socket.enable_socket()


@pytest.fixture(scope="module")
def lived_in():
    # With fewer, it depends on the date whether a day to test the models on is among them.
    with running(lived_days=4) as server:
        yield server


@pytest.fixture(scope="module")
def empty():
    with running(with_hemopt=False) as server:
        yield server


@pytest.fixture
def browse():
    """Run a visit in a page of its own. Errors and requests to other hosts fail the test.

    Playwright's event loop cannot share a thread with pytest's, so the visit gets another.
    """

    def run(client, visit, **options):
        complaints = []

        def in_thread():
            with chromium() as browser:
                page = logged_in(browser, client, **options)
                page.on("pageerror", lambda error: complaints.extend(_crashes(error)))
                page.on("dialog", lambda dialog: complaints.append(f"alert {dialog.message}"))
                page.on("console", lambda line: complaints.extend(_errors(line)))
                page.on("request", lambda sent: complaints.extend(_strays(sent, client.url)))
                visit(page)

        with ThreadPoolExecutor(1) as pool:
            pool.submit(in_thread).result()
        assert complaints == []

    return run


def _crashes(error):
    """Home Assistant's own list of brands throws this if it is closed while it lays itself out."""
    return [str(error)] * (str(error) != "disconnected")


def _errors(line):
    """Home Assistant cannot fetch logos here, and says so."""
    ours = line.type == "error" and "/api/brands/" not in line.location["url"]
    return [f"{line.text} {line.location['url']}"] * ours


def _strays(request, home):
    return [request.url] * (not request.url.startswith((home, "data:", "blob:")))
