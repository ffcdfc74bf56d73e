"""The custom Nord Pool integration, and the many templates that imitate its attributes."""

from ..entity import SourceEntity
from ..rows import has_key, read_rows, to_series
from .base import Prices, PriceSource
from .units import price_unit


class NordPoolCustom(PriceSource):
    """Reads `raw_today` and `raw_tomorrow`. VAT and fees depend on the owner's options."""

    title = "Nord Pool (custom)"

    def recognises(self, entity: SourceEntity) -> bool:
        """Look at the attributes."""
        attributes = entity.attributes
        return "price_in_cents" in attributes or has_key(attributes.get("raw_today"), "value")

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read both days."""
        attributes = entity.attributes
        unit = price_unit(entity)
        rows = read_rows(attributes.get("raw_today")) + read_rows(attributes.get("raw_tomorrow"))
        return Prices(to_series(rows, unit.scale), unit.currency, self.title)
