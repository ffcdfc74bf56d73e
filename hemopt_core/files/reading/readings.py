"""Each sensor's values in time order, from a file with a column or a row for each sensor."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, tzinfo

import numpy as np

from ...data_layout import DataLayout
from ...errors import InputError
from ...series import Floats, Ints
from .cells import Cells
from .limits import MAX_COLUMNS
from .local_time import find_zone, to_utc
from .names import fold, quote
from .numbers import NumberStyle
from .sheet import Sheet
from .stamps import parse_stamps

_HISTORY_COLUMNS = ("entity_id", "state")


@dataclass(frozen=True, eq=False)
class Readings:
    """Values at rising Unix times. NaN is a row that holds no value."""

    times: Ints
    values: Floats


@dataclass(frozen=True, eq=False)
class Log:
    """What a file says of all its sensors."""

    time: Cells
    instants: Floats
    """The Unix time of each row; NaN for one that the local clock skips."""
    sensors: dict[str, Readings]
    faults: dict[str, str]
    """Why each of the other sensors cannot be used."""
    units: dict[str, str]
    """What the row of units says of each sensor."""
    is_history: bool
    """Whether this is Home Assistant's history, in which a state lasts until the next."""


def read_log(sheet: Sheet, layout: DataLayout, home_zone: str | None) -> Log:
    """Parse a sheet. A fault in its times is raised; one in a sensor's values is kept."""
    is_history = {cells.name for cells in sheet.columns}.issuperset(_HISTORY_COLUMNS)
    name_column = layout.name_column or (_HISTORY_COLUMNS[0] if is_history else None)
    if name_column:
        values = sheet.column(layout.value_column or _HISTORY_COLUMNS[1])
        rows_by_name = _rows_by_name(sheet.column(name_column))
        groups = [(rows, [values.pick(rows, name)]) for name, rows in rows_by_name.items()]
    else:
        groups = [(list(range(len(sheet.time.lines))), sheet.columns)]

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
            instants[rows] = to_utc(instants[rows], zone, time)
            _check_skipped(instants[rows], zone, time, columns)
        for cells in columns:
            _add_sensor(log, cells, instants[rows], time, style)
    return log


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
    if not stated and re.search(r"(?<![a-z])(utc|gmt)(?! ?[-+a-z])", time.name):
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


def _in_order(instants: Floats, values: Floats, cells: Cells, time: Cells) -> Readings:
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
    return Readings(times[is_last], values[is_last])
