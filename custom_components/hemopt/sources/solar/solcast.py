"""Solcast. Only its cache is read, so none of the account's daily calls is spent."""

from contextlib import suppress
from datetime import timedelta

from homeassistant.util import dt as dt_util

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..errors import SourceError
from ..rows import combine, mean_kw, read_rows, to_series
from .base import SolarSource
from .energy_hook import async_hook_wh

ACTION = ("solcast_solar", "query_forecast_data")
HALF_HOUR = timedelta(minutes=30)
LISTS = {"detailedForecast": HALF_HOUR, "detailedHourly": 2 * HALF_HOUR}
DAYS_AHEAD = timedelta(days=3)


class Solcast(SolarSource):
    """Reads `pv_estimate`, which is mean kW although the sensors are in kWh."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any of the integration's entities, or a copy of a forecast sensor."""
        return entity.platform == ACTION[0] or any(name in entity.attributes for name in LISTS)

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer today's total."""
        return super().suggests(entity) or entity.entity_id.endswith("forecast_today")

    async def async_read(self, entity: SourceEntity) -> Series:
        """Ask the action first: attributes can be switched off, and later days' sensors are."""
        parts = []
        if entity.offers(*ACTION):
            today = dt_util.as_utc(dt_util.start_of_local_day())
            with suppress(SourceError):  # It fails when its cache ends sooner.
                response = await entity.async_call(
                    *ACTION,
                    start_date_time=today.isoformat(),
                    end_date_time=(today + DAYS_AHEAD).isoformat(),
                )
                parts.append(to_series(read_rows(response.get("data")), step=HALF_HOUR))
        parts += [
            to_series(read_rows(sensor.attributes.get(name)), step=step)
            for name, step in LISTS.items()
            for sensor in entity.family()
        ]
        return combine(parts) or mean_kw(to_series(await async_hook_wh(entity), step=HALF_HOUR))
