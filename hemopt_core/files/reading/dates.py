"""Calendar dates, with day, month and year in any order."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from datetime import date

from ...data_layout import DateOrder
from ...errors import InputError

DATE = (
    r"\d{1,4}[-/]\d{1,2}[-/]\d{1,4}|\d{1,4}\. ?\d{1,2}\. ?\d{2,4}"
    r"|\d{1,2}[- ][a-z]{3,9}\.?[- ]\d{2,4}|[a-z]{3,9}\.? \d{1,2},? \d{4}"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_EPOCH = date(1970, 1, 1).toordinal()
_YEARS = range(1970, 2200)
_SET_ORDER = 'set date_order = "dmy", "mdy" or "ymd" under [data]'


def parse_dates(
    texts: Collection[str],
    stated: DateOrder | None,
    *,
    several_rows_a_day: bool,
    fault: Callable[[str, str], InputError],
) -> dict[str, int]:
    """Return each date as days since 1970, all read in the one order that fits them all."""
    readings: dict[DateOrder, dict[str, int]] = {
        order: {} for order in ((stated,) if stated else _likely_orders(next(iter(texts))))
    }
    for text in texts:
        for order in list(readings):
            if (day := _day(text, order)) is not None:
                readings[order][text] = day
            elif len(readings) > 1:
                del readings[order]
            elif text[:4].isdigit():
                raise fault(text, f"is not a date from {_YEARS[0]} to {_YEARS[-1]}; correct it")
            else:
                raise fault(text, f"is not a date in the order {order}; correct it or {_SET_ORDER}")

    first, *others = readings.values()
    disputed = next((t for t in texts if any(days[t] != first[t] for days in others)), None)
    if disputed is None:
        return first
    # Read the wrong way round, days that follow each other lie a month apart.
    unbroken = [days for days in readings.values() if _is_unbroken(set(days.values()))]
    if several_rows_a_day and len(unbroken) == 1:
        return unbroken[0]
    meanings = sorted({date.fromordinal(_EPOCH + days[disputed]) for days in readings.values()})
    raise fault(
        disputed, f"is ambiguous: it could be {' or '.join(map(str, meanings))}; {_SET_ORDER}"
    )


def _is_unbroken(days: set[int]) -> bool:
    return max(days) - min(days) + 1 == len(days)


def _likely_orders(text: str) -> tuple[DateOrder, ...]:
    if re.fullmatch(r"\d\d-\d\d-\d\d", text):
        return ("ymd", "mdy", "dmy")
    # No country that writes dates with points puts the month first.
    return ("dmy",) if "." in text else ("mdy", "dmy")


def _day(text: str, order: DateOrder) -> int | None:
    parts = re.findall(r"\d+|[a-z]+", text.lower())
    if parts[0].isalpha():
        order = "mdy"
    elif parts[1].isalpha():
        order = "dmy"
    elif len(parts[0]) == len("2024"):
        order = "ymd"
    year, month, day = (parts[order.index(part)] for part in "ymd")
    try:
        found = date(
            int(year) + (2000 if len(year) == len("24") else 0),
            _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month),
            int(day),
        )
    except ValueError:
        return None
    return found.toordinal() - _EPOCH if found.year in _YEARS else None
