"""A simulated home, whose devices look to Home Assistant as real ones do. All data is generated."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from .coordinator import Simulation, SimulationEntry

PLATFORMS = (
    Platform.CLIMATE,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.WEATHER,
)


async def async_setup_entry(hass: HomeAssistant, entry: SimulationEntry) -> bool:
    entry.runtime_data = Simulation(hass, entry)
    await entry.runtime_data.async_config_entry_first_refresh()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: SimulationEntry) -> bool:
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
