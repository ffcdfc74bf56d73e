"""Days of faults at random. The house checks at every tick that it is safe."""

import random

import pytest

from tests.integration.faults.test_solver import babbles, dies, hangs
from tests.integration.harness.battery import SELF
from tests.integration.harness.home import GRID, PRICE, cheap_nights
from tests.integration.harness.house import CHARGE_SENSOR, ROOM_METER, SOLAR, TANK_METER

pytestmark = pytest.mark.faults


async def break_something(home, house, chance):
    device = chance.choice([house.thermostat, house.relay, house.mode, house.power])
    match chance.randrange(8):
        case 0 | 1:
            sensor = chance.choice([GRID, ROOM_METER, TANK_METER, SOLAR, CHARGE_SENSOR])
            house.faults[sensor] = chance.choice(["unavailable", "nan", 1e9, None, (5, "A")])
        case 2:
            device.behaviour = chance.choice(["raise", "ignore", "delay"])
        case 3:
            device.set(available=False)
        case 4:
            home.runtime.solver.process.fault = chance.choice([dies, hangs, babbles])
        case 5:
            home.hass.states.async_remove(PRICE)
        case 6:
            await home.reload()
        case 7:
            house.room_kwh = 0


def mend_everything(home, house):
    house.faults.clear()
    home.prices(cheap_nights)
    home.runtime.solver.process.fault = None
    for device in (house.thermostat, house.relay, house.mode, house.power):
        device.deliver()
        device.behaviour = "obey"
        device.set(available=True)


async def test_soak(home, house, request):
    chance, days = random.Random(1), 30 if request.config.getoption("--month") else 3
    for _ in range(6 * days):
        faulty_minutes = 5 * chance.randint(1, 36)
        for _ in range(chance.randint(1, 2)):
            await break_something(home, house, chance)
        await house.live(minutes=faulty_minutes)
        mend_everything(home, house)
        await house.live(minutes=240 - faulty_minutes)
        assert (home.state("status"), home.problems) == ("controlling", {})

    assert house.coldest_room_c > 20.8
    assert house.coldest_tank_c > 40
    await home.close()
    assert (house.thermostat.shown, house.relay.shown, house.mode.shown) == (21, True, SELF)
