"""The cells of a CSV file, each of which knows its line."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...data_layout import DataLayout
from ...errors import InputError
from .cells import Cells
from .header import Header, find_header, find_time_columns
from .limits import MAX_VALUES
from .names import describe_missing, fold, quote
from .stamps import is_stamp
from .text import read_lines

HISTORY_COLUMNS = ("entity_id", "state")
"""They mark a download of Home Assistant's history."""

_TOTAL = re.compile(r"(grand )?(total|totaal|totalt|sum|summe|summa|gesamt)\b", re.IGNORECASE)
_DATUM = re.compile(r"\s*[-+]?\d|.*\d{4}")
"""What no row of units holds: a number or a year."""
_REMARKS = ("#", "```")


@dataclass(frozen=True)
class Sheet:
    """A file's time column and its other named columns."""

    source: str
    separator: str
    time: Cells
    columns: list[Cells]

    def column(self, name: str) -> Cells:
        """Return the first column of a name."""
        names = [cells.name for cells in self.columns]
        if fold(name) not in names:
            raise InputError(f"{self.source}: {describe_missing(name, names)}")
        return self.columns[names.index(fold(name))]


def read_sheet(path: Path, layout: DataLayout) -> Sheet:
    """Read a file's data rows, leaving out titles, blank rows, units and totals."""
    source = path.name
    text = read_lines(path, layout.encoding)
    header = find_header(text, layout.time, source)
    if len(text) * len(header.names) > MAX_VALUES:
        raise InputError(f"{source}: has more than {MAX_VALUES:,} cells; export a shorter period")
    time_columns = find_time_columns(header, layout.time, source)
    rows = dict(_data_rows(text, header, source))
    units = _take_units(rows)
    _drop_total(rows, time_columns[0])
    if not rows:
        raise InputError(f"{source}, line {header.line}: no data follow the header")
    if tuple(header.names[:2]) == HISTORY_COLUMNS:
        _pad_attributes(rows, header)
    _check_widths(rows, header, source)

    lines = list(rows)
    texts = [list(map(str.strip, cells)) for cells in zip(*rows.values(), strict=False)]
    stamps = list(map(" ".join, zip(*(texts[column] for column in time_columns), strict=True)))
    time_name = " ".join(header.names[column] for column in time_columns)
    columns = [
        Cells(source, name, texts[column], lines, units.get(column, ""))
        for column, name in enumerate(header.names)
        if name and column not in time_columns
    ]
    if not columns:
        raise InputError(f"{source}, line {header.line}: has no column besides the time")
    time = Cells(source, time_name, stamps, lines, units.get(time_columns[-1], ""))
    return Sheet(source, header.separator, time, columns)


def _data_rows(text: list[str], header: Header, source: str) -> Iterator[tuple[int, Sequence[str]]]:
    body = (line.rstrip(" ") + "\n" for line in text[header.line :])
    reader = csv.reader(body, delimiter=header.separator, skipinitialspace=True, strict=True)
    line = header.line + 1
    try:
        for row in reader:
            is_repeated_header = text[line - 1] == text[header.line - 1]
            if "".join(row).strip() and not is_repeated_header and not _is_remark(row):
                yield line, tuple(row)
            line = header.line + reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{source}, line {line}: {quote(text[line - 1])} has a stray quotation mark or an "
            f"overlong cell ({error}); correct the row"
        ) from error


def _is_remark(row: list[str]) -> bool:
    """A row with a time is data, even if it begins with a spreadsheet's #N/A."""
    return row[0].startswith(_REMARKS) and not any(is_stamp(cell.strip()) for cell in row)


def _take_units(rows: dict[int, Sequence[str]]) -> dict[int, str]:
    """Remove any row of units, and return its cells by column."""
    if rows and not any(_DATUM.match(cell) for cell in rows[min(rows)]):
        return dict(enumerate(rows.pop(min(rows))))
    return {}


def _drop_total(rows: dict[int, Sequence[str]], time_column: int) -> None:
    if rows:
        last = [cell.strip() for cell in rows[max(rows)]]
        if any(map(_TOTAL.match, last)) and not any(map(is_stamp, last[time_column:][:1])):
            del rows[max(rows)]


def _pad_attributes(rows: dict[int, Sequence[str]], header: Header) -> None:
    """Only thermostats and the like fill the columns that follow the time."""
    for line, row in rows.items():
        if len(row) > len(HISTORY_COLUMNS):
            rows[line] = (*row, *[""] * (len(header.names) - len(row)))


def _check_widths(rows: dict[int, Sequence[str]], header: Header, source: str) -> None:
    width = len(header.names)
    for line, row in rows.items():
        if len(row) < width or (len(row) > width and "".join(row[width:]).strip()):
            fix = "complete or remove the row"
            if len(row) > width:
                fix = f"put quotation marks around any value that holds {header.separator!r}"
            raise InputError(
                f"{source}, line {line}: {quote(header.separator.join(row))} has {len(row)} "
                f"cells, but the header on line {header.line} has {width}; {fix}"
            )
