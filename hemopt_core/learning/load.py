"""Forecasts the load that nobody controls."""

from __future__ import annotations

from functools import partial
from zoneinfo import ZoneInfo

import numpy as np

from ..history import History
from ..series import DAY_S, HOUR_S, Floats, Ints
from .daily_profile import DailyProfile, recency
from .forecast import Errors, Forecast, Refitted

_HALF_LIFE_DAYS = 14
_DAY_TYPE_DAYS = 3
_HEATING_BELOW_C = 15
_COOLING_ABOVE_C = 22
_DOUBT_K2_DAYS = 8
"""Two days that are 2 K from the usual make half of a measured slope believed."""
_GLITCH_QUANTILE = 0.002


class LoadForecaster:
    """Load = daily profile + slopes * unusual cold or heat + what recent errors foretell."""

    def __init__(self) -> None:
        self._model = Refitted(_LoadModel)

    def forecast(
        self,
        history: History,
        zone: ZoneInfo,
        *,
        load_kw: Floats,
        outdoor_c: Floats,
        starts: Ints,
        ahead_c: Floats,
    ) -> Forecast:
        """Forecast the steps from `starts`, given the log's columns and the temperature ahead.

        Temperatures may be NaN. With no load in the log, the forecast is zero.
        """
        model = self._model(history, zone, load_kw, outdoor_c)
        last_day = slice(-(DAY_S // history.step_s), None)
        errors = load_kw[last_day] - model.usual_kw(history.times[last_day], outdoor_c[last_day])
        carried_kw = model.errors.carried_on(errors, np.ones(len(errors)), len(starts))
        expected_kw = np.maximum(model.usual_kw(starts, ahead_c) + carried_kw, model.least_kw)
        error_scenarios_kw = np.maximum(
            model.errors.scenarios(starts), model.least_kw - expected_kw
        )
        return Forecast(expected_kw, error_scenarios_kw)


class _LoadModel:
    def __init__(
        self, times: Ints, zone: ZoneInfo, step_s: int, load_kw: Floats, outdoor_c: Floats
    ) -> None:
        self.least_kw = 0.0
        known = np.isfinite(load_kw)
        if known.any():
            low, high = np.quantile(load_kw[known], [_GLITCH_QUANTILE, 1 - _GLITCH_QUANTILE])
            load_kw, self.least_kw = load_kw.clip(low, high), min(0.0, float(low))
        profile = partial(
            DailyProfile.fit,
            times,
            zone=zone,
            step_s=step_s,
            half_life_days=_HALF_LIFE_DAYS,
            day_type_days=_DAY_TYPE_DAYS,
            smoothing_s=HOUR_S,
        )
        self._profile = profile(load_kw)
        self._slopes: list[tuple[int, DailyProfile, float]] = []
        errors = load_kw - self._profile.at(times)
        for side, degrees in enumerate(_degrees(np.where(known, outdoor_c, np.nan))):
            if (degrees > 0).any():
                usual = profile(degrees)
                unusual = np.nan_to_num(degrees - usual.at(times))
                weighted = unusual * recency(times, _HALF_LIFE_DAYS) * step_s / DAY_S
                slope = weighted @ np.nan_to_num(errors) / (weighted @ unusual + _DOUBT_K2_DAYS)
                self._slopes.append((side, usual, float(slope)))
                errors = errors - slope * unusual
        self.errors = Errors(times, errors, np.ones(len(times)), step_s)

    def usual_kw(self, instants: Ints, outdoor_c: Floats) -> Floats:
        load_kw = np.nan_to_num(self._profile.at(instants))
        for side, usual, slope in self._slopes:
            unusual = _degrees(outdoor_c)[side] - usual.at(instants)
            load_kw = load_kw + slope * np.where(np.isnan(unusual), 0, unusual)
        return load_kw


def _degrees(outdoor_c: Floats) -> tuple[Floats, Floats]:
    """Return how far it is into heating weather, and into cooling weather."""
    return np.maximum(_HEATING_BELOW_C - outdoor_c, 0), np.maximum(outdoor_c - _COOLING_ABOVE_C, 0)
