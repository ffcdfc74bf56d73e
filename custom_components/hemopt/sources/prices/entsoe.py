"""The ENTSO-e integration, whose lists are on its average price sensor."""

from datetime import date

from homeassistant.util import dt as dt_util

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import DAY, has_key, read_rows, to_series
from .base import Prices, PriceSource
from .days import async_read_days
from .units import is_price_unit, price_unit

ACTION = ("entsoe", "get_energy_prices")
LISTS = ("prices", "prices_today", "prices_tomorrow")


class Entsoe(PriceSource):
    """Reads the average price sensor or, where that is disabled, the action."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any of the integration's entities."""
        return entity.platform == ACTION[0] or _has_lists(entity)

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer the sensor with the lists."""
        return _has_lists(entity)

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read all three lists: on the longest day, the last hour is filed under tomorrow."""
        if sensor := entity.find(_has_lists):
            unit = price_unit(sensor)
            rows = [row for name in LISTS for row in read_rows(sensor.attributes.get(name))]
            return Prices(to_series(rows, unit.scale), unit.currency, "ENTSO-e")

        sensor = entity.find(lambda other: is_price_unit(other.unit))
        if sensor is None or not entity.offers(*ACTION):
            raise entity.unreadable()
        unit = price_unit(sensor)

        async def fetch(day: date) -> Series:
            start, end = (dt_util.start_of_local_day(d).isoformat() for d in (day, day + DAY))
            response = await entity.async_call(
                *ACTION, config_entry=entity.entry_id, start=start, end=end
            )
            return to_series(read_rows(response.get("prices")), unit.scale)

        series = await async_read_days(entity.hass, (ACTION, entity.entry_id, unit), fetch)
        return Prices(series, unit.currency, "ENTSO-e")


def _has_lists(entity: SourceEntity) -> bool:
    return has_key(entity.attributes.get("prices_today"), "time")
