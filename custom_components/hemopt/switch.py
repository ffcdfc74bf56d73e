"""Switches."""

from typing import Any

from homeassistant.components.switch import SwitchEntity

from .entities.base import ChoiceEntity, platform_of
from .home.descriptions import SwitchChoice

PARALLEL_UPDATES = 0


class HemoptSwitch(ChoiceEntity, SwitchEntity):
    """Sets a `SwitchChoice`."""

    @property
    def is_on(self) -> bool:
        return bool(self.chosen)

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_choose(True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_choose(False)


async_setup_entry = platform_of(SwitchChoice, HemoptSwitch)
