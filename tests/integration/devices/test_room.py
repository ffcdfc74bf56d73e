"""Power is cheap for the first hour and then dear, so a room warms up at once."""

from datetime import timedelta

import pytest
from homeassistant.components.climate import ClimateEntityFeature, HVACAction, HVACMode
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from tests.integration.harness.flows import Refused

MINUTE = timedelta(minutes=1)
ALL_MODES = {"hvac_modes": list(HVACMode)}


def cheap_now(local):
    return 0.1 if local.hour == 0 else 0.9


async def add_room(home, setpoint=21, entity=None, name="room", **answers):
    entity = {"hvac_modes": ["heat", "off"], "hvac_action": HVACAction.IDLE} | (entity or {})
    thermostat = await home.fake(f"climate.{name}", setpoint, **entity)
    return thermostat, await home.add("room", thermostat=thermostat.entity_id, **answers)


async def band(home, edge):
    """Return one edge of the first room's band, by hour from now."""
    return (await home.act("get_plan"))["devices"][0]["level"][edge][::4]


async def test_it_is_warmed_before_dear_hours_and_says_why(home):
    home.prices(cheap_now)
    thermostat, room = await add_room(home)

    assert 21.5 < thermostat.shown <= 23
    assert float(home.state("setpoint", room)) == thermostat.shown
    assert home.state("reason", room) == (
        "Warming Room now; electricity costs 9 times as much from 01:00."
    )
    assert home.state("learning_state", room) == "prior"

    await home.remove(room)
    assert thermostat.shown == 21


async def test_a_fahrenheit_home_is_asked_and_told_in_fahrenheit(home):
    home.hass.config.units = US_CUSTOMARY_SYSTEM
    home.prices(cheap_now)
    entity = {"temperature_unit": "°F", "current_temperature": 68}
    thermostat, room = await add_room(home, 68, entity, max_c=72)

    assert (room.data["min_c"], room.data["max_c"]) == (20, pytest.approx(22.222))
    assert thermostat.shown in (70, 71, 72)
    await home.close()
    assert thermostat.shown == 68


async def test_the_night_has_its_own_lower_edge(home):
    await add_room(home, setback_c=18, night_from="22:00:00", night_until="05:00:00")
    assert (await band(home, "low"))[:24] == [18] * 5 + [21] * 17 + [18] * 2


async def test_a_schedule_helper_sets_the_lower_edge(home):
    week = {
        "tuesday": [
            {"from": "06:00:00", "to": "08:00:00"},
            {"from": "22:00:00", "to": "24:00:00", "data": {"temperature": 19.5}},
        ]
    }
    await async_setup_component(home.hass, "schedule", {"schedule": {"warm": {"name": "W"} | week}})
    await add_room(home, setback_c=17, schedule="schedule.warm")

    assert (await band(home, "low"))[:26] == [17] * 6 + [21] * 2 + [17] * 14 + [19.5] * 2 + [17] * 2
    await home.hass.data["entity_components"]["schedule"].async_remove_entity("schedule.warm")


async def test_the_home_is_warm_again_when_a_holiday_ends(home):
    back = dt_util.now() + timedelta(hours=30)
    holiday = home.sensor("calendar.holiday", "on", end_time=f"{back:%Y-%m-%d %H:%M:%S}")
    home.prices(lambda _: 0.3)
    await home.set_up(away_entity=holiday)
    thermostat, room = await add_room(home, away_min_c=14)

    assert thermostat.shown == 14
    assert "away" in home.state("reason", room)
    level = (await home.act("get_plan"))["devices"][0]["level"]
    assert level["low"][::4][29:31] == [14, 21]
    assert level["planned"][4 * 30 - 1] == pytest.approx(21, abs=0.05)


async def test_an_open_window_or_an_empty_room_turns_it_down(home):
    home.prices(lambda _: 0.3)
    windows = [home.sensor(f"binary_sensor.window_{n}", "off") for n in (1, 2)]
    presence = home.sensor("binary_sensor.presence", "on")
    thermostat, _ = await add_room(home, windows=windows, presence=presence)
    shown = []
    for entity_id, state in [(windows[1], "on"), (windows[1], "off"), (presence, "off")]:
        home.sensor(entity_id, state)
        await home.advance(seconds=10)
        shown.append(thermostat.shown)
    assert shown == [7, 21, 19]


async def test_a_thermostat_that_is_off_is_left_alone(home):
    home.prices(cheap_now)
    thermostat, room = await add_room(home, entity={"hvac_mode": HVACMode.OFF})
    assert (thermostat.told, thermostat.modes_told) == ([], ())
    assert "left alone" in home.state("reason", room)


async def test_in_summer_it_is_cooled_before_dear_hours(home):
    home.prices(cheap_now)
    home.weather(34)
    entity = ALL_MODES | {"hvac_mode": HVACMode.COOL, "current_temperature": 25}
    thermostat, room = await add_room(home, 25, entity)
    assert 23 <= thermostat.shown < 25
    assert home.state("reason", room).startswith("Cooling")


async def test_a_range_moves_only_its_heating_end_in_winter(home):
    home.prices(cheap_now)
    entity = ALL_MODES | {
        "hvac_mode": HVACMode.HEAT_COOL,
        "supported_features": ClimateEntityFeature.TARGET_TEMPERATURE_RANGE,
    }
    thermostat, _ = await add_room(home, (21, 25), entity)
    assert 21 < thermostat.shown[0] <= 23
    assert thermostat.shown[1] == 25


async def test_one_setpoint_for_heating_and_cooling_is_left_alone(home):
    home.prices(cheap_now)
    thermostat, _ = await add_room(home, entity=ALL_MODES | {"hvac_mode": HVACMode.AUTO})
    assert thermostat.told == []


async def add_switched_heater(home, room_c, own_thermostat):
    home.prices(lambda _: 0.3)
    switch = await home.fake("switch.heater", False)
    sensor = home.sensor("sensor.room", room_c, "°C")
    await home.add(
        "room", thermostat="switch.heater", temperature_sensor=sensor, own_thermostat=own_thermostat
    )
    return switch, sensor


@pytest.mark.parametrize("own_thermostat", [False, True])
async def test_a_heater_on_a_switch_follows_the_room_sensor(home, own_thermostat):
    switch, sensor = await add_switched_heater(home, 21.1, own_thermostat)
    shown = []
    for reading in (20.9, 20.6, 21.1, 21.6, "unavailable"):
        home.sensor(sensor, reading, "°C")
        await home.advance(every=MINUTE, minutes=6)
        shown.append(switch.shown)
    assert shown == [False, True, True, False, own_thermostat]


@pytest.mark.parametrize(("own_thermostat", "share"), [(False, 0.5), (True, 1)])
async def test_a_silent_thermometer_does_not_hold_a_plain_heater_on(home, own_thermostat, share):
    switch, _ = await add_switched_heater(home, 20, own_thermostat)
    shown = []
    for _ in range(30):
        await home.advance(every=5 * MINUTE, minutes=10)
        shown.append(switch.shown)
    assert all(shown[:17])
    assert sum(shown[-12:]) == 12 * share


async def test_a_heater_on_a_switch_keeps_the_room_warm_without_a_plan(home):
    home.prices(lambda _: 0.3, hours=1)
    switch = await home.fake("switch.heater", False)
    sensor = home.sensor("sensor.room", 22, "°C")
    room = await home.add("room", thermostat="switch.heater", temperature_sensor=sensor)
    await home.advance(hours=4)
    home.sensor(sensor, 20, "°C")
    await home.advance(minutes=1)
    assert (home.state("status", room), switch.shown) == ("no_plan", True)


async def test_rooms_share_a_meter_and_a_floor_at_its_limit_gets_no_extra_heat(home):
    home.prices(cheap_now)
    meter = home.sensor("sensor.heating", 500, "W")
    floor = {"heating": "floor", "floor_sensor": home.sensor("sensor.floor", 28, "°C")}
    hall, _ = await add_room(home, name="hall", power_meter=meter)
    bath, _ = await add_room(home, name="bath", power_meter=meter, **floor)
    assert (hall.shown > 21, bath.shown) == (True, 21)


@pytest.mark.parametrize(
    ("entity", "answers", "field", "words"),
    [
        ({}, {"min_c": 24}, "min_c", "above its upper limit"),
        ({}, {"schedule": "schedule.gone"}, "setback_c", "between the schedule"),
        ({}, {"schedule": "schedule.gone", "setback_c": 18}, "base", "schedule.gone"),
        ({}, {"night_from": "06:00:00"}, "night_until", "another time"),
        ({"supported_features": ClimateEntityFeature(0)}, {}, "thermostat", "takes no target"),
        ({}, {"power_meter": "sensor.price"}, "power_meter", "EUR/kWh"),
    ],
)
async def test_the_form_names_what_is_wrong(home, entity, answers, field, words):
    with pytest.raises(Refused, match=words) as refused:
        await add_room(home, entity=entity, **answers)
    assert refused.value.field == field


async def test_a_room_needs_the_weather_and_a_thermostat_of_its_own(home):
    thermostat, _ = await add_room(home)
    with pytest.raises(Refused, match="already controlled as Room"):
        await home.add("room", thermostat=thermostat.entity_id)
    with pytest.raises(Refused, match="Room needs the weather"):
        await home.options(weather_entity=None)


async def test_no_room_is_added_to_a_home_without_weather(home):
    await home.set_up(weather_entity=None)
    with pytest.raises(Refused, match="needs a weather forecast"):
        await add_room(home)


@pytest.mark.faults
async def test_a_heater_on_a_switch_is_kept_warm_when_resumed_without_a_solver(home):
    async def dies(line):
        raise ChildProcessError

    switch = await home.fake("switch.heater", False)
    sensor = home.sensor("sensor.room", 18, "°C")
    room = await home.add("room", thermostat="switch.heater", temperature_sensor=sensor)
    await home.act("pause")
    await home.advance(minutes=15)
    home.runtime.solver.process.fault = dies

    await home.act("resume")

    assert (switch.shown, home.state("status", room)) == (True, "no_plan")


@pytest.mark.faults
async def test_a_lost_schedule_is_reported_and_does_not_keep_the_home_away(home):
    week = {"name": "W", "tuesday": [{"from": "00:00:00", "to": "24:00:00"}]}
    await async_setup_component(home.hass, "schedule", {"schedule": {"warm": week}})
    home.prices(lambda _: 0.3)
    await home.set_up(away_entity=home.sensor("input_boolean.away", "on"))
    thermostat, _ = await add_room(home, setback_c=17, schedule="schedule.warm")
    assert thermostat.shown == 15

    await home.hass.data["entity_components"]["schedule"].async_remove_entity("schedule.warm")
    home.sensor("input_boolean.away", "off")
    await home.advance(minutes=45)

    assert thermostat.shown == 21
    assert "schedule.warm" in home.problems["forecast_failing"]["reason"]


@pytest.mark.parametrize(("mode", "own_c", "left_c"), [("cool", 26, 26), ("heat", None, 21)])
async def test_the_heating_setpoint_is_put_back_only_where_it_belongs(home, mode, own_c, left_c):
    """This thermostat has a setpoint for each mode, and shows none while it is off."""
    home.prices(cheap_now)
    thermostat, _ = await add_room(home)
    warmed_c, thermostat.shown = thermostat.shown, None
    thermostat.set(hvac_mode=HVACMode.OFF)
    await home.advance(minutes=45)

    thermostat.set(own_c or warmed_c, hvac_mode=HVACMode(mode))
    await home.advance(minutes=1)
    await home.close()

    assert thermostat.shown == left_c


async def test_heating_stays_below_a_cooling_end_that_is_the_owners(home):
    home.prices(cheap_now)
    entity = ALL_MODES | {
        "hvac_mode": HVACMode.HEAT_COOL,
        "supported_features": ClimateEntityFeature.TARGET_TEMPERATURE_RANGE,
    }
    thermostat, _ = await add_room(home, (20, 22), entity, min_c=21, max_c=25, cooler_kw=None)
    await home.advance(minutes=30)

    assert set(thermostat.told) == {(21, 22)}


async def test_a_schedule_that_cannot_be_read_is_refused(home):
    schedule = home.sensor("schedule.warm", "unavailable")
    with pytest.raises(Refused, match=schedule):
        await add_room(home, setback_c=17, schedule=schedule)
