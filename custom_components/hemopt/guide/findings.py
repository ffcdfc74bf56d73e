"""What Home Assistant already knows about the home."""

import re
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.components.climate.const import (
    ATTR_CURRENT_TEMPERATURE,
    ATTR_HVAC_MODES,
    HVACMode,
)
from homeassistant.components.energy.data import async_get_manager
from homeassistant.const import ATTR_DEVICE_CLASS
from homeassistant.core import HomeAssistant
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..hemopt_core.series import Json

_TANK_NAMES = re.compile(
    r"water.?heater|hot.?water|immersion|geyser|warmwasser|varmt?van|bereder|\bvvb\b", re.IGNORECASE
)
_HEATING_MODES = {HVACMode.HEAT, HVACMode.HEAT_COOL, HVACMode.AUTO}


@dataclass(frozen=True)
class Findings:
    """Each finding is only a suggestion, which the owner sees before it is used."""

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
        if power := self._energy_entity("grid", "stat_rate"):
            return {"grid_meter": power}
        if len([each for each in self.energy_sources if each["type"] == "grid"]) > 1:
            return {}  # One counter for each tariff: none of them is the whole.
        return {
            "grid_meter": self._energy_entity("grid", "stat_energy_from"),
            "grid_export_meter": self._energy_entity("grid", "stat_energy_to"),
        }

    def solar_meter(self) -> str | None:
        """Return the panels' meter."""
        return self._energy_entity("solar", "stat_rate", "stat_energy_from")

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
        """Return those that can heat and show a temperature, by area."""
        heating = [
            state.entity_id
            for state in self.hass.states.async_all("climate")
            if _HEATING_MODES.intersection(state.attributes.get(ATTR_HVAC_MODES, ()))
            and state.attributes.get(ATTR_CURRENT_TEMPERATURE) is not None
        ]
        return sorted(heating, key=lambda entity_id: (self.area(entity_id) or "", entity_id))

    def water_heater(self) -> str | None:
        """Return a water heater, or else the one switch that is named like one."""
        if heaters := self.hass.states.async_entity_ids("water_heater"):
            return min(heaters)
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

    def meter_of(self, entity_id: str) -> str | None:
        """Return the power or energy sensor of an entity's device."""
        power = self.beside(entity_id, "sensor", "power")
        return power or self.beside(entity_id, "sensor", "energy")

    def beside(self, entity_id: str, domain: str, device_class: str | None = None) -> str | None:
        """Return the entity of some sort on the same device, if there is exactly one."""
        registry = er.async_get(self.hass)
        if (entry := registry.async_get(entity_id)) is None or entry.device_id is None:
            return None
        alike = [
            state.entity_id
            for other in er.async_entries_for_device(registry, entry.device_id)
            if other.domain == domain
            and other.platform != DOMAIN
            and (state := self.hass.states.get(other.entity_id))
            and device_class in (None, state.attributes.get(ATTR_DEVICE_CLASS))
        ]
        return alike[0] if len(alike) == 1 else None

    def _energy_entity(self, kind: str, *keys: str) -> str | None:
        """A statistic that comes from outside Home Assistant has no entity to read."""
        source: Json = next((each for each in self.energy_sources if each["type"] == kind), {})
        named = (source.get(key) for key in keys)
        return next((each for each in named if each and self.hass.states.get(each)), None)
