"""Forecasts the heat that will be drawn from a tank, and the heat that the sun will offer it."""

from __future__ import annotations

import numpy as np

from ...history import History
from ...learning.collector import Collector, Sunshine
from ...learning.daily_profile import DailyProfile
from ...learning.load import LoadForecaster
from ...planning.outlook import Outlook
from ...series import Floats
from .settings import SolarStoreSettings


class HeatForecaster:
    """Takes what the outlook knows, and fills in the rest from the log."""

    def __init__(self, settings: SolarStoreSettings) -> None:
        self._settings = settings
        self._demand = LoadForecaster()

    def demand_kw(self, history: History, outlook: Outlook) -> Floats:
        """Return the demand by step. It may include radiators, so it follows the weather."""
        settings = self._settings
        known_kw = np.full(outlook.horizon.steps, np.nan)
        if settings.describes_demand:
            known_kw = settings.drawn_kw(*map(outlook.known, (settings.demand_kw, settings.draw_l)))
        if not np.isnan(known_kw).any():
            return known_kw
        forecast = self._demand.forecast(
            history,
            outlook.zone,
            load_kw=history.values(f"{settings.name}.drawn_kw"),
            outdoor_c=history.values(settings.outdoor_c),
            starts=outlook.horizon.edges[:-1],
            ahead_c=outlook.known(settings.outdoor_c),
        )
        return forecast.overruled_by(known_kw).expected.clip(min=0)

    def solar_kw(
        self, history: History, outlook: Outlook, collector: Collector, water_c: float
    ) -> Floats:
        """Return the yield by step. Without a weather forecast, it is that of recent days."""
        settings, starts = self._settings, outlook.horizon.edges[:-1]
        lift_k = water_c - outlook.known(settings.outdoor_c)
        sunshine = Sunshine(starts, outlook.known(settings.irradiance_w_m2), lift_k)
        solar_kw = outlook.known(settings.solar_kw)
        solar_kw = np.where(np.isnan(solar_kw), collector.yield_kw(sunshine), solar_kw)
        if np.isnan(solar_kw).any():
            past_kw = history.values(f"{settings.name}.offered_kw")
            profile = DailyProfile.fit(history.times, past_kw, outlook.zone, history.step_s)
            recent_kw = np.nan_to_num(profile.at(starts))
            solar_kw = np.where(np.isnan(solar_kw), recent_kw, solar_kw)
        return solar_kw.clip(min=0)
