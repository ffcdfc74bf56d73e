"""Completes what is known about the future from what the home has seen."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..history import Situation
from ..home import Home
from ..learning.daily_profile import DailyProfile
from ..learning.forecast import Forecast
from ..learning.load import LoadForecaster
from ..learning.prices import PriceForecaster
from ..learning.solar import EXPORT_CAPPED, FOLLOWING
from ..messages import BASE_LOAD, GRID_POWER
from ..planning.horizon import Horizon
from ..planning.outlook import Outlook
from ..series import DAY_S, HOUR_S, Floats, or_else
from ..spec import Column, Role, Varying

_HALF_LIFE_DAYS = 3
_SHIFTS_BY_S = 2 * HOUR_S
_AT_LIMIT_KW = 0.05
_AT_LIMIT_SHARE = 0.03


class Forecaster:
    """Makes the outlook of each rolling plan."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self._columns = list(dict.fromkeys(home.columns()))
        self._appliances = home.appliances
        outdoors = (name for name in self._columns if name.varies.role is Role.TEMPERATURE)
        self._outdoor_c: Varying = next(outdoors, np.nan)
        self._load = LoadForecaster()
        self._prices = {name: PriceForecaster(home.zone) for name in self._columns}

    def log_given(self, situation: Situation) -> None:
        """Keep past prices and schedules, which are facts; past weather forecasts are not."""
        history = situation.history
        for column in self._columns:
            series = situation.readings.forecasts.get(column)
            is_fact = column.varies.role in (Role.PRICE, Role.SCHEDULE)
            if series and is_fact and np.isnan(situation.fresh(column)).any():
                history.fill_gaps(column, series.means(history.edges(situation.fresh_rows)))

    def log_base_load(self, situation: Situation) -> None:
        """Keep the main meter less every appliance."""
        base_load_kw = situation.fresh(GRID_POWER)
        for appliance in self._appliances:
            base_load_kw = base_load_kw - situation.fresh(f"{appliance}.power_kw")
        # A device that is added later may have no past to take away.
        situation.history.write(BASE_LOAD, or_else(base_load_kw, situation.fresh(BASE_LOAD)))
        self._log_capped_export(situation)

    def outlook(self, situation: Situation, horizon: Horizon) -> Outlook:
        """Return each column over the horizon, estimated where it was not supplied."""
        columns = {str(name): self._complete(name, situation, horizon) for name in self._columns}
        planning, readings = self._home.planning, situation.readings
        fuse_kw = self._home.grid.import_limit_kw or np.inf
        return Outlook(
            horizon, situation.zone, columns, planning.thrift, readings.overrides, fuse_kw=fuse_kw
        )

    def base_load(self, situation: Situation, outlook: Outlook) -> Forecast:
        """Return the load that nobody controls, in kW by step."""
        grid, history = self._home.grid, situation.history
        known_kw = outlook.known(grid.base_load_kw)
        known_kw = or_else(known_kw, outlook.known(grid.base_load_forecast_kw))
        if not np.isnan(known_kw).any():
            return Forecast.certain(known_kw)
        if np.isnan(history.values(BASE_LOAD)).all():
            present_kw = np.full(len(known_kw), self._present_load_kw(situation))
            return Forecast.certain(present_kw).overruled_by(known_kw)
        return self._load.forecast(
            history,
            outlook.zone,
            load_kw=history.values(BASE_LOAD),
            outdoor_c=history.values(self._outdoor_c),
            starts=outlook.horizon.edges[:-1],
            ahead_c=outlook.known(self._outdoor_c),
        ).overruled_by(known_kw)

    def worst_import_kw(self, situation: Situation, base_load: Forecast) -> Floats:
        """Return by step the highest load seen around that time, plus what the devices need."""
        history, day = situation.history, DAY_S // situation.history.step_s
        devices_kw = history.values(GRID_POWER, day) - history.values(BASE_LOAD, day)
        worst_kw = base_load.expected + base_load.error_scenarios.max(axis=0)
        reach = _SHIFTS_BY_S // history.step_s
        around_kw = sliding_window_view(np.pad(worst_kw, reach, "edge"), 1 + 2 * reach).max(axis=1)
        return np.asarray(around_kw + np.nansum(devices_kw) / day)

    def _present_load_kw(self, situation: Situation) -> float:
        """Return the best guess before any step is logged: the meters as they read now."""
        now = situation.readings.now
        appliances_kw = sum(now.get(f"{name}.power_kw", 0.0) for name in self._appliances)
        load_kw = now.get(GRID_POWER, np.nan) - appliances_kw
        return load_kw if 0 < load_kw < np.inf else 0.0

    def _log_capped_export(self, situation: Situation) -> None:
        """Mark the steps at the export limit, unless a battery was holding the meter there."""
        limit_kw = self._home.grid.export_limit_kw
        if limit_kw is None:
            return
        margin_kw = _AT_LIMIT_KW + _AT_LIMIT_SHARE * limit_kw
        capped = np.abs(situation.fresh(GRID_POWER) + limit_kw) <= margin_kw
        for appliance in self._appliances:
            capped &= situation.fresh(f"{appliance}.{FOLLOWING}") != 1
        situation.history.write(EXPORT_CAPPED, capped)

    def _complete(self, column: Column, situation: Situation, horizon: Horizon) -> Floats:
        series = situation.readings.forecasts.get(column)
        values = series.means(horizon.edges) if series else np.full(horizon.steps, np.nan)
        values[(values < column.varies.low) | (values > column.varies.high)] = np.nan
        missing = np.isnan(values)
        if column.varies.role is Role.METERED or not missing.any():
            return values
        history, starts = situation.history, horizon.edges[:-1]
        if column.varies.role is Role.PRICE:
            # Steering by a guess of the present price would be worse than letting go.
            if series and not missing[0]:
                prices = self._prices[column]
                values[missing] = prices.estimate(history, column, series, starts[missing])
            return values
        usual = DailyProfile.fit(
            history.times,
            history.values(column),
            situation.zone,
            history.step_s,
            half_life_days=_HALF_LIFE_DAYS,
        ).at(starts)
        held = (
            np.interp(starts, starts[~missing], values[~missing]) if not missing.all() else np.nan
        )
        present = situation.readings.now.get(column, np.nan)
        return or_else(values, usual, held, present)
