"""Frank Energie, in both of its custom integrations."""

from ..entity import SourceEntity
from ..rows import PRICE_KEYS, has_key, to_series
from .base import Prices, PriceSource
from .plain import rows_with_tomorrow
from .units import is_price_unit, price_unit

CONTENTS = {"elec_markup": (True, True), "elec_tax": (False, True), "elec_market": (False, False)}
"""Whether each kind of sensor includes fees, and VAT."""


class FrankEnergie(PriceSource):
    """Reads `prices`, where a message may stand in for the rows."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Look at the attributes."""
        ours = entity.platform == "frank_energie" and "prices" in entity.attributes
        return ours or has_key(entity.attributes.get("prices"), "till")

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer the all-in price, and sensors of unknown kind."""
        return is_price_unit(entity.unit) and _contents(entity)[0] is not False

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read the picked sensor."""
        unit = price_unit(entity)
        series = to_series(rows_with_tomorrow(entity, "prices", PRICE_KEYS), unit.scale)
        return Prices(series, unit.currency, "Frank Energie", *_contents(entity))


def _contents(entity: SourceEntity) -> tuple[bool | None, bool | None]:
    return next((told for key, told in CONTENTS.items() if entity.key.endswith(key)), (None, None))
