"""What the home pays and earns."""

from dataclasses import replace

from ..const import EXPORT_PRICE, IMPORT_PRICE
from ..hemopt_core.messages import METERED_PEAK
from ..hemopt_core.series import DAY_S, Json, Series
from ..readings import Signal, mean, meter, number_of
from ..sources.errors import SourceError
from ..sources.prices import async_read_prices, check_currency
from ..support.issues import PATIENCE
from ..support.units import now_s
from .grid_table import CO2, grid_table
from .part import Part

_MOST_G_PER_KWH = 3000


class Tariff(Part):
    """Its settings are the home's."""

    trigger_keys = ("price_entity", "export_entity")
    _export_prices: Series | None = None

    def describe(self) -> Json:
        """Return its part of the `[grid]` table."""
        return grid_table(self.settings)

    def signals(self) -> dict[str, Signal]:
        signals = {}
        if entity_id := self.settings.get("peak_entity"):
            # It changes once in days, so its silence says nothing.
            (probe,) = meter(entity_id).probes
            signals[METERED_PEAK] = Signal((replace(probe, stale_after=None),))
        if entity_id := self.settings.get("co2_entity"):
            signals[CO2] = mean(number_of, entity_id, limits=(0, _MOST_G_PER_KWH))
        return signals

    async def async_forecasts(self) -> dict[str, Series]:
        settings = self.settings
        forecasts = {EXPORT_PRICE: await self._async_export_prices()}
        if "price_entity" in settings:
            forecasts[IMPORT_PRICE] = await self._async_read(settings["price_entity"])
        elif "fixed_price" in settings:
            forecasts[IMPORT_PRICE] = _constant(settings["fixed_price"])
        return forecasts

    def settable(self) -> dict[str, str]:
        prices = {"import_price": IMPORT_PRICE, "export_price": EXPORT_PRICE}
        return prices | ({"co2": CO2} if "co2_entity" in self.settings else {})

    async def _async_read(self, entity_id: str, *, export: bool = False) -> Series:
        """Prices in another currency still tell cheap hours from dear ones, so they stay in use."""
        self.context.issues.keep("other_currency", entity_id)
        prices = await async_read_prices(self.hass, entity_id, export=export)
        try:
            check_currency(self.hass, entity_id, prices)
        except SourceError as error:
            self.context.issues.report("other_currency", entity_id, reason=error)
        else:
            self.context.issues.clear("other_currency", entity_id)
        return prices.series

    async def _async_export_prices(self) -> Series:
        """The fixed export price stands in for a failing source, which must not stop the plan."""
        entity_id = self.settings.get("export_entity")
        try:
            self._export_prices = entity_id and await self._async_read(entity_id, export=True)
        except SourceError as error:
            issues = self.context.issues
            issues.report("forecast_failing", EXPORT_PRICE, after=PATIENCE, reason=error)
        known = self._export_prices
        if known and known.at(now_s()) is not None:
            return known
        return _constant(self.settings.get("export_price", 0))


def _constant(price: float) -> Series:
    today = int(now_s()) // DAY_S * DAY_S
    return Series.regular(today - 30 * DAY_S, 34 * DAY_S, [price])
