"""The even grid that a file's rows are put on, and how long each row lasts."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ...clock import offset_s
from ...data_layout import DataLayout
from ...errors import InputError
from ...series import DAY_S, HOUR_S, MINUTE_S, Ints, Mask, run_lengths
from .limits import MAX_STEPS, MAX_VALUES, MAX_YEARS
from .names import quote
from .readings import Log

_NAMES_AN_END = re.compile(
    r"((?<![a-z])|period|interval)(end(ing|time|date)?|until|till)(?![a-z])"
    r"|^((valid|date|time)[_ ]?)?to$"
)
_HISTORY_STEP_S = 15 * MINUTE_S
_STEADY_ROWS = 12
"""So many equal gaps in a row are a step of their own, as when hourly prices turn to quarters."""


@dataclass(frozen=True)
class Spacing:
    """How a file's rows lie in time."""

    step_s: int
    is_even: bool
    is_stamped_at_end: bool
    longest_s: int
    """The longest that an uneven row lasts."""

    def intervals(self, times: Ints, until: int | None = None) -> tuple[Ints, Ints]:
        """Return the start and end of each row. The last uneven one may last `until` a time."""
        if self.is_stamped_at_end:
            return times - self._lengths(-times[::-1])[::-1], times
        lengths = self._lengths(times)
        if until is not None and not self.is_even:
            lengths[-1] = np.clip(until - times[-1], 1, self.longest_s)
        return times, times + lengths

    def _lengths(self, times: Ints) -> Ints:
        gaps = np.diff(times)
        if not self.is_even:
            return np.append(np.minimum(gaps, self.longest_s), self.step_s)
        lengths = np.where(_is_steady(gaps), gaps, self.step_s)
        return np.append(lengths, lengths[-1] if len(lengths) else self.step_s)


@dataclass(frozen=True, eq=False)
class TimeGrid:
    """The edges of a table's steps, and the spacing of the rows that fill them."""

    edges: Ints
    spacing: Spacing


def find_grid(log: Log, layout: DataLayout, zone: tzinfo) -> TimeGrid:
    """Return the file's own grid, or one of `step_minutes` that is aligned with the clock."""
    times = np.unique(np.round(log.instants[np.isfinite(log.instants)])).astype(np.int64)
    _check_span(log, times)
    stated_s = layout.step_minutes * MINUTE_S if layout.step_minutes else None
    spacing = _find_spacing(log, times, layout, stated_s)
    starts, ends = spacing.intervals(times)
    first, last = int(starts[0]), int(ends[-1])
    if any(column.cumulative for column in layout.columns.values()):
        first, last = int(times[0]), int(times[-1])  # A meter says nothing beyond its readings.

    step_s = stated_s or spacing.step_s
    if not spacing.is_even or step_s != spacing.step_s:
        # Only the part of an hour, so that summer time moves no step.
        shift_s = offset_s(first, zone) % HOUR_S + step_s // 2
        first, last = (edge + step_s // 2 - (edge + shift_s) % step_s for edge in (first, last))
    steps = max((last - first) // step_s, 1)
    if steps > MAX_STEPS or steps * (len(log.sensors) + len(layout.columns)) > MAX_VALUES:
        raise InputError(
            f"{log.time.source}: makes {steps:,} steps of {_duration(step_s)}, and the limit is "
            f"{MAX_STEPS:,} steps or {MAX_VALUES:,} values; export a shorter period, or set a "
            "longer step_minutes under [data]"
        )
    return TimeGrid(first + step_s * np.arange(steps + 1), spacing)


def _find_spacing(log: Log, times: Ints, layout: DataLayout, stated_s: int | None) -> Spacing:
    if layout.stamped_at is None and _NAMES_AN_END.search(log.time.name):
        raise InputError(
            f"{log.time.source}: column {quote(log.time.name)} seems to hold the end of each "
            'interval; set stamped_at = "end" or "start" under [data]'
        )
    if log.is_history:
        return Spacing(stated_s or _HISTORY_STEP_S, False, False, MAX_YEARS * 366 * DAY_S)
    at_end, longest_s = layout.stamped_at == "end", max(round(layout.max_gap_hours * HOUR_S), 1)
    if len(times) == 1:
        if stated_s:
            return Spacing(stated_s, True, at_end, longest_s)
        raise log.time.fault(0, "is the only time; add rows, or set step_minutes under [data]")

    gaps = np.diff(times)
    step_s = int(gaps[_is_steady(gaps)].min(initial=_commonest(gaps)))
    strays = times[times % step_s != _commonest(times % step_s)]
    # Any times are whole seconds apart, so such a step shows only in rows that keep to it.
    if not len(strays) and (step_s >= MINUTE_S or 2 * (gaps == step_s).sum() > len(gaps)):
        return Spacing(step_s, True, at_end, longest_s)
    if stated_s:
        return Spacing(stated_s, False, at_end, longest_s)
    raise log.time.fault(
        _row_at(log, strays[0] if len(strays) else times[1]),
        f"is out of step with rows that are {_duration(step_s)} apart; correct it, or set "
        "step_minutes under [data] to average uneven rows",
    )


def _is_steady(gaps: Ints) -> Mask:
    return (run_lengths(gaps) >= _STEADY_ROWS) & (gaps <= HOUR_S)


def _commonest(values: Ints) -> int:
    distinct, counts = np.unique(values, return_counts=True)
    return int(distinct[counts.argmax()])


def _check_span(log: Log, times: Ints) -> None:
    if times[-1] - times[0] > MAX_YEARS * 365.25 * DAY_S:
        middle = np.median(times)
        outlier = times[0] if middle - times[0] > times[-1] - middle else times[-1]
        raise log.time.fault(
            _row_at(log, outlier),
            f"makes the file span more than {MAX_YEARS} years; correct or remove the row",
        )


def _row_at(log: Log, instant: int) -> int:
    return int(np.argmax(np.round(log.instants) == instant))


def _duration(seconds: int) -> str:
    return f"{seconds} s" if seconds % MINUTE_S else f"{seconds // MINUTE_S} min"
