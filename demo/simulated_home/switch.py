"""The relay in front of the water heater."""

from typing import Any

from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SimulationEntry
from .entity import SimulatedEntity


async def async_setup_entry(
    hass: HomeAssistant, entry: SimulationEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_entities([Relay(entry.runtime_data, "Water heater")])


class Relay(SimulatedEntity, SwitchEntity):
    """While it is off, the tank cannot heat."""

    _attr_icon = "mdi:water-boiler"

    @property
    def is_on(self) -> bool:
        return self.house.tank.relay_on

    async def async_turn_on(self, **kwargs: Any) -> None:
        self.house.tank.relay_on = True
        await self.coordinator.async_refresh()

    async def async_turn_off(self, **kwargs: Any) -> None:
        self.house.tank.relay_on = False
        await self.coordinator.async_refresh()
