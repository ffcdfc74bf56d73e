from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest

from benchmarks.savings import homes, rivals
from hemopt_core import InputError, load_home, simulate
from hemopt_core.dataset import Dataset
from hemopt_core.example import HOME_FILE, START, generate_data
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.foresight import RealForesight
from hemopt_core.simulation.policies import Policy
from tests.core.homes import MONDAY, battery, home_of, table

HOME = load_home(HOME_FILE)
DATA = generate_data(days=2, history_days=2)
NOON = START + timedelta(hours=12)


def commands_by_step(data):
    experiment = Experiment(Dataset.of(HOME, data, START, START + timedelta(hours=18)))
    trace = experiment.run(experiment.mpc(replan_steps=2)).trace
    return list(zip(*(trace[name] for name in trace if ".command." in name), strict=True))


def test_what_the_home_cannot_know_yet_changes_no_earlier_decision():
    later, tomorrow = (DATA.times >= t.timestamp() for t in (NOON, START + timedelta(1)))
    changed = {
        name: DATA.columns[name] * (1 + 2 * later) for name in ("load_kw", "pv_kw", "draw_l")
    }
    changed |= {name: DATA.columns[name] * (1 + tomorrow) for name in ("price", "spot")}

    usual = commands_by_step(DATA)
    other = commands_by_step(replace(DATA, columns=DATA.columns | changed))

    assert usual[:49] == other[:49]
    assert usual[49:] != other[49:]


@pytest.mark.parametrize(("minutes", "days_known"), [(13 * 60 - 15, 1), (13 * 60, 2)])
def test_tomorrows_prices_come_at_one_and_the_weather_is_a_forecast(minutes, days_known):
    experiment = Experiment(Dataset.of(HOME, DATA, START, None))
    now = int(START.timestamp()) + 60 * minutes

    known = RealForesight(experiment.dataset, experiment.world).forecasts(now)

    assert known["price"].ends[-1] == (START + timedelta(days_known)).timestamp()
    assert not {"load_kw", "pv_kw", "draw_l"} & set(known)
    error_k = known["outdoor_c"].values - DATA.series("outdoor_c").between(now, np.inf).values
    assert 0.1 < np.abs(error_k).mean() < 3


def test_the_meter_is_the_base_load_and_every_appliance():
    experiment = Experiment(Dataset.of(HOME, DATA, START, START + timedelta(1)))
    run = experiment.run(Policy())

    appliances = [name for device in HOME.device for name in device.appliances]
    drawn_kw = np.sum([run.trace[f"{name}.power_kw"] for name in appliances], axis=0)
    load_kw = DATA.columns["load_kw"][192:288]
    assert run.trace["grid_kw"] == pytest.approx(load_kw + drawn_kw, abs=1e-6)


def test_progress_rises_to_the_whole():
    shares = []
    simulate(home_of(battery(), step_minutes=60), table(price=[1, 2]), progress=shares.append)
    assert shares == pytest.approx(np.arange(1, 7) / 6)


def test_holes_in_the_history_are_not_learned_from():
    load_kw = [1.0] * 24 + [np.nan] * 24 + [1.0] * 26
    home = home_of(battery(initial_kwh=0), grid={"base_load_kw": "load_kw"}, step_minutes=60)
    data = table(price=[1.0] * 74, load_kw=load_kw)
    experiment = Experiment(Dataset.of(home, data, MONDAY + timedelta(3), None))
    policy = experiment.mpc()

    experiment.run(policy)

    logged_kw = policy.controller.state.history.values("grid.power_kw")
    assert list(np.isnan(logged_kw)) == list(np.isnan(load_kw))


def test_a_range_without_a_whole_step_is_refused():
    with pytest.raises(InputError, match="no whole step of 15 minutes"):
        simulate(home_of(), table(price=[1]), end=MONDAY + timedelta(minutes=10))


@pytest.mark.long
def test_a_real_january_costs_less_with_no_more_discomfort(shared):
    start, end = (datetime(2024, month, 1, tzinfo=homes.ZONE) for month in (1, 2))
    experiment = Experiment(homes.dataset("direct_electric", "de_lu", start, end))

    usual, ours = experiment.run(Policy()), experiment.run(experiment.mpc(replan_steps=4))

    assert ours.settled_bill < usual.settled_bill and ours.bill < usual.bill
    assert ours.discomfort_kh <= usual.discomfort_kh
    assert ours.cold_water_l <= usual.cold_water_l


@pytest.mark.parametrize(
    ("rules", "best"),
    [
        ([rivals.Timer(((22, 0),)), rivals.Timer(((3, 5),))], 1),
        ([rivals.CheapestHours(2, 24), rivals.CheapestHours(20, 24)], 0),
    ],
)
def test_a_rival_is_tuned_to_its_cheapest_rule(rules, best):
    home = home_of(battery(initial_kwh=0), grid={"base_load_kw": 1}, step_minutes=60)
    prices = [0.5] * 3 + [0.1] * 2 + [0.5] * 19

    chosen, run = rivals.tuned(Dataset.of(home, table(price=prices), None, None), rules)

    assert chosen == {"battery": rules[best]}
    assert run.bill == pytest.approx(sum(prices) - 10 * 0.4)
