"""A water heater in the planning problem."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pyomo.core as pyo

from ...learning.hot_water import CERTAIN
from ...planning.buses import convert
from ...planning.dynamics import ThermalDynamics
from ...planning.formulation import Outcome
from ...planning.objective import Penalty
from ...planning.rounding import Headroom, OnOff
from ...planning.site import Limit, Site
from ...series import Floats, Json, to_json_list
from .brief import SHORTFALL_PENALTY, Brief
from .course import Course, network_of
from .scenarios import error_scenarios_kw
from .steering import Steering, steer
from .switch import NEAR_K

_RELUCTANCE_PER_H = 0.008
"""The share of its price that a kWh costs for each hour that it is put off, at no thrift."""


class TankFormulation(OnOff):
    """Plans a continuous power, then rounds it to what the relay or the setpoint makes of it."""

    def __init__(self, brief: Brief) -> None:
        tank, horizon = brief.tank, brief.outlook.horizon
        self._brief = brief
        self.steering: Steering | None = None
        demand_kw = horizon.mean(brief.demand_kw)
        self._dynamics = ThermalDynamics(
            network_of(tank),
            horizon.hours,
            np.array([brief.initial_c]),
            (tank.loss_kw_per_k * tank.ambient_c - demand_kw)[:, None],
            heated=[0],
        )
        on_duty, setting_c = np.zeros(horizon.steps), np.full(horizon.steps, tank.highest_c)
        for steps, duty_c in reversed(brief.duties().values()):
            on_duty[steps], setting_c[steps] = 1, duty_c
        unblocked_c, unblocked_kw = Course(tank, brief.initial_c, horizon.hours, demand_kw).follow(
            horizon.last(setting_c)
        )
        self.structure = (tank.name, tank.min_c, tank.cop, tank.volume_l, self._dynamics.structure)
        least_kw = unblocked_kw * horizon.mean(on_duty)
        self.power_range_kw = (least_kw, tank.heater_kw)
        self.least_on_kw, self.most_on_kw = tank.heater_kw * tank.behind_relay, tank.heater_kw
        self.least_run_hours, self.tolerance = tank.least_run_hours, NEAR_K
        self.inputs = self._dynamics.inputs | {
            "least_kw": least_kw,
            "most_kw": np.full(horizon.periods, tank.heater_kw),
            "ceiling_c": np.maximum(unblocked_c, horizon.last(setting_c)) + 1e-4,
            "unblocked_c": unblocked_c,
            "reserve_c": np.minimum(horizon.last(brief.reserve_c), unblocked_c),
            "reluctance": _RELUCTANCE_PER_H * (1 - brief.outlook.thrift),
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        tank = self._brief.tank
        block.power_kw = pyo.Var(site.periods, bounds=lambda b, t: (b.least_kw[t], b.most_kw[t]))
        self._dynamics.build(block, site, [tank.name])
        for t in site.periods:
            block.temperature_c[t, 0].setub(block.ceiling_c[t])
        minimum = Limit("min_c", lambda _: tank.min_c)
        site.keep_within(block, lambda t: block.temperature_c[t, 0], minimum, penalty=Penalty.WISH)
        self._add_worth_of_heat(block, site)

    def connect(self, block: pyo.Block, site: Site) -> None:
        tank = self._brief.tank
        convert(site.ac, site.buses[tank.name], block.power_kw.__getitem__, lambda _: tank.cop)

    def round_and_fix(self, outcome: Outcome, headroom: Headroom) -> Floats:
        self.steering = steer(self._brief, outcome, headroom)
        power_kw = outcome.horizon.mean(self.steering.power_kw)
        self.inputs |= {
            "least_kw": power_kw,
            "most_kw": power_kw,
            "ceiling_c": np.full(len(power_kw), np.inf),
        }
        return self.steering.power_kw

    def error_scenarios_kw(self, results: Mapping[str, Floats]) -> float | Floats:
        if self.steering is None or self._brief.lumps == CERTAIN:
            return 0.0
        return error_scenarios_kw(self._brief, self.steering)

    def report(self, outcome: Outcome) -> Json:
        tank = self._brief.tank
        steering = self.steering
        assert steering is not None
        commands = [tank.command(target_c) for target_c in steering.targets_c]
        by_key = {key: [command[key] for command in commands] for key in commands[0]}
        return by_key | {"temperature_c": to_json_list(steering.temperature_c)}

    def _add_worth_of_heat(self, block: pyo.Block, site: Site) -> None:
        """Charge for degree-hours below the reserve and below the never-blocked temperature.

        The reserve is a margin and no limit of the owner's, so missing it is not reported.
        """
        tank = self._brief.tank
        kwh_per_k = tank.capacity_kwh_per_k / tank.cop
        block.short_k = pyo.Var(site.periods, domain=pyo.NonNegativeReals)
        block.reserve = pyo.Constraint(
            site.periods, rule=lambda b, t: b.temperature_c[t, 0] + b.short_k[t] >= b.reserve_c[t]
        )
        site.add_hourly_cost(
            lambda t: (
                kwh_per_k * SHORTFALL_PENALTY * site.dearest_price * block.short_k[t]
                + kwh_per_k
                * block.reluctance
                * site.import_price[t]
                * (block.unblocked_c[t] - block.temperature_c[t, 0])
            )
        )
        left_k = block.temperature_c[site.periods.last(), 0] - tank.min_c
        site.add_cost(-site.leftover_price * kwh_per_k * left_k)
