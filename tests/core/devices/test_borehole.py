"""The borehole, through plans, the controller and its simulated plant."""

import json
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from hemopt_core import Controller, Home, InputError, Readings, Series, Table, plan, simulate
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy
from hemopt_core.simulation.replay import Replay
from tests.core.homes import MONDAY, home_of, hourly, table

WORTHLESS = {"planning": {"leftover": "worthless"}, "step_minutes": 60}
GROUND_FIRST = {"heat_pump": True, "free_cooling": True}


def borehole(**settings):
    return {
        "kind": "borehole",
        "name": "ground",
        "capacity_kwh_per_k": 100,
        "loss_kw_per_k": 0,
        "ground_kw": 4,
        "max_c": 12,
        "initial_c": 6,
        "heat_pump_cop": 3,
        "backup_kw": 10,
        "chiller_kw": 3,
        "outdoor_c": 18,
    } | settings


def decide(device, temperature_c=6.0, prices=(0.3,) * 48, **more):
    home = home_of(device, step_minutes=60)
    forecasts = {"price": hourly(prices)} | more.pop("forecasts", {})
    now = {"ground.temperature_c": temperature_c}
    return Controller(home).step(Readings(MONDAY, now, forecasts=forecasts, **more))


def test_the_backup_heater_supplies_what_the_ground_cannot():
    result = plan(home_of(borehole(demand_kw=8), **WORTHLESS), table(price=[1, 1]))
    # 4 kW from the ground make 6 kW of heat for 2 kW; the heater adds 2 kW.
    assert result.bill == pytest.approx(8)
    assert result.devices["ground"]["temperature_c"] == pytest.approx([5.96, 5.92])


def test_scarce_heat_is_kept_for_the_dearest_hour():
    device = borehole(demand_kw=3, initial_c=0.02)
    result = plan(home_of(device, **WORTHLESS), table(price=[1, 3, 2]))
    assert result.devices["ground"]["output_kw"]["heat_pump"] == pytest.approx([0, 3, 0], abs=1e-5)
    assert result.bill == pytest.approx(3 * 1 + 1 * 3 + 3 * 2)


def test_cooling_is_free_until_the_ground_is_full():
    device = borehole(demand_kw=-3, initial_c=11.97)
    result = plan(home_of(device, **WORTHLESS), table(price=[1, 2]))
    assert result.devices["ground"]["output_kw"]["free_cooling"] == pytest.approx([0, 3], abs=1e-5)
    assert result.bill == pytest.approx(1)


def test_a_machine_with_its_own_price_is_billed_but_not_metered():
    home = home_of(borehole(demand_kw=3, backup_price=0.2), **WORTHLESS)
    data = table(price=[0.3, 0.9] * 6)
    result = plan(home, data)
    assert result.grid_kw == pytest.approx([1, 0] * 6, abs=1e-6)
    assert result.bill == pytest.approx(6 * (0.3 + 0.6))
    runs = simulate(home, data).policies
    pump_kw = runs["baseline"].trace["grid_kw"]
    assert pump_kw == pytest.approx([1] * 12, rel=0.03)
    assert runs["baseline"].bill == pytest.approx(np.dot(pump_kw, [0.3, 0.9] * 6))
    pump_kw = runs["mpc"].trace["grid_kw"]
    assert pump_kw == pytest.approx(result.grid_kw, rel=0.03, abs=1e-6)
    assert runs["mpc"].bill == pytest.approx(0.3 * sum(pump_kw) + 6 * 0.6)


def test_a_load_beyond_every_machine_is_reported():
    result = plan(home_of(borehole(demand_kw=20), **WORTHLESS), table(price=[1]))
    assert [(b["limit"], b["worst"]) for b in result.breaches] == [("heating_demand_kw", 4)]


def year_ahead(*daily_kw):
    days = np.concatenate([np.full(count, kw) for count, kw in daily_kw])
    return Series.regular(int(MONDAY.timestamp()), 86_400, np.append(days, np.zeros(400)))


@pytest.mark.parametrize(
    ("season", "worth"),
    [
        # 600 kWh are in store, and each makes 1.5 kWh of heat: 1.5 x (0.3 - 0.1) is saved.
        pytest.param([(100, 3)], 0.3, id="a winter that will empty it"),
        pytest.param([(9, 3)], 0.0, id="a winter that is nearly over"),
        pytest.param([(100, -3)], -0.1, id="a summer that will fill it"),
    ],
)
def test_the_long_plan_values_the_store_by_the_seasons_ahead(season, worth):
    device = borehole(demand_forecast_kw="ahead")
    decision = decide(device, forecasts={"ahead": year_ahead(*season)})
    assert decision.schedules["ground"]["status"]["heat_price"] == pytest.approx(worth, abs=1e-3)


@pytest.mark.parametrize("temperature_c", [1.1, 5.1, 9.1])
def test_the_worth_is_the_shadow_price_of_a_linear_program_over_the_year(temperature_c):
    prices = np.repeat([0.1, 0.2, 0.6], 8)
    device = borehole(demand_forecast_kw="ahead")
    ahead = year_ahead((2 + 21, 3))
    decision = decide(device, temperature_c, np.tile(prices, 2), forecasts={"ahead": ahead})
    # Three weeks at 2 kW from the ground, a third of the time at each price.
    best = linprog([-0.1, -0.2, -0.6], [[1, 1, 1]], [100 * temperature_c], bounds=(0, 336))
    worth = decision.schedules["ground"]["status"]["heat_price"]
    assert worth == pytest.approx(-best.ineqlin.marginals[0], abs=1e-3)


def test_the_short_plan_rests_the_ground_in_hours_cheaper_than_that_worth():
    prices = np.tile(np.repeat([0.1, 0.6, 0.2], 8), 2)
    weather = {"outdoor_c": 0, "heating_kw_per_k": 0.2}
    schedule = decide(borehole(**weather), prices=prices).schedules["ground"]
    assert [c["heat_pump"] for c in schedule["commands"][:24:8]] == [False, True, False]
    assert [r["code"] for r in schedule["reasons"][:16:8]] == [
        "borehole_resting",
        "borehole_heating",
    ]
    assert schedule["shedding"]["command"] == GROUND_FIRST
    assert schedule["shedding"]["relief_kw"] == pytest.approx(3.2 * 2 / 3, abs=1e-3)

    recharged = borehole(**weather, loss_kw_per_k=2)
    commands = decide(recharged, prices=prices).schedules["ground"]["commands"]
    assert all(command == GROUND_FIRST for command in commands)


@pytest.mark.parametrize(
    ("settings", "overrides"),
    [
        ({"backup_kw": 3.5}, {}),
        ({"backup_kw": 0}, {}),
        ({}, {"ground": {"kind": "boost", "until": None}}),
        ({}, {"ground": {"kind": "released", "until": None}}),
    ],
)
def test_the_heat_pump_is_not_blocked_without_a_safe_stand_in_or_against_the_owner(
    settings, overrides
):
    device = borehole(demand_kw=3, backup_price=0.01, **settings)
    schedule = decide(device, overrides=overrides).schedules["ground"]
    assert all(command["heat_pump"] for command in schedule["commands"])
    assert schedule["power_kw"][0] == pytest.approx(1)


@pytest.mark.parametrize(
    ("temperature_c", "demand_kw", "code"),
    [
        (-1, 3, "borehole_spent"),
        (13, -3, "borehole_full"),
        (6, 9, "borehole_helped"),
        (6, -3, "borehole_cooling"),
        (6, 0, "borehole_idle"),
    ],
)
def test_each_state_has_its_reason(temperature_c, demand_kw, code):
    decision = decide(borehole(demand_kw=demand_kw), temperature_c)
    assert decision.schedules["ground"]["reasons"][0]["code"] == code


@pytest.fixture(scope="module")
def controller():
    device = borehole(loss_kw_per_k=0.3, demand_forecast_kw="ahead")
    return Controller(home_of(device, step_minutes=60, planning={"horizon_hours": 12}))


@given(st.floats(-40, 90), st.floats(-30, 30), st.floats(-1, 3))
def test_any_measured_temperature_gets_a_plan(controller, temperature_c, demand_kw, price):
    forecasts = {"price": hourly([price] * 12), "ahead": hourly([demand_kw] * 12)}
    now = {"ground.temperature_c": temperature_c}
    decision = controller.step(Readings(MONDAY, now, forecasts=forecasts))
    assert len(decision.schedules["ground"]["commands"]) == 12
    if temperature_c < -1:
        assert "min_c" in {breach["limit"] for breach in decision.breaches}


class Scripted(Policy):
    def __init__(self, allowed):
        self._allowed = iter(allowed)

    def commands(self, household):
        return {"ground": dict.fromkeys(GROUND_FIRST, next(self._allowed))}


@given(
    st.floats(-1, 13),
    st.sampled_from([-1, 1]),
    st.lists(st.tuples(st.floats(0, 9), st.booleans()), min_size=2, max_size=12),
)
def test_the_plant_closes_its_energy_balance(initial_c, sign, hours):
    load_kw, allowed = zip(*hours, strict=True)
    device = borehole(
        demand_kw="load",
        capacity_kwh_per_k=10,
        loss_kw_per_k=0.05,
        initial_c=initial_c,
        chiller_kw=4,
        chiller_price=1,
    )
    data = table(price=np.ones(len(hours)), load=sign * np.array(load_kw))
    run = Experiment(Dataset.of(home_of(device, **WORTHLESS), data, None, None)).run(
        Scripted(allowed)
    )
    recharged_kwh = 0.05 * np.trapezoid(10 - np.append(initial_c, run.trace["ground.rock_c"]))
    # Heat is electricity plus ground heat. Cold is bought, or else goes into the ground.
    moved_kwh = run.import_kwh - sum(load_kw) if sign > 0 else sum(load_kw) - run.bill
    assert run.stored_change_kwh == pytest.approx(moved_kwh + recharged_kwh, abs=2e-3)
    assert run.discomfort_kh == 0
    assert min(run.trace["ground.temperature_c"]) >= min(0, initial_c) - 0.01


def left_alone(device, load_kw):
    data = table(price=np.ones(len(load_kw)), load=load_kw)
    home = home_of(device | {"demand_kw": "load"}, **WORTHLESS)
    return Experiment(Dataset.of(home, data, None, None)).run(Policy())


def test_the_brine_cools_under_load_and_recovers_at_rest():
    run = left_alone(borehole(capacity_kwh_per_k=1e6), [9] * 12 + [0] * 12)
    brine_c = run.trace["ground.temperature_c"]
    assert brine_c[11] == pytest.approx(6 - 4, abs=0.01)
    assert brine_c[13] == pytest.approx(6 - 4 * np.exp(-2 / 1.8), abs=0.01)
    assert brine_c[23] == pytest.approx(6, abs=0.01)


def test_the_simulated_cop_falls_with_colder_brine_and_a_higher_load():
    def cop(initial_c, load_kw):
        return load_kw / left_alone(borehole(initial_c=initial_c), [load_kw]).import_kwh

    assert cop(9, 3) > 1.1 * cop(3, 3)
    assert cop(6, 1) > 1.2 * cop(6, 5)


def test_brine_that_the_plant_holds_at_its_limit_does_not_block_a_ground_that_still_gives():
    device = borehole(capacity_kwh_per_k=2000, loss_kw_per_k=0.45, initial_c=0.5, demand_kw=3)
    home = home_of(device, step_minutes=60, planning={"horizon_hours": 6})
    start = MONDAY + timedelta(days=1)
    experiment = Experiment(Dataset.of(home, table(price=[1] * 48), start, None))
    baseline, ours = experiment.run(Policy()), experiment.run(experiment.mpc())
    assert baseline.trace["ground.temperature_c"][-1] == pytest.approx(0, abs=1e-6)
    assert ours.bill == pytest.approx(baseline.bill)


def test_a_spent_ground_without_a_backup_heater_counts_as_discomfort():
    device = borehole(outdoor_c=6, heating_kw_per_k=0.3, initial_c=0, backup_kw=0)
    experiment = Experiment(Dataset.of(home_of(device), table(price=[1, 1]), None, None))
    assert experiment.run(Policy()).discomfort_kh == pytest.approx(2 * 10)


def test_the_ledger_finds_the_true_saving():
    weather = {"outdoor_c": 1, "heating_kw_per_k": 0.2, "loss_kw_per_k": 2, "backup_price": 0.2}
    home = home_of(borehole(**weather), step_minutes=60, planning={"horizon_hours": 6})
    runs = simulate(home, table(price=[0.9, 0.3, 0.3] * 8)).policies
    saving = runs["baseline"].bill - runs["mpc"].bill
    # That is at the described COP. The simulated one is a little worse with brine under load.
    assert saving == pytest.approx(8 * 0.3, rel=0.05)
    assert runs["mpc"].reported_saving == pytest.approx(saving, rel=0.05)
    # A replay compares these, and must not take spared ground heat for electricity.
    assert runs["baseline"].settled_bill - runs["mpc"].settled_bill == pytest.approx(saving)


def test_a_replay_of_the_log_has_the_load_that_the_home_had():
    home = home_of(borehole(demand_kw="load"), step_minutes=60, planning={"horizon_hours": 6})
    experiment = Experiment(Dataset.of(home, table(price=[1] * 6, load=[3, 9, -7] * 2), None, None))
    policy = experiment.mpc()
    experiment.run(policy)
    replay = Replay(policy.controller.state, int(MONDAY.timestamp())).experiment
    assert replay.run(Policy()).trace["ground.power_kw"] == pytest.approx(
        left_alone(borehole(), [3, 9, -7] * 2).trace["ground.power_kw"], rel=0.03
    )


def logged_days(days, **columns):
    start = int((MONDAY - timedelta(days)).timestamp())
    return Table(start, 3600, {key: np.resize(rows, 24 * days) for key, rows in columns.items()})


def test_the_load_is_learned_from_the_power_meter_and_survives_a_restart():
    home = home_of(borehole(outdoor_c="outdoor", heating_kw_per_k=0.1), step_minutes=60)
    outdoor_c = np.array([1.0, 6.0, 11.0, 4.0, 8.0])
    signals = {"ground.power_kw": 0.3 * (16 - outdoor_c) / 3, "ground.temperature_c": [6.0]}
    now, forecasts = {"ground.temperature_c": 6.0}, {"price": hourly([1] * 48)}
    forecasts["outdoor"] = hourly([-2] * 48)
    released = {"ground": {"kind": "released", "until": None}}
    first = Controller(home)
    past = logged_days(5, outdoor=outdoor_c, **signals)
    learned = first.step(Readings(MONDAY, now, past, forecasts, released)).schedules["ground"]
    assert learned["power_kw"][20] == pytest.approx(0.3 * 18 / 3, rel=0.03)
    assert learned["status"]["model_state"] == "learned"

    restored = Controller(home, json.loads(json.dumps(first.memory)))
    again = Readings(MONDAY, now, None, forecasts, released)
    assert restored.step(again).schedules == first.step(again).schedules


def test_brine_that_stands_in_a_warm_room_is_not_taken_for_the_ground():
    signals = {"ground.power_kw": [2.0, 0.0], "ground.temperature_c": [3.0, 17.0]}
    decision = decide(borehole(), 17.0, past=logged_days(1, **signals))
    assert decision.schedules["ground"]["status"]["level_now"] == 3


def test_a_block_that_was_only_planned_while_observing_hides_no_readings():
    controller = Controller(home_of(borehole(demand_kw=3, backup_price=0.01), step_minutes=60))
    now, prices = {"ground.temperature_c": 17.0}, {"price": hourly([1] * 72, MONDAY - timedelta(1))}
    first = controller.step(Readings(MONDAY - timedelta(1), now, None, prices, observing=True))
    assert not first.commands["ground"]["heat_pump"]
    past = logged_days(1, **{"ground.power_kw": [2.0, 0.0], "ground.temperature_c": [3.0, 17.0]})
    second = controller.step(Readings(MONDAY, now, past, prices, observing=True))
    assert second.schedules["ground"]["status"]["level_now"] == 3


def test_an_empty_range_is_refused():
    with pytest.raises(InputError, match=r"'ground'.*min_c \(12\) must be below max_c \(12\)"):
        Home.parse({"grid": {"import_price": 1}, "device": [borehole(min_c=12)]})


def test_a_hot_day_makes_no_brine_flow_in_a_home_without_cooling():
    ground = {"kind": "borehole", "name": "g", "capacity_kwh_per_k": 1800, "loss_kw_per_k": 0.45}
    ground |= {"ground_kw": 6, "outdoor_c": "out", "can_block_free_cooling": False}
    pumping = np.arange(96) // 4 == 5
    logged = {"g.power_kw": 2.0 * pumping, "g.temperature_c": np.where(pumping, 7, 21)}
    past = table(15, MONDAY - timedelta(days=1), out=[26] * 96, **logged)
    forecasts = {"price": hourly([0.3] * 60), "out": hourly([20] * 60)}
    controller = Controller(home_of(ground))
    decision = controller.step(Readings(MONDAY, {"g.temperature_c": 21}, past, forecasts))
    assert decision.schedules["g"]["status"]["level_now"] == 7
