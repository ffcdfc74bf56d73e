"""Sensors."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.sensor import SensorEntity
from homeassistant.const import MATCH_ALL

from .entities.base import HemoptEntity, platform_of
from .home.descriptions import Sensor

PARALLEL_UPDATES = 0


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


async_setup_entry = platform_of(Sensor, HemoptSensor)
