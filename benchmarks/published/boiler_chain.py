"""Marton's chain of boilers: a week against thermostats that hold the minima.

The hotel's data is not available. This uses German spot prices and Dutch weather of 2024, and the
generated draws of 100 households. The study does not give the collector's size.
"""

from __future__ import annotations

from datetime import UTC, datetime, timedelta
from typing import Any

import numpy as np

from benchmarks.data import real_home, with_columns
from benchmarks.published.solar_tank import YEAR, with_collector
from hemopt_core.cli.output import print_table
from hemopt_core.control.optimum import plan
from hemopt_core.dataset import Dataset
from hemopt_core.home import Home
from hemopt_core.messages import Command
from hemopt_core.series import HOUR_S, Json, Table
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.household import Household
from hemopt_core.simulation.policies import Policy

WEEKS = {"summer": datetime(2024, 7, 28, tzinfo=UTC), "winter": datetime(2024, 1, 28, tzinfo=UTC)}
WEEK, HISTORY = timedelta(days=7), timedelta(days=14)
HOUSEHOLDS = 100
RUN_OUT_S = 16 * HOUR_S
BOILER = {"volume_l": 2000, "heater_kw": 34.5, "loss_kw_per_k": 0.01543}
"""The study gives no loss. This is that of Halvgaard's tank, scaled by the surface."""
CHAIN = {
    "kind": "boiler_chain",
    "name": "chain",
    "strings": 2,
    "boiler": [BOILER | {"min_c": c} for c in (25, 35, 45, 50, 55, 55)],
    "drinking_water": False,
    "collector_m2": 150,
    "irradiance_w_m2": "collector_w_m2",
    "outdoor_c": "outdoor_c",
    "draw_l": "draw_l",
    "solar_meter": True,
}


class RunOut(Policy):
    """Hands back to the thermostats before the end, so that the store ends as the baseline's."""

    def __init__(self, policy: Policy) -> None:
        self._policy = policy

    def commands(self, household: Household) -> dict[str, Command]:
        if household.now >= household.world.end - RUN_OUT_S:
            return household.rule({})
        return self._policy.commands(household)

    def record(self, row: Any) -> None:
        self._policy.record(row)


def hotel(start: datetime) -> Table:
    """Return a week and its history. Each household draws as on other generated days."""
    data = with_collector(real_home(start - HISTORY, start + WEEK))
    year_l = real_home(*YEAR).columns["draw_l"]
    rows = (data.times - int(YEAR[0].timestamp())) // data.step_s
    shifts = 3 * 96 * np.arange(HOUSEHOLDS)[:, None]
    return with_columns(data, {"draw_l": year_l.take(rows + shifts, mode="wrap").sum(axis=0)})


def home(**changes: object) -> Home:
    description = {"time_zone": "Europe/Berlin", "grid": {"import_price": "spot"}}
    return Home.parse(description | {"device": [CHAIN | changes]})


def week(start: datetime) -> list[Json]:
    data = hotel(start)
    experiment = Experiment(Dataset.of(home(), data, start, None))
    baseline = experiment.run(Policy())
    final_kwh = max(0.0, baseline.stored_change_kwh)
    # As in the study, the plan is given the solar heat that was metered without it.
    collected_kw = 4 * np.diff(baseline.trace["chain.collected_kwh"], prepend=0).clip(min=0)
    metered = with_columns(data, {"sun": np.pad(collected_kw, (len(data) - len(collected_kw), 0))})
    bound = home(final_kwh=final_kwh, solar_kw="sun").changed(planning={"leftover": "worthless"})
    optimum = plan(bound, metered, start=start)
    rows = [
        _row("thermostats at the minima", baseline, baseline),
        {
            "policy": "one plan, demand known",
            "bill_eur": round(optimum.bill, 2),
            "saving_percent": round(100 * (1 - optimum.bill / baseline.bill), 1),
            "stored_change_kwh": round(optimum.devices["chain"]["charge_kwh"][-1], 1),
        },
    ]
    for name, policy in (("known", experiment.perfect), ("forecast", experiment.mpc)):
        result = experiment.run(RunOut(policy()))
        rows.append(_row(f"closed loop, demand {name}", result, baseline))
    return rows


def _row(policy: str, result: Run, baseline: Run) -> Json:
    return {
        "policy": policy,
        "bill_eur": round(result.bill, 2),
        "saving_percent": round(100 * (1 - result.bill / baseline.bill), 1),
        "stored_change_kwh": round(result.stored_change_kwh, 1),
        "cold_water_l": round(result.cold_water_l),
    }


def run() -> Json:
    return {f"boiler_chain_{season}": week(start) for season, start in WEEKS.items()}


def show(results: Json) -> None:
    keys = "policy", "bill_eur", "saving_percent", "stored_change_kwh", "cold_water_l"
    for season in WEEKS:
        rows = [[str(row.get(k, "")) for k in keys] for row in results[f"boiler_chain_{season}"]]
        print(f"Chain of boilers, a {season} week (the study: 15.6 %, one plan, demand known)")
        print_table([["Policy", "EUR", "Saving, %", "Stored, kWh", "Cold water, l"], *rows])
