"""The saving stays true across holes in the log, outages and changed settings."""

import json
import math
from dataclasses import replace

import pytest

from hemopt_core import Controller
from hemopt_core.dataset import Dataset
from hemopt_core.example import START, generate_data
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Controlled, Policy
from tests.core.homes import battery, home_of

BATTERY = battery(min_kwh=1, charge_kw=4, discharge_kw=4)
CAR = {"kind": "ev_charger", "name": "car", "charge_kw": 11, "energy_kwh": 15, "capacity_kwh": 60}
PEAK = {"price_per_kw": 10}


def home(*devices, **grid):
    return home_of(*devices, grid={"base_load_kw": "load_kw"} | grid, step_minutes=60)


class Troubled(Controlled):
    """During some hours it is down or loses signals. At others it restarts with another home."""

    def __init__(self, usual, hours=range(0), down=False, lost=lambda _: False, homes=None):
        vars(self).update(vars(usual))
        self.hour, self.hours, self.down, self.lost, self.homes = 0, hours, down, lost, homes or {}

    def commands(self, household):
        if self.hour in self.homes:
            memory = json.loads(json.dumps(self.controller.memory))
            self.controller = Controller(self.homes[self.hour], memory)
        if self.down and self.hour in self.hours:
            return household.rule({})
        return household.rule({}) | super().commands(household)

    def _readings(self, household):
        """A source of prices has forgotten the days before today."""
        readings = super()._readings(household)
        today = int(readings.time.timestamp()) - self.hour % 24 * 3600
        known = {name: rows.between(today, math.inf) for name, rows in readings.forecasts.items()}
        return replace(readings, forecasts=known)

    def record(self, row):
        troubled = self.hour in self.hours
        super().record({name: v for name, v in row.items() if not (troubled and self.lost(name))})
        self.hour += 1


def true_and_reported(home, **troubles):
    trial = Experiment(Dataset.of(home, generate_data(4, 7), START, None))
    ours = trial.run(Troubled(trial.mpc(), **troubles))
    return trial.run(Policy()).settled_bill - ours.settled_bill, ours.reported_saving


@pytest.mark.parametrize(
    ("device", "troubles"),
    [
        (BATTERY, {"hours": range(24, 48), "lost": lambda name: name == "grid.power_kw"}),
        (BATTERY, {"hours": range(30, 78), "down": True, "lost": lambda name: name == "price"}),
        (CAR, {"hours": range(22, 46), "down": True}),
    ],
    ids=["no main meter", "refilled without prices", "refilled across two stays"],
)
def test_a_gap_that_can_be_bridged_does_not_show(device, troubles):
    true, reported = true_and_reported(home(device), **troubles)
    assert reported == pytest.approx(true, rel=0.1)


def test_charge_that_was_used_unseen_is_no_loss():
    """One of four days goes unlogged, and with it that day's gain."""
    true, reported = true_and_reported(
        home(BATTERY), hours=range(29, 53), down=True, lost=lambda _: True
    )
    assert 0.65 * true < reported < true


def test_changed_peak_rules_do_not_count_the_months_saving_twice():
    edited = home(CAR, peak=PEAK | {"windows": [{"hours": [0, 23]}]})
    edited = edited.changed(grid=edited.grid.as_billed())
    true, reported = true_and_reported(home(CAR, peak=PEAK), homes={48: edited})
    assert reported == pytest.approx(true, rel=0.1)


def test_a_battery_that_is_added_again_owes_nothing_of_its_old_charge():
    with_it, without = (h.changed(grid=h.grid.as_billed()) for h in (home(BATTERY), home()))
    true, reported = true_and_reported(home(BATTERY), homes={30: without, 31: with_it})
    assert 0.65 * true < reported < true
