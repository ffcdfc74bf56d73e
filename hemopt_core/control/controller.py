"""The rolling controller: readings in, commands out."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import InputError, MissingSignalError
from ..history import History, Situation
from ..home import Home
from ..messages import Decision, Readings, Schedule
from ..planning.connection import Connection
from ..planning.formulation import Formulation
from ..planning.horizon import Horizon
from ..planning.outlook import Outlook
from ..planning.planner import Planner, SolvedPlan
from ..planning.solver import ROLLING
from ..series import Json, to_json_list, to_seconds
from ..tariffs.account import Account
from .forecasting import Forecaster

MEMORY_VERSION = 1


@dataclass(frozen=True, eq=False)
class _Posed:
    """One step's planning problem."""

    outlook: Outlook
    connection: Connection
    parts: dict[str, Formulation]


class Controller:
    """Runs a home. It has no clock and no I/O, and `memory` is all that it carries over."""

    def __init__(self, home: Home, memory: Json | None = None) -> None:
        """Start afresh, or from an earlier controller's `memory`, even if the home has changed."""
        memory = memory or {"version": MEMORY_VERSION}
        if memory.get("version") != MEMORY_VERSION:
            raise InputError(f"memory of version {memory.get('version')} needs a newer hemopt")
        self._home = home
        self._history = _restore_history(memory.get("history"), home.step_s)
        self._account = Account(home.grid, memory.get("grid"))
        remembered = memory.get("devices", {})
        self._pilots = {
            device.name: device.pilot(remembered.get(device.name, {}).get(device.kind))
            for device in home.device
        }
        self._forecaster = Forecaster(home)
        self._planner = Planner(ROLLING)

    @property
    def memory(self) -> Json:
        """The log and all that was learned, as one JSON value."""
        return {
            "version": MEMORY_VERSION,
            "history": self._history.to_json(),
            "grid": self._account.memory(),
            "devices": {
                device.name: {device.kind: self._pilots[device.name].memory()}
                for device in self._home.device
            },
        }

    def step(
        self, readings: Readings, *, learn: bool = False, ahead: int | None = None
    ) -> Decision:
        """Take in the readings, plan the horizon, and say what each appliance should do.

        `learn` refits the models now rather than when due. `ahead` limits how many steps of the
        plan are spelled out. Without a present price it raises `MissingSignalError`; the readings
        are kept all the same.
        """
        situation = self._log(readings)
        lacking = self._observe(situation, learn=learn)
        posed = self._pose(situation, lacking)
        solved = self._planner.solve(posed.outlook.horizon, posed.connection, posed.parts)
        return self._decide(situation, posed, solved, lacking, ahead)

    def _log(self, readings: Readings) -> Situation:
        past, step_s = readings.past, self._home.step_s
        if past is not None and (past.step_s != step_s or past.start % step_s):
            raise InputError(f"past readings must be on the home's grid of {step_s} s")
        fresh_rows = self._history.advance(to_seconds(readings.time), past)
        situation = Situation(readings, self._history, fresh_rows, self._home.zone)
        self._forecaster.log_given(situation)
        return situation

    def _observe(self, situation: Situation, *, learn: bool) -> dict[str, str]:
        """Update every estimate. Return the signal that each unplannable device lacks."""
        lacking = {}
        for name, pilot in self._pilots.items():
            try:
                pilot.observe(situation)
                pilot.learn(situation, forced=learn)
            except MissingSignalError as error:
                lacking[name] = error.signal
        self._forecaster.log_base_load(situation)
        self._account.observe(situation)
        return lacking

    def _pose(self, situation: Situation, lacking: dict[str, str]) -> _Posed:
        planning = self._home.planning
        horizon = Horizon.rolling(
            situation.now, self._home.step_s, planning.horizon_hours, planning.detailed_hours
        )
        outlook = self._forecaster.outlook(situation, horizon)
        base_load = self._forecaster.base_load(situation, outlook)
        terms = self._account.connection(
            outlook, base_load.expected, values_leftover=planning.leftover == "valued"
        )
        connection = replace(terms, surprises_kw=base_load.surprises)
        parts = {}
        for name, pilot in self._pilots.items():
            if name not in lacking:
                try:
                    parts[name] = pilot.formulate(outlook)
                except MissingSignalError as error:
                    lacking[name] = error.signal
        return _Posed(outlook, connection, parts | self._account.charges(outlook))

    def _decide(
        self,
        situation: Situation,
        posed: _Posed,
        solved: SolvedPlan,
        lacking: dict[str, str],
        ahead: int | None,
    ) -> Decision:
        horizon = posed.outlook.horizon
        steps = min(ahead or horizon.steps, horizon.steps)
        schedules: dict[str, Schedule] = {}
        for name, pilot in self._pilots.items():
            if name not in lacking:
                schedules |= pilot.decide(solved.outcomes[name], steps)
        published = situation.readings.forecasts.get(str(self._home.grid.import_price))
        return Decision(
            edges=horizon.edges[: steps + 1].tolist(),
            import_price=to_json_list(posed.connection.import_price[:steps]),
            export_price=to_json_list(posed.connection.export_price[:steps]),
            prices_known_until=int((published.ends if published else horizon.edges)[-1]),
            grid_kw=to_json_list(solved.grid_kw[:steps], 3),
            cost=round(solved.bill, 4),
            schedules=schedules,
            breaches=solved.breaches,
            unplanned={
                appliance: lacking.get(device.name, appliance)
                for device in self._home.device
                for appliance in device.appliances
                if appliance not in schedules
            },
            site=self._account.status(),
        )


def _restore_history(stored: Json | None, step_s: int) -> History:
    if stored is None:
        return History(step_s)
    if stored["step_s"] != step_s:
        raise InputError(
            f"the memory has steps of {stored['step_s']} s, and the home of {step_s} s"
        )
    return History.from_json(stored)
