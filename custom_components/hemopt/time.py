"""Times of day."""

from datetime import time

from homeassistant.components.time import TimeEntity

from .entities.base import ChoiceEntity, platform_of
from .home.descriptions import TimeChoice

PARALLEL_UPDATES = 0


class HemoptTime(ChoiceEntity, TimeEntity):
    """Sets a `TimeChoice`."""

    @property
    def native_value(self) -> time:
        return time.fromisoformat(self.chosen)

    async def async_set_value(self, value: time) -> None:
        await self.async_choose(value.isoformat())


async_setup_entry = platform_of(TimeChoice, HemoptTime)
