"""Tibber: the customer's total price, by action."""

from datetime import date
from typing import Any

from homeassistant.helpers import device_registry as dr
from homeassistant.util import dt as dt_util

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..errors import SourceError
from ..rows import DAY, read_rows, to_series
from .base import Prices, PriceSource
from .days import async_read_days
from .units import is_price_unit, price_unit

ACTION = ("tibber", "get_prices")


class Tibber(PriceSource):
    """Reads the home that the picked sensor belongs to."""

    action = ACTION

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Ask day by day; the currency is only on the price sensor."""

        async def fetch(day: date) -> Series:
            start, end = (dt_util.start_of_local_day(d).isoformat() for d in (day, day + DAY))
            response = await entity.async_call(*ACTION, start=start, end=end)
            if not isinstance(homes := response.get("prices"), dict):
                raise entity.unreadable(response)
            return to_series(read_rows(_rows_of_home(entity, homes)))

        series = await async_read_days(entity.hass, (ACTION, entity.key), fetch)
        sensor = entity.find(lambda other: is_price_unit(other.unit))
        currency = price_unit(sensor).currency if sensor else None
        return Prices(series, currency, "Tibber", includes_fees=True, includes_vat=True)


def _rows_of_home(entity: SourceEntity, homes: dict[str | None, Any]) -> Any:
    """Pick by nickname; a home without one is listed under its address or under None."""
    if len(homes) <= 1:
        return next(iter(homes.values()), [])
    device_id = entity.registered.device_id if entity.registered else None
    device = dr.async_get(entity.hass).async_get(device_id or "")
    names = [device.name] if device else []
    if "app_nickname" in entity.attributes:
        names.append(entity.attributes["app_nickname"])
    for name in names:
        if name in homes:
            return homes[name]
    raise SourceError("unknown_home", entity_id=entity.entity_id, homes=", ".join(map(str, homes)))
