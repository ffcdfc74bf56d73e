"""The EPEX Spot integration, with the keys of its present and earlier versions."""

from ..entity import SourceEntity
from ..rows import has_key, to_series
from .base import Prices, PriceSource
from .plain import rows_with_tomorrow
from .units import PriceUnit, price_unit

UNITS = {
    "price_per_kwh": None,
    "price_eur_per_mwh": PriceUnit(0.001, "EUR"),
    "price_gbp_per_mwh": PriceUnit(0.001, "GBP"),
    "price_ct_per_kwh": PriceUnit(0.01, "EUR"),
    "price_pence_per_kwh": PriceUnit(0.01, "GBP"),
}


class EpexSpot(PriceSource):
    """Reads `data`, in which the key of the price, or else the entity, tells its unit."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any of the integration's entities."""
        return entity.platform == "epex_spot" or _price_key(entity) is not None

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer the sensors with a list of prices."""
        return _price_key(entity) is not None

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read the picked sensor, never another: market and total prices differ widely."""
        if (key := _price_key(entity)) is None:
            raise entity.unreadable()
        scale, currency = UNITS[key] or price_unit(entity)
        series = to_series(rows_with_tomorrow(entity, "data", [key]), scale)
        total = _is_total(entity)
        return Prices(series, currency, "EPEX Spot", total, total)


def _price_key(entity: SourceEntity) -> str | None:
    return next((key for key in UNITS if has_key(entity.attributes.get("data"), key)), None)


def _is_total(entity: SourceEntity) -> bool:
    return entity.key.replace(" ", "_").endswith(("total_price", "net_price"))
