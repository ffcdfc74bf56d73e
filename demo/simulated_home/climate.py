"""A thermostat in each room."""

from typing import Any

from homeassistant.components.climate import ClimateEntity
from homeassistant.components.climate.const import ClimateEntityFeature, HVACAction, HVACMode
from homeassistant.const import ATTR_TEMPERATURE, UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import Simulation, SimulationEntry
from .entity import SimulatedEntity

_PREFIX = "native_" if hasattr(ClimateEntity, "native_temperature_unit") else ""
"""The supported versions of Home Assistant differ in what they call a thermostat's temperatures."""


async def async_setup_entry(
    hass: HomeAssistant, entry: SimulationEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_entities(Thermostat(entry.runtime_data, room) for room in entry.runtime_data.data.rooms)


class Thermostat(SimulatedEntity, ClimateEntity):
    """The thermostat of a panel heater."""

    _attr_max_temp = 30
    _attr_min_temp = 5
    _attr_supported_features = (
        ClimateEntityFeature.TARGET_TEMPERATURE
        | ClimateEntityFeature.TURN_OFF
        | ClimateEntityFeature.TURN_ON
    )
    _attr_target_temperature_step = 0.5

    def __init__(self, simulation: Simulation, room: str) -> None:
        super().__init__(simulation, room)
        self._attr_hvac_modes = [HVACMode.HEAT, HVACMode.OFF]
        self._room = self.house.rooms[room]
        setattr(self, f"_attr_{_PREFIX}temperature_unit", UnitOfTemperature.CELSIUS)
        self._show_temperatures()

    def _handle_coordinator_update(self) -> None:
        self._show_temperatures()
        super()._handle_coordinator_update()

    def _show_temperatures(self) -> None:
        setattr(self, f"_attr_{_PREFIX}current_temperature", self._room.air_c)
        setattr(self, f"_attr_{_PREFIX}target_temperature", self._room.setpoint_c)

    @property
    def hvac_mode(self) -> HVACMode:
        return HVACMode.HEAT if self._room.enabled else HVACMode.OFF

    @property
    def hvac_action(self) -> HVACAction:
        if not self._room.enabled:
            return HVACAction.OFF
        return HVACAction.HEATING if self._room.heating else HVACAction.IDLE

    async def async_set_temperature(self, **kwargs: Any) -> None:
        self._room.setpoint_c = kwargs[ATTR_TEMPERATURE]
        await self.coordinator.async_refresh()

    async def async_set_hvac_mode(self, hvac_mode: HVACMode) -> None:
        self._room.enabled = hvac_mode == HVACMode.HEAT
        await self.coordinator.async_refresh()
