"""While planning fails, the last plan holds only for a device that is as it was then."""

import pytest

from tests.integration.devices.test_room import add_room
from tests.integration.faults.test_solver import dies
from tests.integration.harness.chargers import Charger

pytestmark = pytest.mark.faults


async def test_a_car_that_has_arrived_is_not_said_to_be_absent(home):
    charger = await Charger(home, plugged=False).add()
    home.runtime.solver.process.fault = dies
    await home.advance(minutes=15)
    assert home.state("status", charger.device) == "controlling"

    await charger.plug()
    await home.advance(minutes=1)
    assert (home.state("status", charger.device), charger.kw) == ("no_plan", pytest.approx(11.04))


async def test_a_room_whose_window_has_closed_is_not_left_cold(home):
    window = home.sensor("binary_sensor.window", "on")
    thermostat, room = await add_room(home, windows=[window])
    home.runtime.solver.process.fault = dies
    assert thermostat.shown == 7

    home.sensor(window, "off")
    await home.advance(minutes=1)
    assert (home.state("status", room), thermostat.shown) == ("no_plan", 21)
