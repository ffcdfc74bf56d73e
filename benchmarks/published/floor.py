"""Trapnes's floor and room: the seven optimal costs, and the ways to do without a solver."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

import numpy as np

from hemopt_core import Home, Table, plan
from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.messages import Command
from hemopt_core.series import MINUTE_S, Json, to_seconds
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.household import Household
from hemopt_core.simulation.policies import Policy

CASES = {
    "short_peak": ((6, 8), 0, 15.4),
    "broad_peak": ((5, 12), 0, 16.8),
    "early_peak": ((3, 10), 0, 16.9),
    "plus_9": ((6, 8), 9, 8.1),
    "plus_5": ((6, 8), 5, 11.3),
    "minus_5": ((6, 8), -5, 19.5),
    "minus_9": ((6, 8), -9, 22.8),
}
"""The hours of the price peak, the outdoor temperature, and the published cost in NOK."""

_FLOOR_KWH_PER_K, _FLOOR_KW, _FLOOR_C = 4000 / 3600, 2.5, (20, 25)
_AIR_MIN_C, _LOSS_KW_PER_K = 19, 0.067
_HOURS = np.arange(20 * 4) / 4
_START = datetime(2024, 1, 15, tzinfo=UTC)
_NODES = [
    {"name": "floor", "capacity_kwh_per_k": _FLOOR_KWH_PER_K, "heater_kw": _FLOOR_KW}
    | {"initial_c": _FLOOR_C[0], "min_c": _FLOOR_C[0], "max_c": _FLOOR_C[1]},
    {"name": "air", "capacity_kwh_per_k": 70 / 3600, "heater_kw": 2}
    | {"initial_c": _AIR_MIN_C, "min_c": _AIR_MIN_C, "max_c": 25},
]
_LINKS = [
    {"between": ["floor", "air"], "kw_per_k": 0.35},
    {"between": ["air", "outdoors"], "kw_per_k": _LOSS_KW_PER_K},
]
_ROOM = {"kind": "building", "name": "room", "outdoor_c": "outdoor_c", "known_model": True}
HOME = Home.parse(
    {
        "currency": "NOK",
        "planning": {"leftover": "worthless"},
        "grid": {"import_price": "price"},
        "device": [_ROOM | {"node": _NODES, "link": _LINKS}],
    }
)


def lead_to_cover_h(peak_h: float, steady_kw: float) -> float:
    """Return how long full power must run to store all the heat that the peak needs."""
    return peak_h / (_FLOOR_KW / steady_kw - 1)


def lead_to_fill_h(steady_kw: float) -> float:
    """Return how long full power takes to bring the floor to its limit."""
    return _FLOOR_KWH_PER_K * (_FLOOR_C[1] - _FLOOR_C[0]) / (_FLOOR_KW - steady_kw)


class Setpoints(Policy):
    """Gives the simulated PI thermostats a setpoint for each step."""

    def __init__(self, by_node: Mapping[str, Sequence[float]]) -> None:
        self._by_node = by_node

    def commands(self, household: Household) -> dict[str, Command]:
        step = household.minute * MINUTE_S // household.world.step_s
        return {f"room.{node}": {"setpoint_c": c[step]} for node, c in self._by_node.items()}


def switching_rule(peak: tuple[int, int], outdoor_c: float) -> Policy:
    """Heat the floor at full power for the shorter of the two leads, up to the peak."""
    steady_kw = _LOSS_KW_PER_K * (_FLOOR_C[0] - outdoor_c)
    lead_h = min(lead_to_cover_h(peak[1] - peak[0], steady_kw), lead_to_fill_h(steady_kw))
    storing = (peak[0] - lead_h <= _HOURS + 1 / 8) & (peak[0] > _HOURS)
    floor_c = np.where(storing, _FLOOR_C[1], _FLOOR_C[0]).tolist()
    return Setpoints({"floor": floor_c, "air": [_AIR_MIN_C] * len(_HOURS)})


def compare(peak: tuple[int, int], outdoor_c: float) -> dict[str, float]:
    """Return the optimum's cost, and that of each policy in closed loop."""
    price = np.where((peak[0] <= _HOURS) & (peak[1] > _HOURS), 1.0, 0.6)
    data = Table(to_seconds(_START), 900, {"price": price, "outdoor_c": outdoor_c + 0 * price})
    optimum, experiment = plan(HOME, data), Experiment(Dataset.of(HOME, data, None, None))
    policies = {
        "thermostat": Policy(),
        "rule": switching_rule(peak, outdoor_c),
        "pi_tracking": Setpoints(optimum.devices["room"]["temperature_c"]),
        "mpc": experiment.mpc(),
    }
    return {"plan": optimum.bill} | {
        name: experiment.run(one).bill for name, one in policies.items()
    }


def run() -> Json:
    costs = {name: compare(peak, outdoor_c) for name, (peak, outdoor_c, _) in CASES.items()}
    steady_kw = _LOSS_KW_PER_K * _FLOOR_C[0]
    return {f"floor_{name}": each["plan"] for name, each in costs.items()} | {
        "floor_policies": costs,
        "floor_lead_to_cover_h": lead_to_cover_h(2, steady_kw),
        "floor_lead_to_fill_h": lead_to_fill_h(steady_kw),
    }


def show(results: Json) -> None:
    rows = [
        [name, f"{CASES[name][2]}", *(f"{cost:.2f}" for cost in costs.values())]
        for name, costs in results["floor_policies"].items()
    ]
    print_table([["NOK", "Study", "Plan", "Thermostat", "Rule", "PI tracking", "hemopt"], *rows])
    leads = results["floor_lead_to_cover_h"], results["floor_lead_to_fill_h"]
    print("The rules start {:.2f} h and {:.2f} h before the peak.".format(*leads))
