"""hemopt plans with what a device can do, and claims nothing else."""

from datetime import timedelta

import pytest
from homeassistant.components.climate import HVACMode
from homeassistant.exceptions import ServiceValidationError

from custom_components.hemopt.panel.snapshot import snapshot
from tests.integration.devices.test_room import add_room
from tests.integration.harness import limited
from tests.integration.harness.battery import CHARGE, SELF, add_battery, expect_load
from tests.integration.harness.home import START

HALF_HOUR = timedelta(minutes=30)


def dear_now(local):
    return 0.9 if local.hour < 2 else 0.1


def shown(home, user):
    return snapshot(home.runtime.view, user)["appliances"][0]


async def test_a_battery_with_no_discharge_option_does_not_sell(home):
    home.prices(dear_now)
    await home.set_up(export_price=0.04)
    selling = [{"start": START, "end": START + timedelta(hours=1), "value": 0.85}]
    await home.act("set_forecast", forecast="export_price", values=selling)
    battery = await add_battery(home, percent=90, power_kw=5, discharge_option=None)

    assert "supplies the home" in home.state("reason", battery.device)
    assert min((await home.act("get_plan"))["grid_kw"]) > -0.05


async def test_a_battery_with_two_modes_and_no_power_is_planned_with_those(home):
    lacking = dict.fromkeys(("power_number", "hold_option", "discharge_option"))
    battery = await add_battery(home, **lacking)

    commands = (await home.act("get_plan"))["devices"][0]["command"]
    assert {tuple(each.values()) for each in commands} == {("charge", 2), ("self_consumption", 0)}
    assert battery.mode.told == [CHARGE]


@pytest.mark.parametrize("lacking", [{}, {"discharge_option": None}])
async def test_the_reserve_is_kept_and_not_bought_back(home, lacking):
    home.prices(dear_now)
    battery = await limited.DrainingBattery(home, 42).add(reserve_percent=30, **lacking)
    await home.advance(hours=1, each=battery.run)

    assert 29.5 <= min(battery.log) < 35
    assert battery.log == sorted(battery.log, reverse=True)
    assert home.state("reason", battery.parts.device).endswith("its reserve, and keeps it.")


async def test_a_load_that_nobody_forecast_does_not_drain_the_reserve(home):
    home.prices(dear_now)
    battery = await limited.DrainingBattery(home, 33, load_kw=5).add(reserve_percent=30)
    await expect_load(home, 0.2)
    await home.replan()
    assert battery.parts.mode.shown == SELF

    await home.advance(minutes=14, every=timedelta(minutes=1), each=battery.run)
    assert min(battery.log) > 28


async def test_a_battery_under_its_reserve_gives_that_as_its_reason(home):
    battery = await add_battery(home, percent=5)
    assert home.state("reason", battery.device).endswith("because it is below its reserve.")


async def test_a_battery_that_cannot_be_reached_is_not_controlled(home):
    battery = await add_battery(home)
    battery.mode.set(available=False)
    await home.advance(minutes=15)

    assert home.state("status", battery.device) == "observing"
    assert "cannot be reached" in home.state("reason", battery.device)


@pytest.mark.parametrize(
    ("make", "words", "mended"),
    [
        (limited.nibe_without_room_sensor, "no target temperature", (21, HVACMode.HEAT)),
        (limited.range_only_in_heat, "only a range", (None, HVACMode.HEAT_COOL)),
    ],
)
async def test_a_thermostat_that_takes_no_setpoint_is_not_controlled(home, make, words, mended):
    thermostat = await make(home)
    room = await home.add("room", thermostat=thermostat.entity_id)
    await home.advance(minutes=30, every=HALF_HOUR)

    assert (home.state("status", room), home.state("status")) == ("observing", "observing")
    assert home.state("setpoint", room) == "unknown"
    assert words in home.state("reason", room)
    assert words in home.problems["cannot_steer"]["reason"]

    thermostat.set(mended[0], hvac_mode=mended[1])
    await home.advance(minutes=15)
    assert (home.state("status", room), home.problems) == ("controlling", {})


async def test_a_boost_does_not_lower_what_was_set_by_hand(home):
    thermostat, room = await add_room(home)
    await home.advance(minutes=15)
    thermostat.set(25)
    await home.advance(minutes=15)
    told = len(thermostat.told)
    await home.act("boost", room)
    await home.advance(minutes=15)

    assert (thermostat.shown, thermostat.told[told:]) == (25, [])


async def test_a_boost_while_away_warms_the_room_as_at_home(home):
    thermostat, room = await add_room(home)
    await home.act("switch.turn_on", entity_id=home.entity_id("away"))
    await home.act("boost", room)

    assert 22 <= thermostat.shown <= 23


async def test_a_boost_that_would_do_nothing_is_refused_and_not_offered(home, hass_admin_user):
    thermostat, room = await add_room(home, entity={"hvac_mode": HVACMode.OFF})

    assert not shown(home, hass_admin_user)["can_boost"]
    with pytest.raises(ServiceValidationError, match="thermostat is off"):
        await home.act("boost", room)
    thermostat.set(hvac_mode=HVACMode.HEAT)
    assert shown(home, hass_admin_user)["can_boost"]


async def test_an_appliance_that_is_not_armed_takes_no_boost(home):
    plug = await home.fake("switch.dishes", True)
    appliance = await home.add("appliance", starter=plug.entity_id)

    with pytest.raises(ServiceValidationError, match=r"would do nothing.*not waiting to start"):
        await home.act("boost", appliance)


async def test_what_is_left_alone_shows_no_commands(home):
    battery = await add_battery(home)
    keys = ("battery_command", "battery_command_power", "planned_power", "next_change")

    await home.act("pause")
    assert home.state("status") == "paused"
    assert {home.state(key, battery.device) for key in keys} == {"unknown"}

    await home.act("resume")
    assert (home.state("status"), home.state(keys[0], battery.device)) == ("controlling", "charge")

    await home.set_mode("off")
    assert {home.state(key, battery.device) for key in keys} == {"unknown"}
    assert home.state("planned_cost") == "unknown"
