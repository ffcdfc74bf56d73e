"""What one plan asks of a tank that the sun heats too."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...series import Floats, Mask
from .._tank.description import HotWaterTank
from .._tank.formulation import TankInputs
from .._tank.trajectory import Trajectory

_LEAST_LIFT_K = 3.0


def solar_inputs(
    tank: HotWaterTank,
    hours: Floats,
    initial_c: Floats,
    demand_kw: Floats,
    solar_kw: Floats,
    reserve_c: Floats,
    released: Mask,
) -> TankInputs:
    """Arrays are by period. Where it is `released`, the tank follows its own thermostats."""
    net_kw, mean_c = demand_kw - solar_kw, float(tank.mean_c(initial_c))
    least_c, least_kw = Trajectory(tank, mean_c, hours, net_kw).follow(tank.mean_c(reserve_c))
    # The heaters' own thermostats cut out where the sun alone has taken the water past them.
    most_kw = tank.heater_kw.sum() * (least_c <= tank.heater_max_c + 1e-6)
    standing_kw = tank.loss_kw_per_k @ (tank.min_c - tank.ambient_c).clip(min=1)
    sun_share = solar_kw @ hours / max((demand_kw + standing_kw) @ hours, 1e-9)
    return TankInputs(
        hours=hours,
        initial_c=initial_c,
        demand_kw=demand_kw,
        solar_kw=solar_kw,
        least_kw=np.zeros(len(hours)),
        most_kw=np.where(released, least_kw, most_kw),
        low_c=np.where(released[:, None], -np.inf, tank.min_c),
        high_c=least_c.clip(min=tank.heater_max_c)[:, None],
        reserve_c=reserve_c,
        leftover_share=float(np.clip(1 - sun_share, 0, 1)),
        flows_kw_per_k=_flows(tank, net_kw, least_c) if len(tank.vessels) > 1 else None,
    )


def behind_switch(tank: HotWaterTank, given: TankInputs) -> TankInputs:
    """Have the heater either off in the first period, or on until its thermostat cuts out."""
    mean_c, net_kw = float(tank.mean_c(given.initial_c)), given.demand_kw - given.solar_kw
    switched_on = Trajectory(tank, mean_c, given.hours, net_kw)
    switched_on.advance(tank.heater_max_c)
    return replace(given, switched_on_kw=min(switched_on.power_kw[0], given.most_kw[0]))


def _flows(tank: HotWaterTank, net_kw: Floats, mean_c: Floats) -> tuple[Floats, Floats]:
    """Return the flow each way as kW per K: the heat to move, over the lift that carries it."""
    emptiness = ((tank.max_c - mean_c) / (tank.max_c - tank.mean_c(tank.min_c))).clip(0, 1)
    first_c, last_c = (tank.max_c - emptiness * (tank.max_c - tank.min_c[v]) for v in (0, -1))
    return (
        net_kw.clip(min=0) / (last_c - tank.inlet_c).clip(min=_LEAST_LIFT_K),
        (-net_kw).clip(min=0) / (tank.max_c - first_c).clip(min=_LEAST_LIFT_K),
    )
