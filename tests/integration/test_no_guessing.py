"""What the guide and the forms make of devices that are not what they seem."""

import pytest
from homeassistant.components.climate import ClimateEntityFeature, HVACMode
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from tests.integration.devices.test_room import add_room
from tests.integration.harness import lookalikes
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import GRID
from tests.integration.test_set_up import accept_everything, devices, energy_dashboard, place

HEATS = {"hvac_modes": ["heat", "off"]}


async def wide_flow(home):
    return await home.fake("climate.zone", 30, min_temp=5, max_temp=60, **HEATS)


async def offset_without_limits(home):
    return await home.fake("climate.zone", -2, **HEATS)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lookalikes.curve_offset, "set to 0 °C, and goes from -5 °C to 5 °C"),
        (lookalikes.flow_temperature, "from 25 °C to 55 °C"),
        (wide_flow, "set to 30 °C"),
        (offset_without_limits, "set to -2 °C"),
    ],
)
async def test_an_offset_or_a_flow_temperature_is_no_room(home, make, words):
    zone = await make(home)
    with pytest.raises(Refused, match=words):
        await home.set_up(thermostats=[zone.entity_id])
    await accept_everything(home)
    with pytest.raises(Refused, match=words) as refused:
        await home.add("room", thermostat=zone.entity_id)
    assert (devices(home), refused.value.field) == ({}, "thermostat")


async def test_a_room_whose_thermostat_turns_into_a_curve_offset_is_left_alone(home):
    """A Panasonic zone does that when the pump's set-up is changed."""
    zone, room = await add_room(home)
    await home.set_mode("observe")
    zone.set(0, min_temp=-5, max_temp=5)
    zone.log.clear()

    await home.set_mode("control")
    await home.advance(hours=1)

    assert (zone.told, home.state("status", room)) == ([], "observing")
    assert "not of a room" in home.state("reason", room)
    assert list(home.problems) == ["cannot_steer"]


async def test_a_water_heater_that_is_the_house_is_no_tank(home):
    house = (await lookalikes.house_as_water_heater(home)).entity_id
    with pytest.raises(Refused, match="not hot water"):
        await home.set_up(water_heater=house)
    await accept_everything(home)
    with pytest.raises(Refused, match=r"set to 21 °C.*not hot water"):
        await home.add("water_heater", heater=house)
    with pytest.raises(Refused, match="not hot water"):
        await home.add("buffer_store", sensors=[house], power_meter=GRID, setpoint=house)
    assert devices(home) == {}


@pytest.mark.parametrize("sign", ["name", "battery", "gas meter", "integration"])
async def test_rooms_that_may_have_a_boiler_are_left_out(hass, home, sign):
    for name in ("hall", "kitchen_trv" if sign == "name" else "kitchen", "bath"):
        await home.fake(f"climate.{name}", 21, **HEATS)
    place(hass, "Bath", "climate.bath", "sensor.bath")
    home.sensor("sensor.bath", 300, "W", device_class="power")
    if sign == "battery":
        place(hass, "Hall", "climate.hall", "sensor.hall")
        home.sensor("sensor.hall", 80, "%", device_class="battery")
    if sign == "gas meter":
        await energy_dashboard(hass, {"type": "gas", "stat_energy_from": "sensor.gas"})
    if sign == "integration":
        entry = er.async_get(hass).async_get_or_create("climate", "tado", "zone")
        home.sensor(entry.entity_id, "heat", **hass.states.get("climate.hall").attributes)

    assert (await accept_everything(home))[-1] == "left_out"
    assert list(devices(home)) == ["Bath"]


async def test_the_owner_says_what_heats_the_rooms_and_the_water(home):
    await home.fake("climate.valve", 21, **HEATS)
    await home.fake("water_heater.tank", 60)
    await accept_everything(home, heating_unsure="heat_pump_radiator", tank_heating="not_electric")
    assert [each.data.get("heating") for each in devices(home).values()] == ["heat_pump_radiator"]


async def test_their_own_forms_refuse_what_burns_gas(home):
    await home.fake("climate.hall", 21, **HEATS)
    await home.fake("water_heater.tank", 60, current_operation="gas")
    with pytest.raises(Refused, match="heated by gas"):
        await home.add("room", thermostat="climate.hall", heating="not_electric")
    with pytest.raises(Refused, match="heated by gas"):
        await home.add("water_heater", heater="water_heater.tank")


@pytest.mark.parametrize(("set_c", "heat_pump"), [(42, True), (48, True), (60, False)])
async def test_the_guide_keeps_a_tanks_temperature(home, set_c, heat_pump):
    await home.fake("water_heater.tank", set_c)
    await accept_everything(home)
    tank = devices(home)["Tank"].data
    assert (tank["max_c"], tank["heat_pump"]) == (set_c, heat_pump)


async def test_a_lukewarm_tank_is_not_raised_in_its_own_form(home):
    home.prices(lambda local: 0.01 if local.hour < 1 else 0.3)
    heater = await home.fake("water_heater.tank", 48, current_temperature=47)
    tank = await home.add("water_heater", heater=heater.entity_id)
    assert (tank.data["max_c"], heater.shown) == (48, 48)


async def test_unusual_rooms_are_asked_about_and_keep_their_temperatures(home):
    for name, set_c in {"cellar": 10, "floor": 28, "garage": 15, "living": 21}.items():
        await home.fake(f"climate.{name}", set_c, **HEATS)

    screens = await accept_everything(home, min_c=8)

    assert screens.count("band") == 3
    bands = [(each.data["min_c"], each.data["max_c"]) for each in devices(home).values()]
    assert bands == [(8, 12), (28, 28), (15, 17), (21, 23)]


@pytest.mark.parametrize(("mode", "shown"), [(HVACMode.COOL, 72), (HVACMode.HEAT_COOL, (68, 72))])
async def test_a_cooling_setpoint_is_kept(home, mode, shown):
    home.hass.config.units = US_CUSTOMARY_SYSTEM
    both = ClimateEntityFeature.TARGET_TEMPERATURE | ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
    entity = {"temperature_unit": "°F", "current_temperature": 72, "supported_features": both}
    await home.fake("climate.house", shown, hvac_mode=mode, **entity)
    await accept_everything(home)
    room = devices(home)["House"].data
    assert room["cool_c"] == pytest.approx((72 - 32) / 1.8, abs=0.01)
    assert room["min_c"] <= room["max_c"] < room["cool_c"]


async def test_a_zones_comfort_is_moved_and_its_eco_is_left(home):
    home.prices(lambda local: 0.1 if local.hour == 0 else 0.9)
    zone = await lookalikes.nobo_zone(home)
    room = await home.add("room", thermostat=zone.entity_id)
    assert (room.data["min_c"], "cooler_kw" in room.data) == (21, False)
    assert zone.told in ([(16, 22)], [(16, 23)])

    await home.set_mode("observe")
    zone.set(preset_mode="eco", current_temperature=17)
    await home.set_mode("control")
    await home.advance(minutes=30)
    assert zone.told[1:] == [(16, 21)]


async def test_a_powerwalls_modes_are_not_guessed(hass, home):
    mode = await lookalikes.powerwall_mode(home)
    place(hass, "Garage", mode.entity_id, "sensor.charge")
    battery = {"type": "battery", "stat_soc": home.sensor("sensor.charge", 50, "%")}
    await energy_dashboard(hass, {"type": "grid", "stat_rate": GRID}, battery)
    await accept_everything(home)
    [device] = devices(home).values()
    assert "mode_select" not in device.data

    with pytest.raises(Refused, match="needs an answer") as refused:
        await home.reconfigure(device, mode_select=mode.entity_id)
    assert refused.value.field == "charge_option"
    await home.reconfigure(device, mode_select=mode.entity_id, charge_option="backup")
    assert device.data["self_consumption_option"] == "self_consumption"
