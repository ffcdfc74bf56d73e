"""The tank as it would have run on its own thermostats."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..baseline import BaselineDraw, Review, StoreBaseline
from .heat_log import HeatLog
from .learned import LearnedTank


class SolarStoreBaseline(StoreBaseline):
    """The sun evens the two out: the cooler tank collects more, and the fuller one spills."""

    def baseline(self, review: Review, log: HeatLog, learned: LearnedTank) -> BaselineDraw:
        """Advance through the reviewed rows, which are also those of `log`."""
        tank = learned.tank
        mean_c, capacity = log.values("mean_c"), tank.total_kwh_per_k
        self.ahead_kwh -= self._extra_sun_kwh(log, learned)
        draw = self.follow(
            review,
            log.settings.name,
            above_usual_kwh=(mean_c - tank.mean_c(tank.thermostat_c)) * capacity,
            most_kw=float(tank.heater_kw.sum()),
            leak_per_h=float(tank.loss_kw_per_k.sum()) / capacity,
        )
        baseline_full_kwh = np.minimum(0, (mean_c[-1] - tank.max_c) * capacity)
        self.ahead_kwh = float(np.fmax(self.ahead_kwh, baseline_full_kwh))
        return replace(draw, ahead_kwh=self.ahead_kwh)

    def _extra_sun_kwh(self, log: HeatLog, learned: LearnedTank) -> float:
        """Return what the baseline collects beyond the real tank: at most their difference."""
        real, tank = log.sunshine, learned.tank
        baseline_mean_c = log.values("mean_c") - self.ahead_kwh / tank.total_kwh_per_k
        baseline_feed_c = baseline_mean_c - tank.mean_c(tank.thermostat_c) + tank.thermostat_c[0]
        warmer_k = log.values(log.settings.collector_feed) - baseline_feed_c
        baseline = replace(real, lift_k=real.lift_k - warmer_k)
        extra_kw = learned.collector.yield_kw(baseline) - learned.collector.yield_kw(real)
        full = np.isnan(log.spilling(tank))
        spilled_kw = (log.values("offered_kw") - np.nan_to_num(log.values("drawn_kw")))[full]
        extra_kwh = (np.nansum(extra_kw) + np.nansum(spilled_kw.clip(min=0))) * log.step_h
        return float(np.clip(extra_kwh, min(0, self.ahead_kwh), max(0, self.ahead_kwh)))
