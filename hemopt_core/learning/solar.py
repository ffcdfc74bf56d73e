"""Forecasts what solar panels could generate, were they never held back."""

from __future__ import annotations

from zoneinfo import ZoneInfo

import numpy as np

from ..clock import local_seconds
from ..history import History
from ..series import DAY_S, HOUR_S, Floats, Ints, or_else
from .daily_profile import mean_by_slot, recency, smoothed
from .forecast import Errors, Forecast, Refitted

EXPORT_CAPPED = "grid.export_capped"
"""The signal that is 1 where the export limit may have held panels back."""
CLIPPING = "clipping"
"""An inverter's quantity that is 1 where its limit may have held panels back."""
FOLLOWING = "following"
"""An appliance's quantity that is 1 where it would have taken up more solar power by itself."""

_HALF_LIFE_DAYS = 10
_FILLING_ROUNDS = 10
_DOUBT_IN_DAYS = 1.0
"""A supplied forecast counts as having been right for this long before the log began."""
_HEADROOM = 1.15
"""How far above the recent best at that time of day a correction may lift the forecast."""


class SolarForecaster:
    """Output = a supplied forecast times a gain by time of day, or else the mean recent day.

    Either is then corrected by how bright the last hours were.
    """

    def __init__(self) -> None:
        self._model = Refitted(_SolarModel)

    def forecast(
        self,
        history: History,
        zone: ZoneInfo,
        *,
        output_kw: Floats,
        curtailed: Floats,
        supplied_kw: Floats,
        starts: Ints,
        ahead_kw: Floats,
    ) -> Forecast:
        """Forecast the steps from `starts`, given the log's columns and any forecast ahead.

        `curtailed` is 1 in the steps whose output may have been held back. A supplied forecast is
        NaN where there is none.
        """
        model = self._model(history, zone, output_kw, curtailed, supplied_kw)
        supplied = bool(np.isfinite(ahead_kw).any())
        errors = model.supplied_errors if supplied else model.own_errors
        last_day = slice(-(DAY_S // history.step_s), None)
        times = history.times[last_day]
        past_kw = (
            model.corrected_kw(times, supplied_kw[last_day]) if supplied else model.usual_kw(times)
        )
        free_kw = np.where(curtailed[last_day] > 0, np.nan, output_kw[last_day])
        brightness = 1 + errors.carried_on(free_kw - past_kw, past_kw, len(starts))

        plain_kw = or_else(model.corrected_kw(starts, ahead_kw), model.usual_kw(starts))
        most_kw = np.maximum(plain_kw, _HEADROOM * model.best_kw(starts))
        expected_kw = (plain_kw * brightness).clip(0, most_kw)
        possible_kw = (expected_kw + errors.scenarios(starts)).clip(0, most_kw)
        return Forecast(expected_kw, possible_kw - expected_kw)


class _SolarModel:
    def __init__(
        self,
        times: Ints,
        zone: ZoneInfo,
        step_s: int,
        output_kw: Floats,
        curtailed: Floats,
        supplied_kw: Floats,
    ) -> None:
        self._step_s, self._slots = step_s, DAY_S // step_s
        # One offset for all days: the sun ignores clock changes, but a day should end at night.
        self._offset_s = int((local_seconds(times[-1:], zone) - times[-1:]).sum())
        self._usual, self._best = np.zeros((2, self._slots))
        output_kw = output_kw.clip(min=0)
        free_kw = np.where(curtailed > 0, np.nan, output_kw)
        self._gain = self._fit_gain(times, free_kw, supplied_kw)
        if np.isfinite(free_kw).any():
            output_kw = self._fit_usual_day(times, free_kw, output_kw)
        usual_kw, corrected_kw = self.usual_kw(times), self.corrected_kw(times, supplied_kw)
        self.own_errors = Errors(times, output_kw - usual_kw, usual_kw, step_s)
        self.supplied_errors = Errors(times, free_kw - corrected_kw, corrected_kw, step_s)

    def usual_kw(self, instants: Ints) -> Floats:
        return np.asarray(self._usual[self._slot(instants)])

    def best_kw(self, instants: Ints) -> Floats:
        return np.asarray(self._best[self._slot(instants)])

    def corrected_kw(self, instants: Ints, supplied_kw: Floats) -> Floats:
        return np.asarray(self._gain[self._slot(instants)] * np.maximum(supplied_kw, 0))

    def _slot(self, instants: Ints) -> Ints:
        return (instants + self._offset_s) % DAY_S // self._step_s

    def _fit_usual_day(self, times: Ints, free_kw: Floats, output_kw: Floats) -> Floats:
        """Learn the mean day, and return the output with its curtailed steps estimated.

        Only bright hours get curtailed, so just leaving them out would lower the mean too. Each
        is taken to have been as bright as the rest of its day, and no duller than was measured.
        """
        slot, weights = self._slot(times), recency(times, _HALF_LIFE_DAYS)
        day = (times + self._offset_s) // DAY_S
        day -= day[0]
        free, known = np.isfinite(free_kw), np.isfinite(output_kw)
        self._usual = mean_by_slot(slot[free], free_kw[free], weights[free], self._slots)
        filled_kw = output_kw
        for _ in range(_FILLING_ROUNDS if (known & ~free).any() else 0):
            usual_kw, faint_kw = self._usual[slot], self._usual.mean() + 1e-9
            brightness = (np.bincount(day, np.where(free, free_kw, 0)) + faint_kw) / (
                np.bincount(day, usual_kw * free) + faint_kw
            )
            filled_kw = np.where(free, free_kw, np.maximum(output_kw, brightness[day] * usual_kw))
            self._usual = mean_by_slot(slot[known], filled_kw[known], weights[known], self._slots)
        np.maximum.at(self._best, slot[known], filled_kw[known])
        return filled_kw

    def _fit_gain(self, times: Ints, free_kw: Floats, supplied_kw: Floats) -> Floats:
        """Return measured over forecast output: overall for size and dirt, by hour for shade."""
        both = np.isfinite(free_kw) & (supplied_kw > 0)
        if not both.any():
            return np.ones(self._slots)
        slot, weights = self._slot(times[both]), recency(times[both], _HALF_LIFE_DAYS)
        measured, forecast = (
            smoothed(
                np.bincount(slot, weights * kw[both], self._slots), HOUR_S // 2 // self._step_s
            )
            for kw in (free_kw, supplied_kw)
        )
        doubt = _DOUBT_IN_DAYS * float(supplied_kw[both].mean())
        half_day = doubt * self._slots / 2
        overall = (measured.sum() + half_day) / (forecast.sum() + half_day)
        return np.asarray((measured + doubt * overall) / (forecast + doubt))
