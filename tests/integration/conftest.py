"""A home to run the integration in."""

import pytest

from custom_components.hemopt.control.solver import client
from tests.integration.harness.home import START, TestHome
from tests.integration.harness.house import House
from tests.integration.harness.worker import InProcessWorker


@pytest.fixture
async def home(hass, freezer, enable_custom_integrations, monkeypatch):
    """Frozen time, prices, weather and a main meter, with the real solver in this process."""
    monkeypatch.setattr(client, "WorkerProcess", InProcessWorker)
    freezer.move_to(START)
    await hass.config.async_update(time_zone="Europe/Berlin", latitude=48.14, longitude=11.58)
    hass.config.currency = "EUR"
    home = TestHome(hass, freezer)
    yield home
    await home.close()


@pytest.fixture
async def house(home):
    """A room, a tank, panels and a battery, all under hemopt's control."""
    return await (await House(home).build()).move_in()


@pytest.fixture
def child_process(home, monkeypatch):
    """Run the solver in its real child process, which takes a second or two to start."""
    from custom_components.hemopt.control.solver.process import WorkerProcess

    monkeypatch.setattr(client, "WorkerProcess", WorkerProcess)
