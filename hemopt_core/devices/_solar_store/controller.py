"""Runs a solar tank or a chain of boilers."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from ...history import Situation
from ...messages import Command, Level, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...series import Floats, Json, Mask, to_json_list
from ..base import Device, DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .baseline import SolarStoreBaseline
from .disinfection import Disinfection
from .forecaster import HeatForecaster
from .formulation import Duty, StoreFormulation
from .heat_log import HeatLog, read_sensors
from .model import StoreModel
from .reasons import NEGLIGIBLE_KW, Explainer
from .settings import StoreSettings

_LEAST_RESERVE_K = 1.0
_UNTRIED_RESERVE_K = 5.0
"""The reserve until the largest draws have been seen."""
_RESPONSE_H = 0.25
"""A thermostat meets this much heating of a sudden draw before it is over."""
_HARMLESS_ABOVE_K = 10.0


@dataclass(frozen=True, eq=False)
class Step:
    """One step of the plan. The arrays are by vessel."""

    hours: float
    power_kw: float
    heating: Mask
    setpoints_c: list[float]


class StoreController(DeviceController):
    """Estimates and plans; each kind words the commands."""

    _situation: Situation
    _now_c: Floats
    _duty: Duty
    _explainer: Explainer

    def __init__(
        self, settings: StoreSettings, memory: Json, *, learns_tank: bool, switched: bool
    ) -> None:
        self._settings, self._switched = settings, switched
        self._model = StoreModel(settings, memory.get("model", {}), learns_tank=learns_tank)
        self._disinfection = Disinfection(settings, memory.get("hot_at"))
        self._forecaster = HeatForecaster(settings)
        self._baseline = SolarStoreBaseline(memory.get("ahead_kwh", 0.0))

    @abstractmethod
    def _vessels_c(self, sensed_c: Floats) -> Floats:
        """Return each vessel's temperature from the sensors'."""

    @abstractmethod
    def _command(self, step: Step) -> Command: ...

    @abstractmethod
    def _level(self, temperature_c: Floats) -> Level:
        """Return what is shown of the temperatures, which are by step and vessel."""

    @abstractmethod
    def _status(self) -> Json: ...

    @abstractmethod
    def _as_learned(self, sensed_c: Floats, **changes: object) -> Device:
        """Return the device as it was learned, starting from these readings."""

    def memory(self) -> Json:
        return {
            "model": self._model.memory(),
            "hot_at": self._disinfection.hot_at,
            "ahead_kwh": self._baseline.ahead_kwh,
        }

    def observe(self, situation: Situation) -> None:
        self._situation = situation
        if situation.fresh_rows:
            log = HeatLog(self._settings, situation.history, situation.fresh_rows)
            log.log_mean()
            log.log_balance(self._model.store, self._model.collector)
        self._now_c = self._vessels_c(read_sensors(self._settings, situation))
        self._disinfection.observe(situation.now, self._now_c)

    def learn(self, situation: Situation, *, forced: bool) -> None:
        log = HeatLog(self._settings, situation.history, len(situation.history))
        self._model.refit(log, situation.now, forced=forced)

    def formulate(self, outlook: Outlook) -> StoreFormulation:
        store, horizon, name = self._model.store, outlook.horizon, self._settings.name
        boosted, released = (
            horizon.mean(outlook.overridden(name, kind)) > 0 for kind in ("boost", "released")
        )
        wanted_c = np.tile(self._reserve_c(outlook.thrift), (horizon.periods, 1))
        disinfecting = self._disinfection.periods(horizon)
        wanted_c[disinfecting] = np.maximum(wanted_c[disinfecting], self._disinfection.target_c)
        wanted_c[boosted] = self._settings.boost_c
        wanted_c[released] = store.usual_c
        history, feed_c = self._situation.history, float(self._now_c[0])
        self._duty = Duty(
            horizon.mean(self._forecaster.demand_kw(history, outlook)),
            horizon.mean(
                self._forecaster.solar_kw(history, outlook, self._model.collector, feed_c)
            ),
            wanted_c,
            released,
        )
        self._explainer = Explainer(self._duty, boosted, disinfecting)
        switched = self._switched and not released[0]
        return StoreFormulation(store, horizon, self._now_c, self._duty, switched=switched)

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        store, horizon = self._model.store, outcome.horizon
        courses = zip(self._now_c, outcome["temperature_c"].T, strict=True)
        planned_c = np.transpose([horizon.trace(*course)[:steps] for course in courses])
        power_kw = outcome.by_step("power_kw")[:steps].clip(min=0)
        heating = outcome.by_step("heater_kw")[:steps] > NEGLIGIBLE_KW
        wanted_c = horizon.spread(self._duty.wanted_c)[:steps]
        setpoints_c = np.where(heating, np.maximum(planned_c, wanted_c), wanted_c)
        setpoints_c = setpoints_c.clip(max=store.heater_max_c).round(1)
        plan = [
            Step(float(horizon.step_hours[k]), float(power_kw[k]), heating[k], setpoint_c.tolist())
            for k, setpoint_c in enumerate(setpoints_c)
        ]
        schedule = Schedule(
            commands=[self._command(step) for step in plan],
            reasons=self._explainer.reasons(outcome, store, planned_c),
            power_kw=to_json_list(power_kw, 3),
            level=self._level(planned_c),
            status=self._status() | {"level_now": self._level(self._now_c[None])["planned"][0]},
        )
        if heating[0].any():
            schedule["shedding"] = self._shedding(plan[0])
        return {self._settings.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        log = HeatLog(self._settings, review.history, review.rows)
        return {self._settings.name: self._baseline.baseline(review, log, self._model)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        settings, history = self._settings, situation.history
        sensed_c = np.array([history.values(name, last=rows + 1) for name in settings.sensors])
        complete = np.flatnonzero(np.isfinite(sensed_c).all(axis=0))
        if not len(complete):
            return None
        log = HeatLog(settings, history, rows)
        names = {key: f"{settings.name}.replayed_{key}" for key in ("demand_kw", "solar_kw")}
        columns = {
            names["demand_kw"]: _never_negative(log.values("drawn_kw")),
            names["solar_kw"]: _never_negative(log.values("offered_kw")),
        }
        return IdentifiedPlant(
            self._as_learned(sensed_c[:, complete[0]], draw_l=0.0, **names), columns
        )

    def _reserve_c(self, thrift: float) -> Floats:
        """Return the minima, plus what a rare draw takes. That is never more than the usual."""
        store, burst_kwh = self._model.store, self._model.burst_kwh
        reserve_k = _UNTRIED_RESERVE_K
        if burst_kwh is not None:
            met_kwh = 0 if self._switched else _RESPONSE_H * store.heater_kw.sum()
            dip_k = max(0.0, burst_kwh - met_kwh) / store.total_kwh_per_k
            reserve_k = _LEAST_RESERVE_K + (1.5 - thrift) * dip_k
        return np.minimum(store.min_c + reserve_k, store.usual_c)

    def _shedding(self, step: Step) -> Shedding:
        store = self._model.store
        idle = Step(step.hours, 0.0, np.zeros_like(step.heating), store.min_c.tolist())
        spare_k = float(store.charge_kwh(self._now_c)) / store.total_kwh_per_k
        return Shedding(
            command=self._command(idle),
            relief_kw=round(step.power_kw, 3),
            harm=round(float(np.clip(1 - spare_k / _HARMLESS_ABOVE_K, 0, 1)), 2),
        )


def _never_negative(heat_kw: Floats) -> Floats:
    """Keep the total of a noisy balance: what is below zero is taken from the rows after it."""
    filled_kw = np.where(
        np.isnan(heat_kw), np.nansum(heat_kw) / max(1, np.isfinite(heat_kw).sum()), heat_kw
    )
    return np.diff(np.maximum.accumulate(np.cumsum(filled_kw).clip(min=0)), prepend=0)
