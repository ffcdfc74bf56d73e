"""easyEnergy: market prices with VAT, for use and for return."""

from datetime import date

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import read_rows, to_series
from .base import Prices, PriceSource
from .days import async_read_days

USAGE = ("easyenergy", "get_energy_usage_prices")
RETURN = ("easyenergy", "get_energy_return_prices")


class EasyEnergy(PriceSource):
    """Reads the hourly prices that the integration's sensors show."""

    action = USAGE
    suggested_keys = ("usage_current_hour_price",)

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Ask day by day."""
        action = RETURN if export or "energy_return" in entity.key else USAGE
        options: dict[str, object] = {"incl_vat": True} if action == USAGE else {}

        async def fetch(day: date) -> Series:
            dates = {"start": day.isoformat(), "end": day.isoformat()}
            response = await entity.async_call(
                *action, config_entry=entity.entry_id, **dates, **options
            )
            return to_series(read_rows(response.get("prices")))

        series = await async_read_days(entity.hass, action, fetch)
        return Prices(series, "EUR", "easyEnergy", includes_fees=False, includes_vat=True)
