"""Matches a table of data to the columns that a home names."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from .clock import offset_s
from .data_layout import describe_unconverted, unit_to_convert
from .errors import InputError
from .home import Home
from .planning.horizon import Horizon
from .planning.outlook import Outlook
from .series import HOUR_S, FileColumns, Floats, Mask, Series, Table, to_datetime, to_seconds
from .spec import Column, Role, suggest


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
        needed = (data.times + data.step_s > first) & (data.times < last)
        columns: dict[str, Series] = {}
        for column in home.columns():
            values = _values(data, column)
            _check_unit(home, data, column, values)
            _check(home, data, column, values, needed)
            if column.varies.per_row:
                values = _per_hour(data, column, values)
            columns[column] = Series.regular(data.start, data.step_s, values)
        return cls(home, columns, first, last)

    def outlook(self) -> Outlook:
        """Return the whole range as it really is."""
        step_s = self.home.step_s
        # A peak is metered by the clock, so the first step gives way.
        late_s = (self.start + offset_s(self.start, self.home.zone)) % step_s
        horizon = Horizon.even(self.start - late_s * bool(self.home.grid.peak), self.end, step_s)
        horizon.edges[0] = self.start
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
    if isinstance(data.columns, FileColumns):
        return data.columns.per_hour(column)
    return amounts * HOUR_S / data.step_s


def _check_unit(home: Home, data: Table, column: Column, values: Floats) -> None:
    """Refuse a column of a file whose unit, name or size does not suit its use."""
    if not isinstance(data.columns, FileColumns):
        return
    layouts = home.data.columns if home.data else {}
    layout = next((layouts[key] for key in layouts if key.casefold() == column.casefold()), None)
    if layout and layout.unit:
        if column.varies.role is Role.PRICE and layout.conversion.is_energy:
            raise InputError(
                f"{data.source}: column '{column}' is a price, so its unit cannot be "
                f'"{layout.unit}"; use "per kWh", "per MWh" or "cents per kWh"'
            )
        return
    unit = None if layout else unit_to_convert(column)
    if column.varies.role is Role.PRICE and unit in ("kWh", "MWh"):  # As in `spot_kwh`.
        unit = unit_to_convert(f"per {unit}")
    if unit:
        raise InputError(f"{data.source}: {describe_unconverted(column, unit)}")
    known, (least, most) = values[np.isfinite(values)], column.varies.usual
    low, high = np.quantile(known, [0.05, 0.95]) if len(known) else (0, 0)
    if high > most or low < least:
        raise InputError(
            f"{data.source}: column '{column}' is often near {high if high > most else low:g}, so "
            "it seems to have another unit or sign; name it under [data.columns] with its unit, "
            'such as "W" or "kW", and with cumulative = true if it counts up'
        )


def _check(home: Home, data: Table, column: Column, values: Floats, needed: Mask) -> None:
    impossible = (values < column.varies.low) | (values > column.varies.high)
    for wrong in np.flatnonzero(impossible | (np.isnan(values) & needed))[:1]:
        place = f"{data.source}: column '{column}' at {_local(data.times[wrong], home)}"
        if impossible[wrong]:
            raise InputError(
                f"{place} must be {column.varies.describe_range()}, not {values[wrong]:g}"
            )
        raise InputError(
            f"{place} has no value; fill it in, choose another range or, if a sensor was only "
            "silent, raise max_gap_hours under [data]"
        )
