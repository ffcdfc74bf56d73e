"""Tells the level of the car that is plugged in from one that it had before its trip."""

from __future__ import annotations

from dataclasses import dataclass

from ...series import MINUTE_S

_FRESH_S = 30 * MINUTE_S
"""A car that last reported so shortly before it was plugged in has not gone far since."""


@dataclass
class LevelReports:
    """Many cars report only while they charge. Its fields are what must survive a restart."""

    percent: float | None = None
    true_at: int | None = None
    """When the last report was last known to hold."""

    def believed(self, reading: float | None, now: int, *, plugged_in: bool) -> float | None:
        """Take in a reading, and return it unless the car may have been driven since."""
        is_fresh = self.true_at is not None and abs(now - self.true_at) <= _FRESH_S
        if reading is not None and reading != self.percent:
            is_fresh = plugged_in or self.percent is not None
            self.percent, self.true_at = reading, now if is_fresh else None
        return reading if is_fresh else None

    def stays(self, now: int) -> None:
        """Note that the car whose report was believed is still plugged in."""
        self.true_at = now
