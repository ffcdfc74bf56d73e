"""Ways to run a simulated home."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..control.controller import Controller
from ..control.guard import Guard
from ..messages import Command, Decision, Readings
from ..series import MINUTE_S, Table, to_datetime
from .foresight import PerfectForesight
from .household import Household

_GUARDED_TOPICS = frozenset({"peak", "import_limit_kw", "flexibility"})
"""Those of `Decision.site` that have a limit for the guard to hold."""


class Policy:
    """The baseline: every device as it runs without hemopt. Other policies override `commands`."""

    def commands(self, household: Household) -> dict[str, Command]:
        """Return every appliance's command for the step that starts now."""
        return household.rule({})

    def run_step(self, household: Household, minutes: int) -> Mapping[str, Command]:
        """Take the household through one step, and return what it was told."""
        commands = self.commands(household)
        household.advance(commands, minutes)
        return commands

    def record(self, row: Mapping[str, float]) -> None:
        """Take note of what the meters, sensors and weather showed in the step just ended."""

    def reported_saving(self, household: Household) -> float:
        """Return what the owner would be told that the run has saved."""
        return 0.0


class Controlled(Policy):
    """The product's own controller, fed as Home Assistant feeds it."""

    def __init__(
        self,
        controller: Controller,
        foresight: PerfectForesight,
        history: list[Mapping[str, float]],
        replan_steps: int = 1,
    ) -> None:
        """`history` has a row for each earlier step. Between plans, the last is followed."""
        self.controller = controller
        self._foresight = foresight
        self._unreported = list(history)
        self._replan_steps = replan_steps
        self.decision: Decision | None = None
        self.guard: Guard | None = Guard()

    def decide(self, readings: Readings) -> Decision:
        """Return the commands up to the next plan."""
        return self.controller.step(readings, ahead=self._replan_steps)

    def commands(self, household: Household) -> dict[str, Command]:
        if self.decision is None or household.now >= self.decision.edges[-1]:
            self.decision = self.decide(self._readings(household))
            if self.guard:
                self.guard.follow(self.decision)
        step = self.decision.edges.index(household.now)
        planned = {name: plan["commands"][step] for name, plan in self.decision.schedules.items()}
        return household.rule({}) | planned if self.decision.unplanned else planned

    def run_step(self, household: Household, minutes: int) -> Mapping[str, Command]:
        """What the guard makes of one minute's reading acts in the next."""
        commands, guard = self.commands(household), self.guard
        if guard and self.decision and _GUARDED_TOPICS.intersection(self.decision.site):
            for _ in range(minutes):
                household.advance(commands | guard.commands, 1)
                last_kw = float(household.grid_kw[household.minute - 1])
                guard.meter(household.now - MINUTE_S, last_kw)
                guard.steer(household.now)
        else:
            household.advance(commands, minutes)
        return commands

    def record(self, row: Mapping[str, float]) -> None:
        self._unreported.append(row)

    def reported_saving(self, household: Household) -> float:
        known = self.controller.state
        situation, _ = known.update(self._readings(household))
        return float(known.status(situation)["savings"]["total"]["all"])

    def _readings(self, household: Household) -> Readings:
        rows, self._unreported = self._unreported, []
        step_s = household.world.step_s
        signals = dict.fromkeys(signal for row in rows for signal in row)
        columns = {name: np.array([row.get(name, np.nan) for row in rows]) for name in signals}
        return Readings(
            time=to_datetime(household.now),
            now=household.sense(),
            past=Table(household.now - len(rows) * step_s, step_s, columns) if rows else None,
            forecasts=self._foresight.forecasts(household.now),
        )
