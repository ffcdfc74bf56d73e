"""Marton (2019), chapter 4: a 300 m³ tank beside chillers, heat recovery and an electric boiler.

The tank, exchanger, weather curves and chiller tables are the study's. Its loads, heating COPs and
prices are not published: ours are generated from real weather, or assumed, and the prices are real.
"""

from __future__ import annotations

from datetime import UTC, datetime, timedelta

import numpy as np

from benchmarks.data import real_home, with_columns
from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.home import Home
from hemopt_core.series import DAY_S, HOUR_S, Json, Table, to_seconds
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.policies import Policy

_WEEKS = {
    "summer": datetime(2024, 7, 15, tzinfo=UTC),
    "winter": datetime(2024, 1, 15, tzinfo=UTC),
    "changeover": datetime(2024, 10, 14, tzinfo=UTC),
}
_INITIAL_C = {"summer": 10.0, "winter": 30.0, "changeover": 10.0}
_GROUND_C = [7, 6, 5, 6, 7, 8, 9, 10, 11, 10, 9, 8]
_GOOD_MODE_FROM_KW = 30
_HISTORY_DAYS = 14
_OUTDOOR_C = list(range(10, 36, 2))
_POOR_MODE_COP = [4.64, 4.57, 4.49, 4.07, 3.67, 3.31, 2.97, 2, 2, 2, 2, 2, 2]
_GOOD_MODE_COP = [8, 7.87, 7.74, 7.61, 6.68, 5.87, 5.14, 4.72, 4.47, 4.13, 3.63, 3.21, 2.87]
_CHILLER_COP = [
    [2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2.7, 2.6, 2.34],
    [6.59, 6.46, 6.91, 6.15, 5.54, 4.97, 4.48, 4.03, 3.89, 3.52, 3.13, 2.81, 2.54],
    [6.92, 6.82, 7.31, 6.52, 5.83, 5.23, 4.68, 4.18, 3.96, 3.58, 2.98, 2.68, 2.44],
    [7.09, 6.99, 7.49, 6.69, 5.6, 5.01, 4.5, 4.05, 3.84, 3.44, 3.06, 2.75, 2.49],
]
_STORE = {
    "kind": "buffer_store",
    "name": "tank",
    "volume_l": 300_000,
    "loss_kw_per_k": 0.075,
    "min_c": "min_c",
    "max_c": "max_c",
    "cooling_season": "cooling",
    "outdoor_c": "outdoor_c",
    "demand_kw": "demand_kw",
    "heating_curve": [[-10, 52], [10, 50], [17, 40], [20, 30]],
    "cooling_curve": [[5, 12], [15, 10], [20, 7], [25, 6]],
    "exchanger": {"kw_per_k": 4.45 * 0.99 * 4.18},
    "backup_kw": 400,
    "source": [
        {
            "name": "refrigeration plants",
            "serves": "cooling",
            "output_kw": [_GOOD_MODE_FROM_KW - 0.1, _GOOD_MODE_FROM_KW, 70],
            "outdoor_c": _OUTDOOR_C,
            "cop": np.transpose([_POOR_MODE_COP, _GOOD_MODE_COP, _GOOD_MODE_COP]).tolist(),
        },
        {
            "name": "chiller",
            "serves": "cooling",
            "output_kw": [30, 60, 90, 120],
            "outdoor_c": _OUTDOOR_C,
            "cop": np.transpose(_CHILLER_COP).tolist(),
        },
        {"name": "recovery 1", "output_kw": 200, "cop": 3.2, "available_kw": "recovered_kw"},
        {"name": "recovery 2", "output_kw": 200, "cop": 3.0, "available_kw": "recovered_kw"},
    ],
}


def run() -> Json:
    return {f"buffer_store_{week}": compare(week) for week in _WEEKS}


def show(results: Json) -> None:
    headings = ["Week", "Policy", "EUR", "Tank, °C", "Hours in the poor mode", "Boiler, kWh"]
    rows = [
        [
            week,
            policy,
            f"{figures['cost_eur']:.2f}",
            f"{_INITIAL_C[week]:.2f} to {figures['final_c']:.2f}",
            f"{figures['poor_mode_hours']}",
            f"{figures['backup_kwh']:.0f}",
        ]
        for week in _WEEKS
        for policy, figures in results[f"buffer_store_{week}"].items()
    ]
    print("Buffer store: generated loads, real prices and weather")
    print_table([headings, *rows])


def compare(week: str, days: int = 7) -> Json:
    """Run a week with the exchanger shut, as the study's base case does, and under hemopt."""
    start = _WEEKS[week]
    store = _STORE | {"initial_c": _INITIAL_C[week], "ambient_c": _GROUND_C[start.month - 1]}
    home = Home.parse({"step_minutes": 60, "grid": {"import_price": "spot"}, "device": [store]})
    end = start + timedelta(days)
    data = _data(week, start, end)
    baseline = Experiment(Dataset.of(home, data, start, end)).run(Policy())
    if week != "changeover":
        data = _ending_at(data, end, baseline.trace["tank.temperature_c"][-1])
    experiment = Experiment(Dataset.of(home, data, start, end))
    return {
        "baseline": _figures(baseline),
        "hemopt": _figures(experiment.run(experiment.mpc())),
        "perfect": _figures(experiment.run(experiment.perfect())),
    }


def _ending_at(data: Table, end: datetime, final_c: float) -> Table:
    """Close the range on the baseline's last temperature, so no stored energy counts as saved."""
    last = data.times >= to_seconds(end) - HOUR_S
    limits = {key: np.where(last, final_c, data.columns[key]) for key in ("min_c", "max_c")}
    return with_columns(data, limits)


def _data(week: str, start: datetime, end: datetime) -> Table:
    data = real_home(start - timedelta(_HISTORY_DAYS), end + timedelta(3), "no2_2024", HOUR_S)
    times, outdoor_c = data.times, data.columns["outdoor_c"]
    heating_from = {"summer": np.inf, "winter": 0, "changeover": to_seconds(start) + 3 * DAY_S}
    cooling = times < heating_from[week]
    working = (times % DAY_S >= 6 * HOUR_S) & (times % DAY_S < 17 * HOUR_S)
    cold_kw = 15 + (3 + 7 * working) * (outdoor_c - 16).clip(min=0)
    heat_kw = (9 + 6 * working) * (16 - outdoor_c).clip(min=0)
    columns = {
        "cooling": cooling.astype(float),
        "demand_kw": np.where(cooling, -cold_kw, heat_kw),
        "recovered_kw": (100 + 8 * outdoor_c).clip(40, 200),
        "min_c": np.full(len(times), 4.0),
        "max_c": np.full(len(times), 52.0),
    }
    return with_columns(data, columns)


def _figures(result: Run) -> Json:
    trace = {key: np.array(values) for key, values in result.trace.items()}
    cold_kw = -trace["tank.output_kw"]
    poor = (cold_kw > 0.5) & (cold_kw < _GOOD_MODE_FROM_KW - 0.1)
    return {
        "cost_eur": round(result.bill, 2),
        "stored_change_kwh": round(result.stored_change_kwh, 1),
        "final_c": round(float(trace["tank.temperature_c"][-1]), 2),
        "poor_mode_hours": int(poor.sum()),
        "poor_mode_kwh": round(float(cold_kw[poor].sum()), 1),
        "backup_kwh": round(float(trace["tank.backup_kw"].sum()), 1),
        "discomfort_kh": round(result.discomfort_kh, 2),
    }
