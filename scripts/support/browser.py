"""Opens the demo in Chromium, already logged in."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

from demo.client import PATIENCE_S, Client, DemoError


@contextmanager
def chromium() -> Iterator[Browser]:
    """Run the machine's own Chromium without a window."""
    if (program := shutil.which("chromium")) is None:
        raise DemoError("There is no chromium on the PATH. On Debian: apt-get install chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, timeout=1000 * PATIENCE_S)


def logged_in(browser: Browser, client: Client, **options: Any) -> Page:
    """Return a blank page of a client's user. The options are those of a Playwright context."""
    tokens = {"hassUrl": client.url, "access_token": client.token, "expires": 2**53}
    stored = [{"name": "hassTokens", "value": json.dumps(tokens)}]
    usual: dict[str, Any] = {
        "base_url": client.url,
        "viewport": {"width": 1440, "height": 1000},
        "locale": "en-GB",
        "timezone_id": "Europe/Berlin",
        "service_workers": "block",
        "storage_state": {"origins": [{"origin": client.url, "localStorage": stored}]},
    }
    return browser.new_page(**usual | options)
