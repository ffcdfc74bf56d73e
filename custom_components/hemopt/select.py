"""Selects."""

from homeassistant.components.select import SelectEntity

from .entities.base import ChoiceEntity, platform_of
from .home.descriptions import SelectChoice

PARALLEL_UPDATES = 0


class HemoptSelect(ChoiceEntity, SelectEntity):
    """Sets a `SelectChoice`."""

    @property
    def current_option(self) -> str:
        return str(self.chosen)

    async def async_select_option(self, option: str) -> None:
        await self.async_choose(option)


async_setup_entry = platform_of(SelectChoice, HemoptSelect)
