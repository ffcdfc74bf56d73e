"""A solar tank and a chain of boilers with round numbers, and ways to run them."""

import numpy as np

from hemopt_core import Readings
from hemopt_core.control.controller import Controller
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from tests.core.homes import MONDAY, home_of, hourly

ONE_KWH_PER_K_L = 1 / 0.00116


def tank(**settings):
    """1 kWh per K, without loss."""
    return {
        "kind": "solar_tank",
        "name": "store",
        "volume_l": ONE_KWH_PER_K_L,
        "heater_kw": 4,
        "loss_kw_per_k": 0,
    } | settings


def chain(initial_c=(25, 45, 55), loss_kw_per_k=0, heater_kw=4, **settings):
    """Three boilers of 1 kWh per K."""
    boiler = {"volume_l": ONE_KWH_PER_K_L, "heater_kw": heater_kw, "loss_kw_per_k": loss_kw_per_k}
    pairs = zip((25, 45, 55), initial_c, strict=True)
    boilers = [boiler | {"min_c": min_c, "initial_c": now_c} for min_c, now_c in pairs]
    return {"kind": "boiler_chain", "name": "store", "boiler": boilers} | settings


def thrifty_home(device, **settings):
    return home_of(device, **{"step_minutes": 60, "planning": {"leftover": "worthless"}} | settings)


def sensed(*temperatures_c):
    return {f"store.temperature_{k}_c": float(c) for k, c in enumerate(temperatures_c, 1)}


def decision(device, temperatures_c, prices=(0.2,) * 48, forecasts=None, home=None, **more):
    series = {
        name: hourly(values) for name, values in {"price": prices, **(forecasts or {})}.items()
    }
    readings = Readings(MONDAY, sensed(*temperatures_c), forecasts=series, **more)
    return Controller(thrifty_home(device, **(home or {}))).step(readings)


def experiment(device, data, start=None, **settings):
    return Experiment(Dataset.of(home_of(device, **settings), data, start, None))


def unbalanced_kwh(run, step_h):
    """Return what the totals of a run leave unexplained."""
    collected, delivered, lost = (
        run.trace[f"store.{name}_kwh"][-1] for name in ("collected", "delivered", "lost")
    )
    heated = np.sum(run.trace["store.power_kw"]) * step_h
    return heated + collected - delivered - lost - run.stored_change_kwh
