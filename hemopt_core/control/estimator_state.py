"""All that a controller knows about its home: the log, the estimates and the accounts."""

from __future__ import annotations

from datetime import date

from ..errors import InputError, MissingSignalError
from ..history import History, Situation
from ..home import Home
from ..messages import GRID_POWER, Readings, possible_kw
from ..series import Json, to_datetime, to_seconds
from ..tariffs.account import Account
from .flexibility import Flexibility
from .forecasting import Forecaster
from .ledger import Ledger
from .meter_audit import MeterAudit
from .savings import Savings
from .trail import Trail

MEMORY_VERSION = 1


class EstimatorState:
    """Takes in readings, and can be stored as one JSON value."""

    def __init__(self, home: Home, memory: Json | None = None) -> None:
        memory = memory or {"version": MEMORY_VERSION}
        if memory.get("version") != MEMORY_VERSION:
            raise InputError(f"memory of version {memory.get('version')} needs a newer hemopt")
        self.home = home
        self.history = _restore_history(memory.get("history"), home.step_s)
        self.account = Account(home.grid, memory.get("grid"))
        self.flexibility = Flexibility(memory.get("flexibility"))
        remembered = memory.get("devices", {})
        self.controllers = {
            device.name: device.controller(remembered.get(device.name, {}).get(device.kind))
            for device in home.device
        }
        self.forecaster = Forecaster(home)
        self._audit = MeterAudit(memory.get("meter_audit"))
        self.trail = Trail(home.step_s, memory.get("trail"))
        self.ledger = Ledger(home, memory.get("ledger"))
        self.possible_savings = Savings(memory.get("possible_savings"))
        """What control would have saved, from replays of the log."""

    def memory(self) -> Json:
        """Return what restores all of it."""
        return {
            "version": MEMORY_VERSION,
            "history": self.history.to_json(),
            "grid": self.account.memory(),
            "flexibility": self.flexibility.memory(),
            "devices": {
                device.name: {device.kind: self.controllers[device.name].memory()}
                for device in self.home.device
            },
            "meter_audit": self._audit.memory(),
            "trail": self.trail.rows,
            "ledger": self.ledger.memory(),
            "possible_savings": self.possible_savings.memory(),
        }

    def update(
        self, readings: Readings, *, learn: bool = False
    ) -> tuple[Situation, dict[str, str]]:
        """Log the readings and update every estimate. Also return what each device lacks."""
        self._mend(readings)
        situation = self._log(readings)
        lacking = {}
        for name, controller in sorted(self.controllers.items(), key=lambda item: item[1].stage):
            try:
                controller.observe(situation)
                controller.learn(situation, forced=learn)
            except MissingSignalError as error:
                lacking[name] = error.signal
        self.forecaster.log_base_load(situation)
        self._audit.judge(situation, self.home.appliances)
        self.account.observe(situation)
        self.ledger.book(self.history, self.controllers)
        return situation, lacking

    def status(self, situation: Situation) -> Json:
        """Return the state of the whole home, by topic."""
        today = situation.readings.time.astimezone(situation.zone).date()
        status = {"savings": self.ledger.savings.status(today, estimate=False)}
        status["trail"] = self.trail.rows
        status |= self._audit.status()
        return self.account.status() | self.flexibility.status() | status | self.estimates(today)

    def estimates(self, today: date) -> Json:
        """Return the topic of what control would have saved, once there is an estimate."""
        if self.possible_savings.since is None:
            return {}
        return {"possible_savings": self.possible_savings.status(today, estimate=True)}

    def _mend(self, readings: Readings) -> None:
        """Once a wrong meter is put right, redo or drop all that was built on its readings."""
        since = self._audit.mend(Situation(readings, self.history, 0, self.home.zone))
        if since is not None:
            day = to_datetime(since).astimezone(self.home.zone).date()
            self.account, self.forecaster = self.account.uncounted(), Forecaster(self.home)
            self.ledger.void(self.history, since, day)
            self.possible_savings.drop_from(day)

    def _log(self, readings: Readings) -> Situation:
        past, step_s = readings.past, self.home.step_s
        if past is not None and (past.step_s != step_s or past.start % step_s):
            raise InputError(f"past readings must be on the home's grid of {step_s} s")
        fresh_rows = self.history.advance(to_seconds(readings.time), past)
        situation = Situation(readings, self.history, fresh_rows, self.home.zone)
        grid_kw = situation.fresh(GRID_POWER)
        if (impossible := grid_kw > possible_kw(self.home.grid.import_limit_kw)).any():
            self.history.drop(GRID_POWER, impossible)
        self.forecaster.log_given(situation)
        return situation


def _restore_history(stored: Json | None, step_s: int) -> History:
    if stored is None:
        return History(step_s)
    if stored["step_s"] != step_s:
        raise InputError(
            f"the memory has steps of {stored['step_s']} s, and the home of {step_s} s"
        )
    return History.from_json(stored)
