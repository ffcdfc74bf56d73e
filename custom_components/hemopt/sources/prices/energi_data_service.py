"""Energi Data Service, for Denmark and its neighbours."""

from ..entity import SourceEntity
from ..rows import has_key, read_rows, to_series
from .base import Prices, PriceSource
from .units import price_unit


class EnergiDataService(PriceSource):
    """Reads the published days. Its `forecast` is a guess, and is not passed off as a price."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Look at the attributes."""
        attributes = entity.attributes
        return "use_cent" in attributes or has_key(attributes.get("raw_today"), "hour")

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read both days."""
        attributes = entity.attributes
        unit = price_unit(entity)
        rows = read_rows(attributes.get("raw_today")) + read_rows(attributes.get("raw_tomorrow"))
        return Prices(to_series(rows, unit.scale), unit.currency, "Energi Data Service")
