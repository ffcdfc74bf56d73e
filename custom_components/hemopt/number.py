"""Numbers."""

from homeassistant.components.number import NumberEntity

from .entities.base import ChoiceEntity, platform_of
from .home.descriptions import NumberChoice

PARALLEL_UPDATES = 0


class HemoptNumber(ChoiceEntity, NumberEntity):
    """Sets a `NumberChoice`."""

    @property
    def native_value(self) -> float:
        return float(self.chosen)

    async def async_set_native_value(self, value: float) -> None:
        await self.async_choose(value)


async_setup_entry = platform_of(NumberChoice, HemoptNumber)
