"""What an earlier release stored must open whole. The file is generated, and never edited."""

import json
from datetime import datetime
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.integration.harness.home import cheap_nights
from tests.integration.harness.house import House

STORED = json.loads(Path(__file__).with_name("generated_stores_v1.json").read_text())


async def test_version_1_opens_with_its_models_savings_and_choices(hass, home, hass_storage):
    home.freezer.move_to(datetime.fromisoformat(STORED["time"]))
    home.prices(cheap_nights)
    await House(home).build()
    hass_storage.update(json.loads(json.dumps(STORED["stores"])))
    home.entry = MockConfigEntry(domain="hemopt", **STORED["entry"])
    home.entry.add_to_hass(hass)

    await hass.config_entries.async_setup(home.entry.entry_id)
    await home.settle()

    assert home.problems == {}
    for entity_id, shown in STORED["states"].items():
        state = hass.states.get(entity_id).state
        assert state == shown or float(state) == pytest.approx(float(shown), abs=0.01), entity_id
