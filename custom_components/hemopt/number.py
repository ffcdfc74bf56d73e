"""Numbers."""

from homeassistant.components.number import NumberEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runtime import HemoptEntry
from .entities.base import ChoiceEntity, add_described
from .home.descriptions import NumberChoice

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_described(entry.runtime_data, add_entities, NumberChoice, HemoptNumber)


class HemoptNumber(ChoiceEntity, NumberEntity):
    """Sets a `NumberChoice`."""

    @property
    def native_value(self) -> float:
        return float(self.chosen)

    async def async_set_native_value(self, value: float) -> None:
        await self.async_choose(value)
