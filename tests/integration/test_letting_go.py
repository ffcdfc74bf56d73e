"""Every way out leaves the battery in self-consumption, at the owner's own power setting."""

from copy import deepcopy
from datetime import timedelta

import pytest
from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import entity_registry as er

from tests.integration.harness.battery import CHARGE, HOLD, SELF, add_battery
from tests.integration.harness.home import PRICE

MINUTE = timedelta(minutes=1)
RESTORE = "hemopt.restore"


@pytest.fixture
async def battery(home):
    battery = await add_battery(home)
    assert (battery.mode.shown, battery.power.shown) == (CHARGE, 2000)
    return battery


async def lose_the_charge_sensor(home, battery):
    home.sensor(battery.charge, "unavailable")
    await home.advance(seconds=10)


EXITS = {
    "off": lambda home, _: home.set_mode("off"),
    "observe": lambda home, _: home.set_mode("observe"),
    "device switch": lambda home, battery: home.act(
        "switch.turn_off", entity_id=home.entity_id("control", battery.device)
    ),
    "pause": lambda home, battery: home.act("pause", battery.device),
    "unload": lambda home, _: home.close(),
    "device removed": lambda home, battery: home.remove(battery.device),
    "entry removed": lambda home, _: home.hass.config_entries.async_remove(home.entry.entry_id),
    "no reading": lose_the_charge_sensor,
}


@pytest.mark.parametrize("way_out", EXITS)
async def test_each_way_out(home, battery, way_out):
    await EXITS[way_out](home, battery)
    await home.advance(minutes=30)

    assert (battery.mode.told, battery.power.told) == ([CHARGE, SELF], [2000, 0])


async def test_shutdown(home, battery):
    await home.hass.async_stop()

    assert (battery.mode.told, battery.power.told) == ([CHARGE, SELF], [2000, 0])


async def test_a_reload_lets_go_and_takes_over_again(home, battery):
    await home.reload()
    assert battery.mode.told == [CHARGE, SELF, CHARGE]

    await home.close()
    assert (battery.mode.shown, battery.power.shown) == (SELF, 0)


async def test_observing_touches_nothing(home):
    await home.set_up(mode="observe")
    battery = await add_battery(home)
    await home.advance(minutes=30)
    assert (home.state("mode"), home.state("battery_command", battery.device)) == (
        "observe",
        "charge",
    )

    await home.close()
    assert battery.mode.told == battery.power.told == []


async def test_what_to_restore_is_stored_before_the_first_write(home, hass_storage):
    await home.set_up(mode="observe")
    battery = await add_battery(home)
    stored_at_write = []

    def note(value):
        stored_at_write.extend(hass_storage[RESTORE]["data"]["claims"])
        return value

    battery.power.rounds = note
    await home.set_mode("control")

    assert [claim["rest"]["value"] for claim in stored_at_write] == [0, SELF]


@pytest.mark.faults
async def test_the_next_start_after_a_crash_lets_go(home, battery, hass_storage):
    at_the_crash = deepcopy(hass_storage[RESTORE])
    await home.set_mode("observe")
    await home.close()
    hass_storage[RESTORE] = at_the_crash
    battery.power.set(2000)
    battery.mode.set(CHARGE, available=False)

    await home.reload()
    battery.mode.set(available=True)
    await home.advance(minutes=1)

    assert (battery.mode.shown, battery.power.shown) == (SELF, 0)


async def test_a_setting_made_while_hemopt_was_unloaded_stays(home, battery):
    await home.set_mode("observe")
    await home.close()
    battery.mode.set(HOLD)

    await home.reload()
    await home.advance(minutes=15)

    assert battery.mode.shown == HOLD


@pytest.mark.faults
async def test_a_removed_device_is_let_go_once_it_can_be_reached(home, battery):
    battery.mode.set(available=False)
    await home.remove(battery.device)
    await home.advance(minutes=30)

    battery.mode.set(available=True)
    await home.advance(minutes=1)
    assert battery.mode.told == [CHARGE, SELF]


@pytest.mark.faults
async def test_removal_names_what_could_not_be_put_back(home, battery, hass_storage):
    battery.mode.behaviour = "ignore"
    await home.hass.config_entries.async_remove(home.entry.entry_id)

    (notice,) = persistent_notification._async_get_or_create_notifications(home.hass).values()
    assert notice["message"].endswith("Please check them: select.battery_mode")
    assert not [key for key in hass_storage if key.startswith("hemopt")]


@pytest.mark.faults
async def test_disabling_names_what_could_not_be_put_back(home, battery):
    notices = persistent_notification._async_get_or_create_notifications(home.hass)
    battery.mode.set(available=False)
    await home.reload()
    assert not notices

    entries = home.hass.config_entries
    await entries.async_set_disabled_by(home.entry.entry_id, ConfigEntryDisabler.USER)

    (notice,) = notices.values()
    assert notice["message"].endswith("Please check them: select.battery_mode")


@pytest.mark.faults
async def test_when_prices_run_out_the_last_plan_is_followed_and_then_let_go(home):
    home.prices(lambda local: 0.1 if local.hour < 6 else 0.6)
    battery = await add_battery(home)
    home.prices(lambda local: 0.1, hours=1)
    await home.act("boost", duration={"hours": 5})

    await home.advance(hours=2)
    assert (home.state("status"), battery.mode.shown) == ("following_last_plan", CHARGE)
    assert set(home.problems) == {"prices_stale"}
    await home.advance(hours=1)
    assert (home.state("status"), battery.mode.shown) == ("no_plan", SELF)

    home.prices(lambda local: 0.1)
    await home.advance(seconds=10)
    assert (home.state("status"), battery.mode.shown, home.problems) == ("controlling", CHARGE, {})


@pytest.mark.faults
async def test_known_prices_outlast_their_source(home, battery):
    home.hass.states.async_remove(PRICE)
    await home.advance(hours=1)

    assert home.state("status") == "controlling"
    assert PRICE in home.problems["forecast_failing"]["reason"]


@pytest.mark.faults
async def test_a_renamed_entity_is_followed(home, battery):
    er.async_get(home.hass).async_update_entity("number.battery_power", new_entity_id="number.new")
    await home.settle()
    await home.advance(minutes=2, every=MINUTE)
    assert (battery.device.data["power_number"], battery.power.shown) == ("number.new", 2000)

    await home.close()
    assert (battery.mode.shown, battery.power.shown) == (SELF, 0)
