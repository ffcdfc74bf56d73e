"""The battery's mode, and a price spike to play with."""

from datetime import timedelta

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SimulationEntry
from .entity import SimulatedEntity
from .house import BATTERY_MODES
from .world import QUARTER, SPIKE_LASTS, quarter_of

SPIKE_DELAYS = {"None": None, "Now": timedelta(0), "Soon": QUARTER}


async def async_setup_entry(
    hass: HomeAssistant, entry: SimulationEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_entities(
        [
            BatteryMode(entry.runtime_data, "Battery", "Mode"),
            PriceSpike(entry.runtime_data, "Electricity", "Price spike"),
        ]
    )


class BatteryMode(SimulatedEntity, SelectEntity):
    """What the inverter does."""

    _attr_options = BATTERY_MODES

    @property
    def current_option(self) -> str:
        return self.house.battery.mode

    async def async_select_option(self, option: str) -> None:
        self.house.battery.mode = option
        await self.coordinator.async_refresh()


class PriceSpike(SimulatedEntity, SelectEntity):
    """Places two very dear hours, so that there is something to see at any time of day."""

    _attr_icon = "mdi:chart-bell-curve"

    @property
    def options(self) -> list[str]:
        return list(SPIKE_DELAYS)

    @property
    def current_option(self) -> str:
        start, now = self.house.price_spike, self.house.time
        if start is None or now >= start + SPIKE_LASTS:
            return "None"
        return "Soon" if now < start else "Now"

    async def async_select_option(self, option: str) -> None:
        delay = SPIKE_DELAYS[option]
        self.house.price_spike = None if delay is None else quarter_of(self.house.time) + delay
        await self.coordinator.async_refresh()
