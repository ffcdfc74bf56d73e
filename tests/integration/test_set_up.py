"""The guided first set-up, and changing it afterwards."""

import pytest
from homeassistant.components.climate import ClimateEntityFeature
from homeassistant.components.energy.data import async_get_manager
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.integration.harness.battery import MODES, SELF, add_battery
from tests.integration.harness.flows import Refused, fill_in
from tests.integration.harness.home import GRID, PRICE, START, WEATHER


def place(hass, area, *entity_ids):
    """Put some entities on one device, in an area."""
    entry = MockConfigEntry(domain="test")
    entry.add_to_hass(hass)
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("test", entity_ids[0])}, name="Wall"
    )
    dr.async_get(hass).async_update_device(
        device.id, area_id=ar.async_get(hass).async_get_or_create(area).id
    )
    registry = er.async_get(hass)
    for entity_id in entity_ids:
        domain, name = entity_id.split(".")
        if not registry.async_get(entity_id):
            registry.async_get_or_create(domain, "test", entity_id, suggested_object_id=name)
        registry.async_update_entity(entity_id, device_id=device.id)


async def energy_dashboard(hass, *sources):
    hass.config.components.add("energy")
    (await async_get_manager(hass)).data = {"energy_sources": list(sources)}


async def accept_everything(home, **answers):
    """Return the ids of the screens that were shown."""
    flows, screens = home.hass.config_entries.flow, []
    configure = flows.async_configure

    async def counted(flow_id, page):
        screens.append(flows.async_get(flow_id)["step_id"])
        return await configure(flow_id, page)

    flows.async_configure = counted
    step = await flows.async_init("hemopt", context={"source": "user"})
    home.entry = (await fill_in(flows, step, answers))["result"]
    await home.settle()
    return screens


def devices(home):
    return {each.title: each for each in home.entry.subentries.values()}


async def test_a_usual_home_takes_four_screens_and_no_typing(hass, home):
    for name in ("a", "b", "c"):
        await home.fake(f"climate.{name}", 20.5, hvac_modes=["heat", "off"])
    await home.fake("climate.fridge", 5, hvac_modes=["cool"], hvac_mode="cool")
    await home.fake("switch.varmtvannsbereder", True)
    await home.fake("switch.lamp", True)
    place(hass, "Kitchen", "climate.a", "sensor.a")
    place(hass, "Hall", "climate.b")
    place(hass, "Hall", "climate.c")
    home.sensor("sensor.a", 300, "W", device_class="power")

    screens = await accept_everything(home, thrift=80)

    assert screens == ["user", "prices", "devices", "comfort"]
    found = devices(home)
    assert list(found) == ["Wall B", "Wall C", "Kitchen", "Varmtvannsbereder"]
    kitchen = found["Kitchen"].data
    assert (kitchen["power_meter"], kitchen["min_c"], kitchen["max_c"]) == ("sensor.a", 20.5, 22.5)
    assert found["Varmtvannsbereder"].data["volume_l"] == 120
    assert (home.entry.options["price_entity"], home.entry.options["weather_entity"]) == (
        PRICE,
        WEATHER,
    )
    assert (home.state("status"), home.state("thrift")) == ("observing", "80.0")


async def test_the_energy_dashboard_gives_the_meter_the_panels_and_the_battery(hass, home):
    await home.fake("select.inverter", SELF, options=list(MODES))
    place(hass, "Cellar", "select.inverter", "sensor.charge")
    await energy_dashboard(
        hass,
        {"type": "grid", "stat_energy_from": "tibber:outside", "stat_rate": GRID},
        {"type": "solar", "stat_energy_from": home.sensor("sensor.solar", 12, "kWh")},
        {"type": "battery", "stat_soc": home.sensor("sensor.charge", 50, "%"), "capacity": 7},
    )

    assert await accept_everything(home, inverter_kw=6) == ["user", "prices", "devices", "battery"]

    solar, battery = (each.data for each in devices(home).values())
    assert (home.entry.options["grid_meter"], solar["meter"]) == (GRID, "sensor.solar")
    assert (battery["capacity_kwh"], battery["mode_select"]) == (7, "select.inverter")
    assert battery["inverter_kw"] == 6


async def test_energy_counters_stand_in_for_a_power_meter(hass, home):
    counters = [home.sensor(f"sensor.{way}", 5, "kWh") for way in ("bought", "sold")]
    keys = ("stat_energy_from", "stat_energy_to")
    await energy_dashboard(hass, {"type": "grid", **dict(zip(keys, counters, strict=True))})
    await accept_everything(home)
    assert [home.entry.options[key] for key in ("grid_meter", "grid_export_meter")] == counters


async def test_one_phase_is_not_taken_for_the_main_meter(hass, home):
    phases = [home.sensor(f"sensor.phase_{n}", 1000, "W") for n in (1, 2, 3)]
    await energy_dashboard(hass, *({"type": "grid", "stat_rate": each} for each in phases))
    await accept_everything(home)
    assert "grid_meter" not in home.entry.options


async def test_a_heat_pumps_meter_goes_to_neither_its_room_nor_its_tank(hass, home):
    await home.fake("climate.zone", 21, hvac_modes=["heat"])
    await home.fake("water_heater.tank", 55)
    place(hass, "Cellar", "climate.zone", "water_heater.tank", "sensor.pump")
    home.sensor("sensor.pump", 2000, "W", device_class="power")
    await accept_everything(home)
    assert [each.data.get("power_meter") for each in devices(home).values()] == [None, None]


@pytest.mark.parametrize(("works", "forecast"), [(True, "sensor.west"), (False, None)])
async def test_panels_get_their_own_forecast_or_none(hass, home, works, forecast):
    roofs = []
    for name in ("west", "east"):
        entry = MockConfigEntry(domain="test")
        entry.add_to_hass(hass)
        er.async_get(hass).async_get_or_create(
            "sensor",
            "test",
            f"{name}_energy_production_today",
            config_entry=entry,
            suggested_object_id=name,
        )
        hours = {"wh_period": {START.isoformat(): 1000}} if works else {}
        home.sensor(f"sensor.{name}", 1 if works else "unavailable", "kWh", **hours)
        meter = home.sensor(f"sensor.{name}_yield", 1, "kWh")
        linked = {"config_entry_solar_forecast": [entry.entry_id]}
        roofs.append({"type": "solar", "stat_energy_from": meter} | linked)
    await energy_dashboard(hass, {"type": "grid", "stat_rate": GRID}, *roofs)

    await accept_everything(home)

    [panels] = (each.data for each in devices(home).values())
    assert (panels["meter"], panels.get("forecast_entity")) == ("sensor.west_yield", forecast)


@pytest.mark.parametrize("question", ["thermostats", "water_heater"])
async def test_what_takes_no_setpoint_is_refused_where_it_was_picked(home, question):
    await home.fake("climate.stove", None, supported_features=ClimateEntityFeature(0))
    await home.fake("water_heater.tank", None)
    picked = {"thermostats": ["climate.stove"], "water_heater": "water_heater.tank"}[question]
    with pytest.raises(Refused) as refused:
        await accept_everything(home, **{question: picked})
    assert (refused.value.form["step_id"], refused.value.field) == ("devices", question)


async def test_a_device_that_needs_more_answers_is_named(home):
    await home.fake("climate.blind", 21, current_temperature=None)
    with pytest.raises(Refused, match=r"climate\.blind needs a few more answers") as refused:
        await accept_everything(home, thermostats=["climate.blind"])
    assert refused.value.field == "thermostats"


async def test_the_home_can_be_changed_but_not_added_twice(hass, home):
    await home.set_up()
    flows = hass.config_entries.flow
    context = {"source": "reconfigure", "entry_id": home.entry.entry_id}
    await fill_in(flows, await flows.async_init("hemopt", context=context), {"fee_per_kwh": 0.05})
    await home.settle()
    assert float(home.state("price")) == 0.15

    again = await flows.async_init("hemopt", context={"source": "user"})
    assert again["type"] is FlowResultType.ABORT


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({"grid_meter": "sensor.nowhere"}, "sensor.nowhere"),
        ({"grid_meter": PRICE}, "measured in EUR/kWh"),
        ({"outdoor_sensor": GRID}, "measured in W"),
    ],
)
async def test_a_missing_entity_or_a_wrong_unit_is_named(home, answers, words):
    with pytest.raises(Refused, match=words):
        await home.set_up(**answers)


async def test_set_up_does_not_wait_for_the_solver(hass, home, monkeypatch):
    await home.set_up()
    await home.close()
    asked = []
    monkeypatch.setattr("hemopt_core.worker.Session.answer", lambda _, line: asked.append(line))

    assert await hass.config_entries.async_setup(home.entry.entry_id)

    assert (asked, home.state("status")) == ([], "starting")
    monkeypatch.undo()


async def test_the_main_meter_cannot_be_taken_from_under_a_battery(home):
    await add_battery(home)
    with pytest.raises(Refused, match="needs the weather or the main meter") as refused:
        await home.options(grid_meter=None)
    assert refused.value.field == "grid_meter"
