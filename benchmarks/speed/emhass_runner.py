"""Runs in EMHASS's own environment: reads a case from standard input, and prints the timings.

One `Optimization` serves every step, as in EMHASS's own cache. Loads are continuous like ours,
which is the faster of its two ways. All else is at its defaults.
"""

import asyncio
import json
import logging
import resource
import sys
import time
from pathlib import Path
from typing import Any

import emhass
import pandas as pd
from emhass import utils
from emhass.optimization import Optimization

_STEPS = 192
_LOGGER = logging.getLogger("emhass")


def _configure(case: dict[str, Any]) -> tuple[Any, Any, Any, Any]:
    root, rooms = Path(emhass.__file__).parent, case["rooms"]
    paths = {
        "root_path": root,
        "data_path": root,
        "associations_path": root / "data/associations.csv",
    }
    watts = 1000 * case["battery_kw"]
    config = json.loads((root / "data/config_defaults.json").read_text()) | {
        "optimization_time_step": 15,
        "number_of_deferrable_loads": len(rooms),
        "nominal_power_of_deferrable_loads": [1000 * heater_kw for _, _, heater_kw in rooms],
        "treat_deferrable_load_as_semi_cont": [False] * len(rooms),
        "operating_hours_of_each_deferrable_load": [0] * len(rooms),
        "maximum_power_from_grid": 30_000,
        "maximum_power_to_grid": 30_000,
        "set_use_pv": True,
        "compute_curtailment": True,
        "set_use_battery": True,
        "set_nodischarge_to_grid": False,
        "battery_nominal_energy_capacity": 1000 * case["battery_kwh"],
        "battery_charge_power_max": watts,
        "battery_discharge_power_max": watts,
        "battery_minimum_state_of_charge": 0.0,
        "battery_maximum_state_of_charge": 1.0,
        "capacity_cost_per_kw": case["peak_price"],
        "capacity_charge_interval_timesteps": 4,
    }
    params = asyncio.run(utils.build_params(paths, {"time_zone": "UTC"}, config, _LOGGER))
    general, optim, plant = utils.get_yaml_parse(params, _LOGGER)
    optim["def_load_config"] = [
        {
            "thermal_config": {
                "heating_rate": heater_kw / capacity,
                "cooling_constant": loss / capacity,
                "start_temperature": case["band_c"][0],
                "min_temperatures": [case["band_c"][0]] * _STEPS,
                "max_temperatures": [case["band_c"][1]] * _STEPS,
            }
        }
        for capacity, loss, heater_kw in rooms
    ]
    return general, optim, plant, paths


def main() -> None:
    case = json.load(sys.stdin)
    general, optim, plant, paths = _configure(case)
    index = pd.date_range(case["start"], periods=len(case["columns"]["pv_w"]), freq="15min")
    data, optimiser, seconds = pd.DataFrame(case["columns"], index), None, []
    for step, state in enumerate(case["states"]):
        ahead = data.iloc[step : step + _STEPS]
        for load, start_c in zip(optim["def_load_config"], state["rooms_c"], strict=True):
            load["thermal_config"]["start_temperature"] = start_c
        began = time.perf_counter()
        optimiser = optimiser or Optimization(
            general, optim, plant, "buy", "sell", "profit", paths, _LOGGER, num_timesteps=_STEPS
        )
        optimiser.update_thermal_start_temps(optim)
        plan = optimiser.perform_naive_mpc_optim(
            ahead,
            ahead["pv_w"],
            ahead["load_w"],
            _STEPS,
            soc_init=state["charge"],
            soc_final=state["charge"],
            current_period_peak=state["peak_w"],
            capacity_charge_current_interval_history=state["interval_w"],
        )
        seconds.append(time.perf_counter() - began)
        if (status := plan["optim_status"].iloc[0]) != "Optimal":
            sys.exit(f"EMHASS's plan {step} is {status}")
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(json.dumps({"seconds": seconds, "megabytes": kilobytes / 1000}))


if __name__ == "__main__":
    main()
