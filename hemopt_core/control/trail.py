"""Where each appliance's level has been, for drawing beside where it is planned to go."""

from __future__ import annotations

from ..messages import Schedule
from ..series import HOUR_S, Json

_KEPT_S = 12 * HOUR_S


class Trail:
    """Keeps one row for each step: time, level, and the low and high limit."""

    def __init__(self, step_s: int, memory: Json | None = None) -> None:
        self._step_s = step_s
        self.rows: Json = memory or {}
        """By appliance. It is replaced, never changed, so a decision may hold on to it."""

    def note(self, now: int, schedules: dict[str, Schedule]) -> None:
        """Add the present, in place of any earlier row from the same step."""
        since, until = now - _KEPT_S, now - now % self._step_s
        kept = {
            name: [row for row in rows if since <= row[0] < until]
            for name, rows in self.rows.items()
        }
        for name, schedule in schedules.items():
            level, value = schedule.get("level"), schedule.get("status", {}).get("level_now")
            if level and value is not None:
                kept.setdefault(name, []).append([now, value, level["low"][0], level["high"][0]])
        self.rows = {name: rows for name, rows in kept.items() if rows}
