"""Finding the header below any title, the separator, and the columns that hold the time."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass

from ...errors import InputError
from .limits import MAX_COLUMNS
from .names import describe_missing, fold, quote
from .stamps import has_clock, is_clock, is_date, is_stamp

_SEPARATORS = ",;\t|"
_SEARCHED_LINES = 100
_TIME_NAMES = (
    *("time", "timestamp", "datetime", "date/time", "date time", "date_time"),
    *("last_changed", "start", "date"),
)
_NAME_THE_TIME = 'name it under [data], as in time = "Start" or time = ["Day", "Hour"]'


@dataclass(frozen=True)
class Header:
    """The row of column names, folded. `line` counts from 1."""

    line: int
    separator: str
    names: list[str]
    first_rows: list[list[str]]

    def samples(self, column: int) -> list[str]:
        """Return the first few cells of a column."""
        return [row[column] for row in self.first_rows if column < len(row)]


def find_header(lines: list[str], stated_time: tuple[str, ...], source: str) -> Header:
    """Return the row that best looks like names standing over a column of times."""
    declared = re.fullmatch(r'"?sep=(.)"?[,; ]*', lines[0], re.IGNORECASE)
    separators = declared[1] if declared and declared[1] in _SEPARATORS else _SEPARATORS
    time_names = {fold(name) for name in stated_time or _TIME_NAMES}
    candidates = [each for mark in separators for each in _candidates(lines, mark, source)]
    best = max(candidates, key=lambda header: _rank(header, time_names), default=None)
    if best is None or not any(_rank(best, time_names)[:3]):
        number, line = next((n, line) for n, line in enumerate(lines, 1) if line.strip())
        raise InputError(
            f"{source}, line {number}: found no header with a time column, starting at "
            f"{quote(line)}; the file needs a row of names such as time,load_kw above its data"
        )
    return best


def _candidates(lines: list[str], separator: str, source: str) -> list[Header]:
    rows = []
    for number, line in enumerate(lines[:_SEARCHED_LINES], 1):
        if line.count(separator) > MAX_COLUMNS:
            raise InputError(
                f"{source}, line {number}: has more than {MAX_COLUMNS} columns; "
                "remove those that are not needed"
            )
        cut = line[: csv.field_size_limit()]
        cells = next(csv.reader([cut], delimiter=separator, skipinitialspace=True))
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            rows.append((number, [cell.strip() for cell in cells]))
    return [
        Header(number, separator, list(map(fold, cells)), [row for _, row in rows[at + 1 : at + 5]])
        for at, (number, cells) in enumerate(rows)
        if len(cells) > 1 and not any(map(is_date, cells))
    ]


def _rank(header: Header, time_names: set[str]) -> tuple[bool, int, bool, int]:
    """A known name over times beats any name over dates, which beats a known name alone."""
    named = [column for column, name in enumerate(header.names) if name in time_names]
    over_times = any(
        any(map(is_stamp, below := header.samples(column))) and fold(below[0]) not in time_names
        for column in named
    )
    dates_below = max(
        sum(map(is_date, header.samples(column))) if name else 0
        for column, name in enumerate(header.names)
    )
    return over_times, dates_below, bool(named), len(header.names)


def find_time_columns(header: Header, stated: tuple[str, ...], source: str) -> list[int]:
    """Return the column of times, or those of the date and the time of day."""
    place = f"{source}, line {header.line}"
    for name in stated:
        if fold(name) not in header.names:
            raise InputError(f"{place}: {describe_missing(name, header.names)}")
    if stated:
        return [header.names.index(fold(name)) for name in stated]

    every = range(len(header.names))
    clocks = [column for column in every if any(map(is_clock, header.samples(column)))]
    named = [header.names.index(name) for name in _TIME_NAMES if name in header.names]
    dated = [column for column in named if column not in clocks][:1] or [
        column for column in every if any(map(is_date, header.samples(column)))
    ]
    if not dated:
        raise InputError(f"{place}: no column holds a date; add one, or {_NAME_THE_TIME}")
    if any(map(has_clock, header.samples(dated[0]))):
        clocks = []
    if len(dated) > 1 or len(clocks) > 1:
        rivals = ", ".join(quote(header.names[column]) for column in sorted(dated + clocks))
        raise InputError(f"{place}: any of {rivals} could be the time; {_NAME_THE_TIME}")
    return dated + clocks
