import json
from datetime import timedelta

import numpy as np
import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.json import json_bytes
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.hemopt.diagnostics import async_get_config_entry_diagnostics
from hemopt_core.cli.main import main
from tests.integration.harness.battery import add_battery
from tests.integration.harness.home import QUARTER


async def test_optimize_fires_an_event_and_the_plan_stays_out_of_the_states(hass, home, house):
    events = async_capture_events(hass, "hemopt_plan")
    await home.act("optimize")
    plan = await home.act("get_plan")

    assert [event.data["cost"] for event in events] == [plan["cost"]]
    assert float(home.state("planned_cost")) == round(plan["cost"], 2)
    assert [each["kind"] for each in plan["devices"]] == [
        "room",
        "water_heater",
        "solar",
        "battery",
    ]
    assert {len(each["reason"]) for each in plan["devices"]} == {len(plan["time"])}
    assert not [text for each in plan["devices"] for text in each["reason"] if "_" in text]
    ours = [state for state in hass.states.async_all() if state.entity_id != "sensor.price"]
    assert max(len(json_bytes(state.attributes)) for state in ours) < 1000


async def test_the_plan_names_the_device_whose_limit_cannot_be_kept(home):
    await home.fake("climate.study", 21, current_temperature=12, hvac_modes=["heat"])
    await home.add("room", thermostat="climate.study")
    await add_battery(home)
    home.sensor("sensor.battery_charge", "unavailable")
    await home.replan()

    plan = await home.act("get_plan")

    assert [(each["name"], each["limit"]) for each in plan["breaches"]] == [("Study", "min_c")]
    assert plan["devices"][1] == {"name": "Battery", "kind": "battery", "status": "no_plan"}


async def test_boost_pause_and_resume(hass, home, house):
    room, entries = house.devices["room"], async_capture_events(hass, "logbook_entry")
    await home.act("boost", entity_id="climate.room", duration={"minutes": 30})
    assert (house.thermostat.shown, home.state("status", room)) == (22.5, "boosting")
    assert entries[-1].data["message"] == "Room is boosted, as you asked."

    await house.live(minutes=30)
    assert home.state("status", room) == "controlling"

    await home.act("pause")
    assert {home.state("status", house.devices[n]) for n in ("room", "tank")} == {"paused"}
    assert (house.thermostat.shown, house.relay.shown) == (21, True)

    await home.act("resume", room)
    assert [home.state("status", house.devices[n]) for n in ("room", "tank")] == [
        "controlling",
        "paused",
    ]


@pytest.mark.parametrize(
    ("mode", "action", "data", "words"),
    [
        ("observe", "boost", {}, "Control"),
        ("off", "optimize", {}, "off"),
        ("control", "boost", {"entity_id": "sensor.price"}, "device"),
        ("control", "boost", {"entity_id": []}, "device"),
        ("control", "pause", {"entity_id": "none"}, "device"),
        ("control", "set_forecast", {"forecast": "wind", "values": []}, "wind"),
        ("control", "what_if", {}, "Give a temperature"),
        ("control", "what_if", {"min_temperature": 24}, "For Room"),
        ("control", "what_if", {"min_temperature": 20, "entity_id": "switch.tank"}, "no room"),
        ("control", "what_if", {"battery_kwh": 5}, "at least a day"),
    ],
)
async def test_what_cannot_be_done_is_explained(home, house, mode, action, data, words):
    await home.set_mode(mode)
    with pytest.raises(ServiceValidationError, match=words):
        await home.act(action, **data)


@pytest.mark.parametrize("action", ["optimize", "boost", "pause", "resume", "learn", "what_if"])
async def test_a_user_who_may_only_read_changes_nothing(home, house, hass_read_only_user, action):
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await home.act(action, context=context)
    assert await home.act("get_plan", context=context)


async def test_what_another_band_or_another_battery_would_have_saved(home, house):
    await house.live(QUARTER, hours=26)

    warmer = await home.act("what_if", days=1, min_temperature=23)
    battery = await home.act("what_if", days=1, battery_kwh=10)

    assert warmer["bill"]["as_is"] < warmer["bill"]["without_hemopt"]
    assert -24 * 2 * 0.06 * 0.6 - 2 * 2 * 0.6 < warmer["saving"] < 0
    assert 0 < battery["saving"] < 10 * (0.6 - 0.1)


async def test_diagnostics_replay_offline_and_name_nothing(hass, home, house, tmp_path, capsys):
    await house.live(QUARTER, hours=3)
    text = json_bytes({"data": await async_get_config_entry_diagnostics(hass, home.entry)})
    (file := tmp_path / "diagnostics.json").write_bytes(text)
    for private in (b"48.14", b"11.58", b"climate.room", b"sensor."):
        assert private not in text

    outputs = []
    for flags in (["--json"], []):
        with pytest.raises(SystemExit, match="0"):
            main(["replay", str(file), *flags])
        outputs.append(capsys.readouterr().out)

    at_home = home.runtime.dispatcher.plan.decision
    assert json.loads(outputs[0])["cost"] == pytest.approx(at_home.cost, rel=1e-3)
    assert f"at home: {at_home.cost:.2f}" in outputs[1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("{", "as JSON"),
        ("[]", "not hemopt's"),
        ('{"version": 2, "step": {}}', "newer hemopt"),
        ('{"version": 1, "step": null}', "not tried"),
        ('{"version": 1, "step": {}}', "damaged"),
    ],
)
def test_replay_refuses_other_files(tmp_path, capsys, content, words):
    (file := tmp_path / "other.json").write_text(content)
    with pytest.raises(SystemExit, match="2"):
        main(["replay", str(file)])
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("status", ["paused", "off"])
async def test_a_boost_of_everything_passes_over_what_is_not_controlled(home, status):
    left, boosted = await add_battery(home), await add_battery(home, "other")
    if status == "paused":
        await home.act("pause", left.device)
    else:
        await home.act("switch.turn_off", entity_id=home.entity_id("control", left.device))
    await home.act("boost")
    assert [home.state("status", each.device) for each in (left, boosted)] == [status, "boosting"]


async def test_a_boost_does_not_end_a_pause(home):
    battery = await add_battery(home)
    await home.act("pause", battery.device)
    with pytest.raises(ServiceValidationError):
        await home.act("boost", battery.device)
    assert home.state("status", battery.device) == "paused"


async def test_an_area_that_holds_only_hemopt_itself_is_not_the_whole_home(hass, home):
    battery, hall = await add_battery(home), ar.async_get(hass).async_create("Hall")
    own = er.async_get(hass).async_get(home.entity_id("mode")).device_id
    dr.async_get(hass).async_update_device(own, area_id=hall.id)
    with pytest.raises(ServiceValidationError):
        await home.act("pause", area_id=hall.id)

    await home.act("pause", device_id=own)
    assert home.state("status", battery.device) == "paused"


async def test_the_grid_carries_what_the_devices_draw_in_every_step(home, house):
    await home.act("pause", house.devices["battery"])
    await home.act("optimize")
    plan = await home.act("get_plan")
    devices_kw = np.sum([device["power_kw"] for device in plan["devices"]], axis=0)
    assert (plan["grid_kw"] - devices_kw).min() > -0.01


async def test_a_forecast_temperature_is_in_the_homes_unit(home):
    home.hass.config.units = US_CUSTOMARY_SYSTEM
    await home.set_up()
    start = dt_util.utcnow()
    rows = [{"start": start, "end": start + timedelta(hours=1), "value": 50}]
    await home.act("set_forecast", forecast="outdoor_temperature", values=rows)
    [series] = home.runtime.home.forecasts.set_by_action().values()
    assert series.values.tolist() == pytest.approx([10])


async def test_an_old_days_saving_is_not_shown_as_todays(home):
    await add_battery(home)
    await home.advance(minutes=30)
    assert home.state("saving_today") != "unknown"
    await home.set_mode("off")
    await home.advance(days=1, every=timedelta(hours=12))
    assert (home.state("saving_today"), home.state("saving_total") != "unknown") == (
        "unknown",
        True,
    )


async def test_a_battery_cannot_be_tried_without_the_main_meter(home):
    await home.set_up("observe", grid_meter=None)
    with pytest.raises(ServiceValidationError, match="main meter"):
        await home.act("what_if", battery_kwh=10)
