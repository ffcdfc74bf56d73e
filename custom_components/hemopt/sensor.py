"""Sensors."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.sensor import SensorEntity
from homeassistant.const import MATCH_ALL
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runtime import HemoptEntry
from .entities.base import HemoptEntity, add_described
from .home.descriptions import Sensor

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_described(entry.runtime_data, add_entities, Sensor, HemoptSensor)


class HemoptSensor(HemoptEntity, SensorEntity):
    """Shows a `Sensor`."""

    entity_description: Sensor
    _unrecorded_attributes = frozenset({MATCH_ALL})

    @property
    def native_value(self) -> Any:
        return self.entity_description.value(self.subject)

    @property
    def extra_state_attributes(self) -> Mapping[str, Any] | None:
        attributes = self.entity_description.attributes
        return attributes(self.subject) if attributes else None

    @property
    def last_reset(self) -> Any:
        counts_from = self.entity_description.counts_from
        return counts_from(self.subject) if counts_from else None
