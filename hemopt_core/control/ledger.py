"""Counts what hemopt saves, against a baseline of the home that runs without it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from ..devices.base import DeviceController
from ..devices.baseline import BaselineDraw, Review
from ..history import History, Situation, filled
from ..home import Home
from ..messages import BASE_LOAD, GRID_POWER, Command, Decision
from ..planning.connection import Connection
from ..planning.horizon import FOLLOWED_S, Horizon
from ..planning.outlook import Outlook
from ..series import DAY_S, Floats, Json, or_else, to_datetime
from ..tariffs.account import Account
from .savings import PEAK, Savings

_LONGEST_MONTH_S, _FILLED_FROM_S = 32 * DAY_S, 2 * DAY_S
_BASELINE_POWER = "grid.twin_kw"
_IMPORT_PRICE = "grid.booked_price"
"""Logged, because it depends on how much of the month's allowance was left at the time."""


class Ledger:
    """Opens when an appliance is first steered. Until then the baseline is the home itself."""

    def __init__(self, home: Home, memory: Json | None = None) -> None:
        memory = memory or {}
        self._home = home
        self._appliances = {device.name: device.appliances for device in home.device}
        self.savings = Savings(memory.get("savings"))
        self._booked_until: int = memory.get("booked_until", 0)
        self._real = Account(home.grid, memory.get("real"))
        self._baseline = Account(home.grid, memory.get("twin"))
        self._told: dict[int, dict[str, Command]] = dict(memory.get("told", []))
        self._stored_worth: dict[str, float] = {
            name: worth
            for name, worth in memory.get("stored_worth", {}).items()
            if name in home.appliances
        }
        self._kwh_worth: float = memory.get("kwh_worth", 0.0)

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {
            "savings": self.savings.memory(),
            "booked_until": self._booked_until,
            "real": self._real.memory(),
            "twin": self._baseline.memory(),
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
            if start < running + FOLLOWED_S
        }
        self._told[running] = earlier | self._told[running]
        self._kwh_worth = kwh_worth
        if steered and self.savings.since is None:
            self.savings.since = self._booked_until = running
            self._real = Account(self._home.grid, account.memory())
            self._baseline = Account(self._home.grid, account.memory())

    def book(self, history: History, controllers: Mapping[str, DeviceController]) -> None:
        """Advance the baseline through the steps that have finished, and count the difference."""
        rows = min(len(history), (history.end - self._booked_until) // history.step_s)
        self._booked_until = history.end
        if self.savings.since is None or rows <= 0:
            return
        if self._real.starts_anew:
            self._recount(history, rows)
        drawn_kw = {
            name: np.nan_to_num(history.values(f"{name}.power_kw", rows))
            for name in self._home.appliances
        }
        real_kw, baselines = self._follow(history, rows, controllers, drawn_kw)
        more_kw = {
            name: np.nan_to_num(baseline.power_kw - history.values(f"{name}.power_kw", rows))
            for name, baseline in baselines.items()
        }
        misplaced_kw = _misplaced_kw(drawn_kw, real_kw, baselines)
        amounts = self._book_rows(history, real_kw, more_kw, misplaced_kw)
        for name, amount in self._revise(history, baselines).items():
            amounts[name] += amount
        for name, baseline in baselines.items():
            worth = baseline.ahead_kwh * self._kwh_worth
            amounts[name] += baseline.paid_more + worth - self._stored_worth.get(name, 0.0)
            amounts[name] += baseline.vanished_kwh * self._kwh_worth
            self._stored_worth[name] = worth
            if baseline.credited_to:
                amounts[baseline.credited_to] += amounts.pop(name)
        day = to_datetime(history.end - 1).astimezone(self._home.zone).date()
        self.savings.add(day, amounts)

    def void(self, history: History, since: int, day: date) -> None:
        """Claim no savings for the time from a false reading, on some day, until now."""
        self.savings.drop_from(day)
        history.drop(_BASELINE_POWER, history.times >= since)
        self._real, self._baseline = self._real.uncounted(), self._baseline.uncounted()

    def _recount(self, history: History, new_rows: int) -> None:
        """Under new rules, count the logged month again, or its peaks would be saved twice."""
        rows = min(len(history), new_rows + _LONGEST_MONTH_S // history.step_s)
        if rows > new_rows:
            real_kw = np.nan_to_num(history.values(GRID_POWER, rows))
            baseline_kw = or_else(history.values(_BASELINE_POWER, rows), real_kw)
            outlook = self._past(history, rows, but_last=new_rows)
            self._bill(outlook, real_kw[:-new_rows], baseline_kw[:-new_rows])

    def _bill(self, outlook: Outlook, real_kw: Floats, baseline_kw: Floats) -> float:
        """Count some rows in both accounts, and return how much more the baseline pays for them."""
        real_cost, baseline_cost = (
            account.book(outlook, kw.clip(min=0), -kw.clip(max=0))
            for account, kw in ((self._real, real_kw), (self._baseline, baseline_kw))
        )
        return baseline_cost - real_cost

    def _follow(
        self,
        history: History,
        rows: int,
        controllers: Mapping[str, DeviceController],
        drawn_kw: Mapping[str, Floats],
    ) -> tuple[Floats, dict[str, BaselineDraw]]:
        """Return the real import, and each appliance's baseline."""
        base_kw = history.values(GRID_POWER, rows) - sum(drawn_kw.values())
        real_kw = baseline_kw = or_else(base_kw, _whole(history, BASE_LOAD, rows))
        told = [self._told.get(start, {}) for start in history.times[-rows:].tolist()]
        baselines: dict[str, BaselineDraw] = {}
        for device, controller in sorted(controllers.items(), key=lambda item: item[1].stage):
            names = self._appliances[device]
            commands = {name: [step.get(name) for step in told] for name in names}
            steered = {name: np.array([c is not None for c in commands[name]]) for name in commands}
            revised_kw = _total_revised_kw(baselines.values(), len(history))
            baselines |= controller.baseline(
                Review(
                    history, rows, steered, baseline_kw, real_kw, commands, revised_kw, baselines
                )
            )
            for name in names:
                real_kw = real_kw + drawn_kw[name]
                baseline_kw = baseline_kw + (
                    baselines[name].power_kw if name in baselines else drawn_kw[name]
                )
        return real_kw, baselines

    def _book_rows(
        self,
        history: History,
        real_kw: Floats,
        more_kw: Mapping[str, Floats],
        misplaced_kw: Mapping[str, Floats],
    ) -> dict[str, float]:
        """Return each appliance's saving in the new rows, and what is left as the peak's."""
        outlook = self._past(history, len(real_kw))
        terms = self._real.connection(outlook, real_kw, values_leftover=False)
        history.write(_IMPORT_PRICE, terms.import_price)
        # Taken off the meter, a misplaced power would make the baseline seem to export.
        on_meter_kw = {name: kw + misplaced_kw.get(name, 0.0) for name, kw in more_kw.items()}
        baseline_kw, amounts = _share(terms, outlook.horizon, on_meter_kw)
        history.write(_BASELINE_POWER, baseline_kw)
        amounts[PEAK] = self._bill(outlook, real_kw, baseline_kw) - sum(amounts.values())
        for name, kw in misplaced_kw.items():
            amounts[name] -= float(_price_at(terms, real_kw) * kw @ outlook.horizon.step_hours)
        return amounts

    def _revise(self, history: History, baselines: Mapping[str, BaselineDraw]) -> dict[str, float]:
        """Return what the baselines' revisions cost, at the prices of the rows they belong to."""
        rows = len(_total_revised_kw(baselines.values(), len(history)))
        if not rows:
            return {}
        revised_kw = {
            name: _last(baseline.revised_kw, rows) for name, baseline in baselines.items()
        }
        booked_kw = np.nan_to_num(history.values(_BASELINE_POWER, rows))
        outlook = self._past(history, rows)
        terms = self._real.connection(outlook, booked_kw, values_leftover=False)
        import_price = or_else(history.values(_IMPORT_PRICE, rows), terms.import_price)
        terms = replace(terms, import_price=import_price)
        baseline_kw, amounts = _share(terms, outlook.horizon, revised_kw)
        history.write(_BASELINE_POWER, baseline_kw)
        return amounts

    def _past(self, history: History, rows: int, but_last: int = 0) -> Outlook:
        columns = {
            str(name): _whole(history, name, rows)[: rows - but_last]
            for name in self._home.grid.columns()
        }
        start, end = (history.end - count * history.step_s for count in (rows, but_last))
        return Outlook(Horizon.even(start, end, history.step_s), self._home.zone, columns)


def _whole(history: History, signal: str, rows: int) -> Floats:
    """Return the last rows with any holes filled: an hour without a price was not a free one."""
    values = history.values(signal, rows)
    if np.isfinite(values).all():
        return values
    around = history.values(signal, rows + _FILLED_FROM_S // history.step_s)
    return filled(around, history.step_s)[-rows:]


def _misplaced_kw(
    drawn_kw: Mapping[str, Floats], real_kw: Floats, baselines: Mapping[str, BaselineDraw]
) -> dict[str, Floats]:
    """Return the assumed powers that the meter has no room for. They ran at another time."""
    excess_kw = (sum(drawn_kw.values()) - real_kw).clip(min=0)
    misplaced_kw = {}
    for name, baseline in baselines.items():
        if baseline.is_assumed:
            misplaced_kw[name] = np.minimum(excess_kw, drawn_kw[name])
            excess_kw = excess_kw - misplaced_kw[name]
    return misplaced_kw


def _share(
    terms: Connection, horizon: Horizon, more_kw: Mapping[str, Floats]
) -> tuple[Floats, dict[str, float]]:
    """Return the import with more drawn, and each appliance's share of what that costs."""
    base_kw, all_more_kw = terms.base_load_kw, sum(more_kw.values(), np.zeros(horizon.steps))
    baseline_kw = np.maximum(base_kw + all_more_kw, np.minimum(base_kw, -terms.export_limit_kw))
    base_price, baseline_price = _price_at(terms, base_kw), _price_at(terms, baseline_kw)
    more_per_h = baseline_price * baseline_kw - base_price * base_kw
    price = np.divide(more_per_h, all_more_kw, out=base_price, where=abs(all_more_kw) > 1e-6)
    return baseline_kw, {
        name: float(price * kw @ horizon.step_hours) for name, kw in more_kw.items()
    }


def _price_at(terms: Connection, grid_kw: Floats) -> Floats:
    return np.where(grid_kw >= 0, terms.import_price, terms.export_price)


def _total_revised_kw(baselines: Collection[BaselineDraw], most_rows: int) -> Floats:
    rows = min(most_rows, max((len(baseline.revised_kw) for baseline in baselines), default=0))
    return sum((_last(baseline.revised_kw, rows) for baseline in baselines), np.zeros(rows))


def _last(values: Floats, rows: int) -> Floats:
    """Return so many of the last rows, with nothing before the first."""
    return np.append(np.zeros(rows), values)[len(values) :]
