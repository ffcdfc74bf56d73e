"""Gathers what is known of the future: from the home's parts, and from `hemopt.set_forecast`."""

import math
from collections.abc import Iterable

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .hemopt_core.series import DAY_S, Series
from .part import Part
from .problems import PATIENCE, Problems
from .sources.errors import SourceError
from .sources.rows import combine
from .storage import Shelf


class Forecasts:
    """Values set by action come first. What a failing source gave last stays in use."""

    def __init__(self, hass: HomeAssistant, problems: Problems) -> None:
        self._problems = problems
        self._shelf = Shelf(hass, "forecasts")
        self._set: dict[str, Series] = {}
        self._by_part: dict[str, dict[str, Series]] = {}

    async def async_load(self) -> None:
        """Read the values that were set by action."""
        self._set = await self._shelf.async_read(
            lambda stored: {column: Series.from_json(rows) for column, rows in stored.items()}
        )

    async def async_set(self, column: str, series: Series) -> None:
        """Lay values over those set before. An empty series removes them all."""
        earlier = self._set.pop(column, series)
        if len(series):
            self._set[column] = combine([series, earlier.between(_now() - DAY_S, math.inf)])
        await self._shelf.async_save({name: rows.to_json() for name, rows in self._set.items()})

    def set_by_action(self) -> dict[str, Series]:
        """Return the set columns that reach into the future."""
        return {name: rows for name, rows in self._set.items() if rows.ends[-1] > _now()}

    def latest(self) -> dict[str, Series]:
        """Return every column as it was last read."""
        columns = {name: rows for part in self._by_part.values() for name, rows in part.items()}
        for name, rows in self.set_by_action().items():
            columns[name] = combine([rows, columns.get(name, rows)])
        return columns

    async def async_read(self, parts: Iterable[Part]) -> dict[str, Series]:
        """Ask each part in turn."""
        for part in parts:
            try:
                self._by_part[part.name] = await part.async_forecasts()
            except SourceError as error:
                if not _is_reported_as_a_signal(part, error):
                    problem = "forecast_failing", part.name
                    self._problems.report(*problem, after=PATIENCE, reason=error)
            else:
                self._problems.clear("forecast_failing", part.name)
        return self.latest()


def _is_reported_as_a_signal(part: Part, error: SourceError) -> bool:
    measured = {each for signal in part.signals().values() for each in signal.entity_ids}
    absent = error.translation_key in ("source_missing", "source_unavailable")
    return absent and (error.translation_placeholders or {}).get("entity_id") in measured


def _now() -> float:
    return dt_util.utcnow().timestamp()
