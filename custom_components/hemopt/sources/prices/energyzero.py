"""EnergyZero, and the Dutch suppliers that resell it."""

from datetime import date

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import read_rows, to_series
from .base import Prices, PriceSource
from .days import async_read_days

ACTION = ("energyzero", "get_energy_prices")


class EnergyZero(PriceSource):
    """Reads what the picked sensor shows: market or all-in, by the hour or the quarter."""

    action = ACTION
    suggested_keys = ("all_in_current_price", "energy_current_hour_price")

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Ask day by day, since one unpublished day fails a whole call."""
        all_in = "all_in" in entity.key
        quarters = entity.settings.get("electricity_price_interval") == "quarter_hourly"

        async def fetch(day: date) -> Series:
            response = await entity.async_call(
                *ACTION,
                config_entry=entity.entry_id,
                incl_vat=True,
                price_type="all_in" if all_in else "market",
                interval="quarter" if quarters else "hour",
                start=day.isoformat(),
                end=day.isoformat(),
            )
            return to_series(read_rows(response.get("prices")))

        series = await async_read_days(entity.hass, (ACTION, all_in, quarters), fetch)
        return Prices(series, "EUR", "EnergyZero", includes_fees=all_in, includes_vat=True)
