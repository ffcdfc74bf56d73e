"""The heat or cold that a building takes from a central plant. Heat is positive, cold negative."""

from __future__ import annotations

from typing import Annotated, Self

import numpy as np
from pydantic import Field

from ..history import History, Situation
from ..learning.daily_profile import DailyProfile
from ..planning.outlook import Outlook
from ..series import DAY_S, HOUR_S, Floats, Json
from ..spec import ForecastPower, MeteredPower, Name, OutdoorTemperature, Power, Spec
from .plant import World

Temperature = Annotated[float, Field(ge=-70, le=110)]

_TYPICAL_KW_PER_K = 0.25
_PRIOR_WEIGHT_K2_H = 200.0
"""The owner's figure counts as much as two hours at 10 K of weather."""
_HALF_LIFE_DAYS = 14
_SURPRISE_HOURS = 3
_LEARNED_AFTER_DAYS = 3


class SpaceLoad(Spec):
    """The load is `demand_kw` plus what the outdoor temperature calls for."""

    name: Name
    outdoor_c: OutdoorTemperature
    demand_kw: MeteredPower = 0.0
    demand_forecast_kw: ForecastPower | None = None
    """A forecast of the whole load, to use instead of the learned one."""
    heating_kw_per_k: Power = 0.0
    heating_below_c: Temperature = 16.0
    cooling_kw_per_k: Power = 0.0
    cooling_above_c: Temperature = 22.0

    @property
    def has_heat_meter(self) -> bool:
        """Whether the simulated plant reports the signal `demand_kw`."""
        return isinstance(self.demand_kw, str)

    @property
    def kw_per_k(self) -> Floats:
        """The slopes for heating and for cooling."""
        return np.array([self.heating_kw_per_k, self.cooling_kw_per_k])

    def degrees_k(self, outdoor_c: Floats) -> Floats:
        """Return the kelvins of heating weather and, negative, of cooling weather, as last axis."""
        heating_k = np.maximum(self.heating_below_c - outdoor_c, 0)
        return np.stack([heating_k, np.minimum(self.cooling_above_c - outdoor_c, 0)], axis=-1)

    def certain_load_kw(self, outlook: Outlook) -> Floats:
        """Return the described load by step."""
        weather_kw = self.degrees_k(outlook.by_step(self.outdoor_c)) @ self.kw_per_k
        return outlook.by_step(self.demand_kw) + weather_kw

    def true_load_kw(self, world: World) -> Floats:
        """Return the described load by minute."""
        weather_kw = self.degrees_k(world.by_minute(self.outdoor_c)) @ self.kw_per_k
        return world.by_minute(self.demand_kw) + weather_kw

    def discomfort_kh(self, unmet_kwh: float) -> float:
        """Return the kelvin-hours by which missing heat or cold moves the rooms."""
        return unmet_kwh / (float(self.kw_per_k.max()) or _TYPICAL_KW_PER_K)

    def with_guessed_load(self) -> Self:
        """Return these settings with slopes as rough as an owner's guess."""
        if self.has_heat_meter:
            return self
        heating, cooling = (float(f"{slope:.1g}") for slope in self.kw_per_k)
        return self.changed(heating_kw_per_k=heating, cooling_kw_per_k=cooling)


class LoadForecaster:
    """Learns the load from the signal `demand_kw`: a slope for each season, and a daily habit."""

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
        hours = 0.5 ** (age_days / _HALF_LIFE_DAYS) * history.step_s / HOUR_S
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
            load_kw = np.where(np.isnan(certain_kw), load_kw, certain_kw)
        if not np.isnan(load_kw).any():
            return load_kw
        learned_kw = degrees_k @ self.kw_per_k + self._habit_kw(outlook)
        return np.where(np.isnan(load_kw), learned_kw, load_kw)

    def identified_plant(self, rows: int) -> tuple[Json, dict[str, Floats]]:
        """Return the settings and the column with which the log's last rows have their load."""
        column = f"{self._load.name}.other_demand_kw"
        settings = {
            "demand_kw": column,
            "heating_kw_per_k": float(self.kw_per_k[0]),
            "cooling_kw_per_k": float(self.kw_per_k[1]),
        }
        return settings, {column: np.nan_to_num(self._unexplained_kw[-rows:], nan=self._steady_kw)}

    @property
    def _steady_kw(self) -> float:
        return 0.0 if isinstance(self._load.demand_kw, str) else self._load.demand_kw

    def _habit_kw(self, outlook: Outlook) -> Floats:
        """Return what the weather leaves unexplained at each time of day, and of late."""
        if self._situation is None or not self._days:
            return np.full(outlook.horizon.steps, self._steady_kw)
        history, starts = self._situation.history, outlook.horizon.edges[:-1]
        recent = min(len(history), _SURPRISE_HOURS * HOUR_S // history.step_s)
        instants = np.append(history.times[-recent:], starts)
        profile = DailyProfile.fit(
            history.times, self._unexplained_kw, outlook.zone, history.step_s
        )
        habit_kw = profile.at(instants)
        surprise_kw = np.nan_to_num(self._unexplained_kw[-recent:] - habit_kw[:recent]).mean()
        fading = np.exp((starts[0] - starts) / (_SURPRISE_HOURS * HOUR_S))
        return np.asarray(habit_kw[recent:] + surprise_kw * fading)


def fill_gaps(history: History, signal: str, estimates: Floats) -> Floats:
    """Write estimates into those of the log's last rows that lack a value, and return the rows."""
    logged = history.values(signal, last=len(estimates))
    history.write(signal, np.where(np.isnan(logged), estimates, logged))
    return history.values(signal, last=len(estimates))
