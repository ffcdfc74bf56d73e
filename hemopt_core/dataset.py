"""Matches a table of data to the columns that a home names."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from .errors import InputError
from .home import Home
from .planning.horizon import Horizon
from .planning.outlook import Outlook
from .series import HOUR_S, Floats, Mask, Series, Table, to_datetime, to_seconds
from .spec import Column, suggest


@dataclass(frozen=True, eq=False)
class Dataset:
    """The columns that a home needs, checked to be complete from `start` to `end`."""

    home: Home
    columns: dict[str, Series]
    start: int
    end: int

    @classmethod
    def of(cls, home: Home, data: Table, start: datetime | None, end: datetime | None) -> Dataset:
        """Choose a range, by default all of the data. A time without a zone is local."""
        first = data.start if start is None else _instant(start, home)
        last = data.end if end is None else _instant(end, home)
        covered = f"{data.source} covers {_local(data.start, home)} to {_local(data.end, home)}"
        if first < data.start or last > data.end or first >= last:
            asked = f"{_local(first, home)} to {_local(last, home)}"
            raise InputError(f"{covered}, which does not hold the range {asked}")
        columns: dict[str, Series] = {}
        for column in home.columns():
            values = _values(data, column)
            _check(data, column, values, (data.times + data.step_s > first) & (data.times < last))
            if column.varies.per_row:
                values = values * HOUR_S / data.step_s
            columns[column] = Series.regular(data.start, data.step_s, values)
        return cls(home, columns, first, last)

    def outlook(self) -> Outlook:
        """Return the whole range as it really is."""
        horizon = Horizon.even(self.start, self.end, self.home.step_s)
        columns = {name: series.means(horizon.edges) for name, series in self.columns.items()}
        return Outlook(horizon, self.home.zone, columns, self.home.planning.thrift)


def _instant(moment: datetime, home: Home) -> int:
    return to_seconds(moment if moment.tzinfo else moment.replace(tzinfo=home.zone))


def _local(instant: int, home: Home) -> str:
    return to_datetime(instant).astimezone(home.zone).isoformat(timespec="minutes")


def _values(data: Table, column: Column) -> Floats:
    for name in (column, column.casefold()):
        if name in data.columns:
            return data.columns[name]
    raise InputError(f"{data.source}: no column '{column}'; {suggest(column, list(data.columns))}")


def _check(data: Table, column: Column, values: Floats, needed: Mask) -> None:
    impossible = (values < column.varies.low) | (values > column.varies.high)
    for wrong in np.flatnonzero(impossible | (np.isnan(values) & needed))[:1]:
        place = f"{data.source}: column '{column}' at {to_datetime(data.times[wrong]).isoformat()}"
        if impossible[wrong]:
            raise InputError(
                f"{place} must be {column.varies.describe_range()}, not {values[wrong]:g}"
            )
        raise InputError(f"{place} has no value")
