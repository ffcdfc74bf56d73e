"""hemopt and EMHASS re-plan the same steps, from the states that hemopt's closed loop reaches."""

from __future__ import annotations

import json
import subprocess
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from benchmarks.data import real_home
from benchmarks.speed import home
from benchmarks.speed.worker import TimedWorker
from hemopt_core.cli.output import print_table
from hemopt_core.series import Json, to_datetime
from hemopt_core.simulation.experiment import Run
from scripts.support.environments import emhass

_WINTER = datetime(2024, 1, 16, 9, tzinfo=UTC)
_LENGTH = timedelta(hours=8)
_FULL = {"detailed_hours": 48}


def run() -> Json:
    winter, negative = _race(_WINTER), _race(_most_negative_day())
    return {
        "replan_speedup_over_emhass": winter["emhass_s"] / winter["hemopt_s"],
        "first_plan_speedup_over_emhass": winter["emhass_first_s"] / winter["hemopt_first_s"],
        "equal_resolution_speedup_over_emhass": winter["emhass_s"] / winter["full_s"],
        "negative_prices_speedup_over_emhass": negative["emhass_s"] / negative["hemopt_s"],
        "races": {"winter": winter, "negative_prices": negative},
    }


def show(results: Json) -> None:
    races = results["races"]
    rows = [[key, *(f"{race[key]:.3f}" for race in races.values())] for key in races["winter"]]
    print_table([["", *races], *rows])
    for key, ratio in results.items():
        if key.endswith("over_emhass"):
            print(f"{key}: {ratio:.1f}")


def _race(start: datetime) -> dict[str, float]:
    ours, full = (TimedWorker(home.experiment(start, _LENGTH, 4, **each)) for each in ({}, _FULL))
    theirs = _run_emhass(start, ours.run())
    full.run()
    timings = {"hemopt": ours.seconds, "full": full.seconds, "emhass": theirs["seconds"]}
    figures = {"hemopt_mb": max(ours.megabytes), "emhass_mb": theirs["megabytes"]}
    for name, (first, *later) in timings.items():
        figures |= {f"{name}_s": float(np.mean(later)), f"{name}_slowest_s": max(later)}
        figures[f"{name}_first_s"] = first
    return figures


def _most_negative_day() -> datetime:
    """Return the morning of the day of 2024 whose negative prices add up to the most."""
    year = real_home(datetime(2024, 2, 1, tzinfo=UTC), datetime(2024, 12, 1, tzinfo=UTC))
    day = year.columns["spot"].clip(max=0).reshape(-1, 96).sum(axis=1).argmin()
    return to_datetime(year.times[96 * day]) + timedelta(hours=7)


def _run_emhass(start: datetime, ours: Run) -> Json:
    """It is spared all forecasting: it gets the true future, in its own units."""
    data = real_home(start, start + _LENGTH + home.AHEAD).columns
    columns = {
        "buy": data["spot"] + home.FEE_PER_KWH,
        "sell": data["spot"],
        "pv_w": 1000 * data["pv_kw"].clip(min=0),
        "load_w": 1000 * data["load_kw"],
        "outdoor_temperature_forecast": data["outdoor_c"],
    }
    case = {
        "start": start.isoformat(),
        "rooms": home.ROOMS,
        "band_c": home.BAND_C,
        "battery_kwh": home.BATTERY_KWH,
        "battery_kw": home.BATTERY_KW,
        "peak_price": home.PEAK_PRICE,
        "columns": {name: values.tolist() for name, values in columns.items()},
        "states": [_state(ours.trace, step) for step in range(len(ours.trace["time"]))],
    }
    command: list[str | Path] = [emhass(), "-P", Path(__file__).with_name("emhass_runner.py")]
    printed = subprocess.check_output(command, input=json.dumps(case), text=True)
    return dict(json.loads(printed.splitlines()[-1]))


def _state(trace: Json, step: int) -> Json:
    """Its limits are hard, so a room is moved to within them."""
    row, low_c, high_c = max(0, step - 1), home.BAND_C[0] + 0.1, home.BAND_C[1] - 0.1
    import_w = 1000 * np.clip(trace["grid_kw"][:step], 0, None)
    hours = step // 4
    rooms_c = [trace[f"house.room{n}.temperature_c"][row] for n in range(len(home.ROOMS))]
    return {
        "rooms_c": np.clip(rooms_c, low_c, high_c).tolist(),
        "charge": float(np.clip(trace["battery.charge_kwh"][row] / home.BATTERY_KWH, 0, 1)),
        "peak_w": float(import_w[: 4 * hours].reshape(hours, 4).mean(axis=1).max(initial=0)),
        "interval_w": import_w[4 * hours :].tolist(),
    }
