import asyncio
import re
from datetime import timedelta

import pytest

from tests.integration.harness.battery import CHARGE, DISCHARGE, HOLD, SELF, add_battery
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import START


async def test_it_charges_while_power_is_cheap(home):
    battery = await add_battery(home)

    assert battery.power.told == [2000]
    assert battery.mode.told == [CHARGE]
    assert home.state("status", battery.device) == "controlling"
    assert home.state("battery_command", battery.device) == "charge"
    assert "17:00" in home.state("reason", battery.device)

    await home.advance(hours=1)
    assert battery.mode.told == [CHARGE]

    await home.set_mode("observe")
    assert battery.mode.told == [CHARGE, SELF]
    assert battery.power.told == [2000, 0]


async def test_a_signed_number_alone_returns_to_zero(home):
    number = await home.fake(
        "number.setpoint", 0, native_min_value=-5, native_step=0.1, native_unit_of_measurement="kW"
    )
    battery = await add_battery(
        home, mode_select=None, power_number=number.entity_id, number_sign="charge_negative"
    )
    assert number.told == [-2]

    await home.act("pause", battery.device)
    assert number.told == [-2, 0]


async def test_a_script_is_run_on_change_and_before_its_command_expires(home):
    script = await home.fake("script.inverter")
    await add_battery(home, mode_select=None, power_number=None, script=script.entity_id)
    charge = {"mode": "charge", "power_w": 2000, "minutes": 60}

    await home.advance(minutes=30)
    assert script.told == [charge]
    await home.advance(minutes=25, every=timedelta(minutes=5))
    assert script.told == [charge, charge]

    await home.set_mode("off")
    await home.advance(hours=2)
    assert script.told[2:] == [{"mode": "self_consumption", "power_w": 0, "minutes": 60}]


async def test_a_failing_script_is_tried_again_and_reported(home):
    script = await home.fake("script.inverter")
    script.behaviour = "raise"
    await add_battery(home, mode_select=None, power_number=None, script=script.entity_id)

    await home.advance(minutes=8, every=timedelta(minutes=1))
    assert home.problems == {"ignoring_commands": {"entity_id": "script.inverter"}}

    script.behaviour = "obey"
    await home.advance(minutes=30)
    assert home.problems == {}


async def test_without_a_hold_option_it_charges_at_no_power(home):
    home.prices(lambda local: 0.6 if local.hour >= 17 else 0.3)
    battery = await add_battery(home, percent=100, capacity_kwh=5, hold_option=None)

    assert home.state("battery_command", battery.device) == "hold"
    assert (battery.mode.told, battery.power.shown) == ([CHARGE], 0)


async def test_it_sells_through_its_own_discharge_setting(home):
    home.prices(lambda local: 0.05 if local.hour else 1.0)
    await home.set_up(export_price=0.04)
    selling = [{"start": START, "end": START + timedelta(hours=1), "value": 0.9}]
    await home.act("set_forecast", forecast="export_price", values=selling)
    out = await home.fake("number.out", 1, native_step=0.1, native_unit_of_measurement="kW")

    battery = await add_battery(home, percent=90, discharge_kw=5, discharge_number=out.entity_id)

    assert (battery.mode.told, out.told, battery.power.told) == ([DISCHARGE], [5], [])


async def test_several_batteries_get_their_own_commands(home):
    empty = await add_battery(home, "garage")
    full = await add_battery(home, "cellar", percent=100)

    assert (empty.mode.shown, full.mode.shown) == (CHARGE, HOLD)


async def test_it_is_let_go_until_midnight_when_its_writes_are_used_up(home):
    battery = await add_battery(home, daily_writes=4)
    for _ in range(2):
        await home.act("pause")
        await home.act("resume")

    assert battery.mode.told == [CHARGE, SELF]
    assert home.state("status", battery.device) == "write_limit"
    assert home.problems == {"write_limit": {"name": "Battery", "limit": "4"}}
    await home.reload()
    assert home.state("writes_today", battery.device) == "4"

    await home.advance(hours=24, every=timedelta(hours=6))
    assert battery.mode.shown == CHARGE
    assert home.problems == {}


async def test_a_battery_without_controls_is_only_watched(home):
    battery = await add_battery(home, mode_select=None, power_number=None)

    assert home.state("status", battery.device) == "observing"
    assert battery.mode.told == []
    assert home.runtime.dispatcher.plan.readings.overrides.popitem()[1]["kind"] == "released"


@pytest.mark.parametrize(
    ("answers", "field", "words"),
    [
        ({"charge_sensor": "sensor.grid"}, "charge_sensor", "sensor.grid is measured in W"),
        ({"charge_sensor": "sensor.nothing"}, "charge_sensor", "sensor.nothing does not exist"),
        ({"mode_select": "select.nothing"}, "mode_select", "select.nothing does not exist"),
        ({"mode_select": None}, "mode_select", "needs a mode as well"),
        ({"script": "script.any"}, "script", "either a script"),
        ({"charge_option": SELF}, "self_consumption_option", "an option of its own"),
    ],
)
async def test_the_form_names_what_is_wrong(home, answers, field, words):
    with pytest.raises(Refused, match=words) as refused:
        await add_battery(home, **answers)

    assert refused.value.field == field


@pytest.mark.parametrize("step_w", [1, 50, 100])
async def test_a_number_alone_holds_at_a_trickle_that_its_step_keeps(home, step_w):
    home.prices(lambda local: 0.6 if local.hour >= 17 else 0.3)
    limits = {"native_min_value": -5000, "native_max_value": 5000, "native_step": step_w}
    number = await home.fake("number.setpoint", 0, native_unit_of_measurement="W", **limits)
    answers = {"mode_select": None, "power_number": number.entity_id}
    battery = await add_battery(
        home, percent=100, capacity_kwh=5, number_sign="charge_positive", **answers
    )

    assert home.state("battery_command", battery.device) == "hold"
    assert 0 < number.shown <= 100


@pytest.mark.faults
async def test_a_script_that_is_cut_short_is_run_again(hass, home):
    script = await home.fake("script.inverter")
    await add_battery(home, mode_select=None, power_number=None, script=script.entity_id)
    begun = asyncio.Event()

    async def slow_at_first(call):
        if not begun.is_set():
            begun.set()
            await asyncio.Event().wait()
        script.told.append(dict(call.data))

    hass.services.async_register("script", "inverter", slow_at_first)
    pausing = asyncio.create_task(hass.services.async_call("hemopt", "pause", blocking=True))
    await begun.wait()
    pausing.cancel()  # As when the automation that called it is stopped.
    await home.advance(minutes=2, every=timedelta(minutes=1))

    assert script.told[-1]["mode"] == "self_consumption"


@pytest.mark.parametrize(("meter_charging", "power_kw"), [(True, 1.5), (False, -1.5)])
async def test_its_meter_is_read_with_the_sign_that_the_owner_gives(home, meter_charging, power_kw):
    meter = home.sensor("sensor.battery_power", 1500, "W")
    await add_battery(home, power_meter=meter, meter_charging=meter_charging)

    now = home.runtime.dispatcher.plan.readings.now
    assert [now[name] for name in now if re.fullmatch(r"battery.*power_kw", name)] == [power_kw]


async def test_it_needs_the_main_meter(home):
    await home.set_up(grid_meter=None)
    with pytest.raises(Refused, match="main meter"):
        await add_battery(home)
