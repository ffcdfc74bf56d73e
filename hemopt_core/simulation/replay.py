"""Answers from the home's own log: what control would have saved, and what a change would do."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta

import numpy as np

from ..control.controller import Controller
from ..control.estimator_state import MEMORY_VERSION, EstimatorState
from ..dataset import Dataset
from ..devices.base import IdentifiedPlant
from ..errors import InputError
from ..history import Situation, filled
from ..messages import BASE_LOAD, GRID_POWER, Readings
from ..series import DAY_S, HOUR_S, Floats, Json, Table, to_datetime, to_seconds
from ..spec import Role
from .experiment import Experiment
from .foresight import RealForesight
from .policies import Controlled, Policy

MOST_ESTIMATED_DAYS = 7
_LEARNED_FROM_DAYS = 21
_LEAST_LOGGED_SHARE = 0.5


class TooLittleLogError(InputError):
    """The log does not hold enough prices and readings to replay."""


class Replay:
    """The last stretch of a log, as a simulated home with the learned models."""

    def __init__(
        self, known: EstimatorState, start: int, columns: Mapping[str, Floats] | None = None
    ) -> None:
        """Begin at `start`, or at the first logged price after it. `columns` overrule the log."""
        self._known = known
        self.rows = rows = _replayable_rows(known, start)
        history, home = known.history, known.home
        situation = Situation(Readings(to_datetime(history.end)), history, 0, home.zone)
        identified_plants = [
            controller.identified_plant(situation, rows)
            for controller in known.controllers.values()
        ]
        devices = [identified.device for identified in identified_plants if identified]
        grid = home.grid.changed(base_load_kw=BASE_LOAD, base_load_forecast_kw=None)
        home = home.changed(grid=grid, device=devices)
        given = {BASE_LOAD: _base_load_kw(known, identified_plants, rows)}
        for identified in filter(None, identified_plants):
            given |= identified.columns
        given |= {name: values[-rows:] for name, values in (columns or {}).items()}
        whole = {
            str(name): filled(given.get(name, history.values(name, rows)), history.step_s).clip(
                name.varies.low, name.varies.high
            )
            for name in home.columns()
        }
        table = Table(history.end - rows * history.step_s, history.step_s, whole, "the log")
        self.experiment = Experiment(Dataset.of(home, table, None, None))

    def controlled(self) -> Controlled:
        """Return hemopt, planning every hour from what was known at the time."""
        dataset, history = self.experiment.dataset, self._known.history
        logged = history.table(self.rows + _LEARNED_FROM_DAYS * DAY_S // history.step_s).columns
        earlier = zip(*(values[: -self.rows].tolist() for values in logged.values()), strict=True)
        idle = {f"{name}.power_kw": 0.0 for name in dataset.home.appliances}
        memory = {"version": MEMORY_VERSION, "grid": self._known.account.memory()}
        return Controlled(
            Controller(dataset.home, memory),
            RealForesight(dataset, self.experiment.world),
            [idle | dict(zip(logged, row, strict=True)) for row in earlier],
            replan_steps=HOUR_S // history.step_s,
        )


def estimate_savings(known: EstimatorState) -> None:
    """Bring `known.possible_savings` up to date, redoing the last day that was estimated."""
    zone, possible = known.home.zone, known.possible_savings
    today = to_datetime(known.history.end).astimezone(zone).date()
    estimated = [day for day in map(date.fromisoformat, possible.days) if day <= today]
    first = max([today - timedelta(MOST_ESTIMATED_DAYS), *estimated])
    try:
        replay = Replay(known, to_seconds(datetime.combine(first, time(), zone)))
    except TooLittleLogError:
        return
    policy = replay.controlled()
    replay.experiment.run(policy)
    replayed = policy.controller.state.ledger.savings
    possible.since = possible.since or replayed.since
    for day, amounts in replayed.days.items():
        possible.days.pop(day, None)
        possible.add(date.fromisoformat(day), amounts)


def what_if(
    known: EstimatorState,
    changed: EstimatorState,
    days: int,
    columns: Mapping[str, Floats] | None = None,
) -> Json:
    """Replay the last days for the home as it is, and for a changed one with the same memory.

    `columns` are the changed home's schedules by row of the log, such as another comfort band.
    """
    as_is = Replay(known, known.history.end - days * DAY_S)
    world = as_is.experiment.world
    if world.end - world.start < DAY_S:
        raise TooLittleLogError("the log holds less than a day with prices")
    other = Replay(changed, world.start, columns)
    runs = {
        "without_hemopt": as_is.experiment.run(Policy()),
        "as_is": as_is.experiment.run(as_is.controlled()),
        "changed": other.experiment.run(other.controlled()),
    }
    bills = {name: round(run.settled_bill, 2) for name, run in runs.items()}
    return {
        "start": to_datetime(world.start).isoformat(),
        "end": to_datetime(world.end).isoformat(),
        "currency": known.home.currency,
        "bill": bills,
        "saving": round(bills["as_is"] - bills["changed"], 2),
    }


def _replayable_rows(known: EstimatorState, start: int) -> int:
    history = known.history
    rows = min(len(history), max(0, (history.end - start) // history.step_s))
    logged = np.ones(rows, dtype=bool)
    for column in known.home.columns():
        if column.varies.role in (Role.PRICE, Role.TEMPERATURE):
            logged &= np.isfinite(history.values(column, rows))
    enough = np.cumsum(logged[::-1]) >= _LEAST_LOGGED_SHARE * np.arange(1, rows + 1)
    candidates = np.flatnonzero(enough & logged[::-1])
    if not len(candidates):
        raise TooLittleLogError("the log holds no recent prices and weather")
    return int(candidates[-1]) + 1


def _base_load_kw(
    known: EstimatorState, identified_plants: list[IdentifiedPlant | None], rows: int
) -> Floats:
    """Return the main meter less every appliance that is simulated."""
    load_kw = known.history.values(GRID_POWER, rows)
    for device, identified in zip(known.home.device, identified_plants, strict=True):
        for name in device.appliances if identified else ():
            load_kw = load_kw - np.nan_to_num(known.history.values(f"{name}.power_kw", rows))
    return load_kw
