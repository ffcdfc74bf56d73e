"""An armed appliance is started exactly once, whatever happens."""

from datetime import timedelta
from types import SimpleNamespace

import pytest
from homeassistant.components.button import ButtonEntity
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.integration.harness.devices import Fake
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import PRICE, START
from tests.integration.harness.restarts import crash, shut_down

READY = "binary_sensor.remote_start"


class FakeButton(Fake, ButtonEntity):
    async def async_press(self):
        self.hear(True)


async def starter_of(home, kind):
    if kind in ("plug", "start_switch"):
        return await home.fake("switch.dishes", kind == "plug")
    if kind == "script":
        script = {"dishes": {"sequence": [{"action": "dishes.start"}]}}
        await async_setup_component(home.hass, "script", {"script": script})
        calls = async_mock_service(home.hass, "dishes", "start")
        return SimpleNamespace(entity_id="script.dishes", told=calls)
    await async_setup_component(home.hass, "button", {})
    button = FakeButton("button.dishes", None)
    await home.hass.data["entity_components"]["button"].async_add_entities([button])
    return button


async def add_appliance(home, kind, arm=True, **answers):
    """Power is dear until 00:30, and a run takes half an hour."""
    home.prices(lambda local: 0.5 if (local.hour, local.minute) < (0, 30) else 0.1)
    starter = await starter_of(home, kind)
    usual = {"starter": starter.entity_id, "run_minutes": 30}
    device = await home.add("appliance", **usual | answers)
    if arm:
        await set_armed(home, device, "on")
    return device, starter


async def set_armed(home, device, state):
    await home.act(f"switch.turn_{state}", entity_id=home.entity_id("armed", device))
    await home.advance(seconds=10)


def starts(starter):
    return len([told for told in starter.told if told])


@pytest.mark.parametrize("kind", ["plug", "start_switch", "button", "script"])
async def test_it_is_started_once_when_power_gets_cheap(home, kind):
    device, starter = await add_appliance(home, kind)
    assert home.state("start_at", device) == (START + timedelta(minutes=30)).isoformat()
    await home.advance(minutes=25)
    assert starts(starter) == 0

    await home.advance(minutes=10)
    assert starts(starter) == 1
    assert home.state("armed", device) == "off"
    assert "until about 01:00" in home.state("reason", device)

    await home.advance(minutes=45)
    assert starts(starter) == 1 and starter.told[-1]
    assert "nothing to do" in home.state("reason", device)


@pytest.mark.parametrize("kind", ["plug", "button"])
async def test_letting_go_starts_it_and_coming_back_does_not_again(home, kind):
    device, starter = await add_appliance(home, kind)
    await home.reload()
    assert starts(starter) == 1
    await home.advance(minutes=45)
    assert starts(starter) == 1 and starter.told[-1]
    assert home.state("armed", device) == "off"


@pytest.mark.parametrize(
    ("kind", "told"), [("plug", [False, True]), ("start_switch", []), ("button", [])]
)
async def test_cancelling_gives_power_back_and_starts_nothing(home, kind, told):
    device, starter = await add_appliance(home, kind)
    await set_armed(home, device, "off")
    await home.advance(minutes=30)
    await home.close()
    assert starter.told == told


async def test_the_ready_entity_arms_it_by_turning_on(home):
    ready = home.sensor(READY, "on")
    device, button = await add_appliance(home, "button", arm=False, ready_sensor=ready)
    armed = [home.state("armed", device)]
    for state in ("off", "on", "unavailable", "on", "off"):
        home.sensor(READY, state)
        await home.settle()
        armed.append(home.state("armed", device))
    assert armed == ["off", "off", "on", "on", "on", "off"]
    assert button.told == []


async def test_a_load_that_was_armed_during_a_pause_waits_after_it(home):
    device, button = await add_appliance(home, "button", arm=False)
    await home.act("pause", device)
    await set_armed(home, device, "on")
    await home.act("resume", device)
    await home.advance(minutes=25)
    assert button.told == []
    await home.advance(minutes=10)
    assert button.told == [True]


async def test_a_start_by_hand_is_not_repeated(home):
    _, button = await add_appliance(home, "button")
    await home.act("button.press", entity_id=button.entity_id)
    await home.advance(minutes=45)
    assert button.told == [True]


async def test_arming_a_running_machine_does_not_cut_its_power(home):
    device, plug = await add_appliance(home, "plug")
    await home.act("boost", device)
    await set_armed(home, device, "on")
    assert plug.told == [False, True]
    assert home.state("armed", device) == "off"


@pytest.mark.faults
async def test_a_press_that_fails_is_tried_again(home):
    device, button = await add_appliance(home, "button")
    button.behaviour = "raise"
    await home.act("boost", device)
    button.behaviour, failures = "obey", len(button.told)
    await home.advance(minutes=10, every=timedelta(minutes=1))
    assert len(button.told) == failures + 1


@pytest.mark.faults
async def test_without_any_plan_it_is_still_started(home):
    device, button = await add_appliance(home, "button", arm=False)

    async def nonsense(line):
        return "nonsense"

    home.runtime.solver.process.fault = nonsense
    await set_armed(home, device, "on")
    await home.advance(minutes=30)
    assert button.told == [True]


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"run_minutes": 180, "within_hours": 2}, "takes longer"),
        ({"ready_sensor": "binary_sensor.gone"}, "binary_sensor.gone does not exist"),
    ],
)
async def test_an_appliance_that_cannot_work_is_refused(home, answers, message):
    with pytest.raises(Refused, match=message):
        await add_appliance(home, "plug", **answers)


@pytest.mark.parametrize(
    ("kind", "end"),
    [("plug", shut_down), ("button", shut_down), ("plug", crash), ("button", crash)],
)
async def test_it_keeps_waiting_through_a_restart(home, hass_storage, kind, end):
    """It has waited for longer than a load is given to get its plan, and prices come late."""
    _, starter = await add_appliance(home, kind)
    await home.advance(minutes=15)
    await end(home, hass_storage)
    home.sensor(PRICE, "unavailable")
    await home.reload()
    await home.advance(minutes=2)
    home.prices(home.price_at)
    await home.advance(minutes=10)
    assert starts(starter) == 0
    await home.advance(minutes=5)
    assert starts(starter) == 1


async def test_a_crash_does_not_move_the_deadline(home, hass_storage):
    device, _ = await add_appliance(home, "plug", arm=False, within_hours=1)
    home.prices(lambda local: 0.5 - 0.1 * local.hour - 0.001 * local.minute)
    await set_armed(home, device, "on")
    await home.advance(minutes=20)
    await crash(home, hass_storage)
    await home.reload()
    assert home.state("start_at", device) == (START + timedelta(minutes=30)).isoformat()


@pytest.mark.parametrize("way_out", ["removed while down", "disabled", "no plan"])
async def test_a_restart_strands_nothing(home, hass_storage, way_out):
    _, plug = await add_appliance(home, "plug")
    entries, entry_id = home.hass.config_entries, home.entry.entry_id
    await shut_down(home, hass_storage)
    home.sensor(PRICE, "unavailable")
    if way_out == "removed while down":
        await entries.async_remove(entry_id)
    elif way_out == "disabled":
        await home.reload()
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    else:
        await home.reload()
        await home.advance(minutes=11)
    assert plug.told == [False, True]


@pytest.mark.parametrize("sign", ["switch", "meter"])
async def test_a_stopped_machine_is_not_running_and_can_be_armed_again(home, sign):
    meter = home.sensor("sensor.dishes", 900, "W")
    device, plug = await add_appliance(home, "plug", run_minutes=120, power_meter=meter)
    await home.advance(minutes=45)
    assert "runs until" in home.state("reason", device)
    plug.set(False) if sign == "switch" else home.sensor(meter, 0.4, "W")
    await home.advance(minutes=11)
    await home.advance(seconds=10)
    assert "nothing to do" in home.state("reason", device)

    home.prices(lambda local: 0.1 if local.hour >= 3 else 0.5)
    await set_armed(home, device, "on")
    assert (home.state("armed", device), plug.shown) == ("on", False)


async def test_a_machine_with_a_button_can_be_armed_again_at_any_time(home):
    device, button = await add_appliance(home, "button", run_minutes=120)
    await home.advance(minutes=45)
    await set_armed(home, device, "on")
    await home.advance(minutes=1)
    assert button.told == [True, True]


async def test_a_run_that_will_be_late_says_so(home):
    device, _ = await add_appliance(home, "plug", arm=False, run_minutes=120)
    await home.act("time.set_value", entity_id=home.entity_id("ready_by", device), time="01:00:00")
    await set_armed(home, device, "on")
    await home.advance(minutes=15)
    assert "cannot be ready by 01:00. It runs until about 02:00" in home.state("reason", device)
