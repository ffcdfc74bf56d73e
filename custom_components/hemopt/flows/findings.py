"""What Home Assistant already knows about the home."""

import re
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.components.climate.const import (
    ATTR_CURRENT_TEMPERATURE,
    ATTR_HVAC_MODES,
    ClimateEntityFeature,
    HVACMode,
)
from homeassistant.components.energy.data import async_get_manager
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_SUPPORTED_FEATURES, ATTR_TEMPERATURE
from homeassistant.core import HomeAssistant
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..hemopt_core.series import Json
from ..home.devices._setpoints import Setpoints
from ..sources.errors import SourceError
from ..sources.solar import async_find_solar_forecasts, async_read_solar_forecast

_TANK_NAMES = re.compile(
    r"water.?heater|hot.?water|immersion|geyser|warmwasser|varmt?van|bereder|\bvvb\b", re.IGNORECASE
)
_HEATING_MODES = {HVACMode.HEAT, HVACMode.HEAT_COOL, HVACMode.AUTO}
_TAKES_A_TEMPERATURE = (
    ClimateEntityFeature.TARGET_TEMPERATURE | ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
)


@dataclass(frozen=True)
class Findings:
    """A finding is shown as a suggestion, or else used only where there is no doubt about it."""

    hass: HomeAssistant
    energy_sources: list[Any]

    @classmethod
    async def async_gather(cls, hass: HomeAssistant) -> Self:
        """Read the Energy dashboard, if there is one."""
        if "energy" not in hass.config.components:
            return cls(hass, [])
        preferences = (await async_get_manager(hass)).data
        return cls(hass, list(preferences["energy_sources"]) if preferences else [])

    def grid_meters(self) -> Json:
        """Return the answers about the main meter. Energy is metered apart in each direction."""
        grids = [each for each in self.energy_sources if each["type"] == "grid"]
        powers = {each["stat_rate"] for each in grids if each.get("stat_rate")}
        if len(powers) == 1 and self.hass.states.get(power := powers.pop()):
            return {"grid_meter": power}
        if len(grids) > 1:
            return {}  # A meter for each tariff or phase: none of them is the whole.
        return {
            "grid_meter": self._energy_entity("grid", "stat_energy_from"),
            "grid_export_meter": self._energy_entity("grid", "stat_energy_to"),
        }

    def grid_setting(self, key: str) -> Any:
        """Return one of the Energy dashboard's answers about the grid, if it has just one."""
        grids = (each for each in self.energy_sources if each["type"] == "grid")
        given = {each.get(key) for each in grids} - {None}
        return given.pop() if len(given) == 1 else None

    def burns_gas(self) -> bool:
        """Tell whether the home has a gas meter."""
        return any(each["type"] == "gas" for each in self.energy_sources)

    def solar_meter(self) -> str | None:
        """Return the panels' meter."""
        return self._energy_entity("solar", "stat_rate", "stat_energy_from")

    async def async_solar_forecast(self, meter: str) -> str | None:
        """Return the one forecast of these panels, if it works. Without, their history serves."""
        roofs = [each for each in self.energy_sources if each["type"] == "solar"]
        roof: Json = next((each for each in roofs if meter in each.values()), {})
        forecasts, registry = await async_find_solar_forecasts(self.hass), er.async_get(self.hass)
        if (linked := roof.get("config_entry_solar_forecast") or ()) or len(roofs) > 1:
            entries = filter(None, map(registry.async_get, forecasts))
            forecasts = [entry.entity_id for entry in entries if entry.config_entry_id in linked]
        if len(forecasts) != 1:
            return None
        try:
            await async_read_solar_forecast(self.hass, forecasts[0])
        except SourceError:
            return None
        return forecasts[0]

    def battery_charge(self) -> str | None:
        """Return the battery's state of charge."""
        return self._energy_entity("battery", "stat_soc")

    def battery_meter(self) -> str | None:
        """Return the battery's power, which is positive while it supplies the home."""
        return self._energy_entity("battery", "stat_rate")

    def battery_capacity_kwh(self) -> float | None:
        """Return the battery's size."""
        sizes = (each.get("capacity") for each in self.energy_sources if each["type"] == "battery")
        return next(sizes, None)

    def thermostats(self) -> list[str]:
        """Return those that can heat, and show and take a room's temperature, by area."""
        heating = [
            state.entity_id
            for state in self.hass.states.async_all("climate")
            if _HEATING_MODES.intersection(state.attributes.get(ATTR_HVAC_MODES, ()))
            and state.attributes.get(ATTR_CURRENT_TEMPERATURE) is not None
            and state.attributes.get(ATTR_SUPPORTED_FEATURES, 0) & _TAKES_A_TEMPERATURE
            and Setpoints.of(self.hass, state).is_room
        ]
        return sorted(heating, key=lambda entity_id: (self.area(entity_id) or "", entity_id))

    def water_heater(self) -> str | None:
        """Return a water heater that is set to hot water, or else the one switch named like one."""
        heaters = self.hass.states.async_all("water_heater")
        if settable := [
            each.entity_id
            for each in heaters
            if each.attributes.get(ATTR_TEMPERATURE) and Setpoints.of(self.hass, each).is_hot_water
        ]:
            return min(settable)
        switches = self.hass.states.async_all("switch")
        named = [state.entity_id for state in switches if _TANK_NAMES.search(state.name)]
        return named[0] if len(named) == 1 else None

    def area(self, entity_id: str) -> str | None:
        """Return the name of an entity's area."""
        entry = er.async_get(self.hass).async_get(entity_id)
        device = dr.async_get(self.hass).async_get(entry.device_id or "") if entry else None
        area_id = (entry.area_id if entry else None) or (device.area_id if device else None)
        area = ar.async_get(self.hass).async_get_area(area_id or "")
        return area.name if area else None

    def names(self, entity_id: str) -> str:
        """Return all that an entity and its device are called."""
        entry, state = er.async_get(self.hass).async_get(entity_id), self.hass.states.get(entity_id)
        device = dr.async_get(self.hass).async_get(entry.device_id or "") if entry else None
        names = (entity_id, state and state.name, getattr(device, "model", None))
        return " ".join(name for name in names if isinstance(name, str))

    def heats_rooms_and_water(self, entity_id: str) -> bool:
        """Tell whether an entity is part of a boiler or a heat pump that does both."""
        return {"climate", "water_heater"} <= {
            each.domain for each in self._on_device_of(entity_id)
        }

    def meter_of(self, entity_id: str) -> str | None:
        """Return the meter of an entity's device, unless that heats both rooms and water."""
        if self.heats_rooms_and_water(entity_id):
            return None
        power = self.beside(entity_id, "sensor", "power")
        return power or self.beside(entity_id, "sensor", "energy")

    def beside(self, entity_id: str, domain: str, device_class: str | None = None) -> str | None:
        """Return the entity of some sort on the same device, if there is exactly one."""
        alike = [
            state.entity_id
            for other in self._on_device_of(entity_id)
            if other.domain == domain
            and other.platform != DOMAIN
            and (state := self.hass.states.get(other.entity_id))
            and device_class in (None, state.attributes.get(ATTR_DEVICE_CLASS))
        ]
        return alike[0] if len(alike) == 1 else None

    def _on_device_of(self, entity_id: str) -> list[er.RegistryEntry]:
        registry = er.async_get(self.hass)
        if (entry := registry.async_get(entity_id)) is None or entry.device_id is None:
            return []
        return er.async_entries_for_device(registry, entry.device_id)

    def _energy_entity(self, kind: str, *keys: str) -> str | None:
        """A statistic that comes from outside Home Assistant has no entity to read."""
        source: Json = next((each for each in self.energy_sources if each["type"] == kind), {})
        named = (source.get(key) for key in keys)
        return next((each for each in named if each and self.hass.states.get(each)), None)
