"""Times of day."""

from datetime import time

from homeassistant.components.time import TimeEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runtime import HemoptEntry
from .entities.base import ChoiceEntity, add_described
from .home.descriptions import TimeChoice

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_described(entry.runtime_data, add_entities, TimeChoice, HemoptTime)


class HemoptTime(ChoiceEntity, TimeEntity):
    """Sets a `TimeChoice`."""

    @property
    def native_value(self) -> time:
        return time.fromisoformat(self.chosen)

    async def async_set_value(self, value: time) -> None:
        await self.async_choose(value.isoformat())
