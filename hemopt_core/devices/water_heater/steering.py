"""Turns a planned power into relay states or setpoints, and applies the safeguards."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...planning.formulation import Outcome
from ...series import HOUR_S, Floats
from .._hygiene import cheapest_window
from .brief import Brief
from .course import Course
from .settings import BLOCKED_C

_LEAST_BLOCK_HOURS = 0.5
_NEAR_K = 0.25
_SETPOINT_SLACK_K = 1.5
_FULL_POWER = 0.98
_COMPARED_S = 12 * HOUR_S
_TOLERANCE_H = 1e-6


@dataclass(frozen=True, eq=False)
class Steering:
    """By step: the thermostat's setting, any rule that overrode the price, and what follows."""

    targets_c: list[float]
    rules: list[str | None]
    temperature_c: Floats
    power_kw: Floats


def steer(brief: Brief, outcome: Outcome) -> Steering:
    """Follow the planned temperature as closely as the device and the safeguards allow."""
    tank, horizon = brief.tank, outcome.horizon
    planned_c = horizon.trace(brief.initial_c, outcome["temperature_c"].ravel())
    course = Course(tank, brief.initial_c, horizon.step_hours, brief.demand_kw)
    hand = (_Switch if tank.behind_relay else _Dial)(brief, outcome, planned_c, course)
    duties: dict[int, tuple[float, str]] = {}
    for rule, (steps, setting_c) in reversed(brief.duties().items()):
        duties |= dict.fromkeys(np.flatnonzero(steps).tolist(), (setting_c, rule))
    for step in _hygiene_steps(brief, outcome, planned_c):
        if step not in duties or duties[step][1] == "protected":
            duties[step] = (max(tank.hygiene_c, duties.get(step, (0,))[0]), "hygiene")
    targets_c, rules = [], []
    for step in range(horizon.steps):
        target_c, cause = hand.choose(step, duties.get(step))
        course.advance(target_c)
        targets_c.append(target_c)
        rules.append(cause)
    return Steering(targets_c, rules, np.array(course.temperature_c), np.array(course.power_kw))


def _hygiene_steps(brief: Brief, outcome: Outcome, planned_c: Floats) -> list[int]:
    """Return the steps of the weekly run: in a rolling plan one, in a long one as many as due."""
    tank, horizon = brief.tank, outcome.horizon
    kw_per_k = tank.capacity_kwh_per_k / tank.heat_kw
    hours = max(0.0, tank.hygiene_c - planned_c.min()) * kw_per_k + 0.5
    if brief.disinfecting:
        left_s = (max(0.0, tank.hygiene_c - brief.initial_c) * kw_per_k + 0.25) * HOUR_S
        return list(range(int(np.searchsorted(horizon.edges[:-1], horizon.edges[0] + left_s))))
    return np.flatnonzero(cheapest_window(outcome, brief.hygiene.due, hours)).tolist()


class _Switch:
    """An unblocked element runs at full power, so the relay rounds the plan to whole steps."""

    def __init__(self, brief: Brief, outcome: Outcome, planned_c: Floats, course: Course) -> None:
        self._tank, self._course = brief.tank, course
        self._relay = replace(brief.relay)
        self._hours: list[float] = outcome.horizon.step_hours.tolist()
        self._planned_c: list[float] = planned_c.tolist()
        self._needed_c: list[float] = np.minimum(brief.reserve_c, planned_c).tolist()
        self._heats: list[bool] = (outcome.by_step("power_kw") > 1e-3).tolist()
        self._finishing = brief.unconfirmed and not _is_dear(outcome)

    def choose(self, step: int, duty: tuple[float, str] | None) -> tuple[float, str | None]:
        rule = duty[1] if duty else self._safeguard(step)
        blocked = rule is None and not self._wants_heat(step)
        relay = self._relay
        relay.hours = self._hours[step] + (relay.hours if blocked == relay.blocked else 0)
        relay.blocked = blocked
        return (BLOCKED_C if blocked else self._tank.thermostat_c), rule

    def _safeguard(self, step: int) -> str | None:
        tank, relay = self._tank, self._relay
        blocked_hours = self._hours[step] + relay.hours * relay.blocked
        if blocked_hours > tank.longest_block_hours + _TOLERANCE_H:
            return "longest_block"
        if relay.blocked:
            return None
        if relay.hours < tank.least_run_hours - _TOLERANCE_H:
            return None if self._wants_heat(step) else "least_run"
        return "finishing" if step == 0 and self._finishing else None

    def _wants_heat(self, step: int) -> bool:
        unheated_c, lift_k = self._course.unheated_c, self._course.lift_k[step]
        behind_k = self._planned_c[step] - unheated_c
        if unheated_c < self._needed_c[step] - _NEAR_K:
            return True
        if self._heats[step] and self._planned_c[step] > self._tank.thermostat_c - _NEAR_K:
            return self._relay.hours >= _LEAST_BLOCK_HOURS or not self._relay.blocked
        if not self._relay.blocked:
            return behind_k > lift_k / 4 and (self._heats[step] or behind_k > lift_k)
        rested = self._relay.hours >= _LEAST_BLOCK_HOURS - _TOLERANCE_H
        return rested and self._heats[step] and behind_k > 0.75 * lift_k


class _Dial:
    """Asks at once for the temperature at which a run ends, so a run takes one write."""

    def __init__(self, brief: Brief, outcome: Outcome, planned_c: Floats, course: Course) -> None:
        tank = brief.tank
        power_kw = outcome.by_step("power_kw")
        run_ends = np.flatnonzero(np.append(power_kw[:-1] < _FULL_POWER * tank.heater_kw, True))
        end = run_ends[np.searchsorted(run_ends, np.arange(len(power_kw)))]
        wanted_c = np.ceil(np.maximum(planned_c, planned_c[end]) - 0.01)
        wanted_c = np.where(power_kw > 1e-3, wanted_c, 0).clip(tank.lowest_c, tank.highest_c)
        self._wanted_c: list[float] = wanted_c.tolist()
        self._ends_c = (tank.lowest_c, tank.highest_c)
        self._setpoint_c = brief.setpoint_c or 0.0

    def choose(self, step: int, duty: tuple[float, str] | None) -> tuple[float, str | None]:
        wanted_c, (lowest_c, highest_c) = self._wanted_c[step], self._ends_c
        if duty and duty[1] == "released":
            self._setpoint_c = duty[0]
        elif duty:
            self._setpoint_c = max(duty[0], wanted_c)
        elif not (
            lowest_c < wanted_c <= self._setpoint_c <= min(wanted_c + _SETPOINT_SLACK_K, highest_c)
        ):
            self._setpoint_c = wanted_c
        return self._setpoint_c, duty[1] if duty else None


def _is_dear(outcome: Outcome) -> bool:
    edges = outcome.horizon.edges
    prices = outcome.marginal_price[: np.searchsorted(edges, edges[0] + _COMPARED_S)]
    return bool(prices[0] > (prices.min() + prices.max()) / 2 + 0.02 * np.abs(prices).mean())
