"""What the controller makes of a water heater's log."""

import json

import numpy as np
import pytest

from hemopt_core import Controller, Readings
from hemopt_core.files.data_file import load_data
from hemopt_core.learning.hot_water import DemandErrors, Lumps
from tests.core.devices.water_heaters import (
    CHEAP_NIGHTS,
    blocked,
    fed,
    heater,
    just_filled,
    logged,
    unblocked,
)
from tests.core.homes import MONDAY, QUARTER, home_of, hourly, table


def days_of_runs(days, quarters=(28,), length=8):
    day = np.zeros(96)
    for first in quarters:
        day[first : first + length] = 2
    return np.tile(day, days)


def planned_drop_kwh(schedule, steps):
    levels = np.array([schedule["status"]["level_now"], *schedule["level"]["planned"]])
    return (np.array(schedule["power_kw"]) / 4 - np.diff(levels) * 0.232)[steps].sum()


def test_a_heating_run_is_moved_to_its_start_at_a_showers_pace():
    controller, _ = fed(unblocked([2, 0, 0] + [2] * 12 + [0]), loss_w_per_k=0)
    assert logged(controller, "demand_kw")[2:] / 4 == pytest.approx(
        [0, 4.175, 1.825] + [0] * 11, abs=1e-3
    )


def test_a_real_heaters_energy_is_all_accounted_for(shared):
    data = load_data(shared / "data/hot_water/inesctec_water_heater_7days_2022.csv")
    power_kw = data.columns["heater_kw"].reshape(-1, 15).mean(axis=1)
    controller, _ = fed(unblocked(power_kw), volume_l=100, heater_kw=1.8, loss_w_per_k=0)
    demand_kw = logged(controller, "demand_kw")
    known = np.isfinite(demand_kw)
    assert known.mean() > 0.8
    assert demand_kw[known].sum() == pytest.approx(power_kw[known].sum(), rel=0.02)


def test_demand_found_after_a_block_is_not_put_at_the_rebound():
    controller, _ = fed(just_filled(then_blocked=60, then_kw=[2] * 12 + [0]), loss_w_per_k=0)
    demand_kwh = logged(controller, "demand_kw")[3:] / 4
    assert demand_kwh.sum() == pytest.approx(6, abs=0.01)
    assert demand_kwh[-13:].sum() < 1.5


def test_the_forecast_follows_the_homes_own_habit():
    _, schedule = fed(unblocked(days_of_runs(21, quarters=(56,))), loss_w_per_k=0)
    assert planned_drop_kwh(schedule, slice(48, 64)) == pytest.approx(4, rel=0.1)
    assert planned_drop_kwh(schedule, slice(20, 40)) < 0.2
    assert schedule["status"]["model_state"] == "learned"


def test_a_holiday_does_not_lower_the_forecast():
    away = days_of_runs(14, length=1) / 4
    _, schedule = fed(unblocked(np.append(days_of_runs(14), away)), loss_w_per_k=0)
    assert planned_drop_kwh(schedule, slice(0, 96)) > 3.8


def test_margins_tighten_as_errors_shrink_and_widen_after_a_large_rebound():
    errors = DemandErrors()
    on_day_one = errors.margin_kwh(4, thrift=0.5)
    for _ in range(40):
        errors.note(4, 4.5, hours=12)
    settled = errors.margin_kwh(4, thrift=0.5)
    assert settled < 0.6 * on_day_one
    unblocked_surprise = DemandErrors(**vars(errors))
    unblocked_surprise.note(4, 9, hours=12)
    errors.note(4, 9, hours=12, rebound=True)
    assert errors.margin_kwh(4, 0.5) > 1.1 * unblocked_surprise.margin_kwh(4, 0.5) > settled


def test_a_thermostat_that_cuts_out_shows_a_full_tank_and_a_silent_meter_does_not():
    level_c = [
        fed(just_filled(then_blocked=70, then_kw=then_kw))[1]["status"]["level_now"]
        for then_kw in ([2, 0], [0, 0])
    ]
    assert level_c[0] == 70
    assert level_c[1] < 50


def test_a_heater_that_runs_longer_than_expected_is_left_to_finish():
    _, schedule = fed(just_filled(then_blocked=24, then_kw=[2] * 16), prices=[0.1] * 3 + [0.5] * 45)
    assert schedule["status"]["level_now"] < 65
    assert not blocked(schedule)[:12].any()


def test_heating_short_of_a_cut_out_does_not_make_the_tank_look_full():
    rows = just_filled(then_blocked=40)
    for _ in range(6):
        rows = {"power_kw": [*rows["power_kw"], 2, 2, 0], "blocked": [*rows["blocked"], 0, 0, 1]}
    assert fed(rows, {"blocked": 1.0})[1]["status"]["level_now"] < 65


@pytest.mark.parametrize("limit_kwh", [0.5, 3, 8])
def test_the_odds_of_lumpy_demand_are_those_of_its_samples(limit_kwh):
    lumps, drawn_kwh = Lumps(1.5), np.random.default_rng(0).gamma(3 / 1.5, 1.5, 400_000)
    rest_kwh = drawn_kwh[drawn_kwh > limit_kwh] - limit_kwh
    assert lumps.chance_beyond(3, limit_kwh) == pytest.approx(len(rest_kwh) / 400_000, rel=0.03)
    assert lumps.beyond(3, limit_kwh) == pytest.approx(rest_kwh.sum() / 400_000, rel=0.03)
    assert lumps.rest_beyond(3, limit_kwh) == pytest.approx(
        (rest_kwh.mean(), rest_kwh.var()), rel=0.05
    )


def test_hot_water_at_the_sensor_does_not_hide_cold_water_below_it():
    rows = just_filled(then_blocked=44) | {"temperature_c": [66, 68] + [70] * 46}
    _, layered = fed(rows, {"temperature_c": 70, "blocked": 1})
    _, mixed = fed(rows, {"temperature_c": 70, "blocked": 1}, stratified=False)
    assert layered["status"]["level_now"] < 60
    assert mixed["status"]["level_now"] == 70


@pytest.mark.parametrize("broken_c", [-127, 0, 850])
def test_a_broken_thermometer_is_ignored(broken_c):
    rows = just_filled() | {"temperature_c": [broken_c] * 4}
    assert fed(rows, {"temperature_c": broken_c})[1]["status"]["level_now"] == 70


@pytest.mark.parametrize(("told_c", "real_c", "low"), [(70, 52, True), (55, 65, False)])
def test_a_thermometer_shows_where_the_thermostat_is_really_set(told_c, real_c, low):
    power_kw = days_of_runs(6, quarters=(28, 80))
    rows = unblocked(power_kw) | {"temperature_c": real_c - 2 * power_kw}
    status = fed(rows, thermostat_c=told_c)[1]["status"]
    assert status["thermostat_c"] == pytest.approx(real_c, abs=1)
    assert status["thermostat_too_low"] is low


def test_without_a_thermometer_the_owners_word_decides_the_warning():
    assert fed(thermostat_c=55)[1]["status"]["thermostat_too_low"]
    assert not fed(thermostat_c=60)[1]["status"]["thermostat_too_low"]


def test_a_tank_that_cannot_reach_60_degrees_warns_and_goes_back_to_saving():
    controller = Controller(home_of(heater(control="setpoint", thermostat_c=55), step_minutes=60))
    signals = {"tank.setpoint_c": 55.0, "tank.temperature_c": 54.0}
    rules, warnings = [], []
    for hour in range(72):
        time = MONDAY + 4 * QUARTER * hour
        past = table(60, time - 4 * QUARTER, **{name: [now] for name, now in signals.items()})
        readings = Readings(time, signals, past, {"price": hourly(CHEAP_NIGHTS * 6)})
        schedule = controller.step(readings, ahead=1).schedules["tank"]
        rules.append(schedule["reasons"][0]["code"])
        warnings.append(schedule["status"]["thermostat_too_low"])
    assert rules.count("water_hygiene") == 25
    assert (warnings[0], warnings[-1]) == (False, True)


def test_a_restored_controller_decides_as_the_running_one():
    running, _ = fed(just_filled(then_blocked=30), {"blocked": 1.0})
    restored = Controller(home_of(heater()), json.loads(json.dumps(running.memory)))
    past = table(15, **{"tank.blocked": [0.0] * 3, "tank.power_kw": [2, 2, 0]})
    prices = {"price": hourly(CHEAP_NIGHTS * 3)}
    readings = Readings(MONDAY + 3 * QUARTER, {"tank.blocked": 0.0}, past, prices)
    assert restored.step(readings).schedules == running.step(readings).schedules
    assert restored.memory["devices"] == running.memory["devices"]
