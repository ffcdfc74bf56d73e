"""The blueprints, as Home Assistant's own script and automation integrations run them."""

import asyncio
from datetime import timedelta
from pathlib import Path

import pytest
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
    async_mock_service,
)

from custom_components.hemopt.support import blueprints
from tests.integration.harness.battery import CHARGE, add_battery
from tests.integration.harness.home import cheap_nights

BRANDS = {
    "huawei": (
        {"battery": "abc"},
        [["abc", 2000, 60], ["abc", 1, 60], ["abc", 2000, 60], ["abc"]],
    ),
    "solaredge": (
        {"command_mode": "select.a", "timeout": "number.a"}
        | {"charge_limit": "number.b", "discharge_limit": "number.c"},
        [
            [3600, 2000, 5000, "Charge from Solar Power and Grid"],
            [3600, 5000, 5000, "Solar Power Only (Off)"],
            [3600, 5000, 2000, "Discharge to Maximize Export"],
            [3600, 5000, 5000, "Maximize Self Consumption"],
        ],
    ),
    "victron": (
        {"grid_setpoint": "number.a", "net_load": "sensor.grid"},
        [[3000], [1000], [-1000], [0]],
    ),
    "sungrow": (
        {"ems_mode": "select.a", "command": "select.b", "forced_power": "number.a"},
        [
            [2000, "Forced charge", "Forced mode"],
            ["Stop (default)", "Forced mode"],
            [2000, "Forced discharge", "Forced mode"],
            ["Stop (default)", "Self-consumption mode (default)"],
        ],
    ),
    "solax": (
        {"power_control": "select.a", "active_power": "number.a"}
        | {"duration": "number.b", "trigger": "button.a"},
        [
            ["Enabled Battery Control", 2000, 3600],
            ["Enabled Battery Control", 0, 3600],
            ["Enabled Battery Control", -2000, 3600],
            ["Disabled", 0, 0],
        ],
    ),
}
COMMANDS = [("charge", 2000), ("hold", 0), ("discharge", 2000), ("self_consumption", 0)]


@pytest.fixture(autouse=True)
async def installed(hass, home, tmp_path):
    hass.config.config_dir = str(tmp_path)
    await async_setup_component(hass, "blueprint", {})
    await home.set_up()


async def automate(hass, name, **inputs):
    used = {"use_blueprint": {"path": f"hemopt/{name}.yaml", "input": inputs}}
    assert await async_setup_component(hass, "automation", {"automation": used})


@pytest.mark.parametrize("brand", BRANDS)
async def test_a_battery_script_gives_each_command(hass, brand):
    inputs, expected = BRANDS[brand]
    for action in ("forcible_charge", "forcible_discharge", "stop_forcible_charge"):
        async_mock_service(hass, "huawei_solar", action)
    for action in ("number.set_value", "select.select_option", "button.press"):
        async_mock_service(hass, *action.split("."))
    used = {"use_blueprint": {"path": f"hemopt/{brand}.yaml", "input": inputs}}
    assert await async_setup_component(hass, "script", {"script": {"battery": used}})

    for (mode, power_w), values in zip(COMMANDS, expected, strict=True):
        calls = async_capture_events(hass, EVENT_CALL_SERVICE)
        variables = {"mode": mode, "power_w": power_w, "minutes": 60}
        await hass.services.async_call("script", "battery", variables, blocking=True)
        await hass.async_block_till_done()
        sent = [call.data["service_data"].items() for call in calls[1:]]
        assert [value for data in sent for key, value in data if key != "entity_id"] == values


async def test_boost_when_on(hass, home):
    battery = await add_battery(home)
    guests = home.sensor("input_boolean.guests", "off")
    target = {"entity_id": home.entity_id("status", battery.device)}
    await automate(hass, "boost_when_on", signal=guests, devices=target)
    home.sensor(guests, "on")
    await home.settle()
    assert (home.state("status", battery.device), battery.mode.shown) == ("boosting", CHARGE)


async def test_away_when_nobody_is_home(hass, home):
    home.sensor("zone.home", 1)
    inputs = {"away": home.entity_id("away"), "empty_for": {"minutes": 20}}
    await automate(hass, "away_when_nobody_is_home", **inputs)
    shown = []
    for people in (0, 0, 2):
        home.sensor("zone.home", people)
        await home.settle()
        await home.advance(minutes=15)
        shown.append(home.state("away"))
    assert shown == ["off", "on", "off"]


@pytest.mark.parametrize(("people", "shown"), [(0, ["off", "on"]), (2, ["off", "off"])])
async def test_away_is_set_right_after_a_restart(hass, home, people, shown):
    await home.act(f"switch.turn_{'on' if people else 'off'}", entity_id=home.entity_id("away"))
    home.sensor("zone.home", people)
    hass.set_state(CoreState.not_running)
    inputs = {"away": home.entity_id("away"), "empty_for": {"minutes": 20}}
    await automate(hass, "away_when_nobody_is_home", **inputs)
    await hass.async_start()

    for away in shown:
        home.freezer.tick(timedelta(minutes=15))
        async_fire_time_changed(hass)
        for _ in range(20):  # Waiting for all tasks would wait for the automation's delay.
            await asyncio.sleep(0)
        assert home.state("away") == away


async def test_tell_me_when_planning_stops(hass, home):
    sent = async_mock_service(hass, "notify", "send_message")
    inputs = {"status": home.entity_id("status"), "notifier": "notify.phone"}
    await automate(hass, "tell_me_when_planning_stops", **inputs)
    home.prices(cheap_nights, hours=1)
    await home.advance(hours=4)
    [message] = [call.data["message"] for call in sent]
    assert "price" in message


async def test_an_unreachable_inverter_gets_no_half_command(hass, home):
    inputs, _ = BRANDS["sungrow"]
    home.sensor(inputs["forced_power"], "unavailable")
    chosen = async_mock_service(hass, "select", "select_option")
    used = {"use_blueprint": {"path": "hemopt/sungrow.yaml", "input": inputs}}
    assert await async_setup_component(hass, "script", {"script": {"battery": used}})
    for mode, power_w in (("charge", 2000), ("self_consumption", 0)):
        await home.act("script.battery", mode=mode, power_w=power_w, minutes=60)
    assert [call.data["option"] for call in chosen] == BRANDS["sungrow"][1][-1]


async def test_a_sungrow_that_was_away_when_let_go_is_let_go_later(hass, home):
    inputs, [(_, charge, forced), *_, (stop, usual)] = BRANDS["sungrow"]
    fakes = [
        await home.fake(inputs["ems_mode"], usual, options=[usual, forced]),
        await home.fake(inputs["command"], stop, options=[stop, charge]),
        await home.fake(inputs["forced_power"], 0, native_max_value=5000),
    ]
    used = {"use_blueprint": {"path": "hemopt/sungrow.yaml", "input": inputs}}
    assert await async_setup_component(hass, "script", {"script": {"battery": used}})
    await add_battery(home, mode_select=None, power_number=None, script="script.battery")
    assert [fake.shown for fake in fakes] == [forced, charge, 2000]

    for available in (False, True):
        for fake in fakes:
            fake.set(available=available)
        await (home.advance(minutes=1) if available else home.set_mode("off"))
    assert [fake.shown for fake in fakes[:2]] == [usual, stop]


def test_the_present_editions_are_listed_so_that_the_next_can_replace_them():
    for path in blueprints.SHIPPED.glob("*/*.yaml"):
        assert blueprints.fingerprint(path) == blueprints.EDITIONS[path.name][-1]


async def test_an_earlier_edition_is_updated_and_its_scripts_reloaded(hass, tmp_path):
    installed = tmp_path / "blueprints/script/hemopt/sungrow.yaml"
    present = installed.read_text()
    installed.write_text(Path(__file__).with_name("released_sungrow.txt").read_text())
    hass.config.components.add("script")
    reloads = async_mock_service(hass, "script", "reload")
    for _ in range(2):
        await blueprints.async_install(hass)
    assert (installed.read_text(), len(reloads)) == (present, 1)


async def test_the_owners_changes_are_kept(hass, tmp_path):
    (changed := tmp_path / "blueprints/script/hemopt/huawei.yaml").write_text("mine")
    await blueprints.async_install(hass)
    assert changed.read_text() == "mine"


async def test_a_folder_that_cannot_be_written_is_only_logged(hass, tmp_path, caplog):
    hass.config.config_dir = str(folder := tmp_path / "other")
    folder.mkdir()
    (folder / "blueprints").touch()
    hass.config.components.add("blueprint")

    await blueprints.async_install(hass)

    assert "could not be installed" in caplog.text
