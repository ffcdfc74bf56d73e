"""Savings by local day and appliance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date

from ..series import Json

PEAK = "grid.peak"
"""The key of what was saved on fees, which belongs to no one appliance."""


class Savings:
    """Keeps recent days apart, and the older ones as one sum."""

    def __init__(self, memory: Json | None = None) -> None:
        memory = memory or {}
        self.since: int | None = memory.get("since")
        self.days: dict[str, dict[str, float]] = {
            day: dict(amounts) for day, amounts in memory.get("days", {}).items()
        }
        self._earlier: dict[str, float] = dict(memory.get("earlier", {}))

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {"since": self.since, "days": dict(self.days), "earlier": self._earlier}

    def add(self, day: date, amounts: Mapping[str, float]) -> None:
        """Add to a day's savings."""
        self.days[day.isoformat()] = _sum([self.days.get(day.isoformat(), {}), amounts])
        # An estimate may still be redone for days of the month before, so those stay apart.
        oldest = date.fromordinal(day.toordinal() - 62).isoformat()
        if old := [self.days.pop(name) for name in list(self.days) if name < oldest]:
            self._earlier = _sum([self._earlier, *old])

    def drop_from(self, first: date) -> None:
        """Forget the savings of a day, and of those after it."""
        self.days = {day: saved for day, saved in self.days.items() if day < first.isoformat()}

    def status(self, today: date, *, estimate: bool) -> Json:
        """Return today's, the month's and the total saving."""
        day = today.isoformat()
        month = [amounts for name, amounts in self.days.items() if name[:7] == day[:7]]
        return {
            "estimate": estimate,
            "since": self.since,
            "today": _shown(self.days.get(day, {})),
            "month": _shown(_sum(month)),
            "total": _shown(_sum([self._earlier, *self.days.values()])),
        }


def _sum(parts: Iterable[Mapping[str, float]]) -> dict[str, float]:
    total: Counter[str] = Counter()
    for amounts in parts:
        total.update(amounts)
    return dict(total)


def _shown(amounts: Mapping[str, float]) -> Json:
    devices = {name: round(amount, 4) + 0.0 for name, amount in amounts.items()}
    peak = devices.pop(PEAK, 0.0)
    return {"all": round(sum(amounts.values()), 4) + 0.0, "devices": devices, "peak": peak}
