"""Matches a table of data to the columns that a home names."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol, runtime_checkable

import numpy as np

from .data_layout import describe_unconverted, unit_to_convert
from .errors import InputError
from .home import Home
from .planning.horizon import Horizon
from .planning.outlook import Outlook
from .series import HOUR_S, Floats, Mask, Series, Table, to_datetime, to_seconds
from .spec import Column, Role, suggest


@runtime_checkable
class _FileColumns(Protocol):
    """Columns from a file, whose rows need not be as long as the table's steps."""

    def per_hour(self, name: str) -> Floats: ...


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
            _check_unit(home, data, column)
            _check(data, column, values, (data.times + data.step_s > first) & (data.times < last))
            if column.varies.per_row:
                values = _per_hour(data, column, values)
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


def _per_hour(data: Table, column: Column, amounts: Floats) -> Floats:
    if isinstance(data.columns, _FileColumns):
        return data.columns.per_hour(column)
    return amounts * HOUR_S / data.step_s


def _check_unit(home: Home, data: Table, column: Column) -> None:
    """Refuse a column of a file whose name says that it needs converting."""
    named = {name.casefold() for name in home.data.columns} if home.data else set()
    if not isinstance(data.columns, _FileColumns) or column.casefold() in named:
        return
    unit = unit_to_convert(column)
    if column.varies.role is Role.PRICE and unit in ("kWh", "MWh"):  # As in `price_kwh`.
        unit = unit_to_convert(f"per {unit}")
    if unit:
        raise InputError(f"{data.source}: {describe_unconverted(column, unit)}")


def _check(data: Table, column: Column, values: Floats, needed: Mask) -> None:
    impossible = (values < column.varies.low) | (values > column.varies.high)
    for wrong in np.flatnonzero(impossible | (np.isnan(values) & needed))[:1]:
        place = f"{data.source}: column '{column}' at {to_datetime(data.times[wrong]).isoformat()}"
        if impossible[wrong]:
            raise InputError(
                f"{place} must be {column.varies.describe_range()}, not {values[wrong]:g}"
            )
        raise InputError(f"{place} has no value")
