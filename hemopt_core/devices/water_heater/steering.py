"""Turns a planned power into relay states or setpoints, and applies the safeguards."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...planning.formulation import Outcome
from ...planning.rounding import Headroom
from ...series import HOUR_S, Floats
from .._hygiene import Hygiene, cheapest_window
from .brief import Brief, Duty
from .course import Course
from .dial import Dial
from .switch import Switch


@dataclass(frozen=True, eq=False)
class Steering:
    """By step: the thermostat's setting, any rule that overrode the price, and what follows."""

    targets_c: list[float]
    rules: list[str | None]
    temperature_c: Floats
    power_kw: Floats


def steer(brief: Brief, outcome: Outcome, headroom: Headroom) -> Steering:
    """Follow the planned temperature as closely as the device and the safeguards allow."""
    tank, horizon = brief.tank, outcome.horizon
    planned_c = horizon.trace(brief.initial_c, outcome["temperature_c"].ravel())
    course = Course(tank, brief.initial_c, horizon.step_hours, brief.demand_kw)
    duties: dict[int, Duty] = {}
    for rule, (steps, setting_c) in reversed(brief.duties().items()):
        duties |= dict.fromkeys(np.flatnonzero(steps).tolist(), Duty(setting_c, rule))
    # What the owner has asked for goes ahead of the fuse. The weekly run can pause.
    asked = np.isin(np.arange(horizon.steps), list(duties))
    headroom = Headroom(*(np.where(asked, np.inf, kw) for kw in headroom))
    for step in _hygiene_steps(brief, outcome, planned_c):
        duty = duties.get(step, Duty(tank.hygiene_c, "protected"))
        if duty.rule == "protected":
            duties[step] = Duty(max(tank.hygiene_c, duty.setting_c), "hygiene")
    hand = (
        Switch(brief, outcome, course, duties, headroom.most_kw)
        if tank.behind_relay
        else Dial(brief, outcome, planned_c, course, headroom)
    )
    targets_c, rules = [], []
    for step in range(horizon.steps):
        target_c, cause = hand.choose(step, duties.get(step))
        course.advance(target_c)
        targets_c.append(target_c)
        rules.append(cause)
    return Steering(targets_c, rules, np.array(course.temperature_c), np.array(course.power_kw))


def _hygiene_steps(brief: Brief, outcome: Outcome, planned_c: Floats) -> list[int]:
    """Return the steps of the weekly runs. One that has begun goes on until it is confirmed."""
    tank, edges = brief.tank, outcome.horizon.edges

    def hours_from(start_c: float) -> float:
        return max(0.0, tank.hygiene_c - start_c) * tank.capacity_kwh_per_k / tank.heat_kw + 0.5

    if brief.disinfecting:
        until = edges[0] + hours_from(brief.initial_c) * HOUR_S
        return list(range(int(np.searchsorted(edges[:-1], until))))
    steps: list[int] = []
    due, hours = brief.hygiene.due, hours_from(planned_c.min())
    while (window := cheapest_window(outcome, due, hours)).any():
        steps += np.flatnonzero(window).tolist()
        due = Hygiene(int(edges[steps[-1] + 1])).due
    return steps
