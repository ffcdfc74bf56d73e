"""Follows a plan with a relay."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...planning.formulation import Outcome
from ...series import HOUR_S, Floats
from .._hygiene import price_of_more
from .brief import Brief, Duty
from .course import Course
from .settings import BLOCKED_C

_LEAST_BLOCK_HOURS = 0.5
_NEAR_K = 0.25
_FULL_K = 2.0
_SPARE_HOURS = 1.0
_COMPARED_S = 12 * HOUR_S
_TOLERANCE_H = 1e-6
_TRIFLE = 0.02
"""A difference in price that is not worth a switching, as a share of the mean price."""


class Switch:
    """An unblocked element runs at full power, so the relay rounds the plan to whole steps."""

    def __init__(self, brief: Brief, outcome: Outcome, planned_c: Floats, course: Course) -> None:
        self._tank, self._course = brief.tank, course
        self._relay = replace(brief.relay)
        self._hours: list[float] = outcome.horizon.step_hours.tolist()
        self._planned_c: list[float] = planned_c.tolist()
        self._needed_c: list[float] = np.minimum(brief.reserve_c, planned_c).tolist()
        power_kw = outcome.by_step("power_kw")
        self._heats: list[bool] = (power_kw > 1e-3).tolist()
        self._trifle = _TRIFLE * float(np.abs(outcome.import_price).mean())
        self._compared_steps = max(1, int(_COMPARED_S / HOUR_S / max(self._hours)))
        self._prices = price_of_more(outcome)
        self._nothing_to_gain = bool(np.ptp(self._prices) <= self._trifle)
        running_kw = outcome.grid_kw - power_kw + brief.tank.heater_kw
        self._sets_peak: list[bool] = (running_kw > outcome.grid_kw.max() + 1e-3).tolist()
        self._running_price = np.where(running_kw > 0, outcome.import_price, outcome.export_price)
        self._planned_price: list[float] = np.where(
            self._heats, outcome.marginal_price, np.inf
        ).tolist()
        self._edges = edges = outcome.horizon.edges
        self._break_step = self._cheapest_break(0, brief.relay.hours * brief.relay.blocked)
        finishing_s = 0 if self._is_dear_now() else brief.unconfirmed_hours * HOUR_S
        self._spare_hours = _SPARE_HOURS * brief.overdue
        self._finishing_steps = int(np.searchsorted(edges, edges[0] + finishing_s))

    def choose(self, step: int, duty: Duty | None) -> tuple[float, str | None]:
        """Return the next step's thermostat setting, and any rule that decided it."""
        wanted = duty is None and self._wants_heat(step)
        rule = duty.rule if duty else None if wanted else self._safeguard(step)
        blocked = rule is None and not wanted
        relay = self._relay
        relay.hours = self._hours[step] + (relay.hours if blocked == relay.blocked else 0)
        if blocked and not relay.blocked:
            self._break_step = self._cheapest_break(step + 1, relay.hours)
        relay.blocked = blocked
        return (BLOCKED_C if blocked else self._tank.thermostat_c), rule

    def _safeguard(self, step: int) -> str | None:
        tank, relay = self._tank, self._relay
        blocked_hours = self._hours[step] + relay.hours * relay.blocked
        if blocked_hours > tank.longest_block_hours + _TOLERANCE_H:
            return "longest_block"
        if relay.blocked:
            return "longest_block" if step == self._break_step else None
        if relay.hours < tank.least_run_hours - _TOLERANCE_H:
            return "least_run"
        return "finishing" if step < self._finishing_steps or self._is_filling(step) else None

    def _is_filling(self, step: int) -> bool:
        """An overdue run lasts until it is seen to end. A plan cannot know when, so allows more."""
        filling = self._spare_hours > 0
        if self._course.unheated_c > self._tank.thermostat_c - _FULL_K:
            self._spare_hours -= self._hours[step]
        return filling

    def _cheapest_break(self, step: int, blocked_hours: float) -> int | None:
        """Interrupt a block that the plan would keep up too long, somewhere in its second half."""
        edges, longest_s = self._edges, self._tank.longest_block_hours * HOUR_S
        began = edges[step] - blocked_hours * HOUR_S
        last = int(np.searchsorted(edges, began + longest_s + 1)) - 1
        if not step <= last < len(self._heats) or any(self._heats[step : last + 1]):
            return None
        first = min(last, max(step, int(np.searchsorted(edges, began + longest_s / 2))))
        prices = self._prices[first : last + 1]
        return first + int(np.flatnonzero(prices <= prices.min() + self._trifle)[-1])

    def _wants_heat(self, step: int) -> bool:
        unheated_c, lift_k = self._course.unheated_c, self._course.lift_k[step]
        behind_k = self._planned_c[step] - unheated_c
        if self._nothing_to_gain or unheated_c < self._needed_c[step] - _NEAR_K:
            return True
        if self._relay.blocked:
            rested = self._relay.hours >= _LEAST_BLOCK_HOURS - _TOLERANCE_H
            return rested and self._heats[step] and behind_k > 0.75 * lift_k
        kept_full = self._planned_c[step] > self._tank.thermostat_c - _NEAR_K
        if behind_k > lift_k or (self._heats[step] and (kept_full or behind_k > lift_k / 4)):
            return True
        return self._gains_nothing_by_waiting(step, unheated_c + lift_k)

    def _gains_nothing_by_waiting(self, step: int, heated_c: float) -> bool:
        """Tell whether the plan gets as hot as running on would, before it finds cheaper power."""
        full_c = self._tank.thermostat_c
        if self._sets_peak[step] and heated_c < full_c:
            return False
        cheaper = float(self._running_price[step]) - self._trifle
        for later in range(step, len(self._hours))[: self._compared_steps]:
            if self._planned_price[later] < cheaper:
                return False
            if self._heats[later] and self._planned_c[later] > min(heated_c, full_c) - _NEAR_K:
                return True
        return False

    def _is_dear_now(self) -> bool:
        prices = self._prices[: self._compared_steps]
        return bool(prices[0] > (prices.min() + prices.max()) / 2 + self._trifle)
