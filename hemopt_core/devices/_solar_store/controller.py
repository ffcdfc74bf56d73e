"""Runs a solar tank or a chain of boilers."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from ...history import Situation
from ...learning.hot_water import never_negative
from ...messages import Command, Level, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...series import Floats, Json, Mask, to_json_list
from .._tank.formulation import TankFormulation
from .._tank.legionella import LEGIONELLA_C, RUN_SETPOINT_C, LegionellaSchedule
from ..base import Device, DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .baseline import SolarStoreBaseline
from .forecaster import HeatForecaster
from .heat_log import HeatLog, read_sensors
from .inputs import behind_switch, solar_inputs
from .learned import LearnedTank
from .reasons import NEGLIGIBLE_KW, SolarStoreReasons
from .settings import SolarStoreSettings

_LEAST_RESERVE_K = 1.0
_UNTRIED_RESERVE_K = 5.0
"""The reserve until the largest draws have been seen."""
_RESPONSE_H = 0.25
"""A thermostat meets this much heating of a sudden draw before it is over."""
_HARMLESS_ABOVE_K = 10.0
_BOOST_K = 10.0
_READING_ERROR_K = 0.5
"""A thermostat that cuts out at exactly 60 °C is seldom read above it."""


@dataclass(frozen=True, eq=False)
class PlannedStep:
    """One step of the plan. The arrays are by vessel."""

    hours: float
    power_kw: float
    heating: Mask
    setpoints_c: list[float]


class SolarStoreController(DeviceController):
    """Estimates and plans; each kind words the commands."""

    _situation: Situation
    _now_c: Floats
    _reasons: SolarStoreReasons

    def __init__(
        self, settings: SolarStoreSettings, memory: Json, *, learns_tank: bool, switched: bool
    ) -> None:
        self._settings, self._switched = settings, switched
        self._learned = LearnedTank(settings, memory.get("model", {}), learns_tank=learns_tank)
        self._legionella = LegionellaSchedule(self._learned.tank, memory.get("hot_at"))
        self._forecaster = HeatForecaster(settings)
        self._baseline = SolarStoreBaseline(memory.get("ahead_kwh", 0.0))

    @abstractmethod
    def _command(self, step: PlannedStep) -> Command: ...

    @abstractmethod
    def _level(self, temperature_c: Floats) -> Level:
        """Return what is shown of the temperatures, which are by step and vessel."""

    @abstractmethod
    def _status(self) -> Json: ...

    @abstractmethod
    def _as_learned(self, initial_c: list[float], **changes: object) -> Device:
        """Return the device as it was learned, with its vessels at these temperatures."""

    def memory(self) -> Json:
        return {
            "model": self._learned.memory(),
            "hot_at": list(self._legionella.hot_at),
            "ahead_kwh": self._baseline.ahead_kwh,
        }

    def observe(self, situation: Situation) -> None:
        self._situation, tank = situation, self._learned.tank
        if situation.fresh_rows:
            log = HeatLog(self._settings, situation.history, situation.fresh_rows)
            log.log_mean(tank)
            log.log_balance(tank, self._learned.collector)
        self._now_c = tank.by_vessel(read_sensors(self._settings, situation))
        hot = self._now_c >= min(LEGIONELLA_C, tank.heater_max_c - _READING_ERROR_K)
        self._legionella.watch(situation.now)
        self._legionella.note(situation.now, np.flatnonzero(hot))

    def learn(self, situation: Situation, *, forced: bool) -> None:
        log = HeatLog(self._settings, situation.history, len(situation.history))
        self._learned.refit(log, situation.now, forced=forced)

    def formulate(self, outlook: Outlook) -> TankFormulation:
        tank, horizon, name = self._learned.tank, outlook.horizon, self._settings.name
        boosted, released = (
            horizon.mean(outlook.overridden(name, kind)) > 0 for kind in ("boost", "released")
        )
        reserve_c = np.tile(self._reserve_c(outlook.thrift), (horizon.periods, 1))
        # A budget is spread evenly, so the first boiler only gets hot once the others are full.
        run_c = min(RUN_SETPOINT_C if len(tank.vessels) == 1 else np.inf, tank.heater_max_c)
        run_hours = self._legionella.heating_hours(run_c - tank.min_c)
        hot = self._legionella.hot_periods(horizon, run_hours) & self._settings.drinking_water
        reserve_c[hot] = np.maximum(reserve_c[hot], run_c)
        reserve_c[boosted] = min(tank.thermostat_c.max() + _BOOST_K, tank.heater_max_c)
        reserve_c[released] = tank.thermostat_c
        history, collector = self._situation.history, self._learned.collector
        demand_kw = horizon.mean(self._forecaster.demand_kw(history, outlook))
        solar_kw = horizon.mean(
            self._forecaster.solar_kw(history, outlook, collector, self._now_c[0])
        )
        given = solar_inputs(
            tank, horizon.hours, self._now_c, demand_kw, solar_kw, reserve_c, released
        )
        self._reasons = SolarStoreReasons(given, released, boosted, hot)
        if self._switched and not released[0]:
            given = behind_switch(tank, given)
        return TankFormulation(tank, given)

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        tank, horizon = self._learned.tank, outcome.horizon
        trajectories = zip(self._now_c, outcome["temperature_c"].T, strict=True)
        planned_c = np.transpose([horizon.trace(*one)[:steps] for one in trajectories])
        power_kw = outcome.by_step("power_kw")[:steps].clip(min=0)
        heating = outcome.by_step("heater_kw")[:steps] > NEGLIGIBLE_KW
        reserve_c = horizon.spread(self._reasons.given.reserve_c)[:steps]
        setpoints_c = np.where(heating, np.maximum(planned_c, reserve_c), reserve_c)
        setpoints_c = setpoints_c.clip(max=tank.heater_max_c).round(1)
        plan = [
            PlannedStep(
                float(horizon.step_hours[k]), float(power_kw[k]), heating[k], setpoint_c.tolist()
            )
            for k, setpoint_c in enumerate(setpoints_c)
        ]
        schedule = Schedule(
            commands=[self._command(step) for step in plan],
            reasons=self._reasons.reasons(outcome, tank, planned_c),
            power_kw=to_json_list(power_kw, 3),
            level=self._level(planned_c),
            status=self._status() | {"level_now": self._level(self._now_c[None])["planned"][0]},
        )
        if heating[0].any():
            schedule["shedding"] = self._shedding(plan[0])
        return {self._settings.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        log = HeatLog(self._settings, review.history, review.rows)
        return {self._settings.name: self._baseline.baseline(review, log, self._learned)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        settings, history = self._settings, situation.history
        sensed_c = np.array([history.values(name, last=rows + 1) for name in settings.sensors])
        complete = np.flatnonzero(np.isfinite(sensed_c).all(axis=0))
        if not len(complete):
            return None
        log = HeatLog(settings, history, rows)
        names = {key: f"{settings.name}.replayed_{key}" for key in ("demand_kw", "solar_kw")}
        columns = {
            names["demand_kw"]: never_negative(log.values("drawn_kw")),
            names["solar_kw"]: never_negative(log.values("offered_kw")),
        }
        initial_c = self._learned.tank.by_vessel(sensed_c[:, complete[0]]).clip(0, 110).tolist()
        return IdentifiedPlant(self._as_learned(initial_c, draw_l=0.0, **names), columns)

    def _reserve_c(self, thrift: float) -> Floats:
        """Return the minima, plus what a rare draw takes. That is never above the thermostats."""
        tank, burst_kwh = self._learned.tank, self._learned.burst_kwh
        reserve_k = _UNTRIED_RESERVE_K
        if burst_kwh is not None:
            met_kwh = 0 if self._switched else _RESPONSE_H * tank.heater_kw.sum()
            dip_k = max(0.0, burst_kwh - met_kwh) / tank.total_kwh_per_k
            reserve_k = _LEAST_RESERVE_K + (1.5 - thrift) * dip_k
        return np.minimum(tank.min_c + reserve_k, tank.thermostat_c)

    def _shedding(self, step: PlannedStep) -> Shedding:
        tank = self._learned.tank
        idle = PlannedStep(step.hours, 0.0, np.zeros_like(step.heating), tank.min_c.tolist())
        spare_k = float(tank.charge_kwh(self._now_c)) / tank.total_kwh_per_k
        return Shedding(
            command=self._command(idle),
            relief_kw=round(step.power_kw, 3),
            harm=round(float(np.clip(1 - spare_k / _HARMLESS_ABOVE_K, 0, 1)), 2),
        )
