"""A table's columns: each sensor as it stands, and those that a layout names and converts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...data_layout import ColumnLayout, DataLayout, describe_unconverted, unit_to_convert
from ...errors import InputError
from ...series import HOUR_S, Floats, Series
from .grid import TimeGrid
from .meters import counts_up, meter_power
from .names import describe_missing, fold, quote, words
from .readings import Log, SensorValues

_RISES_OF_A_METER = 24
"""The energy used in each interval does not rise so often without once falling."""
_ROWS_OF_A_PATTERN = 6


@dataclass(frozen=True, eq=False)
class Columns(Mapping[str, Floats]):
    """Columns by name, in any letter case. `load_kw` also finds `Load (kW)`.

    A column with a fault, such as one of remarks, harms nobody until it is asked for: it is left
    out of iteration, but is still `in` the mapping, and looking it up raises its `InputError`.
    """

    usable: dict[str, Floats]
    faults: dict[str, str]
    rates: Callable[[str], Floats]

    def __getitem__(self, name: str) -> Floats:
        key = self._find(name)
        if key is None:
            raise KeyError(name)
        if key in self.faults:
            raise InputError(self.faults[key])
        return self.usable[key]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._find(name) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(self.usable)

    def __len__(self) -> int:
        return len(self.usable)

    def names(self) -> list[str]:
        """Return every name, also of the columns with a fault."""
        return [*self.usable, *self.faults]

    def per_hour(self, name: str) -> Floats:
        """Return a column of amounts by row as a rate, however long each row of the file lasts."""
        return self.rates(self._find(name) or name)

    def _find(self, name: str) -> str | None:
        if (key := fold(name)) in self.usable or key in self.faults:
            return key
        alike = [key for key in self.names() if words(key) == words(name)]
        return alike[0] if len(alike) == 1 else None


@dataclass(frozen=True)
class ColumnBuilder:
    """Puts a log's sensors on a grid."""

    log: Log
    grid: TimeGrid
    layout: DataLayout

    def build(self) -> Columns:
        """Return every column. One that the layout names hides a sensor of the same name."""
        named = {fold(name): self._named(column) for name, column in self.layout.columns.items()}
        faults = self.log.faults | {
            name: self._unconverted(name, unit)
            for name in self.log.sensors
            if (unit := unit_to_convert(self.log.units[name]))
        }
        plain = {
            name: self._series(readings).means(self.grid.edges)
            for name, readings in self.log.sensors.items()
            if name not in faults
        }
        faults = {name: fault for name, fault in faults.items() if name not in named}
        return Columns(plain | named, faults, self._rates)

    def _named(self, column: ColumnLayout) -> Floats:
        return self._sum(column.source, column) - self._sum(column.minus, column)

    def _rates(self, key: str) -> Floats:
        """Amounts turn into a rate as kWh do into kW."""
        named = {fold(name): column for name, column in self.layout.columns.items()}
        column = named.get(key) or ColumnLayout(source=(key,))
        return self._named(column.model_copy(update={"unit": "kWh"}))

    def _unconverted(self, name: str, unit: str) -> str:
        return f"{self.log.time.source}: {describe_unconverted(name, unit)}"

    def _sum(self, names: tuple[str, ...], column: ColumnLayout) -> Floats:
        parts = [self._converted(name, column) for name in names]
        if len(parts) > 1 and not column.cumulative and self._take_turns(names):
            parts = [_join(parts)]
        total = np.zeros(len(self.grid.edges) - 1)
        for part in parts:
            total += part.means(self.grid.edges)
        return total

    def _take_turns(self, names: tuple[str, ...]) -> bool:
        """Whether each has runs of rows to itself, like a day and a night register."""
        by_name = [self._readings(name).times for name in names]
        times = np.concatenate(by_name)
        owners = np.repeat(range(len(names)), list(map(len, by_name)))[np.argsort(times)]
        alternate = np.count_nonzero(np.diff(owners)) > max(len(times) / 2, _ROWS_OF_A_PATTERN)
        return self.grid.spacing.is_even and len(np.unique(times)) == len(times) and not alternate

    def _readings(self, name: str) -> SensorValues:
        if fold(name) in self.log.faults:
            raise InputError(self.log.faults[fold(name)])
        if fold(name) not in self.log.sensors:
            present = [*self.log.sensors, *self.log.faults]
            raise InputError(f"{self.log.time.source}: {describe_missing(name, present)}")
        return self.log.sensors[fold(name)]

    def _converted(self, name: str, column: ColumnLayout) -> Series:
        readings, unit = self._readings(name), column.conversion
        stated = unit_to_convert(self.log.units[fold(name)] or name)
        if stated and not column.unit:
            raise InputError(self._unconverted(name, stated))
        # History has no empty cells. An inverter that sleeps is unavailable there.
        is_empty = np.isnan(readings.values) if self.log.is_history else readings.is_empty
        values = np.where(is_empty & column.empty_is_zero, 0, readings.values)
        readings = replace(readings, values=values * unit.factor + unit.offset)
        if not unit.is_energy:
            return self._series(readings)
        self._check_kind_of_energy(name, column, values)
        if column.cumulative:
            return self._meter(readings)
        energy = self._series(readings)
        hours = (energy.ends - energy.starts) / HOUR_S
        return Series(energy.starts, energy.ends, energy.values / hours)

    def _series(self, readings: SensorValues) -> Series:
        times = readings.times - HOUR_S * (np.arange(len(readings.times)) < readings.hourly_means)
        starts, ends = self.grid.spacing.intervals(times, int(self.grid.edges[-1]))
        known = np.isfinite(readings.values)
        return Series(starts[known], ends[known], readings.values[known])

    def _meter(self, readings: SensorValues) -> Series:
        times, values, end = readings.times, readings.values, self.grid.edges[-1]
        if self.log.is_history and times[-1] < end:  # History has no row for a meter at rest.
            times, values = np.append(times, end), np.append(values, values[-1])
        return meter_power(times, values, self.layout.max_gap_hours * HOUR_S)

    def _check_kind_of_energy(self, name: str, column: ColumnLayout, values: Floats) -> None:
        place = f"{self.log.time.source}: column {quote(name)}"
        if column.cumulative and not counts_up(values):
            raise InputError(f"{place} falls too often to be a meter; leave out cumulative = true")
        gaps = np.diff(np.flatnonzero(np.isfinite(values)))
        if not column.cumulative and len(gaps) >= _ROWS_OF_A_PATTERN and set(gaps) == {2}:
            raise InputError(
                f"{place} has a value in every other row, which may be the energy of one row or "
                "of two; fill the rows between, or set empty_is_zero = true"
            )
        changes = np.diff(values[np.isfinite(values)])
        only_rises = (changes > 0).sum() >= _RISES_OF_A_METER * (1 + (changes < 0).sum())
        if column.cumulative is None and (only_rises or self.log.is_history):
            raise InputError(
                f"{place} looks like a meter that counts up; set cumulative = true, "
                "or cumulative = false if each row is the energy of one interval"
            )


def _join(parts: list[Series]) -> Series:
    starts = np.concatenate([part.starts for part in parts])
    order = np.argsort(starts)
    ends = np.concatenate([part.ends for part in parts])
    values = np.concatenate([part.values for part in parts])
    return Series(starts[order], ends[order], values[order])
