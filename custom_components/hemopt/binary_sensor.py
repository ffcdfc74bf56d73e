"""Binary sensors."""

from homeassistant.components.binary_sensor import BinarySensorEntity

from .entities.base import HemoptEntity, platform_of
from .home.descriptions import BinarySensor

PARALLEL_UPDATES = 0


class HemoptBinarySensor(HemoptEntity, BinarySensorEntity):
    """Shows a `BinarySensor`."""

    entity_description: BinarySensor

    @property
    def is_on(self) -> bool | None:
        return self.entity_description.value(self.subject)


async_setup_entry = platform_of(BinarySensor, HemoptBinarySensor)
