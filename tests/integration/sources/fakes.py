"""Stand-ins for the integrations that hemopt reads."""

import json
from datetime import datetime
from pathlib import Path
from unittest.mock import AsyncMock, Mock
from zoneinfo import ZoneInfo

import pytest
from homeassistant.core import SupportsResponse
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    mock_integration,
    mock_platform,
)

from custom_components.hemopt.sources.errors import SourceError

SAMPLES = Path(__file__).parent / "samples"


def load(name, live=False):
    """Load a sample; `live` turns its times into datetimes that share one ZoneInfo."""
    text = (SAMPLES / f"{name}.json").read_text(encoding="utf-8")
    sample = json.loads(text)
    zone = ZoneInfo(sample["time_zone"])
    fields = sample["datetime_fields"] if live else []

    def revive(row):
        return row | {
            key: datetime.fromisoformat(row[key]).astimezone(zone) for key in fields if key in row
        }

    return sample | {"payload": json.loads(text, object_hook=revive)["payload"]}


def assert_slots(series, expected):
    slots = series.slots()
    assert [(start.isoformat(), end.isoformat()) for start, end, _ in slots] == [
        (row["start"], row["end"]) for row in expected
    ]
    assert list(series.values) == pytest.approx([row["value"] for row in expected], abs=1e-7)


def value_at(series, moment):
    return series.at(dt_util.parse_datetime(moment).timestamp())


async def fault_of(reading):
    with pytest.raises(SourceError) as caught:
        await reading
    return caught.value


def set_state(hass, payload):
    hass.states.async_set(payload["entity_id"], payload["state"], payload["attributes"])
    return payload["entity_id"]


class Integration:
    """A config entry with entities, actions and an energy hook."""

    def __init__(self, hass, domain, **entry):
        self.hass, self.domain, self.calls = hass, domain, []
        self.entry = MockConfigEntry(domain=domain, **entry)
        self.entry.add_to_hass(hass)

    def entity(self, unique_id, attributes=None, state="1", kind="sensor"):
        """Add an entity whose id tells nothing, as after a renaming."""
        registry = er.async_get(self.hass)
        entity_id = registry.async_get_or_create(
            kind, self.domain, unique_id, config_entry=self.entry, suggested_object_id="renamed"
        ).entity_id
        self.hass.states.async_set(entity_id, state, attributes)
        return entity_id

    def action(self, name, respond):
        async def handle(call):
            self.calls.append(dict(call.data))
            return respond(call.data) if callable(respond) else respond

        self.hass.services.async_register(
            self.domain, name, handle, supports_response=SupportsResponse.ONLY
        )

    def hook(self, forecast=None, error=None):
        hook = AsyncMock(return_value=forecast, side_effect=error)
        mock_integration(self.hass, MockModule(self.domain), top_level_files={"energy.py"})
        mock_platform(self.hass, f"{self.domain}.energy", Mock(async_get_solar_forecast=hook))
        return hook
