"""Selects."""

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runtime import HemoptEntry
from .entities.base import ChoiceEntity, add_described
from .home.descriptions import SelectChoice

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_described(entry.runtime_data, add_entities, SelectChoice, HemoptSelect)


class HemoptSelect(ChoiceEntity, SelectEntity):
    """Sets a `SelectChoice`."""

    @property
    def current_option(self) -> str:
        return str(self.chosen)

    async def async_select_option(self, option: str) -> None:
        await self.async_choose(option)
