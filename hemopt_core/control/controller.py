"""The rolling controller: readings in, commands out."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..errors import MissingSignalError
from ..history import Situation
from ..home import Home
from ..messages import Decision, Readings, Schedule
from ..planning.connection import Connection
from ..planning.formulation import Formulation, Outcome
from ..planning.horizon import Horizon
from ..planning.objective import refill_price
from ..planning.planner import Planner
from ..planning.solver import ROLLING
from ..series import Floats, Json, to_json_list
from .checkpoint import Checkpoint, follow_clock
from .estimator_state import EstimatorState
from .flexibility import Trial

_TIGHT_SHARE = 0.9
"""Of a peak step. Heaters do not draw evenly, so a home can break it well before its mean does."""


class Controller:
    """Runs a home. It has no clock and no I/O, and `memory` is all that it carries over."""

    def __init__(self, home: Home, memory: Json | None = None) -> None:
        """Start afresh, or from an earlier controller's `memory`, even if the home has changed."""
        self._home = home
        self.state = EstimatorState(home, memory)
        stored = (memory or {}).get("checkpoint")
        self._checkpoint = Checkpoint(**stored) if stored else None
        self._planner = Planner(ROLLING)

    @property
    def memory(self) -> Json:
        """The log and all that was learned, as one JSON value."""
        kept = {"checkpoint": dict(vars(self._checkpoint))} if self._checkpoint else {}
        return self.state.memory() | kept

    def step(
        self, readings: Readings, *, learn: bool = False, ahead: int | None = None
    ) -> Decision:
        """Take in the readings, plan the horizon, and say what each appliance should do.

        `learn` refits the models now rather than when due. `ahead` limits how many steps of the
        plan are spelled out. Without a present price it raises `MissingSignalError`; the readings
        are kept all the same.
        """
        self.state, self._checkpoint, readings = follow_clock(
            self.state, self._checkpoint, readings
        )
        situation, lacking = self.state.update(readings, learn=learn)
        self.state.flexibility.consider(readings.request, lambda: self._solve(situation, lacking))
        return self._decide(situation, self._solve(situation, lacking), lacking, ahead)

    def _solve(self, situation: Situation, lacking: dict[str, str]) -> Trial:
        """Where something is promised, first find what the released devices will do regardless."""
        flexibility = self.state.flexibility
        unpromised: dict[str, Outcome] = {}
        if flexibility.instants(situation.readings.request):
            unpromised = self._planner.solve(*self._pose(situation, lacking)).outcomes
        horizon, connection, parts = self._pose(situation, lacking)
        for name, outcome in unpromised.items():
            parts[name].pin_released(outcome)
        parts |= flexibility.parts(horizon)
        return Trial(horizon, connection, parts, self._planner.solve(horizon, connection, parts))

    def _pose(
        self, situation: Situation, lacking: dict[str, str]
    ) -> tuple[Horizon, Connection, dict[str, Formulation]]:
        known, planning = self.state, self._home.planning
        horizon = Horizon.rolling(
            situation.now, self._home.step_s, planning.horizon_hours, planning.detailed_hours
        ).cut_at(known.flexibility.instants(situation.readings.request))
        outlook = known.forecaster.outlook(situation, horizon)
        base_load = known.forecaster.base_load(situation, outlook)
        if (step_kw := known.account.next_step_kw()) < math.inf:
            worst_kw = known.forecaster.worst_import_kw(situation, base_load)
            outlook = replace(outlook, tight=worst_kw > _TIGHT_SHARE * step_kw)
        terms = known.account.connection(
            outlook, base_load.expected, values_leftover=planning.leftover == "valued"
        )
        connection = replace(terms, error_scenarios_kw=base_load.error_scenarios)
        parts = {}
        for name, controller in known.controllers.items():
            if name not in lacking:
                try:
                    parts[name] = controller.formulate(outlook)
                except MissingSignalError as error:
                    lacking[name] = error.signal
        parts |= known.account.charges(outlook, parts.values())
        return horizon, connection, parts

    def _decide(
        self, situation: Situation, trial: Trial, lacking: dict[str, str], ahead: int | None
    ) -> Decision:
        known, (horizon, connection, _, solved) = self.state, trial
        steps = min(ahead or horizon.steps, horizon.steps)
        schedules: dict[str, Schedule] = {}
        for name, controller in known.controllers.items():
            if name not in lacking:
                schedules |= controller.decide(solved.outcomes[name], steps)
        published = situation.readings.forecasts.get(str(self._home.grid.import_price))
        known.trail.note(situation.now, schedules)
        decision = Decision(
            edges=horizon.edges[: steps + 1].tolist(),
            import_price=to_json_list(connection.import_price[:steps]),
            export_price=to_json_list(connection.export_price[:steps]),
            prices_known_until=int((published.ends if published else horizon.edges)[-1]),
            grid_kw=to_json_list(
                solved.grid_kw[:steps] + _within_periods_kw(schedules, horizon, steps), 3
            ),
            cost=round(solved.bill, 4),
            schedules=schedules,
            breaches=solved.breaches,
            unplanned={
                appliance: lacking.get(device.name, appliance)
                for device in self._home.device
                for appliance in device.appliances
                if appliance not in schedules
            },
            site=known.status(situation),
        )
        known.ledger.note(
            situation, decision, known.account, refill_price(horizon, connection.import_price)
        )
        return decision


def _within_periods_kw(schedules: dict[str, Schedule], horizon: Horizon, steps: int) -> Floats:
    """Return what relays draw beyond their period's mean, which is all that the solver sees."""
    devices_kw = sum((np.array(each["power_kw"]) for each in schedules.values()), np.zeros(steps))
    devices_kw = np.pad(devices_kw, (0, horizon.steps - steps), "edge")
    return (devices_kw - horizon.spread(horizon.mean(devices_kw)))[:steps]
