"""What a simulated controller is told about the future."""

from __future__ import annotations

from datetime import datetime, time, timedelta

import numpy as np

from ..dataset import Dataset
from ..devices.plant import World
from ..series import DAY_S, HOUR_S, Floats, Series, to_seconds
from ..spec import Role

PUBLICATION_HOUR = 13
_ERROR_MEMORY_HOURS = 12
_TEMPERATURE_ERROR_K = (0.5, 1.5)
_RELATIVE_ERROR = (0.15, 0.35)
"""Standard deviations, now and two days ahead."""


class PerfectForesight:
    """Every column as it will be."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset

    def forecasts(self, now: int) -> dict[str, Series]:
        """Return what is known at `now`, by column."""
        return dict(self._dataset.columns)


class RealForesight(PerfectForesight):
    """Prices as published, schedules, weather with errors, and nothing that a meter measures."""

    def __init__(self, dataset: Dataset, world: World) -> None:
        super().__init__(dataset)
        self._roles: dict[str, Role] = {}
        for column in sorted(dataset.home.columns(), key=lambda c: c.varies.role is Role.SCHEDULE):
            self._roles[column] = column.varies.role
        self._reach_s = int(dataset.home.planning.horizon_hours * HOUR_S) + DAY_S
        hours = (dataset.end + self._reach_s - dataset.start) // HOUR_S + 2
        self._errors = {
            role: _red_noise(world.random(f"forecast {role.name}"), hours)
            for role in (Role.TEMPERATURE, Role.WEATHER)
        }

    def forecasts(self, now: int) -> dict[str, Series]:
        known = {}
        for name, role in self._roles.items():
            series = self._dataset.columns[name]
            if role is Role.SCHEDULE:
                known[name] = series
            elif role is Role.PRICE:
                known[name] = series.between(-np.inf, self._published_until(now))
            elif role is not Role.METERED:
                known[name] = self._with_errors(series.between(now, now + self._reach_s), role, now)
        return known

    def _published_until(self, now: int) -> int:
        zone = self._dataset.home.zone
        local = datetime.fromtimestamp(now, zone)
        days = 2 if local.hour >= PUBLICATION_HOUR else 1
        return to_seconds(datetime.combine(local.date() + timedelta(days), time(), zone))

    def _with_errors(self, truth: Series, role: Role, now: int) -> Series:
        unit_error = self._errors[role][(truth.starts - self._dataset.start).clip(min=0) // HOUR_S]
        lead = [0, 2 * DAY_S]
        if role is Role.TEMPERATURE:
            spread = np.interp(truth.starts - now, lead, _TEMPERATURE_ERROR_K)
            values = truth.values + unit_error * spread
        else:
            spread = np.interp(truth.starts - now, lead, _RELATIVE_ERROR)
            values = truth.values * np.exp(unit_error * spread - spread**2 / 2)
        return Series(truth.starts, truth.ends, values)


def _red_noise(random: np.random.Generator, hours: int) -> Floats:
    """Return hourly errors of unit size that last for half a day, as weather errors do."""
    kept = np.exp(-1 / _ERROR_MEMORY_HOURS)
    noise = random.standard_normal(hours)
    for hour in range(1, hours):
        noise[hour] = kept * noise[hour - 1] + np.sqrt(1 - kept**2) * noise[hour]
    return noise
