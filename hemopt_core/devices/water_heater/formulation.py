"""A water heater in the planning problem."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...learning.hot_water import CERTAIN
from ...planning.formulation import Outcome
from ...planning.objective import Penalty
from ...planning.rounding import Headroom, OnOff
from ...series import Floats, Json, to_json_list
from .._tank.formulation import TankFormulation, TankInputs
from .._tank.trajectory import Trajectory
from .inputs import SHORTFALL_PENALTY, WaterHeaterInputs
from .relay import NEAR_K
from .scenarios import error_scenarios_kw
from .thermostat_plan import ThermostatPlan, plan_thermostat

_HOLDING_COST_PER_H = 0.008
"""The share of its price that a kWh costs for each hour that it is put off, at no thrift."""


class WaterHeaterFormulation(TankFormulation, OnOff):
    """Plans a continuous power, then rounds it to what the relay or the setpoint makes of it."""

    def __init__(self, given: WaterHeaterInputs) -> None:
        heater, tank, horizon = given.tank, given.tank.as_tank(), given.outlook.horizon
        self._given = given
        self.plan: ThermostatPlan | None = None
        is_forced, setting_c = np.zeros(horizon.steps), np.full(horizon.steps, heater.highest_c)
        for step, forced in given.forced_settings().items():
            is_forced[step], setting_c[step] = 1, forced.setting_c
        demand_kw, setting_c = horizon.mean(given.demand_kw), horizon.last(setting_c)
        unblocked = Trajectory(tank, given.initial_c, horizon.hours, demand_kw)
        unblocked_c, unblocked_kw = unblocked.follow(setting_c)
        inputs = TankInputs(
            hours=horizon.hours,
            initial_c=np.array([given.initial_c]),
            demand_kw=demand_kw,
            solar_kw=np.zeros(horizon.periods),
            least_kw=unblocked_kw * horizon.mean(is_forced),
            most_kw=np.full(horizon.periods, heater.heater_kw),
            low_c=heater.min_c,
            high_c=np.maximum(unblocked_c, setting_c)[:, None] + 1e-4,
            reserve_c=np.minimum(horizon.last(given.reserve_c), unblocked_c)[:, None],
            range_penalty=Penalty.WISH,
            reserve_penalty=SHORTFALL_PENALTY * tank.total_kwh_per_k / tank.cop,
            holding_cost_per_h=_HOLDING_COST_PER_H * (1 - given.outlook.thrift),
        )
        super().__init__(tank, inputs)
        self.least_on_kw, self.most_on_kw = heater.heater_kw * heater.behind_relay, heater.heater_kw
        self.least_run_hours, self.tolerance = heater.least_run_hours, NEAR_K

    def round_and_fix(self, outcome: Outcome, headroom: Headroom) -> Floats:
        self.plan = plan_thermostat(self._given, outcome, headroom)
        power_kw = outcome.horizon.mean(self.plan.power_kw)
        unlimited_c = np.full((len(power_kw), 1), np.inf)
        self.inputs |= {"least_kw": power_kw, "most_kw": power_kw, "high_c": unlimited_c}
        return self.plan.power_kw

    def error_scenarios_kw(self, results: Mapping[str, Floats]) -> float | Floats:
        if self.plan is None or self._given.lumps == CERTAIN:
            return 0.0
        return error_scenarios_kw(self._given, self.plan)

    def report(self, outcome: Outcome) -> Json:
        tank, plan = self._given.tank, self.plan
        assert plan is not None
        commands = [tank.command(target_c) for target_c in plan.targets_c]
        by_key = {key: [command[key] for command in commands] for key in commands[0]}
        return by_key | {"temperature_c": to_json_list(plan.temperature_c)}
