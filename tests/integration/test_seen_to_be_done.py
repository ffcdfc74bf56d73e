"""Letting go is done only when the device shows it."""

import asyncio
from copy import deepcopy
from datetime import timedelta

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from homeassistant.util.file import WriteError
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.integration.devices.test_room import add_room, cheap_now
from tests.integration.devices.test_water_heater import blocked_tank
from tests.integration.harness.battery import CHARGE, MODES, SELF, add_battery
from tests.integration.harness.timers import Evohome, Tado
from tests.integration.test_who_changed_it import ROOM, room_with

pytestmark = pytest.mark.faults
MINUTE = timedelta(minutes=1)


@pytest.mark.parametrize("fault", ["unavailable", "ignore"])
async def test_a_script_that_reached_nothing_is_run_again(hass, home, fault):
    inverter = await home.fake("select.inverter", SELF, options=list(MODES))
    choose = {
        "action": "select.select_option",
        "target": {"entity_id": inverter.entity_id},
        "data": {"option": f"{{{{ '{CHARGE}' if mode == 'charge' else '{SELF}' }}}}"},
    }
    await async_setup_component(hass, "script", {"script": {"mine": {"sequence": [choose]}}})
    battery = await add_battery(home, mode_select=None, power_number=None, script="script.mine")
    inverter.behaviour = "ignore"
    inverter.set(available=fault != "unavailable")
    await home.act("pause")
    await home.advance(minutes=20, every=5 * MINUTE)
    assert (inverter.shown, list(home.problems)) == (CHARGE, ["not_put_back"])
    assert "keeps trying" in home.state("reason", battery.device)

    inverter.behaviour = "obey"
    inverter.set(available=True)
    await home.advance(minutes=25)
    assert (inverter.shown, home.problems) == (SELF, {})


@pytest.mark.parametrize(("kind", "crash"), [(Tado, False), (Tado, True), (Evohome, False)])
async def test_mode_and_preset_are_put_back(home, hass_storage, kind, crash):
    thermostat, _ = await room_with(home, kind(ROOM, 21, lasts=None))
    thermostat.switch_point(18)
    assert not thermostat.follows_schedule
    stored, warmed_c = deepcopy(hass_storage["hemopt.restore"]), thermostat.shown
    await home.set_mode("off")
    if crash:
        await home.close()
        hass_storage["hemopt.restore"] = stored
        thermostat.dial(warmed_c)
        await home.reload()
    told = thermostat.told
    await home.advance(minutes=30)

    assert (thermostat.follows_schedule, thermostat.shown) == (True, 18)
    assert (thermostat.told, home.problems) == (told, {})


async def test_a_mode_that_the_owner_has_chosen_since_stays(home):
    tado, _ = await room_with(home, Tado(ROOM, 21, lasts=None))
    tado.set(5, hvac_mode="off")
    await home.set_mode("off")
    await home.advance(minutes=15)
    assert (tado.hvac_mode, tado.modes_told) == ("off", ())


async def test_nothing_new_is_taken_over_while_the_disk_is_full(home, monkeypatch):
    async def full(*_):
        raise WriteError(OSError(28, "No space left on device"))

    await home.set_up(mode="observe")
    battery = await add_battery(home)
    with monkeypatch.context() as patch:
        patch.setattr(Store, "_async_write_data", full)
        await home.set_mode("control")
        await home.advance(minutes=15)
        assert (battery.mode.told, battery.power.told) == ([], [])
        assert list(home.problems) == ["cannot_store"]
        assert home.state("status", battery.device) == "observing"
        assert "cannot save" in home.state("reason", battery.device)

    await home.advance(minutes=2, every=MINUTE)
    assert (battery.mode.shown, home.problems) == (CHARGE, {})


async def test_a_blocked_heater_whose_switch_is_disabled_warns_at_once(hass, home):
    relay, tank = await blocked_tank(home)
    disabled = {"disabled_by": er.RegistryEntryDisabler.USER}
    er.async_get(hass).async_update_entity(relay.entity_id, **disabled)
    await home.settle()
    assert home.problems["water_goes_cold"]["entity_id"] == relay.entity_id

    await home.advance(minutes=15)
    await home.reload()
    assert "water_goes_cold" in home.problems
    assert "cannot be reached" in home.state("reason", tank)


async def test_a_slow_thermostat_gets_its_command_once(hass, home):
    home.prices(cheap_now)
    await home.set_up(mode="observe")
    thermostat, _ = await add_room(home)

    async def slow(temperature, **_):
        await asyncio.sleep(70)
        thermostat.hear(temperature)

    thermostat.async_set_temperature = slow
    mode = {"entity_id": home.entity_id("mode"), "option": "control"}
    await hass.services.async_call("select", "select_option", mode)
    for _ in range(20):  # Settling would wait for the call, on a clock that stands still.
        for _ in range(50):
            await asyncio.sleep(0)
        home.freezer.tick(10)
        async_fire_time_changed(hass)
    del thermostat.async_set_temperature

    assert len(thermostat.told) == 1
    assert thermostat.shown > 21
