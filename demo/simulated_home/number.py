"""The power at which the battery is told to charge or discharge."""

from homeassistant.components.number import NumberDeviceClass, NumberEntity
from homeassistant.const import UnitOfPower
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SimulationEntry
from .entity import SimulatedEntity
from .house import BATTERY_KW


async def async_setup_entry(
    hass: HomeAssistant, entry: SimulationEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_entities([ForcedPower(entry.runtime_data, "Battery", "Forced power")])


class ForcedPower(SimulatedEntity, NumberEntity):
    """In watts and without a sign, as on many inverters: the mode gives the direction."""

    _attr_device_class = NumberDeviceClass.POWER
    _attr_native_max_value = BATTERY_KW * 1000
    _attr_native_min_value = 0
    _attr_native_step = 50
    _attr_native_unit_of_measurement = UnitOfPower.WATT

    @property
    def native_value(self) -> float:
        return round(self.house.battery.forced_kw * 1000)

    async def async_set_native_value(self, value: float) -> None:
        self.house.battery.forced_kw = value / 1000
        await self.coordinator.async_refresh()
