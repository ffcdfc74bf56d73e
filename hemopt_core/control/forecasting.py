"""Completes what is known about the future from what the home has seen."""

from __future__ import annotations

import numpy as np

from ..history import Situation
from ..home import Home
from ..learning.profile import daily_profile
from ..messages import GRID_POWER
from ..planning.horizon import Horizon
from ..planning.outlook import Outlook
from ..series import Floats
from ..spec import Column, Role

BASE_LOAD = "grid.base_load_kw"
_HALF_LIFE_DAYS = 3


class Forecaster:
    """Makes the outlook of each rolling plan."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self._columns = list(dict.fromkeys(home.columns()))
        self._appliances = [name for device in home.device for name in device.appliances]

    def log_given(self, situation: Situation) -> None:
        """Keep past prices and schedules, which are facts; past weather forecasts are not."""
        history = situation.history
        edges = history.end - history.step_s * np.arange(situation.fresh_rows, -1, -1)
        for column in self._columns:
            series = situation.readings.forecasts.get(column)
            if (
                series
                and situation.fresh_rows
                and column.varies.role in (Role.PRICE, Role.SCHEDULE)
            ):
                logged = situation.fresh(column)
                if np.isnan(logged).any():
                    history.write(column, np.where(np.isnan(logged), series.means(edges), logged))

    def log_base_load(self, situation: Situation) -> None:
        """Keep the main meter less every appliance."""
        base_load_kw = situation.fresh(GRID_POWER)
        for appliance in self._appliances:
            base_load_kw = base_load_kw - situation.fresh(f"{appliance}.power_kw")
        situation.history.write(BASE_LOAD, base_load_kw)

    def outlook(self, situation: Situation, horizon: Horizon) -> Outlook:
        """Return each column over the horizon, estimated where it was not supplied."""
        columns = {str(name): self._complete(name, situation, horizon) for name in self._columns}
        planning, readings = self._home.planning, situation.readings
        return Outlook(horizon, situation.zone, columns, planning.thrift, readings.overrides)

    def base_load_kw(self, situation: Situation, outlook: Outlook) -> Floats:
        """Return the load that nobody controls, by step."""
        grid, history = self._home.grid, situation.history
        starts = outlook.horizon.edges[:-1]
        usual_kw = daily_profile(history, history.values(BASE_LOAD), starts, outlook.zone)
        load_kw = outlook.known(grid.base_load_kw)
        for fallback in (outlook.known(grid.base_load_forecast_kw), usual_kw, 0.0):
            load_kw = np.where(np.isnan(load_kw), fallback, load_kw)
        return load_kw

    def _complete(self, column: Column, situation: Situation, horizon: Horizon) -> Floats:
        series = situation.readings.forecasts.get(column)
        values = series.means(horizon.edges) if series else np.full(horizon.steps, np.nan)
        values[(values < column.varies.low) | (values > column.varies.high)] = np.nan
        missing = np.isnan(values)
        if column.varies.role is Role.METERED or not missing.any():
            return values
        if column.varies.role is Role.PRICE and missing[0]:
            return (
                values  # Steering by a guess of the present price would be worse than letting go.
            )
        history, starts = situation.history, horizon.edges[:-1]
        usual = daily_profile(
            history, history.values(column), starts, situation.zone, _HALF_LIFE_DAYS
        )
        held = (
            np.interp(starts, starts[~missing], values[~missing]) if not missing.all() else np.nan
        )
        present = situation.readings.now.get(column, np.nan)
        for fallback in (usual, held, present):
            values = np.where(np.isnan(values), fallback, values)
        return values
