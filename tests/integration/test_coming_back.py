"""Devices that were changed, renamed or stuck still end up as their owner had them."""

import asyncio
from datetime import timedelta

import pytest
from homeassistant.components.climate import ClimateEntityFeature
from homeassistant.helpers import entity_registry as er

from tests.integration.devices.test_ev_charger import add_charger
from tests.integration.devices.test_room import add_room, cheap_now
from tests.integration.devices.test_solar import add_solar, forecast
from tests.integration.harness.battery import CHARGE, add_battery, expect_load

MINUTE, HOUR = timedelta(minutes=1), timedelta(hours=1)


@pytest.mark.parametrize("turns_apart", [0, 1, 3, 10])
async def test_a_rename_right_after_another_is_followed(home, turns_apart):
    battery, registry = await add_battery(home), er.async_get(home.hass)
    usual = battery.device.data["self_consumption_option"]
    registry.async_update_entity("number.battery_power", new_entity_id="number.new")
    for _ in range(turns_apart):
        await asyncio.sleep(0)
    registry.async_update_entity("select.battery_mode", new_entity_id="select.new")
    await home.settle()
    await home.set_mode("off")
    await home.advance(minutes=5, every=MINUTE)
    assert battery.device.data["mode_select"] == "select.new"
    assert (battery.mode.shown, battery.power.shown) == (usual, 0)


async def test_a_charger_is_let_go_at_the_most_that_it_takes(home):
    """Three times 16 A are 11,040 W."""
    car = await add_charger(home, least=0, unit="W", most=11000, switch=None)
    assert car.current.shown == 0
    await home.set_mode("off")
    assert car.current.shown == 11000


async def test_a_mode_that_could_not_be_left_is_never_entered(home):
    await home.set_up(mode="observe")
    battery = await add_battery(home)
    battery.mode.set("Auto", options=["Auto", CHARGE])
    await home.set_mode("control")
    await home.advance(minutes=45)
    assert (battery.mode.told, list(home.problems)) == ([], ["entity_unusable"])


@pytest.mark.parametrize("meanwhile", ["nothing", "reload", "rename"])
async def test_a_tank_that_is_back_from_eco_goes_back_to_the_owners_setting(home, meanwhile):
    home.prices(lambda local: 0.9 if local.hour < 3 else 0.3)
    heater = await home.fake("water_heater.tank", 60)
    await home.add("water_heater", heater=heater.entity_id)
    await home.advance(minutes=5, every=MINUTE)
    lowered_c = heater.shown
    assert lowered_c < 55
    heater.set(35, current_operation="eco")
    await home.advance(minutes=30)
    if meanwhile == "reload":
        await home.reload()
    elif meanwhile == "rename":
        er.async_get(home.hass).async_update_entity(
            heater.entity_id, new_entity_id="water_heater.b"
        )
        await home.settle()
    heater.set(lowered_c, current_operation="electric")
    await home.advance(hours=4)
    await home.close()
    assert heater.shown == 60


@pytest.mark.parametrize(("mode", "set_c", "owners"), [("off", 5, False), ("heat", 19, True)])
async def test_our_setpoint_becomes_the_owners_only_if_dialled_by_hand(home, mode, set_c, owners):
    home.prices(cheap_now)
    thermostat, _ = await add_room(home)
    await home.advance(minutes=5, every=MINUTE)
    raised_c = thermostat.shown
    assert raised_c > 21.5
    thermostat.set(set_c, hvac_mode=mode)
    await home.advance(minutes=5, every=MINUTE)
    thermostat.set(raised_c, hvac_mode="heat")
    await home.advance(minutes=15)
    await home.close()
    assert thermostat.shown == (raised_c if owners else 21)


async def test_a_tank_switched_off_by_hand_comes_on_again_without_a_plan(home):
    home.prices(lambda _: 0.1, hours=1)
    relay = await home.fake("switch.tank", True)
    tank = await home.add("water_heater", heater="switch.tank")
    await home.advance(minutes=15)
    relay.set(False)
    await home.advance(hours=2, every=HOUR)
    assert not relay.shown
    await home.advance(hours=2, every=HOUR)
    assert (home.state("status", tank), relay.shown) == ("no_plan", True)


async def test_a_plain_heater_switched_on_by_hand_goes_off_without_its_thermometer(home):
    switch = await home.fake("switch.heater", False)
    sensor = home.sensor("sensor.room", 25, "°C")
    await home.add("room", thermostat="switch.heater", temperature_sensor=sensor)
    await home.advance(minutes=15)
    switch.set(True)
    await home.advance(minutes=15)
    home.sensor(sensor, "unavailable")
    await home.advance(hours=4, every=HOUR)
    assert not switch.shown


@pytest.mark.parametrize("fault", ["raise", "ignore"])
@pytest.mark.parametrize("paused", [True, False])
async def test_a_batterys_power_is_put_back_only_after_its_mode(home, fault, paused):
    await home.set_up(mode="observe")
    battery = await add_battery(home)
    battery.power.set(5000)
    await home.set_mode("control")
    following, battery.mode.behaviour = battery.mode.behaviour, fault
    home.sensor(battery.charge, 100, "%")
    await (home.act("pause") if paused else home.replan())
    assert (battery.mode.shown, battery.power.shown) == (CHARGE, 2000)
    battery.mode.behaviour = following
    await home.advance(minutes=3, every=MINUTE)
    assert (battery.mode.shown != CHARGE, battery.power.shown) == (True, 5000)


async def test_a_preset_that_equals_an_old_command_is_left_alone(home):
    home.prices(cheap_now)
    features = ClimateEntityFeature.TARGET_TEMPERATURE | ClimateEntityFeature.PRESET_MODE
    presets = {"preset_modes": ["none", "cosy"], "preset_mode": "none"}
    thermostat, _ = await add_room(home, entity=presets | {"supported_features": features})
    await home.advance(minutes=5, every=MINUTE)
    raised_c = thermostat.shown
    thermostat.set(19)
    await home.set_mode("off")
    thermostat.set(raised_c, preset_mode="cosy")
    await home.advance(minutes=2, every=MINUTE)
    assert thermostat.shown == raised_c


async def test_a_switch_that_has_long_been_the_owners_stays_off_without_a_plan(home):
    home.prices(lambda local: -0.3 if local.hour < 1 else 0.3, hours=12)
    await home.set_up(export_price=-0.4)
    await expect_load(home, 1)
    switch = await home.fake("switch.inverter", True)
    solar = await add_solar(home, forecast_entity=forecast(home), inverter_switch=switch.entity_id)
    assert switch.told == [False]
    await home.advance(minutes=15)
    for on, hours in ((True, 5), (False, 10)):
        switch.set(on)
        await home.advance(hours=hours, every=HOUR)
    assert (home.state("status", solar), switch.shown) == ("no_plan", False)
