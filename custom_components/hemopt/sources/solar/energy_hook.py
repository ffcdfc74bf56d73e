"""Any integration that gives the energy dashboard a solar forecast."""

from homeassistant.loader import IntegrationNotLoaded, async_get_loaded_integration

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import SourceRow, mean_kw, read_rows, to_series
from .base import SolarSource

HOOK = "async_get_solar_forecast"


class EnergyHook(SolarSource):
    """Takes each time as the start of a period, which the hook itself leaves open."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any entity of an integration with an energy platform."""
        return _has_energy_platform(entity)

    async def async_read(self, entity: SourceEntity) -> Series:
        """Call the hook."""
        return mean_kw(to_series(await async_hook_wh(entity)))


async def async_hook_wh(entity: SourceEntity) -> list[SourceRow]:
    """Return the Wh that the entity's integration gives the energy dashboard, if any."""
    if entity.platform is None or not _has_energy_platform(entity):
        return []
    integration = async_get_loaded_integration(entity.hass, entity.platform)
    try:
        hook = getattr(await integration.async_get_platform("energy"), HOOK, None)
        forecast = await hook(entity.hass, entity.entry_id) if hook else None
        return read_rows(forecast["wh_hours"]) if forecast else []
    except Exception as error:  # Another integration's code runs here and may raise anything.
        raise entity.failure(f"{entity.platform}.{HOOK}", error) from error


def _has_energy_platform(entity: SourceEntity) -> bool:
    if entity.platform is None or entity.entry_id is None:
        return False
    try:
        integration = async_get_loaded_integration(entity.hass, entity.platform)
    except IntegrationNotLoaded:
        return False
    return bool(integration.platforms_exists(["energy"]))
