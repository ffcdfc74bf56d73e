"""A clock that is set wrong, and right again, shortens and stretches nothing."""

import time
from datetime import timedelta
from types import SimpleNamespace

import pytest

from custom_components.hemopt.support import clock
from tests.integration.harness.battery import add_battery
from tests.integration.harness.home import GRID, cheap_nights

HOUR, DAY = timedelta(hours=1), timedelta(days=1)


@pytest.fixture(params=["computer"])
def set_clock(request, home, monkeypatch):
    """Set the clock. A virtual machine's monotonic clock moves with it, and a computer's not."""
    home.hass.loop.set_debug(False)
    error_s = [0.0]
    if request.param == "computer":
        steady = SimpleNamespace(monotonic=lambda: time.monotonic() - error_s[0])
        monkeypatch.setattr(clock, "time", steady)

    async def set_by(jump):
        home.freezer.tick(jump)
        error_s[0] += jump.total_seconds()
        home.prices(home.price_at)
        await home.act("optimize")

    return set_by


@pytest.mark.parametrize("jump", [40 * DAY, -5 * HOUR], ids=str)
async def test_the_months_peak_survives(home, set_clock, jump):
    home.sensor(GRID, 6000, "W")
    await home.set_up(extras=["peak"], peak_preset="flanders")
    await home.advance(minutes=15)
    home.sensor(GRID, 1000, "W")
    for way in (jump, -jump):
        await set_clock(way)
        await home.advance(minutes=20)
    assert float(home.state("month_peak")) == 6


@pytest.mark.parametrize(
    ("set_clock", "jump"),
    [("computer", 5 * HOUR), ("virtual", 5 * HOUR), ("virtual", -40 * DAY)],
    indirect=["set_clock"],
    ids=str,
)
async def test_holds_last_as_long_as_was_asked(home, set_clock, jump):
    early, late = [(await add_battery(home, name)).device for name in ("early", "late")]
    await home.act("pause", early, duration={"minutes": 30})
    await set_clock(jump)
    await home.act("boost", late, duration={"minutes": 45})
    await home.advance(minutes=15)
    await set_clock(-jump)

    seen = []
    for _ in range(3):
        seen.append([home.state("status", device) for device in (early, late)])
        await home.advance(minutes=15)
    assert seen == [["paused", "boosting"], ["controlling", "boosting"], ["controlling"] * 2]


@pytest.mark.parametrize("jump", [40 * DAY, -40 * DAY], ids=str)
async def test_a_pause_keeps_its_length_through_a_restart_by_the_wrong_clock(home, set_clock, jump):
    battery = (await add_battery(home)).device
    await home.act("pause", battery, duration={"minutes": 30})
    await set_clock(jump)
    await home.reload()
    assert home.state("status", battery) == "paused"
    await set_clock(-jump)
    assert home.state("status", battery) == "paused"
    await home.advance(minutes=30)
    assert home.state("status", battery) == "controlling"


@pytest.mark.parametrize("set_clock", ["virtual"], indirect=True)
@pytest.mark.parametrize("jump", [DAY, -40 * DAY], ids=str)
async def test_the_days_writes_are_not_given_anew(home, set_clock, jump):
    battery = (await add_battery(home)).device
    device = home.runtime.home.devices[f"battery_{battery.subentry_id.lower()}"]
    spent = home.runtime.dispatcher.view(device).writes_today
    for way in (jump, -jump):
        await set_clock(way)
    assert home.runtime.dispatcher.view(device).writes_today >= spent > 0


async def test_a_clock_that_is_set_back_does_not_stretch_a_block(home, set_clock):
    home.prices(lambda local: 5 if local.hour < 3 or local.hour > 20 else cheap_nights(local))
    relay = await home.fake("switch.tank", True)
    sensor = home.sensor("sensor.tank", 65, "°C")
    await home.add(
        "water_heater", heater="switch.tank", temperature_sensor=sensor, longest_block_hours=1
    )
    await home.advance(minutes=30)
    assert relay.told == [False]
    await set_clock(-3 * HOUR)
    await home.advance(minutes=15)
    assert relay.told == [False]
    await home.advance(minutes=15)
    assert relay.told == [False, True]
