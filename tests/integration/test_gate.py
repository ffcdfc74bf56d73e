"""The limits that every write passes, as the devices' own logs show them."""

from datetime import timedelta
from itertools import pairwise

import pytest
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from custom_components.hemopt.control.rationing import worths
from custom_components.hemopt.hemopt_core import Decision
from tests.integration.devices.test_ev_charger import add_charger
from tests.integration.devices.test_water_heater import add_tank, dear_at_first
from tests.integration.harness.battery import CHARGE, SELF, add_battery
from tests.integration.harness.home import GRID, START

MINUTE = timedelta(minutes=1)


def by_minute(fake):
    return [((at - START) // MINUTE, value) for at, value in fake.log]


async def blocked_tank(home, **answers):
    home.prices(dear_at_first)
    await home.set_up(import_limit_kw=5)
    relay, tank = await add_tank(home, **answers)
    await home.replan()
    assert relay.told == [False]
    return relay, tank


async def draw(home, watts):
    home.sensor(GRID, watts, "W")
    await home.settle()


async def test_a_feedback_loop_is_slowed_and_reported_and_leaves_the_charger_on(home):
    """As with an automation that pauses hemopt for as long as the charger is off."""
    car = await add_charger(home)
    for _ in range(14):
        await home.act("resume" if car.switch.shown else "pause")
    assert len(car.switch.told) <= 10
    assert car.switch.shown
    assert home.problems == {"switching_too_often": {"name": car.device.title}}
    assert "many in a short time" in home.state("reason", car.device)

    await home.advance(minutes=75, every=25 * MINUTE)
    assert home.problems == {}


async def test_a_least_run_outlasts_a_reload_and_a_change_of_set_up(home):
    relay, tank = await blocked_tank(home)
    await home.reload()
    await home.reconfigure(tank, volume_l=210)
    await home.advance(minutes=45)
    assert by_minute(relay) == [(0, False), (0, True), (30, False)]


async def test_letting_go_waits_for_a_compressors_rest_but_a_shutdown_does_not(home):
    relay, tank = await blocked_tank(home, heat_pump=True)
    await home.act("pause")
    assert not relay.shown
    assert "a little longer" in home.state("reason", tank)
    await home.advance(minutes=5, every=5 * MINUTE)
    assert by_minute(relay) == [(0, False), (5, True)]

    await home.act("resume")
    await home.advance(minutes=85, every=45 * MINUTE)
    assert not relay.shown
    await home.close()
    assert relay.shown


async def test_the_guard_does_not_start_a_tank_only_to_stop_it(home):
    relay, tank = await blocked_tank(home)
    home.sensor("sensor.tank", 2000, "W")
    await draw(home, 5500)
    await home.act("boost", tank)
    assert (relay.told, home.state("status", tank)) == ([False], "shed")

    await draw(home, 500)
    assert relay.told == [False, True]


@pytest.mark.parametrize(("watts", "keeps_running"), [(7000, True), (7500, False)])
async def test_a_least_run_gives_way_only_where_the_fuse_would_trip(home, watts, keeps_running):
    relay, tank = await blocked_tank(home)
    home.sensor("sensor.tank", 2000, "W")
    await home.act("boost", tank)
    await draw(home, watts)
    assert relay.shown == keeps_running
    assert home.state("status", tank) == ("boosting" if keeps_running else "shed")


async def test_an_overload_neither_stretches_a_block_nor_cuts_the_run_after_it(home):
    relay, _ = await blocked_tank(home, longest_block_hours=1)
    home.sensor("sensor.tank", 2000, "W")
    await home.advance(hours=2.5, each=lambda _: home.sensor(GRID, 6000 + 2000 * relay.shown, "W"))
    spells = [(on, end - start) for (start, on), (end, _) in pairwise(by_minute(relay))]
    assert len(spells) >= 2
    assert all(minutes >= 30 if on else minutes <= 60 for on, minutes in spells), spells


async def test_each_call_of_a_script_counts_against_the_budget(hass, home):
    register = await home.fake("number.register", 0, native_max_value=9000)
    write = {"action": "number.set_value", "target": {"entity_id": register.entity_id}}
    sequence = [write | {"data": {"value": value}} for value in (1, 2, "{{ power_w }}")]
    assert await async_setup_component(hass, "script", {"script": {"go": {"sequence": sequence}}})
    by_script = {"mode_select": None, "power_number": None, "script": "script.go"}
    battery = await add_battery(home, daily_writes=10, **by_script)
    assert home.state("writes_today", battery.device) == "3"

    await home.advance(hours=2.5, every=50 * MINUTE)
    assert (len(register.told), register.shown) == (9, 0)
    assert home.state("status", battery.device) == "write_limit"


async def test_a_restless_night_leaves_the_battery_writes_for_the_dear_hours(home):
    """A load that comes and goes has the guard stop the charging every ten minutes."""
    await home.set_up(import_limit_kw=7)
    battery = await add_battery(home, percent=50, capacity_kwh=100, daily_writes=40)
    reasons = set()
    for watts in [9000, 1000] * 14:
        await draw(home, watts)
        await home.advance(minutes=5, every=5 * MINUTE)
        reasons.add(home.state("reason", battery.device))
    assert battery.mode.told[:4] == [CHARGE, SELF] * 2
    assert int(home.state("writes_today", battery.device)) <= 24
    assert "Battery skips a change, to make today's writes last." in reasons

    home.freezer.move_to(dt_util.start_of_local_day() + timedelta(hours=15, minutes=45))
    home.sensor(battery.charge, 12, "%")
    await draw(home, 1000)
    await home.advance(minutes=15)
    assert (battery.mode.shown, home.problems) == (CHARGE, {})


def test_a_change_is_worth_its_energy_at_the_best_other_price():
    power_kw = [1, 1, 3, -2, 0]
    schedule = {"commands": [{"power_kw": kw} for kw in power_kw], "power_kw": power_kw}
    prices = [0.1, 0.2, 0.3, 0.6, 0.3]
    decision = Decision([3600 * n for n in range(6)], prices, [], 0, [], 0, {"b": schedule})
    found = worths(decision, "b", 0, given_kw=0, until=4 * 3600)
    assert found == pytest.approx([0.5 + 0.4, 2 * 0.3, 5 * 0.5])
