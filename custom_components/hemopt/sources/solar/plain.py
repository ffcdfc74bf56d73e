"""Any entity with lists of times and power, or times and energy, in its attributes."""

import math
from collections.abc import Iterator

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..errors import SourceError
from ..rows import SourceRow, combine, has_key, mean_kw, read_rows, to_series
from .base import SolarSource

TO_KW = {"W": 0.001, "kW": 1.0}
TO_WH = {"Wh": 1.0, "kWh": 1000.0}
UNIT_OF_NAME = {
    **dict.fromkeys(("kw", "power_kw", "pv_estimate"), "kW"),
    **dict.fromkeys(("w", "power_w", "watts"), "W"),
    **dict.fromkeys(("kwh", "energy_kwh"), "kWh"),
    **dict.fromkeys(("wh", "energy_wh", "wh_hours"), "Wh"),
}
VALUE_KEYS = (*UNIT_OF_NAME, "value", "power", "energy")
_CONTRADICTING = {"power": TO_WH, "energy": TO_KW}
"""A day's energy in the state says nothing of the unit of a power in the rows."""


class PlainSolarForecast(SolarSource):
    """Takes the unit from the rows' key, else the attribute's name, else the entity."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Look for a list in any attribute."""
        return any(_lists(entity))

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer only what is named as solar, since a load forecast has the same shape."""
        named = not {"solar", "pv"}.isdisjoint(entity.entity_id.partition(".")[2].split("_"))
        return named and all(unit in TO_KW | TO_WH for unit, _ in _lists(entity))

    async def async_read(self, entity: SourceEntity) -> Series:
        """Join the lists. Where they overlap, the first wins."""
        parts = []
        for unit, rows in _lists(entity):
            if unit in TO_KW:
                parts.append(to_series(rows, TO_KW[unit]))
            elif unit in TO_WH:
                parts.append(mean_kw(to_series(rows, TO_WH[unit])))
            else:
                raise SourceError("not_solar_power", entity_id=entity.entity_id, unit=unit or "-")
        return combine(parts)


def _lists(entity: SourceEntity) -> Iterator[tuple[str, list[SourceRow]]]:
    for name, listed in entity.attributes.items():
        rows = read_rows(listed, VALUE_KEYS)
        if any(math.isfinite(row.value) for row in rows):
            key = next((key for key in VALUE_KEYS if has_key(listed, key)), name)
            own_unit = "" if entity.unit in _CONTRADICTING.get(key, ()) else entity.unit
            yield UNIT_OF_NAME.get(key) or UNIT_OF_NAME.get(name, own_unit), rows
