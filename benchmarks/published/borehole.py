"""Mirzaei (2020): a year of seasonal storage under noisy prices, on 30 generated paths.

The study's four policies are hemopt's planner by the day. hemopt's own is its rolling controller,
which learns each day's prices on that day and never sees the noise in the demand ahead. It runs on
the study's ground, and on the simulated plant, whose brine cools under load.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pyomo.core as pyo

from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.devices.borehole import Borehole
from hemopt_core.devices.borehole.baseline import outputs_kw
from hemopt_core.devices.borehole.formulation import BoreholeFormulation
from hemopt_core.devices.borehole.plant import BoreholePlant
from hemopt_core.devices.plant import MINUTE_H, World
from hemopt_core.home import Home
from hemopt_core.messages import Command
from hemopt_core.planning.connection import Connection
from hemopt_core.planning.formulation import Outcome
from hemopt_core.planning.horizon import Horizon
from hemopt_core.planning.outlook import Outlook
from hemopt_core.planning.planner import Planner
from hemopt_core.planning.site import Site
from hemopt_core.planning.solver import EXACT
from hemopt_core.series import DAY_S, Floats, Json, Table, to_datetime, to_seconds
from hemopt_core.simulation.experiment import Experiment

PATHS = 30
PUBLISHED_NOK = {
    "borehole_perfect": 10_710,
    "borehole_mean_price": 13_285,
    "borehole_sampled_price": 13_749,
    "borehole_sampled_constant_ground": 13_770,
}
_DAYS = 365
_LOOKAHEAD_DAYS = 10
_START = to_seconds(datetime(2025, 1, 1, tzinfo=UTC))
_MEAN_PRICES = {"heat_pump_price": 0.7, "backup_price": 0.9, "chiller_price": 0.6}
_PRICE_NOISE = 0.5
_SOFT_MAX_C, _NOK_PER_K_DAY = 12.0, 30.0
_STUDY_DRIFT_K = 0.01 / 275 * 279
"""The study's closed loop adds the ground's inflow but never takes off the store's outflow. In
kelvin, that warms a store at about 6 °C by this much a day."""

BOREHOLE = Borehole.model_validate(
    {
        "name": "borehole",
        "capacity_kwh_per_k": 275,
        "loss_kw_per_k": 0.01 / 24,
        "ground_c": "ground_c",
        "ground_kw": 30 / 24,
        "initial_c": 11,
        "min_c": 0,
        "max_c": _SOFT_MAX_C,
        "heat_pump_cop": 3,
        "backup_kw": 10,
        "chiller_kw": 10,
        "outdoor_c": 18,
        "demand_kw": "demand_kw",
        "demand_forecast_kw": "usual_demand_kw",
    }
    | {key: key for key in _MEAN_PRICES}
)
_UNCAPPED = BOREHOLE.changed(max_c=60)


class _StudyFormulation(BoreholeFormulation):
    """The study lets the ground pass its upper limit at a penalty, where hemopt's plant stops."""

    def build(self, block: pyo.Block, site: Site) -> None:
        super().build(block, site)
        block.over_k = pyo.Var(site.periods, domain=pyo.NonNegativeReals)
        block.soft_max = pyo.Constraint(
            site.periods, rule=lambda b, t: b.temperature_c[t, 0] - b.over_k[t] <= _SOFT_MAX_C
        )
        site.add_hourly_cost(lambda t: _NOK_PER_K_DAY / 24 * block.over_k[t])


class _StudyPlant(BoreholePlant):
    """The study's ground has one temperature, and its heat pump one COP."""

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        ground, load_kw, hours = self._ground, self._load_kw[minutes], len(net_kw) * MINUTE_H
        allowed = bool(commands[self._name]["heat_pump" if load_kw[0] > 0 else "free_cooling"])
        output_kw = outputs_kw(BOREHOLE, load_kw[0], hours, ground.rock_c, allowed=allowed)
        gain_kw = BOREHOLE.loss_kw_per_k * (self._undisturbed_c[minutes.start] - ground.rock_c)
        gain_kw += output_kw @ BOREHOLE.into_ground
        ground.rock_c += gain_kw * hours / BOREHOLE.capacity_kwh_per_k
        ground.brine_c = ground.rock_c
        self.score.paid += float(self._prices[minutes.start] @ output_kw) * hours
        delivered_kw = np.full(len(net_kw), output_kw @ (1, 1, -1, -1))
        return self._book(load_kw, delivered_kw, np.zeros(len(net_kw)))


class _StudyBorehole(Borehole):
    def plant(self, world: World) -> BoreholePlant:
        return _StudyPlant(self, world)


@dataclass(frozen=True)
class _Path:
    """Columns by day. They run on for a second year, which only look-aheads reach."""

    true: dict[str, Floats]
    usual: dict[str, Floats]

    @classmethod
    def generate(cls, random: np.random.Generator) -> _Path:
        angle = 2 * np.pi * np.arange(2 * _DAYS + _LOOKAHEAD_DAYS) / _DAYS
        usual = {"demand_kw": 90 / 24 * np.sin(angle), "ground_c": 12.5 + 2.5 * np.cos(angle)}
        usual |= {key: np.full(len(angle), mean) for key, mean in _MEAN_PRICES.items()}
        true = _sample_prices(random, len(angle)) | {
            "demand_kw": random.normal(usual["demand_kw"], 5 / 24),
            "ground_c": random.normal(usual["ground_c"], 0.05),
        }
        for key, values in true.items():
            values[0] = usual[key][0]
        return cls(true, usual)


def run(paths: int = PATHS) -> Json:
    planner = Planner(EXACT)
    costs = [_costs(planner, seed) for seed in range(paths)]
    by_key = {key: np.array([path[key] for path in costs]) for key in costs[0]}
    errors = {key: round(nok.std() / max(1, paths - 1) ** 0.5) for key, nok in by_key.items()}
    means = {key: round(float(nok.mean()), 1) for key, nok in by_key.items()}
    return means | {"borehole_standard_error": errors}


def show(results: Json) -> None:
    rows = [
        [
            key.removeprefix("borehole_").replace("_", " "),
            f"{PUBLISHED_NOK[key]:,}" if key in PUBLISHED_NOK else "",
            f"{results[key]:,.0f} ± {results['borehole_standard_error'][key]}",
            f"{results[key] / results['borehole_perfect']:.3f}",
            f"{results[f'{key}_drifting']:,.0f}" if f"{key}_drifting" in results else "",
        ]
        for key in [*PUBLISHED_NOK, "borehole_hemopt", "borehole_hemopt_simulated_plant"]
    ]
    print(f"Borehole: mean NOK a year on {PATHS} generated paths")
    print_table([["Policy", "Published", "Ours", "Over perfect", "With the study's drift"], *rows])


def _costs(planner: Planner, seed: int) -> dict[str, float]:
    path = _Path.generate(np.random.default_rng(seed).spawn(1)[0])
    year = {key: values[:_DAYS] for key, values in path.true.items()}
    warm_ground = replace(path, usual=path.usual | {"ground_c": np.full(2 * _DAYS, 15.0)})
    costs = {
        "borehole_perfect": _cost(path, _plan(planner, year, BOREHOLE.starting_c)["output_kw"]),
        "borehole_hemopt": _hemopt(_StudyBorehole.model_validate(dict(BOREHOLE)), path, seed),
        "borehole_hemopt_simulated_plant": _hemopt(BOREHOLE, path, seed),
    }
    for key, seen, sampled in (
        ("borehole_mean_price", path, False),
        ("borehole_sampled_price", path, True),
        ("borehole_sampled_constant_ground", warm_ground, True),
    ):
        for suffix, drift_k in (("", 0.0), ("_drifting", _STUDY_DRIFT_K)):
            guesses = np.random.default_rng([seed, 1]) if sampled else None
            costs[key + suffix] = _look_ahead(planner, seen, guesses, drift_k)
    return costs


def _sample_prices(random: np.random.Generator, days: int) -> dict[str, Floats]:
    return {
        key: random.normal(mean, _PRICE_NOISE, days).clip(min=0)
        for key, mean in _MEAN_PRICES.items()
    }


def _plan(planner: Planner, columns: dict[str, Floats], temperature_c: float) -> Outcome:
    days = len(columns["demand_kw"])
    outlook = Outlook(Horizon.even(0, days * DAY_S, DAY_S), ZoneInfo("UTC"), columns)
    # Every machine has its own price; the grid's only sets the scale of the penalties.
    grid = Connection(np.ones(days), np.zeros(days), np.zeros(days), values_leftover=False)
    part = _StudyFormulation(_UNCAPPED, outlook, temperature_c, columns["demand_kw"])
    return planner.solve(outlook.horizon, grid, {"borehole": part}).outcomes["borehole"]


def _look_ahead(
    planner: Planner, path: _Path, guesses: np.random.Generator | None, drift_k: float
) -> float:
    """Plan ten days on mean or sampled prices, knowing today's demand but not today's prices."""
    temperature_c, output_kw = BOREHOLE.starting_c, []
    for day in range(_DAYS):
        ahead = {
            key: values[day : day + _LOOKAHEAD_DAYS].copy() for key, values in path.usual.items()
        }
        ahead["demand_kw"][0] = path.true["demand_kw"][day]
        if guesses is not None:
            ahead |= _sample_prices(guesses, _LOOKAHEAD_DAYS)
        outcome = _plan(planner, ahead, temperature_c)
        output_kw.append(outcome["output_kw"][0])
        misjudged_k = path.true["ground_c"][day] - ahead["ground_c"][0]
        misjudged_kwh = 24 * BOREHOLE.loss_kw_per_k * misjudged_k
        temperature_c = outcome["temperature_c"][0, 0] + misjudged_kwh / BOREHOLE.capacity_kwh_per_k
        temperature_c += drift_k
    return _cost(path, np.array(output_kw))


def _cost(path: _Path, output_kw: Floats) -> float:
    prices = BOREHOLE.own_prices(
        lambda key: path.true[key][:_DAYS] if isinstance(key, str) else np.zeros(_DAYS)
    )
    return 24 * float((prices * output_kw).sum())


def _hemopt(borehole: Borehole, path: _Path, seed: int) -> float:
    """Plan each midnight, before the next day's prices are published."""
    home = Home.parse(
        {
            "step_minutes": 60,
            "planning": {"horizon_hours": 24},
            "grid": {"import_price": 1.0},
            "device": [borehole],
        }
    )
    known = {"usual_demand_kw": path.usual["demand_kw"]}
    data = Table(_START, DAY_S, path.true | known, "the generated path")
    experiment = Experiment(Dataset.of(home, data, None, to_datetime(_START + _DAYS * DAY_S)), seed)
    result = experiment.run(experiment.mpc(replan_steps=24))
    if result.discomfort_kh:
        raise RuntimeError(f"path {seed}: hemopt left some demand unmet")
    return result.bill
