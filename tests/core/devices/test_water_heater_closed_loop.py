"""The simulated tanks, and the controller running them."""

from datetime import timedelta
from itertools import count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.published import setpoint_tank
from hemopt_core.devices.plant import Stance
from hemopt_core.simulation.policies import Policy
from tests.core.devices.water_heaters import (
    KWH_PER_L,
    SETPOINT,
    experiment,
    fed,
    showers,
    stretches,
)

VARIABLE = SETPOINT | {"stratified": False, "min_volume_l": 50, "min_c": 50}


class Always(Policy):
    def __init__(self, stance):
        self.stance = stance

    def commands(self, household):
        return household.rule({"tank": self.stance})


def one_draw(litres):
    return np.append(litres, np.zeros(95))


@given(
    st.lists(st.floats(0, 15), min_size=24, max_size=24),
    st.sampled_from([{}, {"cop": 3}, SETPOINT, {"stratified": False}, VARIABLE]),
)
def test_a_simulated_tank_closes_its_energy_balance(hourly_l, settings):
    draws = np.kron(hourly_l, [1, 0, 0, 0])
    run = experiment(1, draws, loss_w_per_k=0, **settings).run(Policy())
    assert run.cold_water_l == 0
    assert run.import_kwh * settings.get("cop", 1) == pytest.approx(
        draws.sum() * KWH_PER_L + run.stored_change_kwh, abs=1e-6
    )


def test_a_blocked_tank_cools_at_its_time_constant():
    run = experiment(1, one_draw(0), loss_w_per_k=2.32).run(Always(Stance.SAVE))
    assert run.trace["tank.temperature_c"][-1] == pytest.approx(20 + 50 * np.exp(-24 / 100))


def test_a_stratified_tank_delivers_far_more_than_a_mixed_one():
    hot_l = [
        400
        - experiment(1, one_draw(400), stratified=layered, loss_w_per_k=0)
        .run(Always(Stance.SAVE))
        .cold_water_l
        for layered in (False, True)
    ]
    assert hot_l[0] == pytest.approx(200 * 30 / 35, abs=10)
    assert 300 < hot_l[1] < 200 * 65 / 35


def test_a_variable_tank_shrinks_rather_than_cools():
    draws = np.append([100, 60], np.zeros(94))
    trace = experiment(1, draws, **VARIABLE).run(Always(Stance.SAVE)).trace
    assert 50 <= min(trace["tank.volume_l"]) < 160
    assert min(trace["tank.temperature_c"]) > 46
    assert trace["tank.volume_l"][-1] == pytest.approx(200)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"has_meter": False},
        {"has_thermometer": True},
        {"has_thermometer": True, "has_meter": False},
        {"cop": 3, "heater_kw": 0.6},
        SETPOINT,
        SETPOINT | {"has_meter": False},
        SETPOINT | {"has_thermometer": False},
    ],
    ids=str,
)
@pytest.mark.parametrize(("history_days", "share_of_bill"), [(0, 0.97), (14, 0.75)])
def test_it_starts_cautiously_and_saves_more_once_it_knows_the_home(
    settings, history_days, share_of_bill
):
    trial = experiment(3, history_days=history_days, step_minutes=30, **settings)
    baseline, mpc = trial.run(Policy()), trial.run(trial.mpc(replan_steps=2))
    assert mpc.cold_water_l == baseline.cold_water_l == 0
    blind = settings == {"has_meter": False}
    assert mpc.settled_bill < (0.97 if blind else share_of_bill) * baseline.settled_bill
    assert mpc.switchings <= 3 * 16


def test_the_longest_block_holds_in_closed_loop_and_the_ledger_is_right():
    trial = experiment(3, history_days=14, longest_block_hours=6)
    baseline, mpc = trial.run(Policy()), trial.run(trial.mpc(replan_steps=2))
    assert stretches(mpc.trace["tank.command.blocked"]).max() == 24
    assert mpc.reported_saving == pytest.approx(baseline.settled_bill - mpc.settled_bill, rel=0.2)


def test_a_cool_setpoint_tank_is_brought_to_60_degrees_weekly_at_night():
    trial = experiment(10, step_minutes=60, **SETPOINT | {"thermostat_c": 55, "max_c": 55})
    trace = trial.run(trial.mpc()).trace
    assert stretches(np.array(trace["tank.temperature_c"]) < 60).max() < 7 * 24
    raised = np.flatnonzero(np.array(trace["tank.command.setpoint_c"]) > 55)
    assert len(set(raised // 24)) == 2
    assert (raised % 24 < 6).all()


def test_future_draws_change_no_earlier_decision():
    later = showers(2)
    later[48:] += 3
    traces = [
        (trial := experiment(2, draws)).run(trial.mpc(replan_steps=4)).trace["tank.command.blocked"]
        for draws in (showers(2), later)
    ]
    assert traces[0][:49] == traces[1][:49]
    assert traces[0] != traces[1]


def test_knowing_the_draws_is_cheaper_still():
    trial = experiment(2, step_minutes=60)
    mpc, perfect = trial.run(trial.mpc()), trial.run(trial.perfect())
    assert perfect.cold_water_l == 0
    assert perfect.settled_bill < mpc.settled_bill


@pytest.mark.usefixtures("shared")
def test_on_real_prices_the_studys_tank_beats_its_cheapest_timer():
    start = setpoint_tank.START
    data = setpoint_tank.real_home(start - setpoint_tank.HISTORY, start + timedelta(days=4))
    results = setpoint_tank.compare(setpoint_tank.experiment(data))
    assert results["mpc"]["cost_eur"] < results["timer"]["cost_eur"]
    assert results["mpc"]["hours_too_cold"] <= results["timer"]["hours_too_cold"]


@pytest.mark.parametrize("replan_steps", [1, 4])
def test_a_household_that_takes_baths_is_not_left_with_a_tank_that_only_seems_full(replan_steps):
    draws = showers(11)
    draws[96 * np.array([2, 5, 7, 9]) + [56, 84, 44, 60]] = 180
    trial = experiment(3, draws, prices=[0.3] * 23 + [0.32], history_days=8)
    run = trial.run(trial.mpc(replan_steps))
    assert run.cold_water_l == 0
    assert stretches(np.array(run.trace["tank.temperature_c"]) < 66).max() < 4 * 12


def baths(days):
    """Generated litres: a morning shower, and on one day in three a bath."""
    draws = showers(days)
    draws[80 :: 3 * 96] = 150
    return draws


ROOMY = {"control": "setpoint", "thermostat_c": 55, "max_c": 75}


def test_room_to_store_costs_nothing_under_a_flat_price():
    trial = experiment(4, baths(11), prices=[0.3], history_days=7, **ROOMY)
    usual, ours = trial.run(Policy()), trial.run(trial.mpc(4))
    assert ours.settled_bill < 1.01 * usual.settled_bill
    assert ours.switchings <= 4 * 7


def test_hot_water_left_on_top_is_known_of():
    trial = experiment(4, baths(11), history_days=7, **ROOMY)
    policy = trial.mpc(4)
    true_c = np.array(trial.run(policy).trace["tank.temperature_c"])
    estimate_c = policy.controller.state.history.values("tank.estimate_c", last=3 * 96)
    assert estimate_c.mean() == pytest.approx(true_c[-3 * 96 :].mean(), abs=3)


def test_an_unmetered_tank_reports_no_saving_from_export_that_never_was():
    trial = experiment(4, baths(4), prices=[0.29] * 12 + [0.31] * 12, has_meter=False)
    usual, ours = trial.run(Policy()), trial.run(trial.mpc(4))
    assert ours.reported_saving == pytest.approx(usual.settled_bill - ours.settled_bill, abs=0.3)


def test_a_meter_that_dies_at_zero_does_not_keep_the_tank_hot_on_paper():
    trial = experiment(9, baths(12), history_days=3, **ROOMY)
    policy, rows = trial.mpc(4), count()
    record = policy.record
    policy.record = lambda row: record(row | {"tank.power_kw": 0} if next(rows) > 118 else row)
    assert max(trial.run(policy).trace["tank.temperature_c"][4 * 96 :]) >= 60


def test_standby_does_not_empty_a_full_tank():
    rows = {"power_kw": [2] * 14 + [0.003] * 4, "setpoint_c": [75] * 18}
    _, schedule = fed(rows, {"setpoint_c": 48}, **ROOMY)
    assert schedule["status"]["level_now"] == pytest.approx(75, abs=1)
