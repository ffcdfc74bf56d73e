"""Octopus Energy, which has an event entity for each meter and day."""

import re

from ..entity import SourceEntity, all_entities
from ..rows import combine, read_rows, to_series
from .base import Prices, PriceSource

_METER = re.compile(r"octopus_energy_electricity_[^_]+_[^_]+(_export)?")
DAYS = ("current_day_rates", "next_day_rates", "previous_day_rates")
"""Today comes first: smart tariffs rewrite its rows, while the others may hold old copies."""


class Octopus(PriceSource):
    """Reads all the days of the meter that the picked entity belongs to."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any entity of an electricity meter."""
        return bool(_meter(entity))

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer today's rates of import meters."""
        return entity.key == f"{_meter(entity)}_{DAYS[0]}" and "_export" not in entity.key

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read pounds per kWh."""
        events = {event.key: event for event in all_entities(entity.hass, "event")}
        meter = _meter(entity)
        if export and not meter.endswith("_export"):
            # An export meter has its own supply number, but the import meter's serial number.
            serial = meter.rpartition("_")[0] + "_"
            meters = (_meter(event) for event in events.values() if event.key.startswith(serial))
            meter = next((other for other in meters if other.endswith("_export")), meter)
        days = [events[key] for day in DAYS if (key := f"{meter}_{day}") in events]
        if not days:
            raise entity.unreadable()
        series = combine(to_series(read_rows(day.attributes.get("rates"))) for day in days)
        return Prices(series, "GBP", "Octopus Energy", includes_fees=True, includes_vat=True)


def _meter(entity: SourceEntity) -> str:
    found = _METER.match(entity.key)
    return found[0] if found else ""
