"""Learns the load, and forecasts it."""

from __future__ import annotations

import numpy as np

from ...history import History, Situation
from ...learning.daily_profile import DailyProfile
from ...planning.outlook import Outlook
from ...series import DAY_S, HOUR_S, Floats, Json, or_else
from ..base import IdentifiedPlant
from .settings import SpaceLoad

_PRIOR_WEIGHT_K2_H = 200.0
"""The owner's figure counts as much as two hours at 10 K of weather."""
_HALF_LIFE_DAYS = 14
_ERROR_LASTS_S = 3 * HOUR_S
_LEARNED_AFTER_DAYS = 3


class SpaceLoadForecaster:
    """Follows the signal `demand_kw`, with a slope for each season, and a daily profile."""

    def __init__(self, load: SpaceLoad, memory: Json | None) -> None:
        self._load = load
        self._remembered = memory or {}
        self.kw_per_k = load.kw_per_k
        self._days = 0.0
        self._situation: Situation | None = None
        self._unexplained_kw = np.zeros(0)

    def memory(self) -> Json:
        """Return the slopes, which must outlast the log until their season returns."""
        return self._remembered

    def status(self) -> dict[str, float | str | bool | None]:
        """Return how far the learning has come."""
        learned = self._days >= _LEARNED_AFTER_DAYS
        return {"model_state": "learned" if learned else "learning", "model_days": int(self._days)}

    def observe(self, situation: Situation) -> None:
        """Refit the slopes, each drawn towards what it was on an earlier day."""
        load, history = self._load, situation.history
        degrees_k = load.degrees_k(history.values(load.outdoor_c))
        demand_kw = history.values(f"{load.name}.demand_kw")
        known = np.isfinite(demand_kw + degrees_k[:, 0])
        age_days = (history.end - history.times[known]) / DAY_S
        hours = 0.5 ** (age_days / _HALF_LIFE_DAYS) * history.step_h
        prior = np.array(self._remembered.get("prior_kw_per_k", load.kw_per_k))
        moment = _PRIOR_WEIGHT_K2_H * prior + (hours * demand_kw[known]) @ degrees_k[known]
        self.kw_per_k = (moment / (_PRIOR_WEIGHT_K2_H + hours @ degrees_k[known] ** 2)).clip(min=0)
        self._unexplained_kw = demand_kw - degrees_k @ self.kw_per_k
        self._days = float(known.sum()) * history.step_s / DAY_S
        self._situation = situation
        if self._days >= 1 and self._remembered.get("day") != (day := history.end // DAY_S):
            self._remembered = {"day": day, "prior_kw_per_k": self.kw_per_k.tolist()}

    def forecast_kw(self, outlook: Outlook) -> Floats:
        """Return the load by step: as it is known, else as it was forecast, else as learned."""
        load = self._load
        degrees_k = load.degrees_k(outlook.by_step(load.outdoor_c))
        load_kw = outlook.known(load.demand_forecast_kw)
        if load.has_heat_meter:
            certain_kw = outlook.known(load.demand_kw) + degrees_k @ load.kw_per_k
            load_kw = or_else(certain_kw, load_kw)
        if not np.isnan(load_kw).any():
            return load_kw
        return or_else(load_kw, degrees_k @ self.kw_per_k + self._other_kw(outlook))

    def identified_plant(self, history: History, rows: int) -> IdentifiedPlant | None:
        """Return the device with the load of the log's last rows, from their first temperature."""
        logged_c = history.values(f"{self._load.name}.temperature_c", last=rows + 1)
        if not np.isfinite(logged_c).any():
            return None
        column = f"{self._load.name}.other_demand_kw"
        device = self._load.changed(
            initial_c=float(logged_c[np.isfinite(logged_c)][0]),
            demand_kw=column,
            heating_kw_per_k=float(self.kw_per_k[0]),
            cooling_kw_per_k=float(self.kw_per_k[1]),
        )
        other_kw = np.nan_to_num(self._unexplained_kw[-rows:], nan=self._steady_kw)
        return IdentifiedPlant(device, {column: other_kw})

    @property
    def _steady_kw(self) -> float:
        return 0.0 if isinstance(self._load.demand_kw, str) else self._load.demand_kw

    def _other_kw(self, outlook: Outlook) -> Floats:
        """Return what the weather leaves unexplained at each time of day, and of late."""
        if self._situation is None or not self._days:
            return np.full(outlook.horizon.steps, self._steady_kw)
        history, starts = self._situation.history, outlook.horizon.edges[:-1]
        recent = min(len(history), _ERROR_LASTS_S // history.step_s)
        instants = np.append(history.times[-recent:], starts)
        profile = DailyProfile.fit(
            history.times, self._unexplained_kw, outlook.zone, history.step_s
        )
        usual_kw = profile.at(instants)
        error_kw = np.nan_to_num(self._unexplained_kw[-recent:] - usual_kw[:recent]).mean()
        fading = np.exp((starts[0] - starts) / _ERROR_LASTS_S)
        return np.asarray(usual_kw[recent:] + error_kw * fading)
