"""Spends a device's writes of the day on the changes that earn most."""

from dataclasses import dataclass
from datetime import timedelta
from itertools import pairwise

from homeassistant.util import dt as dt_util

from ..actuation.gatekeeper import Gatekeeper
from ..hemopt_core.messages import Command, Decision
from ..hemopt_core.series import DAY_S, HOUR_S
from ..home.devices.base import DeviceAdapter
from ..home.view import DeviceView, Status
from ..support.units import now_s

_UNFORESEEN_SHARE = 0.4
"""Of the budget, for the guard and for revised plans. It is freed evenly through the day."""
_STEADY_SHARE = 0.75
"""Of the budget, spread over the day. The rest may go early."""
_FOLLOWING_COMMANDS = 2
"""What is started may have to be turned down, and stopped."""


@dataclass(frozen=True)
class _Given:
    command: Command
    power_kw: float


class Rationing:
    """Where a kind offers a command that saves a write, that stands in for a minor change."""

    def __init__(self, keeper: Gatekeeper) -> None:
        self._keeper = keeper
        self._given: dict[str, _Given] = {}
        self.instead: dict[str, Command] = {}
        """Commands that stand in for the plan's, by device."""

    def review(self, device: DeviceAdapter, view: DeviceView) -> None:
        """Decide on the command that a device is about to get."""
        name, schedule = device.name, view.schedule
        given = self._given.pop(name, None)
        self.instead.pop(name, None)
        if not (view.status.is_steered and view.plan and schedule):
            return
        step = view.plan.step or 0
        wanted = _Given(schedule["commands"][step], schedule["power_kw"][step])
        if view.shed_to:
            relief_kw = schedule["shedding"]["relief_kw"] if "shedding" in schedule else 0.0
            wanted = _Given(view.shed_to, wanted.power_kw - relief_kw)
        elif given and view.status is Status.CONTROLLING:
            instead = device.thrifty_command(given.command, wanted.command, view)
            if instead and not self._can_afford(name, view.plan.decision, step, given.power_kw):
                self.instead[name] = instead
                wanted = _Given(instead, given.power_kw if instead == given.command else 0.0)
        self._given[name] = wanted

    def _can_afford(self, name: str, decision: Decision, step: int, given_kw: float) -> bool:
        gate, left_s = self._keeper.gate, _until_midnight_s()
        spare = gate.commands_left(name, kept_share=_UNFORESEEN_SHARE * left_s / DAY_S)
        present, *later = worths(decision, name, step, given_kw, until=now_s() + left_s)
        return sum(worth > present for worth in later) + 1 + _FOLLOWING_COMMANDS <= spare


def worths(decision: Decision, name: str, step: int, given_kw: float, until: float) -> list[float]:
    """Return the most that following the plan at a step can earn, then each later change too.

    A change moves energy for as long as it stands: from the plan's dearest hour, or to its
    cheapest.
    """
    schedule, edges, prices = decision.schedules[name], decision.edges, decision.import_price
    commands, power_kw = schedule["commands"], schedule["power_kw"]
    changes = [n for n in range(step + 1, len(commands)) if commands[n] != commands[n - 1]]
    dearest, cheapest = max(prices), min(prices)
    found: list[float] = []
    for first, end in pairwise([step, *changes, len(commands)]):
        if found and edges[first] >= until:
            break
        before_kw, worth = power_kw[first - 1] if found else given_kw, 0.0
        for n in range(first, end):
            more_kwh = (power_kw[n] - before_kw) * (edges[n + 1] - edges[n]) / HOUR_S
            worth += more_kwh * ((dearest if more_kwh > 0 else cheapest) - prices[n])
        found.append(worth)
    return found


def is_ahead_of_budget(keeper: Gatekeeper, name: str) -> bool:
    """Tell whether a device has begun on the writes that the rest of the day needs."""
    kept_share = _STEADY_SHARE * _until_midnight_s() / DAY_S
    return keeper.gate.commands_left(name, kept_share) < 0


def _until_midnight_s() -> float:
    tomorrow = dt_util.now().date() + timedelta(days=1)
    return dt_util.start_of_local_day(tomorrow).timestamp() - now_s()
