"""Follows the month's peak from plan to plan, and says what the peak guard should hold."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..history import Situation
from ..messages import GRID_POWER, INTERVAL_ENERGY, METERED_PEAK
from ..planning.formulation import Formulation
from ..planning.horizon import Horizon
from ..series import HOUR_S, Json, to_json_list
from .expectation import Expectation
from .peak import Peak
from .peak_ceiling import PeakCeiling
from .peak_charge import PeakCharge
from .peak_terms import PeakTerms, Prospect
from .record import Record

_LIMITS_AHEAD = 4


class PeakWatch:
    """Until it has observed something, it plans as if the month ended with the plan."""

    def __init__(self, peak: Peak, possible_kw: float) -> None:
        self._peak = peak
        self._possible_kw = possible_kw
        self._expectation: Expectation | None = None
        self._terms: PeakTerms | None = None
        self._now = 0
        self._running_kwh = 0.0
        self._metered_peak_kw = 0.0

    def observe(self, situation: Situation, record: Record) -> None:
        """Take in the running interval, and once a day what recent days say of coming ones."""
        self._now = situation.now
        self._running_kwh = _running_kwh(situation, record)
        if (metered_kw := _present(situation, METERED_PEAK) or 0.0) <= self._possible_kw:
            self._metered_peak_kw = metered_kw
        history, calendar = situation.history, record.calendar
        today = calendar.day(situation.now)
        changed_day = calendar.day(history.end - situation.fresh_rows * history.step_s)
        if self._expectation is None or self._expectation.today != today or changed_day < today:
            self._expectation = Expectation(self._peak, calendar, history, today)

    def next_step_kw(self, record: Record) -> float:
        """Return where the step that the month is heading for ends."""
        calendar, expectation = record.calendar, self._expectation
        today = calendar.day(self._now)
        month = calendar.month(today)
        days_left = calendar.first_day(month + 1) - today
        later_kw = expectation.peaks_kw(days_left, 0.0) if expectation else []
        billed_kw = self._peak.billed_kw([*record.daily_kw(month), *later_kw])
        step = self._peak.next_step(max(billed_kw, self._metered_peak_kw))
        return step.from_kw if step else np.inf

    def formulate(
        self, record: Record, horizon: Horizon, devices: Iterable[Formulation]
    ) -> PeakTerms:
        """Return the charge's part of the next plan."""
        peak, expectation = self._peak, self._expectation
        if expectation is None:
            return PeakCharge(peak, record, horizon)
        shaving_kw = sum(max(0.0, -float(np.max(part.power_range_kw[0]))) for part in devices)
        prospect = Prospect(
            self._running_kwh,
            self._metered_peak_kw,
            later_kw=lambda days: expectation.peaks_kw(days, shaving_kw),
        )
        self._terms = (PeakCeiling if peak.steps else PeakCharge)(peak, record, horizon, prospect)
        return self._terms

    def status(self, record: Record) -> Json:
        """Return the month so far, and the limits that follow from the solved plan."""
        peak, calendar, terms = self._peak, record.calendar, self._terms
        if terms is None:
            return {}
        month = calendar.month(calendar.day(self._now))
        billed_kw = max(peak.billed_kw(record.daily_kw(month)), self._metered_peak_kw)
        days = sorted(record.days(month).values(), key=lambda day: -day.peak_kw)
        step = peak.next_step(billed_kw)
        starts = calendar.interval_start(self._now) + peak.interval_s * np.arange(_LIMITS_AHEAD)
        allowed_kw = {day: terms.allowed_kw(day) for day in set(calendar.days(starts).tolist())}
        weights = peak.weights(starts, calendar.zone).tolist()
        limits_kw = [
            allowed_kw[calendar.day(start)] / weight if weight else np.inf
            for start, weight in zip(starts.tolist(), weights, strict=True)
        ]
        return {
            "month_start": calendar.midnight(calendar.first_day(month)),
            "month_end": calendar.midnight(calendar.first_day(month + 1)),
            "peak_kw": round(billed_kw, 3),
            "fee": round(peak.fee(billed_kw), 2),
            "expected_kw": round(terms.expected_kw, 3),
            "highest": [
                {"at": day.peak_at, "kw": round(day.peak_kw, 3)}
                for day in days[: peak.highest_days]
                if day.peak_kw
            ],
            "next_step": step and step.model_dump(),
            "interval_start": int(starts[0]),
            "interval_s": peak.interval_s,
            "interval_kwh": round(self._running_kwh, 4),
            "limits_kw": to_json_list(limits_kw, 3),
        }


def _present(situation: Situation, signal: str) -> float | None:
    value = situation.readings.now.get(signal, np.nan)
    return max(0.0, value) if np.isfinite(value) else None


def _running_kwh(situation: Situation, record: Record) -> float:
    """Return the running interval's import. Time that was not metered is filled in."""
    history, start = situation.history, record.calendar.interval_start(situation.now)
    logged_kwh = record.interval_kwh(start)
    logged_kw = history.values(GRID_POWER, last=max(0, history.end - start) // history.step_s)
    known_kw = logged_kw[np.isfinite(logged_kw)].clip(min=0)
    unmetered_s = situation.now - start - len(known_kw) * history.step_s
    if (counted_kwh := _present(situation, INTERVAL_ENERGY)) is not None:
        return max(counted_kwh, logged_kwh)
    if (likely_kw := _present(situation, GRID_POWER)) is None:
        likely_kw = float(known_kw.mean()) if len(known_kw) else 0.0
    return logged_kwh + likely_kw * unmetered_s / HOUR_S
