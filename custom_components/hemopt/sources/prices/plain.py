"""Any entity with lists of times and prices in its attributes."""

import math
import re
from collections.abc import Sequence

from ..entity import SourceEntity
from ..rows import PRICE_KEYS, SourceRow, combine, read_rows, to_series
from .base import Prices, PriceSource
from .units import price_unit

_EXPORT = re.compile(r"export|feed_?in|sell|injection", re.IGNORECASE)


class PlainPrices(PriceSource):
    """Joins the lists, such as today's and tomorrow's. Where they overlap, the first wins."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Look for a list in any attribute."""
        return bool(_lists(entity))

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Keep import and export apart where the attributes' names tell them apart."""
        unit, lists = price_unit(entity), _lists(entity)
        names = [name for name in lists if bool(_EXPORT.search(name)) == export] or list(lists)
        series = combine(to_series(lists[name], unit.scale) for name in names)
        return Prices(series, unit.currency, entity.state.name if entity.state else "")


def has_export_list(entity: SourceEntity) -> bool:
    """Tell whether a list is named for export, as on a template that imitates an integration."""
    return any(map(_EXPORT.search, _lists(entity)))


def rows_with_tomorrow(
    entity: SourceEntity, name: str, value_keys: Sequence[str]
) -> list[SourceRow]:
    """Read one list, and any that an imitating template has added for tomorrow."""
    later = [each for each in entity.attributes if "tomorrow" in each and not _EXPORT.search(each)]
    return [
        row for each in (name, *later) for row in read_rows(entity.attributes[each], value_keys)
    ]


def _lists(entity: SourceEntity) -> dict[str, list[SourceRow]]:
    found = {name: read_rows(rows, PRICE_KEYS) for name, rows in entity.attributes.items()}
    return {
        name: rows for name, rows in found.items() if any(math.isfinite(row.value) for row in rows)
    }
