"""Runs a water heater: how much to keep in reserve, and what to tell the owner."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...history import Situation
from ...learning.hot_water import CERTAIN, never_negative
from ...messages import Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import cheaper_later, dearer_later, reason
from ...series import DAY_S, HOUR_S, Floats, Json, Series, to_json_list
from ..base import DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .baseline import WaterHeaterBaseline
from .formulation import WaterHeaterFormulation
from .inputs import RelayState, WaterHeaterInputs
from .settings import WaterHeaterSettings
from .thermostat_plan import ThermostatPlan
from .tracker import Tracker, is_plausible

_UNSEEN_S = 6 * HOUR_S
"""For how long draws are taken to go unnoticed, where a plan does not know yet."""
_REACTION_S = 2 * HOUR_S
"""For how long a stratified tank lives on its reserve, until reheated water is hot enough."""
_NEVER_SHED = ("released", "protected", "longest_block")
_TOLD_STEPS = 16
_LEARNED_DAYS = 7
_NEAR_K = 1.0
_NEGLIGIBLE_KW = 0.01


class WaterHeaterController(DeviceController):
    """Keeps enough hot water for a high quantile of the demand that it has not seen."""

    _situation: Situation
    _given: WaterHeaterInputs
    _formulation: WaterHeaterFormulation

    def __init__(self, tank: WaterHeaterSettings, memory: Json) -> None:
        self._tracker = Tracker(tank, memory)
        self._baseline = WaterHeaterBaseline(memory)
        self._run_since: int | None = memory.get("disinfecting_since")
        self._given_up_at: int | None = memory.get("given_up_at")
        self._free_at: int | None = memory.get("free_at")

    def memory(self) -> Json:
        return (
            self._tracker.memory()
            | self._baseline.memory()
            | {
                "disinfecting_since": self._run_since,
                "given_up_at": self._given_up_at,
                "free_at": self._free_at,
            }
        )

    def observe(self, situation: Situation) -> None:
        self._situation = situation
        self._tracker.catch_up(situation)
        self._end_legionella_run(situation)
        if self._now("blocked") == 0:
            self._free_at = situation.now
        tank = self._tracker.tank
        situation.require(tank.signal("blocked" if tank.behind_relay else "setpoint_c"))

    def formulate(self, outlook: Outlook) -> WaterHeaterFormulation:
        tracker = self._tracker
        demand_kw, guessed = self._demand_kw(outlook)
        self._given = WaterHeaterInputs(
            tracker.tank,
            outlook,
            self._present_c(),
            demand_kw,
            self._reserve_c(outlook, demand_kw * guessed),
            tracker.legionella,
            relay=self._present_relay(),
            setpoint_c=self._now("setpoint_c"),
            lumps=tracker.estimate.lumps(tracker.tank, tracker.errors) if guessed[0] else CERTAIN,
            sees_cut_out=self._sees_cut_out(),
            sees_large_draws=tracker.estimate.sensor_c is not None,
            in_legionella_run=self._run_since is not None,
        )
        self._formulation = WaterHeaterFormulation(self._given)
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        given, tank = self._given, self._given.tank
        plan = self._formulation.plan
        assert plan is not None
        if plan.rules[0] != "hygiene" or self._situation.readings.observing:
            self._run_since = None
        elif self._run_since is None:
            self._run_since = self._situation.now
        days = self._tracker.profile.days
        given_up = self._given_up_at == given.legionella.hot_at[0]
        schedule = Schedule(
            commands=[tank.command(target_c) for target_c in plan.targets_c[:steps]],
            reasons=[self._reason(outcome, plan, step) for step in range(steps)],
            power_kw=to_json_list(plan.power_kw[:steps], 3),
            level=Level(
                unit="°C",
                planned=to_json_list(plan.temperature_c[:steps].clip(min=tank.inlet_c), 1),
                low=[tank.min_c] * steps,
                high=[tank.highest_c] * steps,
            ),
            status={
                "level_now": round(given.initial_c, 1),
                "thermostat_c": tank.thermostat_c,
                "thermostat_too_low": self._tracker.too_cool or given_up,
                "hygiene_due": given.legionella.due,
                "model_state": "learned" if days >= _LEARNED_DAYS else "learning",
                "model_days": round(days, 1),
            },
        )
        if shedding := self._shedding(plan):
            schedule["shedding"] = shedding
        return {tank.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        tank = self._tracker.tank
        is_assumed = not self._tracker.is_metered
        return {tank.name: self._baseline.follow(review, tank, is_assumed=is_assumed)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant:
        from . import WaterHeater

        tank, history = self._tracker.tank, situation.history
        demand_kw = history.values(tank.signal("demand_kw"), last=rows)
        expected_kw = self._tracker.profile.expected_kw(history.times[-rows:], situation.zone)
        drawn_kw = never_negative(demand_kw, expected_kw)
        before_c = history.values(tank.signal("estimate_c"), last=rows + 1)[0]
        identified = dict(tank) | {
            "draw_l": tank.signal("draw_l"),
            "initial_c": float(np.clip(before_c, 1, 99)) if np.isfinite(before_c) else None,
            "loss_w_per_k": 1000 * tank.loss_kw_per_k,
            "has_thermometer": self._tracker.estimate.sensor_c is not None,
        }
        litres = drawn_kw * history.step_s / HOUR_S / tank.kwh_per_l
        return IdentifiedPlant(
            WaterHeater.model_validate(identified), {tank.signal("draw_l"): litres}
        )

    def _end_legionella_run(self, situation: Situation) -> None:
        """A tank that a whole day does not bring to 60 °C cannot get there: warn, and carry on."""
        since, legionella = self._run_since, self._tracker.legionella
        if since is not None and situation.now - since > DAY_S:
            self._given_up_at = situation.now
            legionella.note(situation.now)
        if since is not None and legionella.due > situation.now + 2 * DAY_S:
            self._run_since = None

    def _now(self, quantity: str) -> float | None:
        return self._situation.readings.now.get(self._tracker.tank.signal(quantity))

    def _present_c(self) -> float:
        estimate, sensor_c = self._tracker.estimate, self._now("temperature_c")
        if sensor_c is None or not is_plausible(np.array(sensor_c)):
            setpoint_c = self._now("setpoint_c")
            stranded_k = estimate.stranded_k(setpoint_c) if setpoint_c else 0
            return max(
                estimate.mean_c - stranded_k, min(estimate.mean_c, self._tracker.tank.inlet_c)
            )
        if self._tracker.tank.stratified and len(self._situation.history):
            return min(estimate.mean_c, sensor_c)
        return sensor_c

    def _present_relay(self) -> RelayState:
        relay, situation = self._tracker.relay, self._situation
        blocked = bool(self._now("blocked"))
        since_row_h = (situation.now - situation.history.end) / HOUR_S
        if blocked == relay.blocked:
            return replace(relay, hours=relay.hours + since_row_h)
        if blocked and not len(situation.history) and self._free_at is None:
            # Nobody knows for how long it has been off.
            return RelayState(blocked, self._tracker.tank.longest_block_hours)
        return RelayState(blocked, since_row_h if blocked else 0.0)

    def _sees_cut_out(self) -> bool:
        estimate = self._tracker.estimate
        return self._now("power_kw") is not None or estimate.span.start_c is not None

    def _demand_kw(self, outlook: Outlook) -> tuple[Floats, Floats]:
        """Return the expected demand by step, and 1 where it is a forecast rather than a fact."""
        tracker, tank = self._tracker, self._tracker.tank
        edges = outlook.horizon.edges
        certain_kw = outlook.known(tank.draw_l) * tank.kwh_per_l
        guessed = np.isnan(certain_kw)
        told_kw = np.where(
            guessed, outlook.known(tank.draw_forecast_l) * tank.kwh_per_l, certain_kw
        )
        soon = np.flatnonzero(np.isfinite(told_kw[:_TOLD_STEPS]))
        tracker.told = Series(edges[soon], edges[soon + 1], told_kw[soon])
        expected_kw = tracker.profile.expected_kw(edges[:-1], outlook.zone)
        demand_kw = np.where(np.isnan(told_kw), expected_kw, told_kw)
        return demand_kw, guessed.astype(float)

    def _reserve_c(self, outlook: Outlook, guessed_kw: Floats) -> Floats:
        """Cover what may have been drawn unseen by each step's end, and what may follow it."""
        tracker, tank, edges = self._tracker, self._tracker.tank, outlook.horizon.edges
        total_kwh = np.append(0, np.cumsum(guessed_kw * outlook.horizon.step_hours))
        ends = edges[1:]
        if tank.stratified or tracker.estimate.sensor_c is None:
            since, until = ends - _UNSEEN_S, ends + _REACTION_S
        else:
            since, until = ends, ends + HOUR_S // 2
        at_risk_kwh = np.interp(until, edges, total_kwh) - np.interp(since, edges, total_kwh)
        at_risk_kwh += tracker.estimate.unseen_kwh * (since < edges[0]) * guessed_kw.any()
        margin_k = tracker.errors.margin_kwh(at_risk_kwh, outlook.thrift) / tank.capacity_kwh_per_k
        back_off_k = 0 if tank.behind_relay else tank.back_off_k
        reserve_c = np.maximum(tank.min_c, tank.spent_c + margin_k) + back_off_k
        # The owner's own setting is enough for the owner.
        return np.asarray(reserve_c.clip(max=tank.thermostat_c))

    def _reason(self, outcome: Outcome, plan: ThermostatPlan, step: int) -> Reason:
        given, tank = self._given, self._given.tank
        if rule := plan.rules[step]:
            return reason(f"water_{rule}")
        end_c = plan.temperature_c[step]
        if plan.targets_c[step] == tank.lowest_c:
            waiting = cheaper_later(outcome, step, "water_waiting")
            return waiting or reason("water_enough", tank_c=end_c)
        if end_c < given.reserve_c[step] + _NEAR_K:
            return reason("water_reserve")
        if outcome.grid_kw[step] < _NEGLIGIBLE_KW < plan.power_kw[step]:
            return reason("water_own_power")
        if cheap := dearer_later(outcome, step, "water_heating_cheap"):
            return cheap
        could_wait = cheaper_later(outcome, step, "water_waiting") and plan.power_kw[step] > 0
        return reason("water_reserve" if could_wait and tank.behind_relay else "water_keeping_hot")

    def _shedding(self, plan: ThermostatPlan) -> Shedding | None:
        given, tank = self._given, self._given.tank
        if plan.targets_c[0] == tank.lowest_c or plan.rules[0] in _NEVER_SHED:
            return None
        harm = np.interp(given.initial_c, [tank.spent_c, tank.highest_c], [1, 0])
        drawing_kw = self._now("power_kw")
        return Shedding(
            command=tank.command(tank.lowest_c),
            relief_kw=round(float(plan.power_kw[0] if drawing_kw is None else drawing_kw), 3),
            harm=1.0 if plan.rules[0] == "boost" else round(float(harm), 2),
        )
