"""Solar tanks and chains of boilers against their simulated plants."""

import json
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Readings
from hemopt_core.control.controller import Controller
from hemopt_core.example import START, generate_data
from hemopt_core.history import History, Situation
from hemopt_core.simulation.policies import Policy
from hemopt_core.simulation.replay import Replay
from tests.core.homes import MONDAY, home_of, hourly, table
from tests.core.solar_stores import chain, experiment, sensed, tank, unbalanced_kwh

HOURLY = {"step_minutes": 60, "planning": {"horizon_hours": 24}}
FAMILY = {"draw_l": "draw_l", "collector_m2": 4, "irradiance_w_m2": "ghi_w_m2"}
STORES = {
    "setpoint": tank(volume_l=400, loss_kw_per_k=0.004, layers=3, **FAMILY),
    "switch": tank(volume_l=400, loss_kw_per_k=0.004, control="switch", thermostat_c=70, **FAMILY),
    "budget": chain(loss_kw_per_k=None, **FAMILY | {"demand_kw": 1}),
    "setpoints": chain(loss_kw_per_k=0.004, control="setpoint", **FAMILY | {"demand_kw": 1}),
}


@pytest.mark.parametrize("make", [tank, chain])
@given(rows=st.lists(st.tuples(st.floats(0, 200), st.floats(0, 200)), min_size=1, max_size=4))
def test_a_plant_closes_its_energy_balance(make, rows):
    demand, sun = zip(*rows, strict=True)
    device = make(loss_kw_per_k=0.02, demand_kw="demand", solar_kw="sun")
    data = table(price=[1] * len(rows), demand=demand, sun=sun)
    run = experiment(device, data, **HOURLY).run(Policy())
    assert unbalanced_kwh(run, 1) == pytest.approx(0, abs=1e-6)
    taken_kwh, spilled_kwh = (run.trace[f"store.{key}_kwh"][-1] for key in ("collected", "spilled"))
    assert taken_kwh + spilled_kwh == pytest.approx(sum(sun), abs=1e-6)


@pytest.mark.parametrize("control", STORES)
def test_it_is_cheaper_than_the_thermostats_with_no_cold_water(control):
    trial = experiment(STORES[control], generate_data(3, 7), START, **HOURLY)
    baseline, controlled = trial.run(Policy()), trial.run(trial.mpc())
    refill = (baseline.stored_change_kwh - controlled.stored_change_kwh) * 0.2
    assert controlled.bill + refill < 0.95 * baseline.bill
    assert controlled.cold_water_l == 0


@pytest.mark.parametrize(("meters", "tolerance"), [(True, 0.02), (False, 0.1)])
def test_the_controller_learns_the_tank_and_remembers_it(meters, tolerance):
    device = STORES["setpoint"] | {"capacity_kwh_per_k": 0.56}
    device |= {"solar_meter": meters, "demand_meter": meters}
    data = generate_data(1, 14)
    trial = experiment(device, data, START + timedelta(hours=23))
    policy = trial.mpc()
    trial.run(policy)
    status = policy.decision.schedules["store"]["status"]
    assert status["model_state"] == "learned"
    assert status["capacity_kwh_per_k"] == pytest.approx(0.56, rel=min(tolerance, 0.05))
    assert status["loss_kw_per_k"] == pytest.approx(0.004, rel=tolerance)

    memory = json.loads(json.dumps(policy.controller.memory["devices"]))
    now = Readings(START, sensed(50, 55, 60), forecasts={"price": data.series("price")})
    for volume_l, state in ((400, "learned"), (200, "learning")):
        home = home_of(tank(volume_l=volume_l, layers=3, **FAMILY))
        restored = Controller(home, {"version": 1, "devices": memory}).step(now)
        assert restored.schedules["store"]["status"]["model_state"] == state


@pytest.mark.parametrize("make", [tank, chain])
@pytest.mark.parametrize("drinking_water", [True, False])
def test_drinking_water_is_hot_once_a_week_even_if_it_never_pays(make, drinking_water):
    device = make(loss_kw_per_k=0.02, demand_kw=0.5, drinking_water=drinking_water)
    device |= {"initial_c": 55} if make is tank else {}
    planning = {"horizon_hours": 12, "leftover": "worthless"}
    trial = experiment(device, table(price=[0.2] * 7 * 24), step_minutes=60, planning=planning)
    trace = trial.run(trial.mpc()).trace
    hottest_c = [
        max(values) for key, values in trace.items() if key.startswith("store.temperature")
    ]
    assert (min(hottest_c) >= 60) == drinking_water


def test_the_demand_comes_from_the_energy_balance_and_never_from_a_guessed_power():
    device = home_of(chain(), step_minutes=60).device[0].changed(drinking_water=False)
    temperatures = {name: [now_c] * 5 for name, now_c in sensed(0, 50, 58).items()}
    temperatures["store.temperature_1_c"] = [40, 37, 41, 43, 43]
    meters = {"store.power_kw": [0, 0, 5, np.nan, 1], "store.solar_kw": [0, 0, 2, 0, 0]}
    readings = Readings(
        MONDAY + timedelta(hours=5),
        sensed(43, 50, 58),
        table(**temperatures, **meters),
        {"price": hourly([1] * 60)},
    )
    history, controller = History(3600), device.controller(None)
    rows = history.advance(int(readings.time.timestamp()), readings.past)
    situation = Situation(readings, history, rows, MONDAY.tzinfo)
    controller.observe(situation)
    controller.learn(situation, forced=True)

    assert history.values("store.drawn_kw") == pytest.approx(
        [np.nan, 3, 3, np.nan, 1], abs=1e-4, nan_ok=True
    )
    assert history.values("store.power_kw")[3] == pytest.approx(2, abs=1e-4)
    identified = controller.identified_plant(situation, 2)
    assert identified.columns[identified.device.demand_kw] == pytest.approx([1, 1], abs=1e-4)
    assert [boiler.initial_c for boiler in identified.device.boiler] == [41, 50, 58]


@pytest.mark.parametrize("control", ["setpoint", "budget"])
def test_the_reported_saving_is_the_true_one(control):
    data = generate_data(7, 7)
    trial = experiment(STORES[control] | {"drinking_water": False}, data, START, **HOURLY)
    baseline, controlled = trial.run(Policy()), trial.run(trial.mpc())
    cheap_price = np.quantile(data.columns["price"][-96:], 0.25)
    stored = (controlled.stored_change_kwh - baseline.stored_change_kwh) * cheap_price
    true_saving = baseline.bill - controlled.bill + stored
    assert controlled.reported_saving == pytest.approx(true_saving, rel=0.1)


def test_a_learned_tank_is_replayed_as_it_was_learned():
    device = home_of(tank(capacity_kwh_per_k=2, learn=False), step_minutes=60).device[0]
    past = table(**{"store.temperature_1_c": [60, 59, 61], "store.power_kw": [0, 0, 5]})
    readings = Readings(MONDAY + timedelta(hours=3), sensed(61), past)
    history, controller = History(3600), device.controller(None)
    situation = Situation(readings, history, history.advance(past.end, past), MONDAY.tzinfo)
    controller.observe(situation)
    identified = controller.identified_plant(situation, 2)
    known = identified.device.as_owner_knows_it()
    assert (known.capacity_kwh_per_k, known.initial_c) == (2, 60)
    assert identified.columns[known.demand_kw] == pytest.approx([2, 1])


@pytest.mark.parametrize("control", ["setpoint", "budget"])
def test_a_replay_of_the_log_draws_what_the_home_drew(control):
    data = generate_data(1, 4)
    trial = experiment(STORES[control], data, START + timedelta(hours=23), **HOURLY)
    policy = trial.mpc()
    trial.run(policy)
    known = policy.controller.state
    replay = Replay(known, known.history.end - 3 * 86_400)
    replayed_kwh = sum(replay.experiment.run(Policy()).trace["store.power_kw"])
    assert replayed_kwh == pytest.approx(known.history.values("store.power_kw", 72).sum(), rel=0.05)
