"""Turns a planned power into relay states or setpoints, and applies the safeguards."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...planning.formulation import Outcome
from ...planning.rounding import Headroom
from ...series import HOUR_S, Floats
from .._tank.trajectory import Trajectory
from .inputs import ForcedSetting, WaterHeaterInputs
from .relay import RelayScheduler
from .setpoint_shaper import SetpointShaper

_CONFIRMING_HOURS = 0.5
"""For the thermostat to cut out, and for the log to show it."""


@dataclass(frozen=True, eq=False)
class ThermostatPlan:
    """By step: the thermostat's setting, any rule that overrode the price, and what follows."""

    targets_c: list[float]
    rules: list[str | None]
    temperature_c: Floats
    power_kw: Floats


def plan_thermostat(
    given: WaterHeaterInputs, outcome: Outcome, headroom: Headroom
) -> ThermostatPlan:
    """Follow the planned temperature as closely as the device and the safeguards allow."""
    tank, horizon = given.tank, outcome.horizon
    planned_c = horizon.trace(given.initial_c, outcome["temperature_c"].ravel())
    trajectory = Trajectory(tank.as_tank(), given.initial_c, horizon.step_hours, given.demand_kw)
    forced = given.forced_settings()
    # What the owner has asked for goes ahead of the fuse. The Legionella run can pause.
    by_owner = np.isin(np.arange(horizon.steps), list(forced))
    headroom = Headroom(*(np.where(by_owner, np.inf, kw) for kw in headroom))
    for step in _legionella_steps(given, outcome, planned_c):
        setting_c, rule = forced.get(step, (0.0, "protected"))
        if rule == "protected":
            forced[step] = ForcedSetting(max(tank.legionella_c, setting_c), "hygiene")
    shaper = (
        RelayScheduler(given, outcome, trajectory, forced, headroom.most_kw)
        if tank.behind_relay
        else SetpointShaper(given, outcome, planned_c, trajectory, headroom)
    )
    targets_c, rules = [], []
    for step in range(horizon.steps):
        target_c, cause = shaper.choose(step, forced.get(step))
        trajectory.advance(target_c)
        targets_c.append(target_c)
        rules.append(cause)
    return ThermostatPlan(
        targets_c, rules, np.array(trajectory.temperature_c), np.array(trajectory.power_kw)
    )


def _legionella_steps(given: WaterHeaterInputs, outcome: Outcome, planned_c: Floats) -> list[int]:
    """Return the steps of the weekly runs. One that has begun goes on until it is confirmed."""
    starts = outcome.horizon.edges[:-1]
    from_c = given.initial_c if given.in_legionella_run else planned_c.min()
    hours = given.legionella.heating_hours(given.tank.legionella_c - from_c) + _CONFIRMING_HOURS
    if given.in_legionella_run:
        return list(range(int(starts.searchsorted(starts[0] + hours * HOUR_S))))
    return given.legionella.cheapest_runs(outcome, hours)
