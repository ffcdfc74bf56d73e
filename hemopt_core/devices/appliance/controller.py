"""Runs an appliance."""

from __future__ import annotations

import numpy as np

from ...history import Situation
from ...messages import Reason, Schedule
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import kept_out, reason
from ...series import HOUR_S, MINUTE_S, Json, to_json_list
from .._deferrable.tally import Tally
from ..base import DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .formulation import ApplianceFormulation, RunWindow
from .settings import Action, ApplianceSettings

_LEEWAY_S = 2 * MINUTE_S
"""A run that is planned to end at its deadline starts a moment after its plan."""


class ApplianceController(DeviceController):
    """Chooses the start. It never takes one back, and offers nothing to the peak guard."""

    _situation: Situation
    _formulation: ApplianceFormulation

    def __init__(self, appliance: ApplianceSettings, memory: Json) -> None:
        self._appliance = appliance
        self._tally = Tally(appliance.name, memory.get("tally", {}))
        self._armed_at: int | None = memory.get("armed_at")
        self._told_at: int | None = memory.get("told_at")
        self._started_at: int | None = memory.get("started_at")
        self._missed_at: int | None = memory.get("missed_at")
        self._hurried = self._steering = False

    def memory(self) -> Json:
        return {
            "tally": self._tally.memory(),
            "armed_at": self._armed_at,
            "told_at": self._told_at,
            "started_at": self._started_at,
            "missed_at": self._missed_at,
        }

    def observe(self, situation: Situation) -> None:
        self._situation, name, now = situation, self._appliance.name, situation.now
        self._tally.log(situation)
        running = situation.readings.now.get(f"{name}.running", 0) > 0.5
        armed = situation.require(f"{name}.armed") > 0.5 and not running
        self._started_at = (self._started_at or self._told_at or now) if running else None
        # The memory may be older than the load, after a crash.
        armed_at = int(situation.readings.now.get(f"{name}.armed_at", self._armed_at or now))
        self._armed_at = min(armed_at, now) if armed else None
        self._told_at = self._told_at if armed and (self._told_at or 0) >= armed_at else None
        drawn_kwh = self._tally.drawn_kwh(situation, self._started_at) if self._started_at else 0.0
        owed_kwh = max(0.0, self._appliance.energy_kwh - drawn_kwh) * (armed or running)
        self._tally.log_owed(situation, owed_kwh)
        if situation.fresh_rows:
            situation.history.write(f"{name}.loaded", [armed or running])

    def formulate(self, outlook: Outlook) -> ApplianceFormulation:
        appliance, now = self._appliance, self._situation.now
        released = outlook.overridden(appliance.name, "released")[0]
        self._hurried = bool(released or outlook.overridden(appliance.name, "boost")[0])
        self._steering = not (released or self._situation.readings.observing)
        deadline = now
        if self._armed_at:
            due_at = appliance.deadline(self._armed_at, outlook.zone)
            self._missed_at = due_at if self._ends_at(now) > due_at + _LEEWAY_S else None
            deadline = now if self._hurried or self._told_at else due_at
        elif not self._started_at:
            self._missed_at = None
        window = RunWindow(now, deadline, self._hours_left, self._missed_at)
        windows = [window] if self._hours_left else []
        self._formulation = ApplianceFormulation(appliance, outlook.horizon, windows)
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        situation, edges = self._situation, outcome.horizon.edges
        power_kw = self._formulation.power_kw
        actions = [Action.IDLE] * len(power_kw)
        run = np.flatnonzero(power_kw).tolist() or ([0] if self._started_at else [])
        if run:
            actions[: run[-1] + 1] = [Action.WAIT] * run[0] + [Action.RUN] * len(run)
        if self._armed_at and actions[0] is Action.RUN and self._steering:
            self._told_at = situation.now
        self._tally.expect(
            situation, edges, power_kw.round(6) * (self._steering or bool(self._started_at))
        )
        schedule = Schedule(
            commands=[action.command for action in actions[:steps]],
            reasons=[self._reason(outcome, step, actions[step], run) for step in range(steps)],
            power_kw=to_json_list(power_kw[:steps], 3),
            status={"start_at": int(edges[run[0]]) if self._armed_at else self._started_at},
        )
        return {self._appliance.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        name = self._appliance.name
        waited = np.array([command == Action.WAIT.command for command in review.commands[name]])
        return {name: self._tally.baseline(review, waited * self._appliance.power_kw)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        column = f"{self._appliance.name}.loaded"
        loaded = np.nan_to_num(situation.history.values(column, rows))
        return (
            IdentifiedPlant(self._appliance.changed(armed=column), {column: loaded})
            if loaded.any()
            else None
        )

    @property
    def _hours_left(self) -> float:
        if self._started_at is None:
            return self._appliance.run_hours if self._armed_at else 0.0
        return max(
            0.0, self._appliance.run_hours - (self._situation.now - self._started_at) / HOUR_S
        )

    def _ends_at(self, from_at: int) -> int:
        return from_at + round(self._hours_left * HOUR_S)

    def _reason(self, outcome: Outcome, step: int, action: Action, run: list[int]) -> Reason:
        if action is Action.IDLE:
            return reason("appliance_idle")
        edges = outcome.horizon.edges
        if action is Action.RUN:
            hurried = self._hurried and self._armed_at
            code = "appliance_boost" if hurried else "appliance_running"
            late = {"missed_at": self._missed_at} if self._missed_at else {}
            return reason(code, at=self._ends_at(edges[run[0]]), **late)
        if outcome.grid_kw[run].mean() < self._appliance.power_kw / 2:
            return reason("appliance_waiting_for_own_power", at=edges[run[0]])
        later_price = outcome.import_price[run].mean()
        return kept_out(outcome, step, run, self._appliance.power_kw) or reason(
            "appliance_waiting", at=edges[run[0]], later_price=later_price
        )
