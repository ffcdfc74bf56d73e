"""Time stamps as people and programs write them."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ...data_layout import DateOrder
from ...series import DAY_S, HOUR_S, MINUTE_S, Floats
from .cells import Cells
from .dates import DATE, parse_dates

_STAMP = re.compile(rf"((?a:{DATE}))(?:(?:t|,?\s+)(\d.*))?", re.IGNORECASE)
_CLOCK = re.compile(
    r"(?P<hour>[01]?\d|2[0-4])[:.](?P<minute>[0-5]\d)(?:[:.](?P<second>[0-5]\d(?:[.,]\d+)?))?"
    r"\s?(?:(?P<half>[ap])\.?m\.?)?\s?(?P<utc>z|utc|gmt)?"
    r"(?:(?P<sign>[-+])(?P<hours>0?\d|1[0-4])(?::?(?P<minutes>00|30|45))?)?",
    re.IGNORECASE,
)
_COMPACT = re.compile(
    r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:[T ]?([01]\d|2[0-4])(\d\d)?(\d\d)?(Z|[-+]\d{4})?)?"
)
_COUNT = re.compile(r"\d{5,}([.,]\d+)?")
_SPREADSHEET_1970_DAYS = 25_569
_SPREADSHEET_DAYS = (32_874, 73_051)  # 1990 to 2100
_UNIX_SECONDS = (631_152_000, 4_102_444_800)
_NOT_A_TIME = "is not a date and time; write it like 2024-01-31T18:00+01:00"


class Stamps(NamedTuple):
    """Seconds since 1970: in UTC, or on a local clock whose zone the file does not give."""

    seconds: Floats
    is_local: bool


def is_date(text: str) -> bool:
    """Whether a cell looks like a date, with or without a time of day."""
    match = _STAMP.fullmatch(text)
    return bool(match and (not match[2] or _CLOCK.match(match[2])))


def has_clock(text: str) -> bool:
    """Whether a cell holds a time of day as well as a date."""
    match = _STAMP.fullmatch(text)
    return bool(match[2] if match else _COUNT.fullmatch(text) and len(text) != len("20240131"))


def is_clock(text: str) -> bool:
    """Whether a cell looks like a time of day alone."""
    return ":" in text and bool(_CLOCK.fullmatch(text))


def is_stamp(text: str) -> bool:
    """Whether a cell could belong in a time column."""
    return is_date(text) or is_clock(text) or bool(_COUNT.fullmatch(text))


def parse_stamps(cells: Cells, order: DateOrder | None) -> Stamps:
    """Read a column of written dates, Unix times or spreadsheet day numbers."""
    if all(map(_COMPACT.fullmatch, cells.texts)):
        return _parse_written([_spell_out(text) for text in cells.texts], cells, order)
    if _COUNT.fullmatch(cells.texts[0]):
        return _parse_counts(cells)
    return _parse_written(cells.texts, cells, order)


def _spell_out(compact: str) -> str:
    year, month, day, hour, minute, second, zone = _COMPACT.findall(compact)[0]
    return f"{year}-{month}-{day} {hour or '00'}:{minute or '00'}:{second or '00'}{zone}"


def _parse_counts(cells: Cells) -> Stamps:
    counts = np.array(
        [float(text.replace(",", ".")) if _COUNT.fullmatch(text) else 0 for text in cells.texts]
    )
    is_days = bool(counts[0] < _SPREADSHEET_DAYS[1])
    per_second = next(
        (scale for scale in (1, 1e3, 1e6) if counts[0] < _UNIX_SECONDS[1] * scale), 1e9
    )
    low, high = _SPREADSHEET_DAYS if is_days else np.multiply(_UNIX_SECONDS, per_second)
    if len(outside := np.flatnonzero((counts < low) | (counts > high))):
        raise cells.fault(outside[0], _NOT_A_TIME)
    if is_days:
        return Stamps(np.round((counts - _SPREADSHEET_1970_DAYS) * DAY_S), is_local=True)
    return Stamps(counts / per_second, is_local=False)


def _parse_written(texts: list[str], cells: Cells, order: DateOrder | None) -> Stamps:
    """Dates and times of day repeat, so each is worked out once."""
    dates, clocks = [], []
    for row, text in enumerate(texts):
        if not (match := _STAMP.fullmatch(text.strip())):
            raise cells.fault(row, _NOT_A_TIME)
        dates.append(match[1])
        clocks.append(match[2] or "0:00")

    seconds: dict[str, float] = {}
    is_local = None
    for clock in dict.fromkeys(clocks):
        if not (parsed := _parse_clock(clock)):
            raise cells.fault(clocks.index(clock), _NOT_A_TIME)
        if is_local not in (None, parsed[1]):
            raise cells.fault(
                clocks.index(clock),
                f"has {'an' if is_local else 'no'} offset from UTC, unlike line {cells.lines[0]}; "
                "write all times alike",
            )
        seconds[clock], is_local = parsed

    distinct = dict.fromkeys(dates)
    days = parse_dates(
        distinct,
        order,
        several_rows_a_day=len(seconds) > 1,
        fault=lambda text, cause: cells.fault(dates.index(text), cause),
    )
    instants = [
        days[day] * DAY_S + seconds[clock] for day, clock in zip(dates, clocks, strict=True)
    ]
    return Stamps(np.array(instants), bool(is_local))


def _parse_clock(text: str) -> tuple[float, bool] | None:
    """Return the seconds from midnight, less any offset, and whether the time is local."""
    if not (match := _CLOCK.fullmatch(text)):
        return None
    hour, noon = int(match["hour"]), 12
    if match["half"]:
        if hour > noon:
            return None
        hour = hour % noon + (noon if match["half"].lower() == "p" else 0)
    second = float((match["second"] or "0").replace(",", "."))
    seconds = hour * HOUR_S + int(match["minute"]) * MINUTE_S + second
    if seconds > DAY_S:
        return None
    if match["sign"]:
        offset_s = int(match["hours"]) * HOUR_S + int(match["minutes"] or 0) * MINUTE_S
        seconds -= offset_s if match["sign"] == "+" else -offset_s
    return seconds, not (match["sign"] or match["utc"])
