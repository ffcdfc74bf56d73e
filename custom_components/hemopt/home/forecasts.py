"""Gathers what is known of the future: from the home's parts, and from `hemopt.set_forecast`."""

import math
from collections.abc import Iterable

from homeassistant.core import HomeAssistant

from ..hemopt_core.series import DAY_S, Json, Series
from ..sources.rows import combine
from ..support.storage import VersionedStore
from ..support.units import now_s


class Forecasts:
    """Values set by action come first. What a failing source gave last stays in use."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._store = VersionedStore(hass, "forecasts")
        self._set: dict[str, Series] = {}
        self.by_part: dict[str, dict[str, Series]] = {}
        """What each part of the home gave last."""

    async def async_load(self) -> None:
        """Read the values that were set by action."""
        self._set = await self._store.async_read(
            lambda stored: {column: Series.from_json(rows) for column, rows in stored.items()}
        )

    async def async_set(self, column: str, series: Series) -> None:
        """Lay values over those set before. An empty series removes them all."""
        earlier = self._set.pop(column, series)
        if len(series):
            self._set[column] = combine([series, earlier.between(now_s() - DAY_S, math.inf)])
        await self._store.async_save(self._to_json())

    def forget(self, columns: Iterable[str]) -> None:
        """Drop what was set for a removed device."""
        self._set = {column: self._set[column] for column in self._set.keys() - columns}
        self._store.async_delay_save(self._to_json)

    def set_by_action(self) -> dict[str, Series]:
        """Return the set columns that reach into the future."""
        return {name: rows for name, rows in self._set.items() if rows.ends[-1] > now_s()}

    def is_set(self, column: str) -> bool:
        """Tell whether `hemopt.set_forecast` has given a column values that still lie ahead."""
        return column in self.set_by_action()

    def latest(self) -> dict[str, Series]:
        """Return every column as it was last read."""
        columns = {name: rows for part in self.by_part.values() for name, rows in part.items()}
        for name, rows in self.set_by_action().items():
            columns[name] = combine([rows, columns.get(name, rows)])
        return columns

    def _to_json(self) -> Json:
        return {name: rows.to_json() for name, rows in self._set.items()}
