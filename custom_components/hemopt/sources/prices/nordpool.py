"""Home Assistant's own Nord Pool integration: bare spot prices per MWh, by action."""

from datetime import date

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import read_rows, to_series
from .base import Prices, PriceSource
from .days import MARKET_ZONE, async_read_days
from .units import price_unit

ACTION = ("nordpool", "get_prices_for_date")


class NordPool(PriceSource):
    """Reads the area that the picked sensor belongs to."""

    action = ACTION  # Its domain would also match the custom integration.
    suggested_keys = ("current_price",)

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Ask by the exchange's days, which begin an hour late in Finland and the Baltics."""
        currency = entity.settings.get("currency") or price_unit(entity).currency
        named = entity.key.upper().split("-")

        async def fetch(day: date) -> Series:
            areas = await entity.async_call(
                *ACTION, config_entry=entity.entry_id, date=day.isoformat()
            )
            ours = [area for area in areas if area in named or len(areas) == 1]
            if not ours:
                raise entity.unreadable(areas)
            return to_series(read_rows(areas[ours[0]]), scale=0.001)

        request = (ACTION, entity.entry_id, entity.key, currency)
        series = await async_read_days(entity.hass, request, fetch, MARKET_ZONE)
        return Prices(series, currency, "Nord Pool", includes_fees=False, includes_vat=False)
