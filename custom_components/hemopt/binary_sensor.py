"""Binary sensors."""

from homeassistant.components.binary_sensor import BinarySensorEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runtime import HemoptEntry
from .entities.base import HemoptEntity, add_described
from .home.descriptions import BinarySensor

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_described(entry.runtime_data, add_entities, BinarySensor, HemoptBinarySensor)


class HemoptBinarySensor(HemoptEntity, BinarySensorEntity):
    """Shows a `BinarySensor`."""

    entity_description: BinarySensor

    @property
    def is_on(self) -> bool | None:
        return self.entity_description.value(self.subject)
