"""Halvgaard's solar tank: its parameters from noisy data, and a year against a thermostat.

The study's prices, weather and houses are not available. This uses Danish spot prices and Dutch
weather of 2024, generated hot-water draws, and space heating generated from that weather.
"""

from __future__ import annotations

from datetime import UTC, datetime

import numpy as np

from benchmarks.data import real_home, with_columns
from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.home import Home
from hemopt_core.learning.sun import sun_position, tilted_w_m2
from hemopt_core.learning.tank import TankLog, fit_tank
from hemopt_core.series import Json, Table
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.policies import Policy
from hemopt_core.thermal import WATER_KWH_PER_L_K

YEAR = datetime(2024, 1, 1, tzinfo=UTC), datetime(2025, 1, 1, tzinfo=UTC)
HORIZONS_H = (6, 24, 48)
CAPACITY_KWH_PER_K, LOSS_KW_PER_K = 3881.3 / 3600, 0.00829
ROTTERDAM = 51.962, 4.447
HOUSE_KW_PER_K, HEATING_BELOW_C = 0.15, 15
TANK = {
    "kind": "solar_tank",
    "name": "tank",
    "volume_l": 788,
    "capacity_kwh_per_k": CAPACITY_KWH_PER_K,
    "loss_kw_per_k": LOSS_KW_PER_K,
    "heater_kw": 9,
    "layers": 8,
    "collector_m2": 9,
    "irradiance_w_m2": "collector_w_m2",
    "outdoor_c": "outdoor_c",
    "demand_kw": "radiators_kw",
    "draw_l": "draw_l",
    "solar_meter": True,
    "demand_meter": True,
}


def with_collector(data: Table) -> Table:
    """Add the irradiance on a plane that faces south at 45°."""
    sun = sun_position(data.times + data.step_s / 2, *ROTTERDAM)
    on_plane = tilted_w_m2(data.columns["ghi_w_m2"], sun, 45, 180)
    return with_columns(data, {"collector_w_m2": on_plane.clip(max=1600)})


def experiment(horizon_h: int, span: tuple[datetime, datetime] = YEAR) -> Experiment:
    data = with_collector(real_home(*span, "dk2_2024", step_s=3600))
    radiators_kw = HOUSE_KW_PER_K * (HEATING_BELOW_C - data.columns["outdoor_c"]).clip(min=0)
    home = {
        "time_zone": "Europe/Copenhagen",
        "step_minutes": 60,
        "planning": {"horizon_hours": horizon_h},
        "grid": {"import_price": "spot"},
        "device": [TANK],
    }
    data = with_columns(data, {"radiators_kw": radiators_kw})
    return Experiment(Dataset.of(Home.parse(home), data, None, None))


def identify(year: Run, days: int = 28, trials: int = 20) -> Json:
    """Fit stretches of a year, read with the study's noise of 1 K."""
    trace = {key: np.array(values) for key, values in year.trace.items()}
    net_kwh = trace["tank.collected_kwh"] - trace["tank.delivered_kwh"]
    heat_kw = trace["tank.power_kw"] + np.diff(net_kwh, prepend=0)
    read_c = trace["tank.temperature_c"] + np.random.default_rng(0).normal(0, 1, len(heat_kw))
    errors = []
    for first in np.linspace(0, len(heat_kw) - 24 * days, trials).astype(int):
        rows = slice(first, first + 24 * days)
        log = TankLog(read_c[rows], heat_kw[rows], step_h=1, ambient_c=20)
        # The guess is off on purpose: the water alone, and twice the loss.
        fit = fit_tank(log, 788 * WATER_KWH_PER_L_K, 2 * LOSS_KW_PER_K)
        found = (np.nan, np.nan) if fit is None else (fit.capacity_kwh_per_k, fit.loss_kw_per_k)
        errors.append(100 * np.abs(np.divide(found, (CAPACITY_KWH_PER_K, LOSS_KW_PER_K)) - 1))
    capacity, loss = np.max(errors, axis=0).round(2).tolist()
    return {
        "fits": trials,
        "within_5_percent": int((np.max(errors, axis=1) <= 5).sum()),
        "worst_capacity_percent": capacity,
        "worst_loss_percent": loss,
    }


def run(span: tuple[datetime, datetime] = YEAR) -> Json:
    thermostat = experiment(24, span).run(Policy())
    rows = [_row("60 °C thermostat", None, thermostat, thermostat)]
    for horizon_h in HORIZONS_H:
        year = experiment(horizon_h, span)
        for name, policy in (("imperfect", year.mpc), ("perfect", year.perfect)):
            rows.append(_row(f"{name} forecasts", horizon_h, year.run(policy()), thermostat))
    usual = experiment(24, span)
    identified = {"thermostat": identify(thermostat), "hemopt": identify(usual.run(usual.mpc()))}
    return {"solar_tank_year": rows, "solar_tank_identified": identified}


def _row(policy: str, horizon_h: int | None, result: Run, thermostat: Run) -> Json:
    hot = np.flatnonzero(np.array(result.trace["tank.temperature_c"]) >= 60)
    hours = len(result.trace["time"])
    return {
        "policy": policy,
        "horizon_h": horizon_h,
        "bill_eur": round(result.bill, 2),
        "saving_percent": round(100 * (1 - result.bill / thermostat.bill), 1),
        "import_kwh": round(result.import_kwh),
        "cold_water_l": round(result.cold_water_l),
        "stored_change_kwh": round(result.stored_change_kwh, 1),
        "longest_below_60_h": int(np.diff(hot, prepend=-1, append=hours).max()),
    }


def show(results: Json) -> None:
    headings = {
        "policy": "Policy",
        "horizon_h": "Horizon, h",
        "bill_eur": "EUR",
        "saving_percent": "Saving, %",
        "import_kwh": "kWh",
        "cold_water_l": "Cold water, l",
        "longest_below_60_h": "Longest below 60 °C, h",
    }
    rows = [
        ["" if row[key] is None else str(row[key]) for key in headings]
        for row in results["solar_tank_year"]
    ]
    print("Solar tank, one year (the study: 25-30 % below the thermostat)")
    print_table([list(headings.values()), *rows])
    for policy, fits in results["solar_tank_identified"].items():
        print(
            f"Under {policy}, {fits['within_5_percent']} of {fits['fits']} fits are within 5 %; "
            f"the worst is off by {fits['worst_capacity_percent']} % in capacity, and "
            f"{fits['worst_loss_percent']} % in loss"
        )
