import asyncio
from datetime import timedelta

import pytest
from homeassistant.exceptions import HomeAssistantError
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.hemopt.readings.sampler import Sampler
from tests.integration.harness.battery import CHARGE, add_battery
from tests.integration.harness.flows import Refused


def dear_at_first(local):
    return 0.9 if local.hour < 4 else 0.1


async def add_tank(home, **answers):
    relay = await home.fake("switch.tank", True)
    meter = home.sensor("sensor.tank", 0, "W")
    return relay, await home.add("water_heater", heater="switch.tank", power_meter=meter, **answers)


async def test_it_is_blocked_while_power_is_dear_and_a_boost_frees_it(home):
    home.prices(dear_at_first)
    relay, tank = await add_tank(home)
    await home.replan()
    assert (relay.told, home.state("blocked", tank)) == ([False], "on")
    assert 60 < float(home.state("tank_temperature", tank)) <= 70
    assert home.state("next_change", tank) > "2026-01-13T02:59"

    await home.act("boost", tank)
    assert (relay.shown, home.state("status", tank)) == (True, "boosting")


async def test_no_block_outlasts_its_limit_or_enters_the_protected_hours(home):
    home.prices(dear_at_first)
    relay, _ = await add_tank(
        home, longest_block_hours=1, free_from="02:00:00", free_until="03:00:00"
    )
    shown = []
    for _ in range(16):
        shown.append(relay.shown)
        await home.advance(minutes=15)
    assert "xxxxx" not in "".join("-" if on else "x" for on in shown)
    assert not shown[0]
    assert all(shown[8:12])


async def test_a_block_that_the_plan_has_not_seen_whole_ends_with_its_true_reason(home):
    home.prices(dear_at_first)
    relay, tank = await add_tank(home, longest_block_hours=1.5)
    await home.advance(minutes=90, every=timedelta(minutes=90))  # It leaves a gap in the log.
    assert relay.told == [False, True]
    assert "not blocked for too long" in home.state("reason", tank)


async def test_the_owner_is_warned_of_a_thermostat_below_60_degrees(home):
    _, tank = await add_tank(home, thermostat_c=55)
    assert home.problems == {"water_heater_too_cool": {"name": "Tank"}}
    await home.reconfigure(tank, thermostat_c=65)
    assert home.problems == {}


@pytest.mark.parametrize(("price_now", "setpoint_c"), [(0.9, 48), (0.01, 65)])
async def test_a_setpoint_follows_the_price_and_goes_back(home, price_now, setpoint_c):
    home.prices(lambda local: price_now if local.hour < 1 else 0.3)
    heater = await home.fake("water_heater.tank", 58)
    tank = await home.add("water_heater", heater=heater.entity_id)

    assert heater.shown == pytest.approx(setpoint_c, abs=4)
    assert float(home.state("tank_setpoint", tank)) == heater.shown
    await home.close()
    assert heater.shown == 58


async def test_a_heater_that_is_off_is_left_alone(home):
    heater = await home.fake("water_heater.tank", 58, current_operation="off")
    tank = await home.add("water_heater", heater=heater.entity_id, heat_pump=True)
    assert (heater.told, home.state("status", tank)) == ([], "no_plan")


@pytest.mark.parametrize(
    ("answers", "words"),
    [({"min_c": 75}, "above the lowest"), ({"free_from": "06:00:00"}, "start and a different end")],
)
async def test_the_form_names_what_is_wrong(home, answers, words):
    with pytest.raises(Refused, match=words):
        await add_tank(home, **answers)


async def blocked_tank(home):
    home.prices(dear_at_first)
    relay, tank = await add_tank(home)
    await home.replan()
    assert not relay.shown
    return relay, tank


async def test_its_reason_says_how_much_dearer_power_is_now(home):
    _, tank = await blocked_tank(home)
    assert "now costs 9 times as much" in home.state("reason", tank)


@pytest.mark.faults
async def test_a_boost_frees_it_even_if_no_plan_can_be_made(home):
    async def dies(line):
        raise ChildProcessError

    relay, tank = await blocked_tank(home)
    home.runtime.solver.process.fault = dies
    with pytest.raises(HomeAssistantError):
        await home.act("boost", tank)

    assert (relay.shown, home.state("status", tank)) == (True, "no_plan")


@pytest.mark.faults
async def test_shutdown_tries_once_more_to_free_it(home):
    relay, tank = await blocked_tank(home)
    relay.behaviour = "raise"
    await home.act("pause", tank)
    relay.behaviour = "obey"

    await home.hass.async_stop()

    assert relay.shown


@pytest.mark.faults
async def test_a_device_that_hangs_does_not_keep_it_blocked_at_shutdown(home):
    battery = await add_battery(home)
    relay, _ = await blocked_tank(home)
    hanging, answers = asyncio.Event(), asyncio.Event()

    async def hang(option):
        hanging.set()
        await answers.wait()

    battery.mode.async_select_option = hang
    battery.mode.set(available=False)
    battery.mode.set(CHARGE, available=True)
    home.hass.async_create_task(home.hass.services.async_call("hemopt", "optimize"))
    await hanging.wait()
    stopping = asyncio.create_task(home.hass.async_stop())
    for _ in range(100):
        await asyncio.sleep(0)
    freed_meanwhile = relay.shown
    answers.set()
    await stopping

    assert freed_meanwhile


@pytest.mark.faults
async def test_letting_go_is_retried_while_the_history_is_still_being_read(home, monkeypatch):
    reading = asyncio.Event()

    async def read_for_ever(*_):
        reading.set()
        await asyncio.Event().wait()

    relay, _ = await blocked_tank(home)
    relay.set(available=False)
    monkeypatch.setattr(Sampler, "async_backfill", read_for_ever)
    await home.hass.config_entries.async_reload(home.entry.entry_id)
    await reading.wait()

    relay.set(available=True)
    home.freezer.tick(61)
    async_fire_time_changed(home.hass)
    for _ in range(100):
        await asyncio.sleep(0)

    assert relay.shown


async def test_its_thermometer_gives_the_tanks_temperature(home):
    _, tank = await add_tank(home, temperature_sensor=home.sensor("sensor.water", 122, "°F"))
    assert float(home.state("tank_temperature", tank)) == pytest.approx(50)
