"""Switches."""

from typing import Any

from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runtime import HemoptEntry
from .entities.base import ChoiceEntity, add_described
from .home.descriptions import SwitchChoice

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_described(entry.runtime_data, add_entities, SwitchChoice, HemoptSwitch)


class HemoptSwitch(ChoiceEntity, SwitchEntity):
    """Sets a `SwitchChoice`."""

    @property
    def is_on(self) -> bool:
        return bool(self.chosen)

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_choose(True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_choose(False)
