"""Forecast.Solar, whose times mark the end of a period up to 2026.10 and its start after that."""

from datetime import timedelta
from itertools import pairwise

from homeassistant.const import MAJOR_VERSION, MINOR_VERSION

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from ..rows import HOUR, SourceRow, mean_kw, read_rows
from .base import SolarSource
from .energy_hook import async_hook_wh

ACTION = ("forecast_solar", "get_forecast")
STAMPED_AT_START = (MAJOR_VERSION, MINOR_VERSION) >= (2026, 11)
SHORTEST_NIGHT = timedelta(minutes=90)


class ForecastSolar(SolarSource):
    """Reads periods that sunrise and sunset make uneven."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any of the integration's entities."""
        return entity.platform == ACTION[0]

    async def async_read(self, entity: SourceEntity) -> Series:
        """Read the energy of each period; the times of `watts` add the last period's end."""
        if entity.offers(*ACTION):
            response = await entity.async_call(*ACTION, config_entry=entity.entry_id)
            rows, edges = read_rows(response.get("wh_period")), read_rows(response.get("watts"))
        else:
            rows, edges = await async_hook_wh(entity), []
        if not rows:
            return Series.of([])
        energy_wh = {row.start: row.value for row in rows}
        times = sorted({row.start for row in rows + edges})
        at_start = _stamped_at_start(sorted(rows, key=lambda row: row.start))
        if at_start:
            times.append(times[-1].replace(minute=0, second=0, microsecond=0) + HOUR)
        return mean_kw(
            Series.of(
                (start, end, energy_wh[stamp])
                for start, end in pairwise(times)
                if (stamp := start if at_start else end) in energy_wh
            )
        )


def _stamped_at_start(rows: list[SourceRow]) -> bool:
    """Choose the meaning that puts no energy into the night. Without nights, go by version."""
    nights = [pair for pair in pairwise(rows) if pair[1].start - pair[0].start > SHORTEST_NIGHT]
    at_dusk_wh = sum(dusk.value for dusk, _ in nights)
    at_dawn_wh = sum(dawn.value for _, dawn in nights)
    return STAMPED_AT_START if at_dusk_wh == at_dawn_wh else at_dusk_wh < at_dawn_wh
