"""What has been learned about one tank, and how it is kept up to date."""

from __future__ import annotations

from dataclasses import asdict, replace

import numpy as np

from ...learning.collector import Collector, fit_collector
from ...learning.tank import TankFit, TankLog, fit_tank
from ...series import DAY_S, Floats, Json
from .._tank.description import HotWaterTank, Vessel
from .heat_log import HeatLog
from .settings import SolarStoreSettings

_VERSION = 1
_DARK_W_M2 = 5
_BURST_QUANTILE = 0.998
_TANK_REFIT_S = 7 * DAY_S


class LearnedTank:
    """The vessels, the collector, and the largest draw to be ready for."""

    def __init__(self, settings: SolarStoreSettings, memory: Json, *, learns_tank: bool) -> None:
        """What was learned about a tank of another size is dropped."""
        self._settings, self._learns_tank = settings, learns_tank
        self._described = settings.as_tank()
        self._size = [self._described.total_kwh_per_k, settings.collector_m2, learns_tank]
        if memory.get("version") != _VERSION or memory["size"] != self._size:
            memory = {}
        self.fit = TankFit(**memory["tank"]) if memory.get("tank") else None
        self.tank = self._fitted_tank()
        self.collector = settings.collector
        if collector := memory.get("collector"):
            self.collector = Collector(tuple(collector[0]), collector[1])
        self.burst_kwh: float | None = memory.get("burst_kwh")
        """How far the demand of a rare step exceeds that of an ordinary one."""
        self._fitted_at: int = memory.get("fitted_at", 0)
        self._tank_fitted_at: int = memory.get("tank_fitted_at", 0)

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {
            "version": _VERSION,
            "size": self._size,
            "tank": self.fit and asdict(self.fit),
            "collector": [list(self.collector.gain_kw_per_w_m2), self.collector.threshold_w_m2_k],
            "burst_kwh": self.burst_kwh,
            "fitted_at": self._fitted_at,
            "tank_fitted_at": self._tank_fitted_at,
        }

    def refit(self, log: HeatLog, now: int, *, forced: bool) -> None:
        """Learn from the whole log: daily, and a tank that is known already, weekly."""
        if not log.rows or (0 <= now - self._fitted_at < DAY_S and not forced):
            return
        self._fitted_at = now
        if self._learns_tank and (forced or not 0 <= now - self._tank_fitted_at < _TANK_REFIT_S):
            self._fit_tank(log, now)
        self._fit_collector(log)
        log.log_balance(self.tank, self.collector)
        drawn_kw = log.values("drawn_kw")
        if np.isfinite(drawn_kw).sum() * log.step_h >= 48:
            ordinary_kw, rare_kw = np.nanquantile(drawn_kw, [0.5, _BURST_QUANTILE])
            self.burst_kwh = float(rare_kw - ordinary_kw) * log.step_h

    def _fit_tank(self, log: HeatLog, now: int) -> None:
        described, solar_kw = self._described, log.values("solar_kw")
        dark = log.sunshine.irradiance_w_m2 < _DARK_W_M2
        heat_kw = log.heater_kw + np.where(np.isnan(solar_kw) & dark, 0, solar_kw)
        hidden_draws = _mostly_unknown(heat_kw - log.values("demand_kw"), heat_kw)
        if not hidden_draws:
            heat_kw = heat_kw - log.values("demand_kw")
        fit = fit_tank(
            TankLog(log.values("mean_c"), heat_kw, log.step_h, described.ambient_c),
            described.total_kwh_per_k,
            float(described.loss_kw_per_k.sum()),
            hidden_draws=hidden_draws,
        )
        if fit is not None:
            self.fit = fit
            self.tank = self._fitted_tank()
            self._tank_fitted_at = now if fit.rows * log.step_h > 7 * 24 else 0

    def _fit_collector(self, log: HeatLog) -> None:
        if self._settings.irradiance_w_m2 is None:
            return
        unexplained_kw = log.gained_kw(self.tank) - log.heater_kw
        solar_kw = log.values("solar_kw")
        solar_kw = np.where(np.isnan(solar_kw), unexplained_kw + log.values("demand_kw"), solar_kw)
        hidden_draws = _mostly_unknown(solar_kw, unexplained_kw)
        self.collector = fit_collector(
            self._settings.collector,
            log.sunshine,
            (unexplained_kw if hidden_draws else solar_kw) + log.spilling(self.tank),
            log.step_h,
            hidden_draws=hidden_draws,
        )

    def _fitted_tank(self) -> HotWaterTank:
        if self.fit is None:
            return self._described
        (vessel,) = self._described.vessels
        fitted = Vessel(vessel.volume_l, self.fit.loss_kw_per_k, self.fit.capacity_kwh_per_k)
        return replace(self._described, vessels=(fitted,))


def _mostly_unknown(metered: Floats, alternative: Floats) -> bool:
    return bool(2 * np.isfinite(metered).sum() < np.isfinite(alternative).sum())
