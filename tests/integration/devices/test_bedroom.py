"""Nights are cheap, so a room stores heat then, unless someone sleeps in it."""

import pytest
from homeassistant.components.climate import ClimateEntityFeature, HVACMode
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import entity_registry as er

from tests.integration.devices.test_room import add_room

NIGHT = slice(6 * 4)


def night_setpoints_c(home):
    (schedule,) = home.runtime.dispatcher.plan.decision.schedules.values()
    return [command["setpoint_c"] for command in schedule["commands"][NIGHT]]


@pytest.mark.parametrize(("name", "warmest_c"), [("hall", 22.5), ("bedroom", 21)])
async def test_no_heat_is_stored_where_someone_sleeps(home, name, warmest_c):
    await add_room(home, name=name, setback_c=18)

    assert max(night_setpoints_c(home)) == warmest_c
    assert (await home.act("get_plan"))["breaches"] == []


@pytest.mark.parametrize("area", ["Master bedroom", "Kinderzimmer", "Schlafzimmer", "Soverom 2"])
async def test_the_guide_knows_a_bedroom_by_its_area(hass, home, area):
    for name in ("north", "south"):
        await home.fake(f"climate.{name}", 20, hvac_modes=["heat", "off"])
    area_id = ar.async_get(hass).async_create(area).id
    er.async_get(hass).async_update_entity("climate.north", area_id=area_id)
    await home.set_up("observe", thermostats=["climate.north", "climate.south"])

    assert [room.data.get("night_max_c") for room in home.entry.subentries.values()] == [20, None]


async def test_a_low_ceiling_yields_to_the_morning_as_late_as_it_can(home):
    await add_room(
        home, entity={"current_temperature": 18}, setback_c=17, night_max_c=18, heater_kw=3
    )

    setpoints_c = night_setpoints_c(home)
    assert max(setpoints_c[:8]) <= 18 and setpoints_c[-1] == 21
    assert (await home.act("get_plan"))["breaches"] == []


async def test_a_warm_evening_is_no_breach_and_starts_no_cooling(home):
    entity = {
        "hvac_modes": list(HVACMode),
        "hvac_mode": HVACMode.HEAT_COOL,
        "supported_features": ClimateEntityFeature.TARGET_TEMPERATURE_RANGE,
        "current_temperature": 23.5,
    }
    thermostat, _ = await add_room(home, (21, 25), entity, setback_c=17, night_max_c=18)

    plan = await home.act("get_plan")
    assert plan["breaches"] == []
    assert plan["devices"][0]["power_kw"][:4] == [0] * 4
    assert thermostat.shown[0] <= 18 and thermostat.shown[1] == 25
