"""The days, billing months and metering intervals of a tariff, on the local clock."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from ..clock import local_seconds
from ..series import DAY_S, HOUR_S, Floats, Ints, to_seconds

_EPOCH = date(1970, 1, 1)


@dataclass(frozen=True)
class Calendar:
    """Days and months are numbered from 1970."""

    zone: ZoneInfo
    billing_day: int = 1
    interval_s: int = HOUR_S

    def days(self, instants: Ints) -> Ints:
        """Return the day of each instant."""
        return local_seconds(instants, self.zone) // DAY_S

    def day(self, instant: int) -> int:
        """Return the day of one instant."""
        return (datetime.fromtimestamp(instant, self.zone).date() - _EPOCH).days

    def month(self, day: int) -> int:
        """Return the billing month of a day."""
        shifted = _EPOCH + timedelta(day - self.billing_day + 1)
        return (shifted.year - _EPOCH.year) * 12 + shifted.month - 1

    def first_day(self, month: int) -> int:
        """Return the day on which a billing month begins."""
        return (date(_EPOCH.year + month // 12, month % 12 + 1, self.billing_day) - _EPOCH).days

    def midnight(self, day: int) -> int:
        """Return the instant at which a day begins."""
        return to_seconds(datetime.combine(_EPOCH + timedelta(day), time(), self.zone))

    def interval_start(self, instant: int) -> int:
        """Return the start of the metering interval that holds an instant."""
        local = datetime.fromtimestamp(instant, self.zone)
        return instant - (local.minute * 60 + local.second) % self.interval_s

    def meter(self, edges: Ints, power_kw: Floats) -> tuple[Ints, Floats]:
        """Return the start and the kWh of each interval that some steps touch."""
        first = self.interval_start(int(edges[0]))
        marks = np.arange(first, edges[-1] + self.interval_s, self.interval_s)
        total_kwh = np.append(0, np.cumsum(power_kw * np.diff(edges))) / HOUR_S
        return marks[:-1], np.diff(np.interp(marks, edges, total_kwh))
