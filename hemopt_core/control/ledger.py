"""Counts what hemopt saves, against a twin of the home that runs without it."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..devices.base import Pilot
from ..devices.twin import Review, Usual
from ..history import History, Situation
from ..home import Home
from ..messages import GRID_POWER, Command, Decision
from ..planning.horizon import Horizon
from ..planning.outlook import Outlook
from ..series import HOUR_S, Floats, Json, to_datetime
from ..tariffs.account import Account
from .savings import PEAK, Savings

_FOLLOWED_S = 2 * HOUR_S
"""How long a plan counts as followed when no new one is made."""


class Ledger:
    """Opens when an appliance is first steered. Until then the twin is the home itself."""

    def __init__(self, home: Home, memory: Json | None = None) -> None:
        memory = memory or {}
        self._home = home
        self._appliances = {device.name: device.appliances for device in home.device}
        self.savings = Savings(memory.get("savings"))
        self._booked_until: int = memory.get("booked_until", 0)
        self._real = Account(home.grid, memory.get("real"))
        self._twin = Account(home.grid, memory.get("twin"))
        self._told: dict[int, dict[str, Command]] = dict(memory.get("told", []))
        self._stored_worth: dict[str, float] = dict(memory.get("stored_worth", {}))
        self._kwh_worth: float = memory.get("kwh_worth", 0.0)

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {
            "savings": self.savings.memory(),
            "booked_until": self._booked_until,
            "real": self._real.memory(),
            "twin": self._twin.memory(),
            "told": [[start, commands] for start, commands in self._told.items()],
            "stored_worth": dict(self._stored_worth),
            "kwh_worth": self._kwh_worth,
        }

    def note(
        self, situation: Situation, decision: Decision, account: Account, kwh_worth: float
    ) -> None:
        """Remember who is told what, and what a stored kWh is worth."""
        readings, running = situation.readings, situation.history.end
        released = {name for name, held in readings.overrides.items() if held["kind"] == "released"}
        steered = [] if readings.observing else sorted(decision.schedules.keys() - released)
        earlier = self._told.get(running, {})
        self._told = {
            start: {name: decision.schedules[name]["commands"][step] for name in steered}
            for step, start in enumerate([running, *decision.edges[1:-1]])
            if start < running + _FOLLOWED_S
        }
        self._told[running] = earlier | self._told[running]
        self._kwh_worth = kwh_worth
        if steered and self.savings.since is None:
            self.savings.since = self._booked_until = running
            self._real = Account(self._home.grid, account.memory())
            self._twin = Account(self._home.grid, account.memory())

    def book(self, history: History, pilots: Mapping[str, Pilot]) -> None:
        """Advance the twin through the steps that have finished, and count the difference."""
        rows = min(len(history), (history.end - self._booked_until) // history.step_s)
        self._booked_until = history.end
        if self.savings.since is None or rows <= 0:
            return
        horizon = Horizon.even(history.end - rows * history.step_s, history.end, history.step_s)
        real_kw, usual = self._follow(history, horizon, pilots)
        more_kw = {
            name: np.nan_to_num(twin.power_kw - history.values(f"{name}.power_kw", rows))
            for name, twin in usual.items()
        }
        amounts = self._price(history, horizon, real_kw, more_kw)
        for name, twin in usual.items():
            worth = twin.ahead_kwh * self._kwh_worth
            amounts[name] += twin.paid_more + worth - self._stored_worth.get(name, 0.0)
            self._stored_worth[name] = worth
        day = to_datetime(history.end - 1).astimezone(self._home.zone).date()
        self.savings.add(day, amounts)

    def _follow(
        self, history: History, horizon: Horizon, pilots: Mapping[str, Pilot]
    ) -> tuple[Floats, dict[str, Usual]]:
        """Return the real import, and each appliance's twin."""
        rows = horizon.steps
        drawn_kw = {
            device: {
                name: np.nan_to_num(history.values(f"{name}.power_kw", rows)) for name in names
            }
            for device, names in self._appliances.items()
        }
        devices_kw = sum(kw for drawn in drawn_kw.values() for kw in drawn.values())
        real_kw = twin_kw = np.nan_to_num(history.values(GRID_POWER, rows) - devices_kw)
        told = [self._told.get(start, {}) for start in horizon.edges[:-1].tolist()]
        usual: dict[str, Usual] = {}
        for device, pilot in sorted(pilots.items(), key=lambda item: item[1].stage):
            commands = {name: [step.get(name) for step in told] for name in drawn_kw[device]}
            steered = {name: np.array([c is not None for c in commands[name]]) for name in commands}
            usual |= pilot.usual(Review(history, rows, steered, twin_kw, real_kw, commands))
            for name, kw in drawn_kw[device].items():
                real_kw = real_kw + kw
                twin_kw = twin_kw + (usual[name].power_kw if name in usual else kw)
        return real_kw, usual

    def _price(
        self, history: History, horizon: Horizon, real_kw: Floats, more_kw: Mapping[str, Floats]
    ) -> dict[str, float]:
        """Share each step's saving among the appliances, by how much more their twins drew."""
        grid = self._home.grid
        columns = {
            str(name): np.nan_to_num(history.values(name, horizon.steps)) for name in grid.columns()
        }
        outlook = Outlook(horizon, self._home.zone, columns)
        all_more_kw = sum(more_kw.values(), np.zeros(horizon.steps))
        lowest_kw = -np.inf if grid.export_limit_kw is None else -grid.export_limit_kw
        twin_kw = np.maximum(real_kw + all_more_kw, np.minimum(real_kw, lowest_kw))

        terms = self._real.connection(outlook, real_kw, values_leftover=False)
        real_price, twin_price = (
            np.where(kw >= 0, terms.import_price, terms.export_price) for kw in (real_kw, twin_kw)
        )
        saved_per_h = twin_price * twin_kw - real_price * real_kw
        price = np.divide(saved_per_h, all_more_kw, out=real_price, where=abs(all_more_kw) > 1e-6)
        amounts = {name: float(price * kw @ horizon.step_hours) for name, kw in more_kw.items()}

        real_cost, twin_cost = (
            account.book(outlook, kw.clip(min=0), -kw.clip(max=0))
            for account, kw in ((self._real, real_kw), (self._twin, twin_kw))
        )
        return amounts | {PEAK: twin_cost - real_cost - sum(amounts.values())}
