"""What the meter has counted in the billing month: each day's energy and highest interval."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..series import HOUR_S, Floats, Ints, Json, Mask
from .calendar import Calendar
from .grid import Grid


class Day(NamedTuple):
    """One day's import. The peak is weighted as the tariff counts it."""

    kwh: float
    peak_kw: float
    peak_at: int


class Record:
    """Steps are added in order; gaps count as no import."""

    def __init__(self, grid: Grid, calendar: Calendar, opened: int) -> None:
        """`opened` is the instant that the tariff's `so_far` figures describe."""
        self.calendar = calendar
        self.opened = opened
        self._grid = grid
        self._first_month = calendar.month(calendar.day(opened))
        self._days: dict[int, Day] = {}
        self._running = (0, 0.0)

    def add(self, edges: Ints, import_kw: Floats) -> None:
        """Count some steps. An unfinished interval counts with the energy that it has so far."""
        calendar, peak = self.calendar, self._grid.peak
        starts, added_kwh = calendar.meter(edges, import_kw)
        whole_kwh = added_kwh.copy()
        whole_kwh[0] += self.interval_kwh(int(starts[0]))
        self._running = (int(starts[-1]), float(whole_kwh[-1]))
        weights = peak.weights(starts, calendar.zone) if peak else 0.0
        counted_kw = weights * whole_kwh * (HOUR_S / calendar.interval_s)
        days = calendar.days(starts)
        for day in dict.fromkeys(days.tolist()):
            own = np.flatnonzero(days == day)
            top = own[counted_kw[own].argmax()]
            before = self._days.get(day, Day(0.0, 0.0, int(starts[top])))
            if counted_kw[top] > before.peak_kw:
                before = Day(before.kwh, float(counted_kw[top]), int(starts[top]))
            self._days[day] = before._replace(kwh=before.kwh + float(added_kwh[own].sum()))

    def keep(self, first_day: int, end_day: float = np.inf) -> None:
        """Forget the other days, so that they can be counted again."""
        self._days = {day: kept for day, kept in self._days.items() if first_day <= day < end_day}
        if self.calendar.day(self._running[0]) not in self._days:
            self._running = (0, 0.0)

    def days(self, month: int) -> dict[int, Day]:
        """Return the counted days of a month."""
        first, end = self.calendar.first_day(month), self.calendar.first_day(month + 1)
        return {number: day for number, day in self._days.items() if first <= number < end}

    def interval_kwh(self, start: int) -> float:
        """Return what is counted of the interval that begins at `start`, if it is the last."""
        return self._running[1] if self._running[0] == start else 0.0

    def month_kwh(self, month: int) -> float:
        """Return a month's import."""
        stated = self._grid.so_far_kwh if month == self._first_month else None
        return (stated or 0.0) + sum(day.kwh for day in self.days(month).values())

    def daily_kw(self, month: int, *, before: float = np.inf) -> list[float]:
        """Return a month's daily peaks. A stated peak stands for as many days as are billed."""
        daily_kw = [day.peak_kw for number, day in self.days(month).items() if number < before]
        peak = self._grid.peak
        if peak and peak.so_far_kw and month == self._first_month:
            daily_kw += [peak.so_far_kw] * peak.highest_days
        return daily_kw

    def peak_fee(self, month: int) -> float:
        """Return the fee that a month has run up; nothing before it has begun."""
        peak, daily_kw = self._grid.peak, self.daily_kw(month)
        return peak.fee(peak.billed_kw(daily_kw)) if peak and daily_kw else 0.0

    def covered(self, edges: Ints, import_kw: Floats) -> Floats | float:
        """Return the share of each further step's import that is within the month's allowance."""
        if (allowance_kwh := self._grid.monthly_kwh) is None:
            return 1.0
        kwh = import_kw * np.diff(edges) / HOUR_S
        left_kwh = np.zeros(len(kwh))
        for month, own in self.by_month(edges):
            left_kwh[own] = allowance_kwh - self.month_kwh(month) - np.cumsum(kwh[own]) + kwh[own]
        share: Floats = (left_kwh / np.maximum(kwh, 1e-9)).clip(0, 1)
        return share

    def months(self, edges: Ints) -> range:
        """Return the billing months that some steps touch."""
        first, last = (self.calendar.day(int(instant)) for instant in (edges[0], edges[-1] - 1))
        return range(self.calendar.month(first), self.calendar.month(last) + 1)

    def by_month(self, edges: Ints) -> Iterator[tuple[int, Mask]]:
        """Yield each billing month with its steps."""
        days, first_day = self.calendar.days(edges[:-1]), self.calendar.first_day
        for month in self.months(edges):
            yield month, (days >= first_day(month)) & (days < first_day(month + 1))

    def to_json(self) -> Json:
        """Return the form that `restore` reads."""
        return {
            "opened": self.opened,
            "running": list(self._running),
            "days": [[number, *day] for number, day in self._days.items()],
        }

    def restore(self, stored: Json) -> None:
        """Take back the counts that `to_json` wrote."""
        self._running = (stored["running"][0], stored["running"][1])
        self._days = {number: Day(*day) for number, *day in stored["days"]}
