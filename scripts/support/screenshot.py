"""Photographs the demo's panel."""

from demo.__main__ import LIVED_DAYS
from demo.launch import launch

from .browser import chromium, logged_in
from .cache import ROOT

PICTURE = ROOT / "docs" / "panel.png"
_DRAWING_MS = 2000

if __name__ == "__main__":
    with launch(lived_days=LIVED_DAYS) as server, chromium() as browser:
        page = logged_in(browser, server.client, viewport={"width": 1440, "height": 1100})
        page.goto("/hemopt")
        page.wait_for_selector("hemopt-appliance")
        page.wait_for_timeout(_DRAWING_MS)
        page.screenshot(path=PICTURE)
    print(PICTURE)
