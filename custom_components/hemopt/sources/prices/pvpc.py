"""Spain's regulated price (PVPC), with one attribute an hour and no dates."""

import re
from datetime import datetime, time

from homeassistant.util import dt as dt_util

from ..entity import SourceEntity
from ..rows import DAY, HOUR, SourceRow, to_number, to_series
from .base import Prices, PriceSource

_HOUR_KEY = re.compile(r"price_(?P<tomorrow>next_day_)?(?P<hour>[01]\d|2[0-3])h(?P<repeated>_d)?")


class Pvpc(PriceSource):
    """Dates the hours by the state's last update."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Look at the attributes."""
        return "price_00h" in entity.attributes

    def suggests(self, entity: SourceEntity) -> bool:
        """Offer the consumer price, not its parts."""
        return not entity.key.endswith(("_injection", "_mag", "_omie"))

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Read the picked sensor or, for export, the injection price where there is one."""
        injection = entity.find(lambda other: other.key.endswith("_injection")) if export else None
        sensor = injection or entity
        if sensor.state is None or not self.recognises(sensor):
            raise sensor.unreadable()
        today = dt_util.as_local(sensor.state.last_updated).date()
        rows = []
        for name, price in sensor.attributes.items():
            if key := _HOUR_KEY.fullmatch(name):
                clock = time(int(key["hour"]), fold=1 if key["repeated"] else 0)
                start = datetime.combine(today + DAY if key["tomorrow"] else today, clock)
                rows.append(SourceRow(dt_util.as_utc(start), None, to_number(price)))
        return Prices(to_series(rows, step=HOUR), "EUR", "PVPC", self.suggests(sensor), False)
