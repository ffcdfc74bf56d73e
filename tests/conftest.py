"""Settings and fixtures for every test."""

import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parents[1]
BROWSER = "tests/browser/"
SLOWEST = (BROWSER, "test_living", "test_soak", "closed_loop", "/faults/", "test_building")
"""Parts of the paths of the files that start first, so that no worker ends on one alone."""

# Test processes already fill every core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")
# Building a Pyomo model sets the collector off again and again, for a tenth of a test's time.
gc.set_threshold(50_000)

settings.register_profile(
    "quick",
    max_examples=25,
    derandomize=True,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=1000)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption(
        "--month", action="store_true", help="add the long tests, and soak for 30 days"
    )
    parser.addoption("--seed", type=int, default=1, help="what the soak draws its days from")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--month"):
        config.hook.pytest_deselected(
            items=[item for item in items if item.get_closest_marker("long")]
        )
        items[:] = [item for item in items if not item.get_closest_marker("long")]


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    """Give each file to one worker, and all browser tests to one, to share a Home Assistant."""
    from xdist.scheduler import LoadFileScheduling

    class ByFile(LoadFileScheduling):
        def _split_scope(self, nodeid):
            return BROWSER if nodeid.startswith(BROWSER) else super()._split_scope(nodeid)

        def _assign_work_unit(self, node):
            slowest = max(self.workqueue, key=lambda path: [part in path for part in SLOWEST])
            self.workqueue.move_to_end(slowest, last=False)
            super()._assign_work_unit(node)

    return ByFile(config, log) if config.getvalue("dist") == "loadfile" else None


@pytest.fixture(autouse=True)
def enable_event_loop_debug():
    """Home Assistant's plugin would force asyncio's slow debug mode; `--asyncio-debug` decides."""


@pytest.fixture(scope="session")
def shared():
    """The folder of real prices, weather and homes, which is not part of the repository."""
    folder = Path(os.environ.get("HEMOPT_DATA", ROOT.parent / "shared")).resolve()
    if not (folder / "data").is_dir():
        pytest.skip(f"no real data in {folder}; set HEMOPT_DATA to its folder")
    return folder
