"""Works out from the energy balance what no meter shows: gain = heater + sun - demand - loss."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import MissingSignalError
from ...history import History, Situation
from ...learning.collector import Collector, Sunshine
from ...series import DAY_S, HOUR_S, Floats
from .._tank.description import HotWaterTank
from .settings import SolarStoreSettings

_SPILLS_WITHIN_K = 1.5


@dataclass(frozen=True, eq=False)
class HeatLog:
    """A tank's last rows. Whatever was not measured is NaN."""

    settings: SolarStoreSettings
    history: History
    rows: int

    @property
    def step_h(self) -> float:
        """The length of a row."""
        return self.history.step_s / HOUR_S

    def values(self, quantity: str) -> Floats:
        """Return one of the tank's own signals."""
        return self.history.values(f"{self.settings.name}.{quantity}", last=self.rows)

    def write(self, quantity: str, values: Floats) -> None:
        """Set one of the tank's own signals."""
        self.history.write(f"{self.settings.name}.{quantity}", values)

    @property
    def heater_kw(self) -> Floats:
        """The metered power, without the rows that had to be guessed."""
        return np.where(self.values("power_guessed") == 1, np.nan, self.values("power_kw"))

    @property
    def sunshine(self) -> Sunshine:
        """What the collector worked in."""
        history, settings = self.history, self.settings
        return Sunshine(
            history.end - history.step_s * np.arange(self.rows, 0, -1),
            history.values(settings.irradiance_w_m2 or 0.0, last=self.rows),
            self._ends_c(settings.collector_feed)[0]
            - history.values(settings.outdoor_c, last=self.rows),
        )

    def spilling(self, tank: HotWaterTank) -> Floats:
        """Return NaN for each row in which the tank may have refused the sun, and else 0."""
        before_c, after_c = self._ends_c()
        return np.where(np.fmax(before_c, after_c) > tank.max_c - _SPILLS_WITHIN_K, np.nan, 0.0)

    def gained_kw(self, tank: HotWaterTank) -> Floats:
        """Return the net heat that explains each row's change of temperature."""
        carried, gained = (part.item() for part in tank.lumped.discretise(self.step_h))
        before_k, after_k = (end_c - tank.ambient_c for end_c in self._ends_c())
        gained_kw: Floats = (after_k - carried * before_k) / gained
        return gained_kw

    def log_mean(self, tank: HotWaterTank) -> None:
        """Write `mean_c` where every sensor was read."""
        sensed_c = [self.history.values(name, last=self.rows) for name in self.settings.sensors]
        self.write("mean_c", tank.mean_c(tank.by_vessel(np.transpose(sensed_c))))

    def log_balance(self, tank: HotWaterTank, collector: Collector) -> None:
        """Write `offered_kw` and `drawn_kw`, and a guess of any power that was not metered."""
        heater_kw, gained_kw, spilling = self.heater_kw, self.gained_kw(tank), self.spilling(tank)
        modelled_kw, solar_kw = collector.yield_kw(self.sunshine), self.values("solar_kw")
        collected_kw = _first_known(solar_kw, np.where(modelled_kw == 0, 0, modelled_kw + spilling))
        self.write("offered_kw", _first_known(solar_kw + spilling, modelled_kw))
        self.write(
            "drawn_kw", _first_known(self.values("demand_kw"), heater_kw + collected_kw - gained_kw)
        )
        if np.isnan(heater_kw).any():
            least_kw = np.nan_to_num(gained_kw - collected_kw).clip(0, tank.heater_kw.sum())
            self.write("power_guessed", np.isnan(heater_kw).astype(float))
            self.write("power_kw", _first_known(heater_kw, least_kw))

    def _ends_c(self, quantity: str = "mean_c") -> tuple[Floats, Floats]:
        """Return a temperature at the start of each row, and at its end."""
        read_c = self.history.values(f"{self.settings.name}.{quantity}", last=self.rows + 1)
        read_c = np.append(np.nan, read_c)[-self.rows - 1 :]
        return read_c[:-1], read_c[1:]


def read_sensors(settings: SolarStoreSettings, situation: Situation) -> Floats:
    """Return each sensor's temperature. One that fell silent keeps its distance from the others.

    Layers differ by tens of kelvin, so the mean of those that remain would jump.
    """
    sensed_c = np.array([situation.readings.now.get(name, np.nan) for name in settings.sensors])
    silent = ~np.isfinite(sensed_c)
    if not silent.any():
        return sensed_c
    history = situation.history
    past_c = np.array([history.values(name, DAY_S // history.step_s) for name in settings.sensors])
    complete = np.flatnonzero(np.isfinite(past_c).all(axis=0))
    if 2 * silent.sum() > len(silent) or not len(complete):
        raise MissingSignalError(settings.sensors[int(silent.argmax())])
    last_c = past_c[:, complete[-1]]
    return np.where(silent, last_c + (sensed_c - last_c)[~silent].mean(), sensed_c)


def _first_known(preferred: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(preferred), otherwise, preferred)
