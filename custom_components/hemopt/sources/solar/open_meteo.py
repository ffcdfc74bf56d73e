"""Open-Meteo Solar Forecast, which has a sensor for each day."""

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import HOUR, combine, mean_kw, read_rows, to_series
from .base import SolarSource
from .energy_hook import async_hook_wh

LISTS = {"wh_period_15m": HOUR / 4, "wh_period": HOUR}
"""Finest first. `watts` is left alone: it is instantaneous, and filed a quarter hour early."""


class OpenMeteoSolar(SolarSource):
    """Joins the days' sensors, and takes the days whose sensors are disabled from the hook."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any of the integration's entities, or a copy of a forecast sensor."""
        ours = entity.platform == "open_meteo_solar_forecast"
        return ours or any(name in entity.attributes for name in LISTS)

    async def async_read(self, entity: SourceEntity) -> Series:
        """Read the energy of each period."""
        parts = [
            to_series(read_rows(sensor.attributes.get(name)), step=step)
            for name, step in LISTS.items()
            for sensor in entity.family()
        ]
        parts.append(to_series(await async_hook_wh(entity), step=HOUR))
        return combine(map(mean_kw, parts))
