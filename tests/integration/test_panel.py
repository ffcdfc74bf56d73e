"""The panel's registration, its feed and its texts. tests/browser has what it looks like."""

import re
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL, DATA_PANELS
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.setup import async_setup_component

from custom_components.hemopt import panel
from custom_components.hemopt.panel.snapshot import snapshot as snapshot_of
from tests.integration.harness.battery import add_battery
from tests.integration.harness.home import PRICE, START

ROOT = Path(__file__).parents[2]


@pytest.fixture
def subscribe(hass, home, hass_ws_client, hass_admin_user):
    """Subscribe as the test's user. The result gives the snapshots since it was last asked."""

    async def start():
        await async_setup_component(hass, "hemopt", {})
        client = await hass_ws_client(hass)
        await client.send_json_auto_id({"type": "hemopt/subscribe"})
        assert (await client.receive_json())["success"]

        async def news():
            await client.send_json_auto_id({"type": "ping"})
            snapshots = []
            while (message := await client.receive_json())["type"] != "pong":
                snapshots += [message["event"]] if "event" in message else []
            return snapshots

        return SimpleNamespace(news=news, client=client)

    return start


def demote(user, entities):
    user.groups = []
    user.mock_policy({"entities": entities})


async def test_the_feed_tells_when_a_helper_says_away(home, subscribe):
    await home.set_up()
    await home.options(away_entity=home.sensor("input_boolean.holiday", "off"))
    feed = await subscribe()
    assert not (await feed.news())[-1]["away_by_entity"]

    home.sensor("input_boolean.holiday", "on")
    await home.advance(minutes=1)
    assert (await feed.news())[-1]["away_by_entity"]


async def test_the_feed_has_the_plan_and_follows_a_boost(home, subscribe):
    battery = await add_battery(home, percent=20)
    feed = await subscribe()

    [first] = await feed.news()
    [appliance] = first["appliances"]
    decision = first["decision"]
    assert (appliance["name"], appliance["status"]) == ("Battery", "controlling")
    assert decision["edges"][0] == START.timestamp()
    assert [decision["import_price"][4 * hour] for hour in (0, 6, 17)] == [0.1, 0.3, 0.6]
    assert decision["schedules"][appliance["id"]]["power_kw"][0] == 2
    assert decision["site"]["trail"][appliance["id"]][-1][1] == 20

    await home.act("boost", entity_id=appliance["control"]["entity_id"])
    [boosted] = (await feed.news())[-1]["appliances"]
    assert (boosted["status"], boosted["until"]) == ("boosting", START.timestamp() + 3600)
    assert home.state("status", battery.device) == "boosting"


async def test_nothing_is_sent_while_nothing_changes_or_after_unsubscribing(home, subscribe):
    await add_battery(home)
    feed = await subscribe()
    await feed.news()

    await home.advance(minutes=2)
    assert await feed.news() == []

    await feed.client.send_json_auto_id({"type": "unsubscribe_events", "subscription": 1})
    await feed.news()
    await home.set_mode("observe")
    await home.reload()
    assert await feed.news() == []


async def test_one_subscription_lasts_from_before_set_up_until_removal(hass, home, subscribe):
    feed = await subscribe()
    assert await feed.news() == [{"state": "not_set_up"}]

    await add_battery(home)
    assert [each["name"] for each in (await feed.news())[-1]["appliances"]] == ["Battery"]

    await home.reload()
    states = [snapshot["state"] for snapshot in await feed.news()]
    assert (set(states), states[-1]) == ({"loading", "running"}, "running")

    await hass.config_entries.async_set_disabled_by(home.entry.entry_id, ConfigEntryDisabler.USER)
    assert (await feed.news())[-1] == {"state": "not_loaded"}

    await hass.config_entries.async_remove(home.entry.entry_id)
    assert (await feed.news())[-1] == {"state": "not_set_up"}


async def test_a_plan_that_has_run_out_gives_way_to_the_problem(hass, home, hass_admin_user):
    home.prices(lambda _: 0.2, hours=1)
    await add_battery(home)
    hass.states.async_remove(PRICE)
    await home.advance(hours=4)

    snapshot = snapshot_of(home.runtime.view, hass_admin_user)

    assert snapshot["decision"] is None
    assert "price" in snapshot["problem"]


async def test_a_user_who_may_not_read_a_device_is_told_nothing(home, subscribe, hass_admin_user):
    await add_battery(home)
    demote(hass_admin_user, {"entity_ids": {home.entity_id("status"): True}})

    assert await (await subscribe()).news() == [{"state": "forbidden"}]


async def test_a_control_needs_the_right_to_all_that_it_changes(home, subscribe, hass_admin_user):
    battery = await add_battery(home)
    own = [home.entity_id("away"), home.entity_id("control", battery.device)]
    demote(hass_admin_user, {"all": {"read": True}, "entity_ids": dict.fromkeys(own, True)})

    [snapshot] = await (await subscribe()).news()

    allowed = {key: control["allowed"] for key, control in snapshot["controls"].items()}
    assert allowed == {"mode": False, "thrift": False, "away": True}
    assert not snapshot["appliances"][0]["control"]["allowed"]


@pytest.mark.parametrize("built", [True, False])
async def test_a_built_panel_is_served(hass, home, hass_client, monkeypatch, tmp_path, built):
    monkeypatch.setattr(panel, "BUNDLE", tmp_path)
    if built:
        (tmp_path / "hemopt-1234.js").write_text("// the panel")
    await async_setup_component(hass, "frontend", {})

    assert await async_setup_component(hass, "hemopt", {})

    scripts = hass.data[DATA_EXTRA_MODULE_URL].urls
    client = await hass_client()
    assert [await (await client.get(url)).text() for url in scripts] == ["// the panel"] * built
    assert ("hemopt" in hass.data[DATA_PANELS]) == built


async def test_the_sidebar_entry_goes_and_comes_with_the_home(hass, home, monkeypatch, tmp_path):
    monkeypatch.setattr(panel, "BUNDLE", tmp_path)
    (tmp_path / "hemopt-1234.js").write_text("// the panel")
    await async_setup_component(hass, "frontend", {})
    await home.set_up()

    await hass.config_entries.async_remove(home.entry.entry_id)
    assert "hemopt" not in hass.data[DATA_PANELS]
    await home.set_up()
    assert "hemopt" in hass.data[DATA_PANELS]


async def test_a_new_homes_savings_are_counted_from_today(home, subscribe):
    await home.set_up()
    [snapshot] = await (await subscribe()).news()
    assert snapshot["decision"]["site"]["savings"]["since"] == START.timestamp()


def test_every_text_that_is_asked_for_exists_in_every_language():
    texts = yaml.safe_load((ROOT / "texts/panel.yaml").read_text(encoding="utf-8"))
    sources = (path.read_text(encoding="utf-8") for path in ROOT.glob("frontend/src/**/*.ts"))
    asked = set(re.findall(r'say\(\s*"(\w+)"', "".join(sources)))

    assert "price_now" in asked
    assert asked - texts.keys() == set()
    for key, text in texts.items():
        assert list(text) == ["en", "de", "nb"], key
        assert len({frozenset(re.findall(r"\{\w+\}", each)) for each in text.values()}) == 1, key
