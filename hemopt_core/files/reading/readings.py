"""Each sensor's values in time order, from a file with a column or a row for each sensor."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import UTC, tzinfo

import numpy as np

from ...data_layout import DataLayout, unit_to_convert
from ...errors import InputError
from ...series import HOUR_S, Floats, Ints, Mask
from .cells import Cells
from .limits import MAX_COLUMNS
from .local_time import ends_to_utc, find_zone, to_utc
from .names import fold, quote
from .numbers import NumberStyle
from .sheet import HISTORY_COLUMNS, Sheet
from .stamps import parse_stamps

_UTC_IN_A_NAME = re.compile(r"(?:utc|gmt)(?![a-z])[\W_]*(?:plus|minus)?[\W_]*(\d\d?(?::?\d\d)?)?")
_BRITISH_CLOCK = re.compile(r"gmt\W+(standard|daylight|summer|bst)")


@dataclass(frozen=True, eq=False)
class SensorValues:
    """Values at rising Unix times. NaN is a row that holds no value."""

    times: Ints
    values: Floats
    is_empty: Mask
    """Which cells hold nothing, not even `unavailable`."""
    hourly_means: int = 0
    """How many of the first rows are Home Assistant's statistics, stamped at each hour's end."""


@dataclass(frozen=True, eq=False)
class Log:
    """What a file says of all its sensors."""

    time: Cells
    instants: Floats
    """The Unix time of each row; NaN for one that the local clock skips."""
    sensors: dict[str, SensorValues]
    faults: dict[str, str]
    """Why each of the other sensors cannot be used."""
    units: dict[str, str]
    """What the row of units says of each sensor."""
    is_history: bool
    """Whether this is Home Assistant's history, in which a state lasts until the next."""


def read_log(sheet: Sheet, layout: DataLayout, home_zone: str | None) -> Log:
    """Parse a sheet. A fault in its times is raised; one in a sensor's values is kept."""
    is_history = {cells.name for cells in sheet.columns}.issuperset(HISTORY_COLUMNS)
    groups = _groups(sheet, layout, is_history=is_history)
    if layout.decimal_mark:
        style = NumberStyle(layout.decimal_mark, is_stated=True)
    else:
        every_column = (cells for _, columns in groups for cells in columns)
        style = NumberStyle.detect(every_column, sheet.separator)
    instants, is_local = parse_stamps(sheet.time, layout.date_order)
    zone = _zone(sheet.time, layout.time_zone, home_zone) if is_local else None

    units = {cells.name: cells.unit for _, columns in groups for cells in columns}
    log = Log(sheet.time, instants, {}, {}, units, is_history)
    for rows, columns in groups:
        time = sheet.time.pick(rows)
        if zone:
            convert = ends_to_utc if layout.stamped_at == "end" else to_utc
            instants[rows] = convert(instants[rows], zone, time)
            _check_skipped(instants[rows], zone, time, columns)
        for cells in columns:
            _add_sensor(log, cells, instants[rows], time, style)
            if is_history and (readings := log.sensors.get(cells.name)):
                means = _count_statistics(instants[rows], layout)
                log.sensors[cells.name] = replace(readings, hourly_means=means)
    return log


def _groups(
    sheet: Sheet, layout: DataLayout, *, is_history: bool
) -> list[tuple[list[int], list[Cells]]]:
    """Return the rows that belong together, and the sensors that they hold."""
    name_column = layout.name_column or (HISTORY_COLUMNS[0] if is_history else None)
    if not name_column:
        return [(list(range(len(sheet.time.lines))), sheet.columns)]
    values = sheet.column(layout.value_column or HISTORY_COLUMNS[1])
    others = [cells for cells in sheet.columns if cells.name not in HISTORY_COLUMNS]
    units = next((cells for cells in others if cells.name == "unit"), None)
    in_header = values.name if unit_to_convert(values.name) else ""
    groups = []
    for name, rows in _rows_by_name(sheet.column(name_column)).items():
        unit = (_unit_of(units.pick(rows)) if units else "") or values.unit or in_header
        attributes = [cells.pick(rows, f"{name}.{cells.name}") for cells in others if is_history]
        filled = [cells for cells in attributes if any(cells.texts)]
        groups.append((rows, [replace(values.pick(rows, name), unit=unit), *filled]))
    return groups


def _unit_of(units: Cells) -> str:
    first, *others = dict.fromkeys(filter(None, units.texts)) or [""]
    if others:
        raise units.fault_in(others[0], f"differs from this sensor's {quote(first)}; use one unit")
    return first


def _count_statistics(instants: Floats, layout: DataLayout) -> int:
    """Old history is hourly means. They fall on the very hour, as the states after them do not."""
    times = np.unique(instants)
    run = int(np.cumprod(times % HOUR_S == 0).sum())
    if layout.stamped_at:
        return run if layout.stamped_at == "end" else 0
    states_follow = (times[run:] % 1 != 0).any()
    return run if run > 1 and states_follow else 0


def _rows_by_name(names: Cells) -> dict[str, list[int]]:
    folded = {text: fold(text) for text in set(names.texts)}
    if "" in folded:
        raise names.fault_in("", "should name a sensor; complete or remove the row")
    if len(folded) > MAX_COLUMNS:
        raise InputError(f"{names.source}: has more than {MAX_COLUMNS} sensors; export fewer")
    rows = defaultdict(list)
    for row, text in enumerate(names.texts):
        rows[folded[text]].append(row)
    return rows


def _zone(time: Cells, stated: str | None, home_zone: str | None) -> tzinfo:
    header = f"{time.name} {fold(time.unit)}"
    if (
        not stated
        and not _BRITISH_CLOCK.search(header)
        and (named := _UTC_IN_A_NAME.search(header))
    ):
        if (named[1] or "").strip("0:"):
            raise InputError(
                f"{time.source}: column {quote(time.name)} names an offset, which may or may not "
                'hold all year; set time_zone under [data], such as "Europe/Berlin", or '
                '"Etc/GMT-1" for UTC+1 with no summer time'
            )
        return UTC
    if name := stated or home_zone:
        return find_zone(name, time.source)
    raise time.fault(
        0,
        'has no time zone; set time_zone under [data], as in time_zone = "Europe/Berlin", '
        "or add offsets such as +01:00 to the times",
    )


def _check_skipped(instants: Floats, zone: tzinfo, time: Cells, columns: list[Cells]) -> None:
    for row in np.flatnonzero(np.isnan(instants)):
        if any(cells.texts[row] for cells in columns):
            raise time.fault(
                row,
                f"does not exist in {zone}, where the clock skips that hour; remove the row, or "
                'set the file\'s own time_zone under [data], such as "UTC"',
            )
    if np.isnan(instants).all():
        raise time.fault(0, f"does not exist in {zone}; remove the row")


def _add_sensor(log: Log, cells: Cells, instants: Floats, time: Cells, style: NumberStyle) -> None:
    if log.sensors.pop(cells.name, None) or cells.name in log.faults:
        log.faults[cells.name] = (
            f"{cells.source}: two columns of the header are named {quote(cells.name)}; rename one"
        )
        return
    try:
        log.sensors[cells.name] = _in_order(instants, style.parse(cells), cells, time)
    except InputError as error:
        log.faults[cells.name] = str(error)


def _in_order(instants: Floats, values: Floats, cells: Cells, time: Cells) -> SensorValues:
    """Sort by time and keep one row a second, preferring a value to an empty cell."""
    rows = np.lexsort((np.isfinite(values), instants))
    rows = rows[np.isfinite(instants[rows])]
    instants, values = instants[rows], values[rows]
    clashes = np.flatnonzero((np.diff(instants) == 0) & (np.abs(np.diff(values)) > 0))
    if len(clashes):
        first, second = rows[clashes[0]], rows[clashes[0] + 1]
        raise cells.fault(
            second,
            f"disagrees with {quote(cells.texts[first])} on line {cells.lines[first]}, a duplicate "
            f"of the time {quote(time.texts[first])}; remove one row or, if they are different "
            "sensors, set name_column and value_column under [data]",
        )
    times = np.round(instants).astype(np.int64)
    is_last = np.append(np.diff(times) > 0, True)
    is_empty = np.array([not text for text in cells.texts])[rows]
    return SensorValues(times[is_last], values[is_last], is_empty[is_last])
