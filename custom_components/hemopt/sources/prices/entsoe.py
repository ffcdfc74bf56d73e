"""The ENTSO-e integration, whose lists are on its average price sensor."""

from collections.abc import Iterator
from datetime import date, datetime, time, tzinfo
from itertools import zip_longest

from homeassistant.util import dt as dt_util

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import DAY, HOUR, SourceRow, has_key, read_rows, to_series
from .base import Prices, PriceSource
from .days import MARKET_ZONE, async_read_days
from .units import is_price_unit, price_unit

ACTION = ("entsoe", "get_energy_prices")
LISTS = ("prices", "prices_today", "prices_tomorrow")
_LONGEST_LAST_PRICE = 6 * HOUR
"""An evening. A day that stops earlier has been cut short."""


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
            return Prices(to_series(_held(rows), unit.scale), unit.currency, "ENTSO-e")

        sensor = entity.find(lambda other: is_price_unit(other.unit))
        if sensor is None or not entity.offers(*ACTION):
            raise entity.unreadable()
        unit = price_unit(sensor)

        async def fetch(day: date) -> Series:
            start, end = (dt_util.start_of_local_day(d).isoformat() for d in (day, day + DAY))
            response = await entity.async_call(
                *ACTION, config_entry=entity.entry_id, start=start, end=end
            )
            return to_series(_held(read_rows(response.get("prices"))), unit.scale)

        series = await async_read_days(entity.hass, (ACTION, entity.entry_id, unit), fetch)
        return Prices(series, unit.currency, "ENTSO-e")


def _held(rows: list[SourceRow]) -> Iterator[SourceRow]:
    """ENTSO-e leaves out a price that repeats the one before it, within each delivery day."""
    rows = sorted({row.start: row for row in rows}.values(), key=lambda row: row.start)
    for row, later in zip_longest(rows, rows[1:]):
        day_end = _next_midnight(row.start, MARKET_ZONE)
        if later and later.start <= day_end:
            yield row._replace(end=later.start)
        else:
            # The lists are cut at the home's midnight, which may come before the market's.
            end = min(day_end, _next_midnight(row.start, dt_util.get_default_time_zone()))
            yield row._replace(end=end) if end - row.start <= _LONGEST_LAST_PRICE else row


def _next_midnight(moment: datetime, zone: tzinfo) -> datetime:
    return dt_util.as_utc(datetime.combine(moment.astimezone(zone).date() + DAY, time(), zone))


def _has_lists(entity: SourceEntity) -> bool:
    return has_key(entity.attributes.get("prices_today"), "time")
