"""The buffer store under the rolling controller, and its simulated plant."""

import json
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Controller, Readings
from hemopt_core.dataset import Dataset
from hemopt_core.devices.plant import Stance
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy
from hemopt_core.simulation.replay import Replay
from tests.core.buffers import CHILLER, EXCHANGER, HEAT_PUMP, TWO_MODES, buffer
from tests.core.homes import MONDAY, home_of, hourly, table


def small_home(device, grid=None):
    return home_of(device, grid=grid, step_minutes=60, planning={"horizon_hours": 8})


def experiment(device, history_hours=0, **columns):
    start = MONDAY + timedelta(hours=history_hours)
    return Experiment(Dataset.of(small_home(device), table(**columns), start, None))


def readings(temperature_c, prices=(1,) * 12, hour=0, season=None, **more):
    now = {"tank.temperature_c": temperature_c}
    now |= {} if season is None else {"tank.cooling_season": season}
    return Readings(
        MONDAY + timedelta(hours=hour), now, forecasts={"price": hourly(prices)}, **more
    )


def schedule(device, *arguments, **more):
    return Controller(small_home(device)).step(readings(*arguments, **more)).schedules["tank"]


def test_it_charges_before_a_peak_and_rests_through_it():
    tank = schedule(buffer(demand_kw=4), 40, [1, 5] + [0.9] * 8)
    assert tank["commands"][:2] == [
        {"setpoint_c": 44, "output_kw": 8, "backup": False, "cooling": False},
        {"setpoint_c": 40, "output_kw": 0, "backup": False, "cooling": False},
    ]
    codes = ["buffer_store_charging_cheap", "buffer_store_waiting", "buffer_store_following"]
    assert [reason["code"] for reason in tank["reasons"][:3]] == codes
    assert tank["shedding"]["command"] == {
        "setpoint_c": 40,
        "output_kw": 4,
        "backup": False,
        "cooling": False,
    }
    assert tank["shedding"]["relief_kw"] == 1


def test_a_boost_fills_it_at_any_price_without_the_backup_heater():
    boost = {"tank": {"kind": "boost", "until": None}}
    tank = schedule(buffer(demand_kw=4, backup_kw=9), 40, [9] + [1] * 9, overrides=boost)
    assert tank["level"]["planned"][:4] == [46, 52, 55, 55]
    assert tank["reasons"][0]["code"] == "buffer_store_boost"


@pytest.mark.parametrize("settings", [{}, {"exchanger": EXCHANGER}])
def test_a_released_store_is_planned_as_it_runs_by_itself(settings):
    released = {"tank": {"kind": "released", "until": None}}
    tank = schedule(buffer(demand_kw=4, **settings), 40, [1, 9] * 5, overrides=released)
    assert set(tank["power_kw"]) == {1}


def test_a_cold_tank_gets_the_backup_heater_but_not_just_after_a_changeover():
    device = buffer(demand_kw=4, backup_kw=9, source=[HEAT_PUMP, CHILLER])
    assert schedule(device, 18)["reasons"][0]["code"] == "buffer_store_backup"
    assert (
        schedule(device | {"backup_kw": 0}, 18)["reasons"][0]["code"] == "buffer_store_recovering"
    )

    summer = Controller(small_home(device))
    summer.step(readings(18, season=1))
    restarted = Controller(small_home(device), json.loads(json.dumps(summer.memory)))
    decision = restarted.step(readings(18, hour=1, season=0))
    tank = decision.schedules["tank"]
    assert tank["level"]["planned"][:4] == [24, 30, 36, 40]
    assert not any(command["backup"] for command in tank["commands"])
    assert tank["reasons"][0]["code"] == "buffer_store_changeover"
    assert not decision.breaches


@pytest.fixture(scope="module", params=[{}, {"exchanger": EXCHANGER}], ids=["direct", "exchanger"])
def controller(request):
    settings = {"source": [TWO_MODES, CHILLER], "loss_kw_per_k": 0.02, "backup_kw": 3}
    device = buffer(demand_forecast_kw="ahead", power_rise_per_k=0.02, **settings, **request.param)
    return Controller(small_home(device))


@given(st.floats(-20, 120), st.floats(-20, 20), st.booleans(), st.floats(-1, 3))
def test_any_measured_temperature_gets_a_plan(controller, temperature_c, load_kw, cooling, price):
    given = readings(temperature_c, [price, 1] * 5, season=cooling)
    given.forecasts["ahead"] = hourly([load_kw] * 10)
    commands = controller.step(given).schedules["tank"]["commands"]
    assert len(commands) == 8
    assert all(7 <= command["setpoint_c"] <= 55 for command in commands)


class Stances(Policy):
    def __init__(self, stances):
        self._stances = iter(stances)

    def commands(self, household):
        return household.rule({"tank": next(self._stances)})


@given(
    st.floats(5, 60),
    st.booleans(),
    st.sampled_from([{}, {"exchanger": EXCHANGER}]),
    st.lists(st.tuples(st.floats(0, 14), st.sampled_from(Stance)), min_size=2, max_size=10),
)
def test_the_plant_closes_its_energy_balance(initial_c, cooling, settings, steps):
    load_kw, stances = zip(*steps, strict=True)
    device = buffer(
        demand_kw="load",
        cooling_season=int(cooling),
        source=[HEAT_PUMP, CHILLER],
        loss_kw_per_k=0.02,
        initial_c=initial_c,
        **settings,
    )
    sign = -1 if cooling else 1
    data = table(5, price=np.ones(len(steps)), load=sign * np.array(load_kw))
    home = home_of(device, step_minutes=5)
    run = Experiment(Dataset.of(home, data, None, None)).run(Stances(stances))
    tank_c = np.append(initial_c, run.trace["tank.temperature_c"])
    lost_kwh = sign * 0.02 * np.trapezoid(tank_c - 18) / 12
    delivered_kwh = sum(load_kw) / 12 - 0.25 * run.discomfort_kh
    made_kwh = sign * sum(run.trace["tank.output_kw"]) / 12
    # The plant takes each minute's loss at its start, half a minute before the trapezoid does.
    slack_kwh = 1e-3 + 0.02 * np.ptp(tank_c) / 120
    expected_kwh = made_kwh - delivered_kwh - lost_kwh
    assert run.stored_change_kwh == pytest.approx(expected_kwh, abs=slack_kwh)


@pytest.mark.parametrize("settings", [{}, {"exchanger": EXCHANGER, "initial_c": 30}])
def test_left_alone_the_plant_takes_the_backup_heater_only_for_the_shortfall(settings):
    device = buffer(demand_kw="load", backup_kw=5, **settings)
    run = experiment(device, price=[1, 1], load=[10, 11.8]).run(Policy())
    assert run.trace["grid_kw"] == pytest.approx([2.5, 2.5 + 2])
    assert run.discomfort_kh == 0


def simulated_cop(load_kw, above_curve_k=0, **settings):
    device = buffer(demand_kw=load_kw, min_c=40 + above_curve_k, **settings)
    return load_kw / experiment(device, price=[1]).run(Policy()).import_kwh


def test_the_simulated_source_has_its_rated_cop_which_falls_with_load_and_supply_temperature():
    assert simulated_cop(10) == pytest.approx(4)
    assert simulated_cop(3) == pytest.approx(4 * 4.55 / 4.17)
    # The tested machine has 4.90 at 35 °C and 3.14 at 55 °C.
    assert simulated_cop(10, above_curve_k=10) == pytest.approx(4 * (3.14 / 4.90) ** 0.5)
    assert simulated_cop(10, 10, power_rise_per_k=0.1) == simulated_cop(10, 10)


def test_simulated_sources_run_best_first():
    waste = {"name": "waste", "output_kw": 4, "cop": 8}
    assert simulated_cop(4, source=[HEAT_PUMP, waste]) == pytest.approx(8)
    assert simulated_cop(14, source=[HEAT_PUMP, waste]) == pytest.approx(14 / (4 / 8 + 10 / 4))


NO_WASTE_HEAT = {"name": "waste", "output_kw": 4, "cop": 8, "available_kw": 0}


@pytest.mark.parametrize(
    ("settings", "stored_kwh", "cop"),
    [
        ({"source": [HEAT_PUMP]}, 55 - 40, 4),
        ({"source": [HEAT_PUMP, CHILLER], "cooling_season": 1}, 18 - 7, 5),
        ({"source": [HEAT_PUMP, NO_WASTE_HEAT]}, 55 - 40, 4),
        ({"source": [NO_WASTE_HEAT], "backup_kw": 9, "demand_kw": 1, "initial_c": 43}, -3, 0.9),
    ],
)
def test_what_is_left_in_the_tank_is_worth_the_electricity_that_would_replace_it(
    settings, stored_kwh, cop
):
    run = experiment(buffer(**settings), price=[0.3] * 6).run(Stances([Stance.STORE] * 6))
    assert run.stored_change_kwh == pytest.approx(stored_kwh, abs=0.02)
    assert run.settled_bill == pytest.approx(run.bill - 0.3 * stored_kwh / cop, abs=0.01)


def test_it_keeps_a_chiller_out_of_its_poor_range():
    chiller = TWO_MODES | {"serves": "cooling"}
    device = buffer(
        demand_kw=-2,
        cooling_season=1,
        source=[chiller],
        cooling_curve=[[0, 4]],
        exchanger={"kw_per_k": 5, "cooling_rise_k": 14},
        initial_c=12,
    )
    runs = experiment(device, price=[1] * 16)
    baseline, ours = runs.run(Policy()), runs.run(runs.mpc())
    assert set(baseline.trace["tank.output_kw"]) == {-2}
    assert all(kw > -0.2 or kw < -3.8 for kw in ours.trace["tank.output_kw"])
    assert ours.bill < 0.5 * baseline.bill
    assert ours.discomfort_kh == 0


@pytest.mark.parametrize("settings", [{}, {"exchanger": {"kw_per_k": 2}, "initial_c": 22}])
@pytest.mark.parametrize(
    ("source", "error"),
    [
        pytest.param({"output_kw": [3, 10], "cop": [[4, 4]]}, 0.1, id="part load is described"),
        # Charging at full load costs more than the one COP says, and the ledger cannot see it.
        pytest.param({}, 0.16, id="it is not"),
    ],
)
def test_it_learns_the_load_without_a_heat_meter_and_reports_its_saving(settings, source, error):
    settings = settings | {"source": [HEAT_PUMP | source]}
    device = buffer(outdoor_c=2, heating_kw_per_k=0.26, power_rise_per_k=0.02, **settings)
    runs = experiment(device, 48, price=[0.1, 0.1, 0.4, 0.4] * 24)
    baseline, ours = runs.run(Policy()), runs.run(runs.mpc())
    saving = baseline.bill - ours.bill
    assert saving > 0.35 * baseline.bill
    assert ours.reported_saving == pytest.approx(saving, rel=error)
    assert ours.discomfort_kh == 0


def test_without_a_power_meter_the_power_is_estimated_from_the_tank():
    device = buffer(outdoor_c=6, heating_kw_per_k=0.4)
    controller = Controller(small_home(device, {"base_load_kw": "load"}))
    signals = {"tank.temperature_c": [40] * 4 + [44] * 20, "grid.power_kw": [1.5] * 24}
    signals["grid.power_kw"][4] = 2.5
    past = table(start=MONDAY - timedelta(1), **signals)
    decision = controller.step(readings(44, past=past))
    base_load_kw = np.subtract(decision.grid_kw, decision.schedules["tank"]["power_kw"])
    assert base_load_kw == pytest.approx(0.5, abs=0.01)


def test_a_replay_of_the_log_has_the_load_and_the_season_that_the_home_had():
    chiller = CHILLER | {"output_kw": [2, 3, 5, 10], "cop": [[5] * 4]}
    device = buffer(demand_kw="load", cooling_season="cooling", source=[HEAT_PUMP, chiller])
    runs = experiment(device, price=[1, 3] * 6, load=[-2, -3, -5] * 4, cooling=[1] * 12)
    policy = runs.mpc()
    runs.run(policy)
    replay = Replay(policy.controller.state, int(MONDAY.timestamp())).experiment
    replayed_kw = replay.run(Policy()).trace["tank.power_kw"]
    assert replayed_kw[3:] == pytest.approx([2 / 5, 3 / 5, 5 / 5] * 3, abs=0.01)
