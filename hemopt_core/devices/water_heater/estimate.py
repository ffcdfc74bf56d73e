"""Tracks a tank's mean temperature, and recovers the demand that it cannot see.

Between two *fixes* the temperature is reckoned from the expected demand. A fix is the thermostat
cutting out, or a thermometer in mixed water. The energy balance from one fix to the next gives
the true demand, whatever was blocked in between.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...learning.hot_water import DemandErrors, Lumps, lumped_kwh
from ...series import Floats
from .settings import WaterHeaterSettings

IDLE_SHARE = 0.05
"""Below this share of its rated power, a heater is off."""

_WHOLE = 0.9
_RISE_K = 0.5
_IDLE_WEIGHT = 0.2
"""While an unblocked heater stays off, little can have been drawn."""
_LONGEST_SPAN_HOURS = 72
_THERMOSTAT_DRIFT_K = 2.0
_LEAST_DEFICIT_KWH = 1e-3


class LogRow(NamedTuple):
    """One step of the log. Power and sensor are NaN where unknown."""

    hours: float
    target_c: float
    allowed: float
    """The share of the step in which the thermostat had its way."""
    power_kw: float
    sensor_c: float
    expected_kw: float

    def is_steered(self, tank: WaterHeaterSettings) -> bool:
        """Tell whether the heater did anything but follow the owner's setting."""
        if tank.behind_relay:
            return self.allowed < _WHOLE
        return abs(self.target_c - tank.thermostat_c) > 1


@dataclass
class Span:
    """The rows since the last fix."""

    start_c: float | None = None
    """None where the balance cannot be closed."""
    net_kwh: float = 0.0
    expected_kwh: float = 0.0
    weights: list[float] = field(default_factory=list)
    first_run: int | None = None
    steered: bool = False

    def spread_kwh(self, total_kwh: float, step_h: float) -> Floats:
        """Put the demand where the heating run began, or, if we delayed that, where it is usual."""
        if self.first_run is not None and not self.steered:
            return lumped_kwh(total_kwh, len(self.weights), self.first_run, step_h)
        weights = np.array(self.weights) + 1e-9
        spread: Floats = total_kwh * weights / weights.sum()
        return spread


class Finding(NamedTuple):
    """What one row showed."""

    power_kw: float
    """Metered, or else assumed."""
    demand_kw: Floats | None
    """After a fix: for the rows since the one before."""
    cut_out: bool
    """The tank is known to have reached its target."""
    late_kwh: float
    """After a fix: the demand beyond the expected one, since the tank was first steered."""


@dataclass
class Estimate:
    """The state at the end of the last row."""

    mean_c: float
    unseen_kwh: float
    """The demand that was expected, but not seen, since the temperature was last known."""
    heating: bool = False
    rising: bool = False
    sensor_c: float | None = None
    cut_out_c: float | None = None
    """Where the thermometer shows that a tank behind a relay stops."""
    owed_kwh: float = 0.0
    """The demand beyond the expected one that has come to light while the tank was steered."""
    queued_kwh: float = 0.0
    """Expected demand that a heater left to itself would still be making up for."""
    top_c: float = 0.0
    top_share: float = 0.0
    """Water that an earlier, higher setpoint has left on top, and its share of the volume."""
    silent_kwh: float = 0.0
    """The demand that was expected since the meter last showed the heater."""
    span: Span = field(default_factory=Span)

    def advance(self, tank: WaterHeaterSettings, row: LogRow, errors: DemandErrors) -> Finding:
        """Take in one row."""
        metered = not math.isnan(row.power_kw)
        rose = row.allowed > 0 and row.sensor_c > (self.sensor_c or math.inf) + _RISE_K
        heating = row.power_kw > IDLE_SHARE * tank.heater_kw if metered else rose
        idle = row.allowed > _WHOLE and not heating
        start_c, steered = self.mean_c, self.span.steered or row.is_steered(tank)
        loss_kwh = tank.loss_kw_per_k * (self.mean_c - tank.ambient_c) * row.hours
        self.mean_c -= (loss_kwh + row.expected_kw * row.hours) / tank.capacity_kwh_per_k
        self.unseen_kwh += row.expected_kw * row.hours

        self._follow_top(tank, row)
        cut_out = idle and self.heating and self.mean_c <= self._full_c(row) + 1
        if metered and heating:
            heat_kwh = self._take_metered_heat(tank, row, errors)
        else:
            # A meter that died at zero must not make a cold tank look full, so silence alone
            # is believed no sooner than the heater could have filled the tank.
            heat_kwh = self._assume_heat(tank, row, errors)
            cut_out |= idle and heat_kwh < tank.heat_kw * row.hours and self.is_sure(errors)
            heat_kwh = 0.0 if metered else heat_kwh
        fixed = self._fix(tank, row, stopped=cut_out and self.heating, rose=rose and heating)
        self.mean_c = max(self.mean_c, min(tank.inlet_c, self.sensor_c or tank.inlet_c))
        self.heating, self.rising = heating, rose and heating

        if steered and (tank.stratified or self.sensor_c is None):
            gained_kwh = (self.mean_c - start_c) * tank.capacity_kwh_per_k
            self._owe(tank, row, heat_kwh - loss_kwh - gained_kwh, errors)
        late_kwh = self.owed_kwh + self.queued_kwh if fixed else 0.0
        self._extend_span(tank, row, heat_kwh - loss_kwh, idle=idle and metered)
        demand_kw = self._close_span(tank, row.hours, errors) if fixed else None
        return Finding(heat_kwh / tank.cop / row.hours, demand_kw, cut_out, late_kwh)

    def doubt_k(self, tank: WaterHeaterSettings, errors: DemandErrors) -> float:
        """Return the standard deviation of the mean temperature."""
        return math.sqrt(errors.lump_kwh * self.unseen_kwh) / tank.capacity_kwh_per_k

    def lumps(self, tank: WaterHeaterSettings, errors: DemandErrors) -> Lumps:
        """Return how far the tank's deficit may be from the estimate.

        Heating short of a cut-out lowers the deficit, but not the doubt, so the rest is lumpier.
        """
        typical_kwh = errors.lumps.size_kwh
        return Lumps(
            typical_kwh * max(1.0, self.unseen_kwh / max(self._deficit_kwh(tank), typical_kwh))
        )

    def stranded_k(self, target_c: float) -> float:
        """Return how much of the mean is hot water that no longer holds the heater off."""
        return self._top_k(target_c) if self.top_share < 1 else 0.0

    def is_sure(self, errors: DemandErrors) -> bool:
        """Tell whether a draw has probably not gone unnoticed."""
        return self.unseen_kwh < errors.lump_kwh / 4

    def _follow_top(self, tank: WaterHeaterSettings, row: LogRow) -> None:
        """The heater warms the water that has replaced the hot, so its energy measures that."""
        if tank.behind_relay or not tank.stratified:
            self.top_share = 0.0
            return
        drawing = row.power_kw > IDLE_SHARE * tank.heater_kw
        self.silent_kwh = 0.0 if drawing else self.silent_kwh + row.expected_kw * row.hours
        # A meter that died at zero would leave the top hot for ever.
        if math.isnan(row.power_kw) or self.silent_kwh > tank.volume_l * tank.kwh_per_l:
            self.top_share = 0.0
            return
        leak = row.hours * tank.loss_kw_per_k / tank.capacity_kwh_per_k
        self.top_c -= leak * (self.top_c - tank.ambient_c)
        if self.mean_c >= self.top_c or not self.top_share:
            self.top_c, self.top_share = self.mean_c, 1.0
        refill_kwh = tank.capacity_kwh_per_k * max(1.0, row.target_c - tank.inlet_c)
        heat_kwh = drawing * row.power_kw * tank.cop * row.hours
        self.top_share = max(0.0, self.top_share - heat_kwh / refill_kwh)

    def _full_c(self, row: LogRow) -> float:
        """Return the mean temperature at which the thermostat is satisfied."""
        return row.target_c + self._top_k(row.target_c)

    def _top_k(self, target_c: float) -> float:
        return self.top_share * max(0.0, self.top_c - target_c)

    def _deficit_kwh(self, tank: WaterHeaterSettings) -> float:
        return max(_LEAST_DEFICIT_KWH, tank.deficit_kwh(self.mean_c))

    def _take_metered_heat(
        self, tank: WaterHeaterSettings, row: LogRow, errors: DemandErrors
    ) -> float:
        """It still draws, so it is not full; the less we know, the more is likely to be missing."""
        heat_kwh = row.power_kw * tank.cop * row.hours
        if tank.behind_relay and row.allowed > 0:
            lumps, deficit_kwh = self.lumps(tank, errors), self._deficit_kwh(tank)
            rest_kwh, variance_kwh2 = lumps.rest_beyond(deficit_kwh, heat_kwh)
            self.mean_c = tank.thermostat_c - rest_kwh / tank.capacity_kwh_per_k
            self.unseen_kwh = variance_kwh2 / errors.lumps.size_kwh
            return heat_kwh
        self.mean_c += heat_kwh / tank.capacity_kwh_per_k
        if row.allowed > 0:
            short_k = self.doubt_k(tank, errors) / 2
            overrun_k = max(0.0, self.mean_c - max(self._full_c(row), tank.min_c) + short_k)
            self.mean_c -= overrun_k
            self.unseen_kwh += min(heat_kwh, overrun_k * tank.capacity_kwh_per_k)
        return heat_kwh

    def _assume_heat(self, tank: WaterHeaterSettings, row: LogRow, errors: DemandErrors) -> float:
        """Heat up to the target. Time to spare would have covered unseen draws, so doubt falls."""
        possible_kwh = tank.heat_kw * row.hours * row.allowed
        room_kwh = (self._full_c(row) - self.mean_c) * tank.capacity_kwh_per_k
        # Heated water rises, so the heater cannot have taken the tank past its thermometer.
        shown_kwh = (row.sensor_c - self.mean_c) * tank.capacity_kwh_per_k
        heat_kwh = min(possible_kwh, max(0.0, float(np.fmin(room_kwh, shown_kwh))))
        if tank.behind_relay and math.isnan(row.power_kw) and math.isnan(row.sensor_c):
            rest_kwh = float(self.lumps(tank, errors).beyond(room_kwh, possible_kwh))
            heat_kwh = max(0.0, room_kwh - rest_kwh)
        self.mean_c += heat_kwh / tank.capacity_kwh_per_k
        if room_kwh > 0:
            doubt_kwh = math.sqrt(errors.lump_kwh * self.unseen_kwh) - (possible_kwh - heat_kwh) / 2
            self.unseen_kwh = max(0.0, doubt_kwh) ** 2 / errors.lump_kwh
        return heat_kwh

    def _fix(self, tank: WaterHeaterSettings, row: LogRow, *, stopped: bool, rose: bool) -> bool:
        """Apply the thermostat and the thermometer. Tell whether the temperature is now known."""
        self.sensor_c = None if math.isnan(row.sensor_c) else row.sensor_c
        if self.sensor_c is None:
            self.mean_c = self._full_c(row) if stopped else self.mean_c
            # A lower setpoint than last time may leave hotter water above the thermostat.
            hotter_left = (self.span.start_c or 0) > row.target_c + _THERMOSTAT_DRIFT_K
            flushed = self.span.expected_kwh > tank.volume_l * tank.kwh_per_l
            return stopped and (flushed or not hotter_left)
        if stopped and tank.behind_relay:
            self.cut_out_c = max(
                self.sensor_c, (self.cut_out_c or row.target_c) - _THERMOSTAT_DRIFT_K
            )
        known = stopped or not tank.stratified or (self.rising and not rose)
        # Heated water rises, so a layer only warms once all below it is as warm. Otherwise a
        # hot layer says nothing about the cold water beneath it.
        if known or rose or self.sensor_c < self.mean_c:
            self.mean_c = self.sensor_c
        return known

    def _owe(
        self, tank: WaterHeaterSettings, row: LogRow, drawn_kwh: float, errors: DemandErrors
    ) -> None:
        """Draws come in lumps, and each takes the heater a while, however little is expected."""
        expected_kwh = row.expected_kw * row.hours
        self.owed_kwh += drawn_kwh - expected_kwh
        still_queued = errors.lump_kwh / (errors.lump_kwh + 2 * tank.heat_kw * row.hours)
        self.queued_kwh = still_queued * (self.queued_kwh + expected_kwh)

    def _extend_span(
        self, tank: WaterHeaterSettings, row: LogRow, net_kwh: float, *, idle: bool
    ) -> None:
        span = self.span
        if self.heating and span.first_run is None:
            span.first_run = len(span.weights)
        span.net_kwh += net_kwh
        span.expected_kwh += row.expected_kw * row.hours
        span.weights.append(round(row.expected_kw * (_IDLE_WEIGHT if idle else 1), 4))
        span.steered |= row.is_steered(tank)
        blind = math.isnan(row.power_kw) and self.sensor_c is None
        if blind or len(span.weights) * row.hours > _LONGEST_SPAN_HOURS:
            self.span = Span(steered=span.steered)

    def _close_span(
        self, tank: WaterHeaterSettings, step_h: float, errors: DemandErrors
    ) -> Floats | None:
        span, self.span = self.span, Span(start_c=self.mean_c)
        self.unseen_kwh = self.owed_kwh = self.queued_kwh = 0.0
        if span.start_c is None:
            return None
        demand_kwh = span.net_kwh - (self.mean_c - span.start_c) * tank.capacity_kwh_per_k
        rebound = span.steered and len(span.weights) > 1
        errors.note(span.expected_kwh, demand_kwh, len(span.weights) * step_h, rebound=rebound)
        return span.spread_kwh(demand_kwh, step_h) / step_h
