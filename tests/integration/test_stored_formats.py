"""What a release stored must open whole. The files are generated: see tests/released/README.md."""

import copy
import gzip
import json
from datetime import datetime
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from hemopt_core import Controller, Home
from tests.integration.harness.home import cheap_nights
from tests.integration.harness.house import House
from tests.released import pins
from tests.released.examples import hemopt
from tests.released.home import FAKES, entities, restart

EARLIEST = json.loads(Path(__file__).with_name("generated_stores_v1.json").read_text())
RELEASED = pins.read("home")
FROM_THE_PLAN = (
    "reason",
    "next_change",
    "plan",
    "writes_today",
    "blocked",
    "command",
    "allowed",
    "when_cheap",
)
"""Entities with these in their ids show the newest plan or command, and not what was stored."""


def lasting(stores):
    """What the stores hold, less what one more plan and letting go may change."""
    data = {
        key: copy.deepcopy(stores[f"hemopt.{key}"]["data"]) for key in ("steering", "forecasts")
    }
    for name, choices in data["steering"]["choices"].items():
        if name.startswith("appliance"):
            choices.update(armed=None, cycle=None)
    memory = pins.comparable(json.loads(stores["hemopt.memory"]["data"]["memory"]))
    data["devices"] = {name: list(kinds) for name, kinds in memory["devices"].items()}
    return data | {
        "log": memory["history"],
        "grid": memory["grid"],
        "savings": memory["ledger"]["savings"],
    }


async def test_every_entity_comes_back_as_it_was(home, hass_storage):
    await restart(home, hass_storage, RELEASED)

    assert home.problems == {}
    pinned = {
        entity_id: {key: value for key, value in entity.items() if key != "state"}
        if any(word in entity_id for word in FROM_THE_PLAN)
        else entity
        for entity_id, entity in RELEASED["entities"].items()
    }
    found = entities(home)
    pins.assert_holds(found, pinned, "home/entities", within=0.005)
    assert [name for name in pinned if found[name]["state"] == "unavailable"] == []


async def test_nothing_stored_is_lost_by_running_on(home, hass_storage):
    await restart(home, hass_storage, RELEASED)
    plan = await home.act("get_plan")
    await home.close()

    subentries = {each["subentry_id"]: each for each in RELEASED["entry"]["subentries_data"]}
    entry = home.entry.as_dict()
    pins.assert_holds(entry["options"], RELEASED["entry"]["options"], "home/options")
    pins.assert_holds(
        {each["subentry_id"]: each for each in entry["subentries"]}, subentries, "home/subentries"
    )
    assert len(plan["devices"]) == len(subentries)
    assert min(plan["import_price"]) == pytest.approx(-0.06), "the price that was set by action"
    pins.assert_holds(lasting(hass_storage), lasting(RELEASED["stores"]), "home/stores")


def test_the_core_opens_the_stored_memory_whole():
    stored = RELEASED["stores"]["hemopt.memory"]["data"]

    opened = Controller(Home.parse(stored["home"]), json.loads(stored["memory"])).memory

    pinned = pins.comparable(json.loads(stored["memory"]))
    pins.assert_holds(pins.comparable(opened), pinned, "home/memory")


async def test_what_was_owed_is_put_back(home, hass_storage):
    fakes = await restart(home, hass_storage, RELEASED)

    await home.set_mode("off")

    as_the_owner_had_it = {entity_id: value for entity_id, (value, _) in FAKES.items()}
    assert {entity_id: fake.shown for entity_id, fake in fakes.items()} == as_the_owner_had_it


def test_the_diagnostics_replay(tmp_path):
    (file := tmp_path / "diagnostics.json").write_bytes(
        gzip.decompress(pins.DIAGNOSTICS.read_bytes())
    )

    def essence(decision):
        commands = {name: each["commands"][0] for name, each in decision["schedules"].items()}
        return {"commands": commands, "savings": decision["site"]["savings"]}

    replayed, at_home = hemopt("replay", file), json.loads(file.read_bytes())["data"]["decision"]

    pins.assert_holds(essence(replayed), essence(at_home), "diagnostics", within=0.005)
    # At home the search began at the last plan. The release's own replay is 0.13 off.
    pins.assert_holds(replayed["cost"], at_home["cost"], "diagnostics/cost", within=0.3)


async def test_version_1_opens_with_its_models_savings_and_choices(hass, home, hass_storage):
    home.freezer.move_to(datetime.fromisoformat(EARLIEST["time"]))
    home.prices(cheap_nights)
    await House(home).build()
    hass_storage.update(json.loads(json.dumps(EARLIEST["stores"])))
    home.entry = MockConfigEntry(domain="hemopt", **EARLIEST["entry"])
    home.entry.add_to_hass(hass)

    await hass.config_entries.async_setup(home.entry.entry_id)
    await home.settle()

    assert home.problems == {}
    for entity_id, shown in EARLIEST["states"].items():
        state = hass.states.get(entity_id).state
        assert state == shown or float(state) == pytest.approx(float(shown), abs=0.01), entity_id
