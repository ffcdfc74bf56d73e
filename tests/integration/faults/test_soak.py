"""Days of habits, whims and faults at random. At every tick the house must be safe and truthful."""

import math
import random
from datetime import timedelta

import pytest
from homeassistant.util import dt as dt_util

from tests.integration.faults.test_solver import babbles, dies, hangs
from tests.integration.harness.battery import SELF
from tests.integration.harness.chargers import SensesOnlyCharging
from tests.integration.harness.home import GRID, PRICE, QUARTER, START, cheap_nights
from tests.integration.harness.house import (
    CHARGE_SENSOR,
    LONGEST_BLOCK,
    ROOM_METER,
    SOLAR,
    TANK_METER,
)
from tests.integration.harness.household import Household
from tests.integration.harness.invariants import MINUTE, Invariants
from tests.integration.harness.timers import HOUR

pytestmark = pytest.mark.faults

ROUND = 13 * HOUR
"""So that trouble comes at every time of day."""
CALM_TICK = HOUR
"""Planning is what takes the time. After a longer tick, hemopt would distrust its readings."""


def breakable(house):
    return [house.thermostat, house.relay, house.mode, house.power, house.charger.current]


async def break_something(home, house, chance):
    device = chance.choice(breakable(house))
    match chance.randrange(8):
        case 0 | 1:
            sensor = chance.choice([GRID, ROOM_METER, TANK_METER, SOLAR, CHARGE_SENSOR])
            house.faults[sensor] = chance.choice(["unavailable", "nan", 1e9, None, (5, "A")])
            house.note(sensor, "shows", house.faults[sensor])
        case 2:
            device.behaviour = chance.choice(["raise", "ignore", "delay"])
            house.note(device.entity_id, "will", device.behaviour)
        case 3:
            device = chance.choice([device, device, house.study])
            device.set(available=False)
            house.note(device.entity_id, "is unavailable")
        case 4:
            home.runtime.solver.process.fault = chance.choice([dies, hangs, babbles])
            house.note("the solver fails")
        case 5:
            home.hass.states.async_remove(PRICE)
            house.note("the prices are gone")
        case 6:
            house.note("reload")
            await house.reload()
        case 7:
            house.room_kwh = 0


def mend_everything(home, house):
    house.note("all is mended")
    house.faults.clear()
    house.oven_kw = 0
    home.prices(cheap_nights)
    home.runtime.solver.process.fault = None
    for device in (*breakable(house), *(room.thermostat for room in house.retired), house.study):
        device.deliver()
        device.behaviour = "obey"
        device.set(available=True)


def whims(house, chance):
    """Dealt like cards, so that a few days see each of them."""
    often = [house.dial, house.drive, house.follow_habit]
    at_times = [house.pause, house.boost, house.flick_control, house.cook, house.air, house.restart]
    seldom = [
        house.choose_mode,
        house.change_inverter,
        house.change_thermostat,
        house.remove_charger,
    ]
    deck = [*3 * often, *2 * at_times, *seldom]
    while True:
        yield from chance.sample(deck, len(deck))


async def live(house, invariants, until, every):
    """A block must end on time, however coarse the ticks."""
    while (now := dt_util.utcnow()) < until:
        ticks = [until, now + every - (now - START) % every]
        ticks += [at + LONGEST_BLOCK for at, on in house.relay.log[-1:] if not on]
        gap = min(tick for tick in ticks if tick > now) - now
        await house.live(every=ROUND, seconds=gap.total_seconds())
        invariants.check()


async def live_a_round(home, house, invariants, chance, deeds):
    """Up to three eventful hours, half an hour to recover in, and then calm."""
    start = dt_util.utcnow()
    mended_at = start + QUARTER * chance.choice([2, 3, 4, 6, 11])
    await live(house, invariants, start + chance.randint(1, 9) * MINUTE, QUARTER)
    for _ in range(chance.randint(1, 2)):
        await break_something(home, house, chance)
    while (now := dt_util.utcnow()) < mended_at:
        await next(deeds)()
        gap = chance.choice([3 * MINUTE, QUARTER - (now - START) % QUARTER, 2 * QUARTER])
        await live(house, invariants, min(now + gap, mended_at), QUARTER)
    mend_everything(home, house)
    await house.air(is_open=False)
    await live(house, invariants, mended_at + 2 * QUARTER, QUARTER)
    await house.hand_back()
    await live(house, invariants, start + ROUND, CALM_TICK)


def undeserved_repairs(home, house, invariants):
    deserved = {
        "write_limit": invariants.is_out_of_writes(house.records["battery"]),
        "ev_plug_means_charging": isinstance(house.charger, SensesOnlyCharging),
    }
    return {key: details for key, details in home.problems.items() if not deserved.get(key)}


def given_up(home, house):
    """The devices that hemopt has not come back to, though it could."""
    blind = "ev_plug_means_charging" in home.problems
    statuses = {name: home.state("status", each.device) for name, each in house.records.items()}
    fine = "controlling", "manual", "write_limit"  # The invariants hold the last two to the truth.
    return {name for name in statuses if statuses[name] not in fine} - ({"car"} if blind else set())


async def test_soak(home, hass_storage, request):
    chance = random.Random(request.config.getoption("--seed"))
    days = 30 if request.config.getoption("--month") else 4
    house = await (await Household(home, chance, hass_storage).build()).move_in()
    invariants, deeds = Invariants(house), whims(house, chance)
    for _ in range(math.ceil(timedelta(days=days) / ROUND)):
        await live_a_round(home, house, invariants, chance, deeds)
        shown = home.state("status"), undeserved_repairs(home, house, invariants)
        assert shown == ("controlling", {}), invariants.story()
        assert not given_up(home, house), invariants.story()

    assert {"controlling", "manual", "paused", "off"} <= invariants.seen.keys()
    assert house.coldest_room_c > 20.8
    assert house.coldest_tank_c > 40
    await home.close()
    own_c = house.records["room"].own_c
    assert (house.thermostat.shown, house.relay.shown, house.mode.shown) == (own_c, True, SELF)
    assert [name for name, record in house.records.items() if not record.is_at_rest] == []
