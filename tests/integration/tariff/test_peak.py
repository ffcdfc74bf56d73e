"""A battery that would charge at 5 kW all night, in a home that draws 1 kW until 06:00."""

from datetime import timedelta

import pytest

from tests.integration.harness.battery import CHARGE, SELF, add_battery, expect_load
from tests.integration.harness.home import GRID

MINUTE = timedelta(minutes=1)
STEPS = [{"from_kw": 0, "fee": 10}, {"from_kw": 5, "fee": 500}]
PEAK = {"extras": ["peak"], "peak_preset": "in_steps", "peak_steps": STEPS}


async def charging_home(home, **answers):
    await home.set_up(**answers)
    battery = await add_battery(home, capacity_kwh=100, power_kw=5, percent=10)
    await expect_load(home, 1, by_day_kw=4)
    await home.replan()
    return battery


async def live(home, battery, load_kw):
    """Let the meter show each minute's load and the charging, and return the kWh imported."""
    kwh = 0
    for kw in load_kw:
        charging_kw = battery.power.told[-1] / 1000 if battery.mode.told[-1] == CHARGE else 0
        home.sensor(GRID, 1000 * (kw + charging_kw), "W")
        kwh += (kw + charging_kw) / 60
        await home.settle()
        await home.advance(every=MINUTE, minutes=1)
    return kwh


async def test_the_guard_holds_the_hour_through_an_oven_that_no_plan_saw(home):
    battery = await charging_home(home, **PEAK)
    kwh = await live(home, battery, [1] * 47)
    assert battery.mode.told == [CHARGE]

    kwh += await live(home, battery, [4] * 10)
    assert battery.mode.told == [CHARGE, SELF]
    assert home.state("status", battery.device) == "shed"
    assert home.state("peak_guard") == "on"

    kwh += await live(home, battery, [1] * 3)
    assert 4.5 < kwh < 5
    assert float(home.state("month_peak")) == pytest.approx(kwh, abs=0.01)
    assert (home.state("peak_fee"), home.state("peak_limit")) == ("10.0", "4.9")

    await live(home, battery, [1] * 5)
    assert battery.mode.told[-1] == CHARGE
    assert home.state("peak_guard") == "off"


async def test_the_months_peak_survives_a_restart(home):
    await home.set_up(extras=["peak"], peak_preset="flanders", peak_price_per_kw=100)
    home.sensor(GRID, 4000, "W")
    await home.advance(minutes=15)
    home.sensor(GRID, 1000, "W")
    await home.close()
    await home.advance(hours=1)
    await home.hass.config_entries.async_setup(home.entry.entry_id)
    await home.settle()
    battery = await add_battery(home, capacity_kwh=100, power_kw=5, percent=10)
    await expect_load(home, 1)
    await home.replan()

    peak = home.hass.states.get(home.entity_id("month_peak"))
    assert float(peak.state) == 4
    assert peak.attributes["highest"] == [{"start": "2026-01-12T23:00:00+00:00", "kw": 4}]
    assert battery.power.told[-1] == 4000 - 200 - 1000


async def test_a_meters_own_peak_is_used(home):
    own = home.sensor("sensor.month_peak", 6200, "W")
    await home.set_up(extras=["peak"], peak_preset="flanders", peak_entity=own)
    assert float(home.state("month_peak")) == 6.2


async def test_the_fuse_is_guarded_between_plans_until_the_meter_fails(home):
    battery = await charging_home(home, import_limit_kw=7)
    home.sensor(GRID, 9000, "W")
    await home.settle()
    assert battery.mode.told == [CHARGE, SELF]

    home.sensor(GRID, "unavailable")
    await home.settle()
    assert battery.mode.told == [CHARGE, SELF, CHARGE]


async def test_a_boost_is_not_shed_for_the_peak(home):
    battery = await charging_home(home, **PEAK)
    await home.act("boost", battery.device)
    await live(home, battery, [4] * 8)
    assert battery.mode.told == [CHARGE]


async def test_while_observing_the_guard_does_nothing(home):
    await charging_home(home, import_limit_kw=7)
    await home.set_mode("observe")
    home.sensor(GRID, 9000, "W")
    await home.settle()
    assert home.state("peak_guard") == "off"
