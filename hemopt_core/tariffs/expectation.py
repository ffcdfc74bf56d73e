"""The peaks that the rest of the month will set, whatever is planned today."""

from __future__ import annotations

import numpy as np

from ..history import History
from ..messages import BASE_LOAD, GRID_POWER
from ..series import HOUR_S, Floats
from .calendar import Calendar
from .peak import Peak

_RECENT_DAYS = 21
_FEWEST_DAYS = 3
_LEAST_KNOWN_SHARE = 0.9


class Expectation:
    """Judges recent days by the peak that no control could have avoided.

    Their real peaks would be no guide: a peak that is expected is not fought, and so comes true.
    """

    def __init__(self, peak: Peak, calendar: Calendar, history: History, today: int) -> None:
        self.today = today
        self._highest_days = peak.highest_days
        edges = history.edges(len(history))
        import_kw, base_kw = history.values(GRID_POWER).clip(min=0), history.values(BASE_LOAD)
        starts, known_hours = calendar.meter(edges, np.isfinite(import_kw).astype(float))
        import_kwh = calendar.meter(edges, np.nan_to_num(import_kw))[1]
        # Where panels covered the load, it was no import.
        base_kwh = calendar.meter(edges, np.nan_to_num(np.minimum(base_kw, import_kw)))[1]
        days, weights = calendar.days(starts), peak.weights(starts, calendar.zone)
        own_days = days == np.arange(today - _RECENT_DAYS, today)[:, None]
        whole = own_days[own_days @ known_hours >= 24 * _LEAST_KNOWN_SHARE]
        interval_h = calendar.interval_s / HOUR_S
        self._weights = whole * weights
        self._base_kw = base_kwh / interval_h
        self._flat_kw = whole @ import_kwh / (whole @ (interval_h / np.maximum(weights, 1e-9)))
        self._sorted: tuple[float, Floats] | None = None

    def peaks_kw(self, days: int, shaving_kw: float) -> list[float]:
        """Return the highest daily peaks of so many more days, erring on the low side.

        `shaving_kw` is what the home's own devices can supply at any time. The k-th highest of
        n days is typically passed on k of n + 1; one rank lower is passed in most months.
        """
        if len(self._flat_kw) < _FEWEST_DAYS:
            return []
        ranks = np.arange(1, min(self._highest_days, days) + 1)
        daily_kw = self._unavoidable_kw(shaving_kw)
        places = (1 - (ranks + 1) / (days + 1)) * (len(daily_kw) - 1)
        return [float(daily_kw[int(place)]) for place in places]

    def _unavoidable_kw(self, shaving_kw: float) -> Floats:
        """Return for each day, sorted, the higher of its own load and its energy spread flat."""
        if self._sorted is None or self._sorted[0] != shaving_kw:
            load_kw = (self._weights * (self._base_kw - shaving_kw)).max(axis=1)
            self._sorted = (shaving_kw, np.sort(np.maximum(load_kw, self._flat_kw)))
        return self._sorted[1]
