"""Water heaters, generated days and a hand-fed controller, for tests."""

from datetime import timedelta

import numpy as np

from hemopt_core import Controller, Readings
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from tests.core.homes import MONDAY, QUARTER, home_of, hourly, table

KWH_PER_K = 200 * 0.00116
KWH_PER_L = 35 * 0.00116
CHEAP_NIGHTS = [0.1] * 5 + [0.4] * 19
DEAR_NOW = [0.5] * 3 + [0.1] * 45
SETPOINT = {"control": "setpoint", "thermostat_c": 60, "max_c": 80, "has_thermometer": True}


def heater(**settings):
    return {"kind": "water_heater", "name": "tank"} | settings


def showers(days):
    """Litres by quarter hour: 60 at 07:00 and 60 at 20:00."""
    day = np.zeros(96)
    day[[28, 80]] = 60
    return np.tile(day, days)


def experiment(days, draws=None, prices=CHEAP_NIGHTS, history_days=0, step_minutes=15, **settings):
    total = days + history_days
    draws = showers(total) if draws is None else draws
    data = table(15, price=np.resize(np.repeat(prices, 4), total * 96), draw_l=draws)
    home = home_of(heater(draw_l="draw_l", **settings), step_minutes=step_minutes)
    return Experiment(Dataset.of(home, data, MONDAY + timedelta(days=history_days), None))


def fed(rows=None, now=None, prices=DEAR_NOW, thrift=0.5, overrides=None, **settings):
    """Return the controller, and its plan on Monday at 00:00 after these rows of signals."""
    controller = Controller(home_of(heater(**settings), planning={"thrift": thrift}))
    past = None
    if rows:
        start = MONDAY - QUARTER * len(next(iter(rows.values())))
        past = table(15, start, **{f"tank.{name}": values for name, values in rows.items()})
    present = {"blocked": 0.0, "setpoint_c": 60.0} | (now or {})
    decision = controller.step(
        Readings(
            MONDAY,
            {f"tank.{name}": value for name, value in present.items()},
            past,
            {"price": hourly(prices)},
            overrides or {},
        )
    )
    return controller, decision.schedules["tank"]


def unblocked(power_kw):
    return {"power_kw": power_kw, "blocked": np.zeros(len(power_kw))}


def just_filled(then_blocked=0, then_kw=()):
    """Rows of a run that the thermostat ended, some blocked quarter hours, and free ones."""
    return {
        "power_kw": [2, 2, 0, 0] + [0] * then_blocked + list(then_kw),
        "blocked": [0] * 4 + [1] * then_blocked + [0] * len(then_kw),
    }


def logged(controller, quantity):
    return controller.state.history.values(f"tank.{quantity}")


def blocked(schedule):
    return np.array([command["blocked"] for command in schedule["commands"]])


def stretches(flags):
    """Return the length of each stretch of true values."""
    changes = np.flatnonzero(np.diff(np.concatenate([[0], np.asarray(flags, int), [0]])))
    return changes[1::2] - changes[::2]
