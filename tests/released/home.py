"""The entities around a home with every kind of device, and what is asked of it once it is open."""

import json
import math
from datetime import datetime

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.integration.harness.battery import MODES, SELF
from tests.integration.harness.home import cheap_nights

_NUMBER = {"native_min_value": 0, "native_step": 0.5}
FAKES = {
    "climate.room": (21, {"hvac_modes": ["heat", "off"], "target_temperature_step": 0.5}),
    "switch.tank": (True, {}),
    "select.battery_mode": (SELF, {"options": list(MODES)}),
    "number.battery_power": (
        0,
        {"native_max_value": 3000, "native_step": 50, "native_unit_of_measurement": "W"},
    ),
    "water_heater.cylinder": (58, {}),
    "water_heater.solar_tank": (61, {}),
    "number.budget": (
        0,
        {"native_max_value": 99, "native_step": 0.1, "native_unit_of_measurement": "kWh"},
    ),
    "number.buffer": (38, _NUMBER | {"native_unit_of_measurement": "°C"}),
    "switch.compressor": (True, {}),
    "switch.charger": (True, {}),
    "number.charger": (
        16,
        {"native_min_value": 6, "native_max_value": 16, "native_unit_of_measurement": "A"},
    ),
    "switch.dishes": (True, {}),
}
"""Each entity that hemopt steers: its value as the owner had it, and its attributes."""


def price_at(local):
    """Cheap nights and dear evenings, and no two quarter hours alike."""
    return round(cheap_nights(local) + 0.01 * math.sin(local.timestamp() / 900), 7)


async def restart(home, hass_storage, stored):
    """Start as after a power cut, with the devices as hemopt left them. Return their fakes."""
    home.freezer.move_to(datetime.fromisoformat(stored["time"]))
    home.prices(price_at)
    home.weather(stored["outdoor_c"])
    for entity_id, shown in stored["sensors"].items():
        home.sensor(entity_id, *shown)
    fakes = {
        entity_id: await home.fake(entity_id, value, **FAKES[entity_id][1] | attributes)
        for entity_id, (value, attributes) in stored["steered"].items()
    }
    hass_storage.update(json.loads(json.dumps(stored["stores"])))
    home.entry = MockConfigEntry(domain="hemopt", **stored["entry"])
    home.entry.add_to_hass(home.hass)
    await home.hass.config_entries.async_setup(home.entry.entry_id)
    await home.settle()
    return fakes


def entities(home):
    """By entity id: what the registry and the recorder know it by, and its state."""
    devices, found = dr.async_get(home.hass), {}
    for entry in er.async_entries_for_config_entry(er.async_get(home.hass), home.entry.entry_id):
        state = home.hass.states.get(entry.entity_id)
        found[entry.entity_id] = {
            "unique_id": entry.unique_id,
            "device": dict(devices.async_get(entry.device_id).identifiers),
            "subentry": entry.config_subentry_id,
            "unit": entry.unit_of_measurement,
            "state": state and _as_number(state.state),
        }
    return found


def _as_number(state):
    try:
        return float(state)
    except ValueError:
        return state
