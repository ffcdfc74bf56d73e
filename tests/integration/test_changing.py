"""A change to one device, or to the home's options, touches no other device."""

import asyncio
import json
from datetime import timedelta
from types import SimpleNamespace

import pytest
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.integration.devices.test_appliance import add_appliance
from tests.integration.devices.test_ev_charger import add_charger
from tests.integration.devices.test_room import add_room, cheap_now
from tests.integration.devices.test_solar import add_solar
from tests.integration.devices.test_water_heater import add_tank, dear_at_first
from tests.integration.harness.battery import CHARGE, SELF, add_battery
from tests.integration.harness.home import GRID, PRICE, WEATHER
from tests.integration.tariff.test_peak import PEAK, charging_home, live

MINUTE = timedelta(minutes=1)
SPARE_SENSOR = "sensor.spare_temperature"


@pytest.fixture
async def evening(hass, home, monkeypatch):
    """Power is dear for hours: a dishwasher and a car wait, and a tank is blocked.

    The tank has a repair open. `spare` is a room for the tests to change.
    """
    home.prices(dear_at_first)
    with monkeypatch.context() as patch:
        patch.setattr(home, "prices", lambda _: None)  # Each helper would publish its own.
        dishes, plug = await add_appliance(home, "plug")
        car = await add_charger(home, max_current_a=32)  # The cheap hours are enough.
    relay, tank = await add_tank(home, thermostat_c=58, min_c=35)
    thermostat, _ = await add_room(home, 22)
    _, spare = await add_room(
        home,
        name="spare",
        entity={"current_temperature": None},
        temperature_sensor=home.sensor(SPARE_SENSOR, 21, "°C"),
    )
    await home.advance(minutes=4, every=MINUTE)
    assert (plug.shown, car.switch.shown, relay.shown) == (False, False, False)
    assert list(home.problems) == ["water_heater_too_cool"]
    fakes = [plug, car.switch, car.current, relay, thermostat]
    return SimpleNamespace(
        dishes=dishes,
        car=car,
        tank=tank,
        relay=relay,
        spare=spare,
        logs=lambda: [list(fake.log) for fake in fakes],
    )


async def adding(home, spare):
    await add_room(home, name="study")


async def reconfiguring(home, spare):
    await home.reconfigure(spare, heater_kw=2)


async def removing(home, spare):
    await home.remove(spare)


async def retitling(home, spare):
    home.hass.config_entries.async_update_subentry(home.entry, spare, title="Guest room")


async def renaming_an_entity(home, spare):
    er.async_get(home.hass).async_update_entity("climate.spare", new_entity_id="climate.guest")
    await home.settle()
    assert spare.data["thermostat"] == "climate.guest"


async def repairing(home, spare):
    await async_setup_component(home.hass, "repairs", {})
    flows = repairs_flow_manager(home.hass)
    dialog = await flows.async_init("hemopt", data={"issue_id": f"entity_gone_{SPARE_SENSOR}"})
    await flows.async_configure(dialog["flow_id"], {"entity_id": home.sensor("sensor.b", 21, "°C")})
    assert spare.data["temperature_sensor"] == "sensor.b"


async def changing_options(home, spare):
    await home.options(fee_per_kwh=0.02, import_limit_kw=25)


@pytest.mark.parametrize(
    "change",
    [adding, reconfiguring, removing, retitling, renaming_an_entity, repairing, changing_options],
)
async def test_the_others_are_told_nothing_and_lose_nothing(hass, home, evening, change, caplog):
    if change is repairing:
        hass.states.async_remove(SPARE_SENSOR)
        await home.advance(minutes=46)
    runtime, logs = home.runtime, evening.logs()
    states = async_capture_events(hass, EVENT_STATE_CHANGED)
    issues = async_capture_events(hass, ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED)

    await change(home, evening.spare)
    await home.advance(minutes=3, every=MINUTE)

    assert evening.logs() == logs
    assert home.runtime is runtime
    assert (home.state("status"), home.state("armed", evening.dishes)) == ("controlling", "on")
    assert list(home.problems) == ["water_heater_too_cool"]
    assert not [event for event in issues if "too_cool" in event.data["issue_id"]]
    lost = {
        event.data["entity_id"]
        for event in states
        if (new := event.data["new_state"]) is None or new.state in ("unavailable", "no_plan")
        if event.data["old_state"]
    }
    assert {each for each in lost if "spare" not in each and "study" not in each} == set()
    assert "ERROR" not in {record.levelname for record in caplog.records}


async def test_a_change_while_the_forecasts_are_read_leaves_the_other_rooms_planned(hass, home):
    home.prices(cheap_now)
    thermostat, room = await add_room(home)
    _, other = await add_room(home, name="other")
    await home.remove(other)
    told, answer = thermostat.told, home._forecast

    async def add_meanwhile(call):
        if other.subentry_id not in home.entry.subentries:
            hass.config_entries.async_add_subentry(home.entry, other)
        return await answer(call)

    hass.services.async_register("weather", "get_forecasts", add_meanwhile, None, "only")
    await home.advance(minutes=1)
    await home.act("optimize")

    assert thermostat.told == told
    assert {home.state("status", each) for each in (room, other)} == {"controlling"}


async def test_boosts_pauses_and_changes_by_hand_last(home, evening):
    await home.act("boost", evening.tank)
    await home.act("pause", evening.spare, duration={"hours": 2})
    evening.car.switch.set(True)
    await home.advance(minutes=1)
    logs = evening.logs()

    await add_room(home, name="study")
    await home.options(fee_per_kwh=0.02)

    held = (evening.tank, evening.spare, evening.car.device)
    assert [home.state("status", each) for each in held] == ["boosting", "paused", "manual"]
    assert evening.logs() == logs


async def test_the_guard_goes_on_shedding_and_counting(home):
    battery = await charging_home(home, **PEAK)
    kwh = await live(home, battery, [1] * 47 + [4] * 6)
    assert battery.mode.told == [CHARGE, SELF]

    await home.add("solar", meter=home.sensor("sensor.solar", 0, "W"))
    assert (home.state("peak_guard"), home.state("status", battery.device)) == ("on", "shed")
    assert battery.mode.told == [CHARGE, SELF]

    kwh += await live(home, battery, [4] * 4 + [1] * 3)
    assert float(home.state("month_peak")) == pytest.approx(kwh, abs=0.01)
    assert kwh < 5


async def test_what_was_logged_and_learned_of_the_others_stays(home, house):
    def remembered():
        memory = json.loads(home.runtime.solver.memory.text)
        room = house.devices["room"]
        shown = [home.state(key, room) for key in ("heat_loss", "time_constant", "saving_total")]
        return memory["history"], shown, home.state("tank_temperature", house.devices["tank"])

    await house.live(hours=2)
    history, *estimates = remembered()

    _, study = await add_room(home, name="study")
    await home.remove(study)

    assert remembered()[0]["columns"].items() >= history["columns"].items()
    assert list(remembered()[1:]) == estimates


async def test_a_changed_device_keeps_its_claim_and_the_owners_setting(home):
    home.prices(cheap_now)
    thermostat, room = await add_room(home, 20)
    told = thermostat.told
    assert 20 < told[-1] < 22

    await home.reconfigure(room, min_c=22, max_c=22.5)
    assert thermostat.told in ([*told, 22], [*told, 22.5])

    await home.set_mode("off")
    assert thermostat.shown == 20


async def test_a_changed_dishwasher_goes_on_waiting(home, evening):
    logs = evening.logs()
    await home.reconfigure(evening.dishes, energy_kwh=1.5, name="Dishwasher")
    assert (evening.logs(), home.state("armed", evening.dishes)) == (logs, "on")


async def test_only_an_entity_that_is_no_longer_used_is_let_go(home):
    battery = await add_battery(home)
    new = await home.fake("number.new", 0, native_max_value=5000, native_unit_of_measurement="W")

    await home.reconfigure(battery.device, power_number=new.entity_id)

    assert (battery.mode.told, battery.power.told, new.told) == ([CHARGE], [2000, 0], [2000])


async def test_a_plan_for_a_switch_is_not_sent_to_the_thermostat_that_replaces_it(home, caplog):
    home.prices(dear_at_first)
    relay, tank = await add_tank(home)
    heater = await home.fake("water_heater.tank", 60)

    await home.reconfigure(tank, heater=heater.entity_id)

    assert (relay.told, len(heater.told)) == ([False, True], 1)
    assert "ERROR" not in {record.levelname for record in caplog.records}
    assert float(home.state("tank_setpoint", tank)) == heater.shown
    with pytest.raises(KeyError):
        home.entity_id("blocked", tank)


async def test_a_changed_device_that_cannot_be_planned_is_let_go_alone(home, evening):
    async def dies(line):
        raise OSError

    logs = evening.logs()
    home.runtime.solver.process.fault = dies
    await home.reconfigure(evening.tank, volume_l=100)

    assert (home.state("status", evening.tank), evening.relay.shown) == ("no_plan", True)
    assert evening.logs()[:3] == logs[:3]


async def test_an_entity_that_is_slow_to_take_its_new_id_is_waited_for(hass, home):
    async def slowly():
        for _ in range(50):
            await asyncio.sleep(0)

    battery = await add_battery(home)
    battery.power.async_prepare_to_add_to_hass = slowly

    er.async_get(hass).async_update_entity(battery.power.entity_id, new_entity_id="number.new")
    await home.settle()
    await home.advance(minutes=2, every=MINUTE)

    assert (battery.mode.told, battery.power.told) == ([CHARGE], [2000])
    await home.set_mode("off")
    assert (battery.mode.shown, battery.power.shown) == (SELF, 0)


async def test_a_removed_device_is_let_go_and_leaves_nothing_behind(hass, home, hass_storage):
    home.prices(dear_at_first)
    relay, tank = await add_tank(home, thermostat_c=58, min_c=35)
    solar = await add_solar(home)
    rows = hass.states.get("sensor.price").attributes["prices"]
    await home.act("set_forecast", solar, forecast="solar", values=rows)
    await home.act("pause", solar)
    await home.act("switch.turn_on", entity_id=home.entity_id("control", tank))
    hass.states.async_remove("sensor.solar")
    await home.advance(minutes=45)
    assert (relay.shown, len(home.problems)) == (False, 2)
    entity_ids = [home.entity_id("status", each) for each in (tank, solar)]

    for device in (tank, solar):
        await home.remove(device)
    await home.advance(minutes=1)

    assert (relay.shown, home.problems) == (True, {})
    assert not any(map(hass.states.get, entity_ids))
    assert len(dr.async_entries_for_config_entry(dr.async_get(hass), home.entry.entry_id)) == 1
    memory = hass_storage["hemopt.memory"]["data"]
    kept = [hass_storage[f"hemopt.{name}"] for name in ("steering", "forecasts")]
    kept += [memory["home"], memory["logged_until"], json.loads(memory["memory"])["devices"]]
    assert not [each for each in (tank, solar) if each.subentry_id.lower() in str(kept)]


async def test_a_new_title_shows_at_once(hass, home):
    _, room = await add_room(home)
    hass.config_entries.async_update_subentry(home.entry, room, title="Study")
    await home.settle()
    reason = hass.states.get(home.entity_id("reason", room))
    assert (reason.name, "Study" in reason.state) == ("Study Reason", True)


async def test_options_bring_and_take_their_entities_and_sources(hass, home):
    await home.set_up(grid_meter=None)
    await home.options(grid_meter=GRID, **PEAK)
    await home.advance(minutes=15)
    assert (home.state("peak_guard"), home.runtime.sampler.now["grid.power_kw"]) == ("off", 1)
    month_peak = home.entity_id("month_peak")

    hass.states.async_remove(WEATHER)
    await home.advance(minutes=45)
    assert home.problems
    await home.options(extras=None, weather_entity=None)
    assert (hass.states.get(month_peak), home.problems) == (None, {})


async def test_an_export_source_that_is_taken_away_is_not_used_on(home):
    await home.set_up(extras=["export"], export_entity=PRICE)
    assert (await home.act("get_plan"))["export_price"][0] == 0.1
    await home.options(extras=None, export_price=0.03)
    assert (await home.act("get_plan"))["export_price"][0] == 0.03
