import pytest
from homeassistant.helpers import entity_registry as er

from tests.integration.harness.battery import SELF
from tests.integration.harness.home import GRID, PRICE, QUARTER, WEATHER, cheap_nights
from tests.integration.harness.house import CHARGE_SENSOR, ROOM_METER, SOLAR, TANK_METER
from tests.integration.test_readings import logged

pytestmark = pytest.mark.faults

SENSORS = [GRID, ROOM_METER, TANK_METER, SOLAR, CHARGE_SENSOR]


@pytest.mark.parametrize(
    ("entity_id", "shown", "problem"),
    [
        *((each, "unavailable", "entity_unusable") for each in SENSORS),
        *((each, "nan", "entity_unusable") for each in (GRID, CHARGE_SENSOR)),
        *((each, 1e9, "entity_unusable") for each in (GRID, TANK_METER, CHARGE_SENSOR)),
        *((each, (5, "A"), "unit_changed") for each in (GRID, ROOM_METER, CHARGE_SENSOR)),
        ("climate.room", 85.0, "entity_unusable"),
    ],
    ids=str,
)
async def test_a_bad_reading(home, house, watch, entity_id, shown, problem):
    house.faults[entity_id] = shown
    await house.live(minutes=45)

    assert list(home.problems) == [problem]
    assert home.problems[problem]["entity_id"] == entity_id
    assert home.state("status") == "controlling"
    assert entity_id != CHARGE_SENSOR or house.mode.shown == SELF
    assert entity_id != "climate.room" or house.thermostat.shown == 21
    house.faults.clear()
    await watch.recovers()


async def test_a_meter_freezes(home, house, watch):
    house.faults[GRID] = None
    await house.live(QUARTER, hours=23)
    assert home.problems == {}

    await house.live(QUARTER, hours=2)
    assert "not reported" in home.problems["entity_unusable"]["reason"]
    house.faults.clear()
    await watch.recovers()


async def test_a_meter_changes_to_another_unit_of_the_same_kind(home, house, watch):
    power_kw = f"water_heater_{house.devices['tank'].subentry_id.lower()}.power_kw"
    for shown in ((1800, "W"), (1.8, "kW")):
        house.faults[TANK_METER] = shown
        await house.live(minutes=30)
        assert logged(home, power_kw)[-1] == pytest.approx(1.8)
    await watch.recovers(complaints=0)


async def test_a_meter_resets(home, house, watch):
    house.room_kwh = 0
    await watch.recovers(complaints=0, minutes=60)
    assert abs(float(home.state("saving_total", house.devices["room"]))) < 1
    assert float(home.state("heat_loss", house.devices["room"])) < 200


async def test_the_weather_goes(hass, home, house, watch):
    house.faults[WEATHER] = None
    hass.states.async_set(WEATHER, "unavailable")
    await house.live(minutes=45)
    assert home.state("status", house.devices["room"]) == "controlling"
    assert all(WEATHER in words["reason"] for words in home.problems.values())
    house.faults.clear()
    await watch.recovers()


async def test_the_thermostat_is_renamed(hass, home, house, watch):
    er.async_get(hass).async_update_entity("climate.room", new_entity_id="climate.study")
    await home.settle()
    await house.live(minutes=15)
    assert house.thermostat.shown > 21
    await watch.recovers(complaints=0)
    await home.close()
    assert watch.has_let_go()


async def test_tomorrows_prices_come_late(home, house, watch):
    home.prices(cheap_nights, hours=24)
    await house.live(QUARTER, hours=2)
    plan = await home.act("get_plan")
    assert plan["prices_known_until"] == "2026-01-13T23:00:00+00:00"
    assert plan["until"] > "2026-01-15"
    await watch.recovers(complaints=0)


async def test_the_next_prices_never_come(home, house, watch):
    home.prices(cheap_nights, hours=1)
    await house.live(hours=3)
    assert watch.has_let_go()
    assert PRICE in str(home.problems) or "prices_stale" in home.problems
    home.prices(cheap_nights)
    await watch.recovers()
