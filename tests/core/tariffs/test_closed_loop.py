"""Peak charges in a simulated home."""

from datetime import timedelta

import numpy as np
import pytest

from benchmarks.savings import peak_month
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from tests.core.homes import MONDAY, battery, home_of, table


@pytest.mark.parametrize(("guarded", "held"), [(True, True), (False, False)])
def test_only_the_guard_holds_the_hour_when_an_oven_starts_after_its_last_plan(guarded, held):
    load_kw = np.ones(4 * 4)
    load_kw[7] = 4
    grid = {"base_load_kw": "load", "peak": {"price_per_kw": 100, "so_far_kw": 5}}
    home = home_of(battery(capacity_kwh=40, initial_kwh=0), grid=grid)
    data = table(15, price=[0.1] * 16 + [0.5] * 200, load=[*load_kw, *[1] * 200])
    dataset = Dataset.of(home, data, None, MONDAY + timedelta(hours=4))
    experiment = Experiment(dataset)
    policy = experiment.mpc()
    if not guarded:
        policy.guard = None
    hourly_kw = np.reshape(experiment.run(policy).trace["grid_kw"], (4, 4)).mean(axis=1)
    assert (hourly_kw.max() <= 5) == held
    assert hourly_kw.min() > 4


def test_winter_days_on_norways_steps(shared):
    start, days = peak_month.START, timedelta(days=3)
    runs = peak_month.compare(start, start + days, 3 * days, ("baseline", "price_only", "mpc"))
    assert runs["mpc"]["bill"] < min(runs["baseline"]["bill"], runs["price_only"]["bill"])
    assert (
        max(runs["mpc"]["oven_kw"], runs["mpc"]["billed_kw"]) < 5 < runs["price_only"]["billed_kw"]
    )
    assert runs["mpc"]["cold_water_l"] <= runs["baseline"]["cold_water_l"]
