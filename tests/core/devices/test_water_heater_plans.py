"""Single plans for a water heater: prices, safeguards, overrides and bad settings."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Controller, InputError, Readings, plan
from tests.core.devices.water_heaters import (
    CHEAP_NIGHTS,
    KWH_PER_K,
    KWH_PER_L,
    SETPOINT,
    blocked,
    fed,
    heater,
    just_filled,
    stretches,
    unblocked,
)
from tests.core.homes import MONDAY, home_of, hourly, table


def planned(prices, draws, step_minutes=15, grid=None, **settings):
    tank = heater(**{"draw_l": "draw_l", "loss_w_per_k": 0} | settings)
    home = home_of(tank, grid=grid, planning={"leftover": "worthless"}, step_minutes=step_minutes)
    return plan(home, table(price=prices, draw_l=draws))


@pytest.mark.parametrize("step_minutes", [5, 15, 60])
@pytest.mark.parametrize("cop", [1, 3])
def test_a_setpoint_tank_buys_just_the_missing_heat_in_the_cheap_hour(step_minutes, cop):
    result = planned(
        [0.4, 0.1, 0.4, 0.4],
        [0, 0, 0, 4.64 / KWH_PER_L],
        step_minutes,
        **SETPOINT | {"initial_c": 48, "heater_kw": 6, "cop": cop},
    )
    assert result.bill == pytest.approx(0.1 * 4.64 / cop, rel=1e-3)
    assert max(result.devices["tank"]["setpoint_c"]) == 68


def test_a_relay_draws_full_power_or_none_and_the_grid_agrees():
    result = planned([0.4, 0.4, 0.1, 0.1, 0.4], [0, 0, 0, 0, 80], initial_c=46)
    tank = result.devices["tank"]
    assert tank["power_kw"] == pytest.approx([0 if off else 2 for off in tank["blocked"]])
    assert result.grid_kw == pytest.approx(tank["power_kw"])
    assert all(tank["blocked"][:8])
    assert min(tank["temperature_c"]) > 44.7
    assert result.bill == pytest.approx(0.1 * (80 * KWH_PER_L - KWH_PER_K), abs=0.05)


def test_a_setpoint_tank_stays_under_an_import_limit():
    result = planned(
        [0.1, 0.1, 0.1, 0.4],
        [0, 0, 0, 2.32 / KWH_PER_L],
        grid={"import_limit_kw": 1},
        **SETPOINT | {"initial_c": 48},
    )
    assert max(result.grid_kw) <= 1.05
    assert result.bill == pytest.approx(0.1 * 2.32, rel=0.05)


@given(
    st.floats(2, 98),
    st.lists(st.floats(0, 150), min_size=6, max_size=6),
    st.lists(st.floats(-0.2, 1), min_size=6, max_size=6),
    st.sampled_from([{}, SETPOINT, {"cop": 3, "heater_kw": 0.5}]),
)
def test_every_plan_closes_its_energy_balance(initial_c, draws, prices, settings):
    tank = planned(prices, draws, initial_c=initial_c, **settings).devices["tank"]
    heat_kwh = sum(tank["power_kw"]) / 4 * settings.get("cop", 1)
    stored_kwh = (tank["temperature_c"][-1] - initial_c) * KWH_PER_K
    assert heat_kwh - sum(draws) * KWH_PER_L == pytest.approx(stored_kwh, abs=0.01)


@pytest.mark.parametrize("settings", [{}, SETPOINT])
@pytest.mark.parametrize("measured_c", [1, 20, 44, 69, 99])
def test_any_measured_temperature_gets_a_plan(settings, measured_c):
    _, schedule = fed(now={"temperature_c": measured_c}, **settings)
    assert schedule["status"]["level_now"] == measured_c
    assert schedule["power_kw"][0] == (2 if measured_c < 45 else 0)


def test_a_cold_tank_is_reported():
    result = planned([0.4] * 4, [0] * 4, initial_c=20)
    assert [breach["limit"] for breach in result.breaches] == ["min_c"]


def test_a_full_tank_waits_for_cheaper_power_and_says_so():
    _, schedule = fed(just_filled())
    assert blocked(schedule)[:12].all()
    assert schedule["reasons"][0]["code"] == "water_waiting"
    assert schedule["reasons"][0]["numbers"]["at"] == MONDAY.timestamp() + 3 * 3600


def test_a_flat_price_is_no_reason_to_switch():
    _, schedule = fed(just_filled(), prices=[0.3] * 50)
    assert not blocked(schedule)[:96].any()


def test_no_block_outlasts_its_limit_and_each_is_followed_by_the_least_run():
    _, schedule = fed(
        just_filled(then_blocked=5),
        {"blocked": 1.0},
        [0.5] * 6 + [0.1] * 42,
        longest_block_hours=2,
        least_run_hours=0.75,
    )
    off = blocked(schedule)
    assert off[:4].tolist() == [True, True, True, False]
    assert schedule["reasons"][3]["code"] == "water_longest_block"
    assert stretches(off).max() == 8
    assert stretches(~off)[:-1].min() == 3


def test_protected_hours_are_never_blocked_even_across_midnight():
    _, schedule = fed(just_filled(), never_block=[[23, 1]])
    assert blocked(schedule)[:6].tolist() == [False] * 4 + [True] * 2
    assert schedule["reasons"][0]["code"] == "water_protected"


def test_the_guard_does_not_block_protected_hours_either():
    assert "shedding" not in fed(just_filled(), never_block=[[23, 1]])[1]


def test_a_household_with_baths_gets_shorter_blocks_than_a_calm_one():
    hours_blocked = []
    for bath_steps in (4, 18):
        day = [0] * 28 + [2] * 4 + [0] * 44
        days = [day + [2] * (bath_steps if n % 4 == 0 else 4) + [0] * 20 for n in range(12)]
        rows = unblocked([kw for steps in days for kw in steps[:96]])
        _, schedule = fed(rows, prices=([0.28] * 5 + [0.3] * 19) * 2)
        hours_blocked.append(blocked(schedule)[:96].sum() / 4)
    assert hours_blocked[0] > hours_blocked[1] + 2


def test_a_relay_found_off_with_no_history_is_switched_on():
    _, schedule = fed(now={"blocked": 1.0})
    assert not blocked(schedule)[0]


@pytest.mark.parametrize(
    ("settings", "kind", "command"),
    [
        ({}, "boost", {"blocked": False}),
        ({}, "released", {"blocked": False}),
        (SETPOINT, "boost", {"setpoint_c": 80}),
        (SETPOINT, "released", {"setpoint_c": 60}),
    ],
)
def test_the_owner_overrides_the_price_until_the_time_is_up(settings, kind, command):
    overrides = {"tank": {"kind": kind, "until": int(MONDAY.timestamp()) + 3600}}
    _, schedule = fed(now={"temperature_c": 58}, overrides=overrides, **settings)
    assert schedule["commands"][:4] == [command] * 4
    assert schedule["reasons"][0]["code"] == f"water_{kind}"
    assert schedule["power_kw"][5] == 0


def test_less_thrift_keeps_the_tank_hotter():
    lowest_c = [
        min(fed(just_filled(), prices=CHEAP_NIGHTS * 3, thrift=thrift)[1]["level"]["planned"][:96])
        for thrift in (0, 0.5, 1)
    ]
    assert lowest_c[0] > lowest_c[1] > lowest_c[2] > 44.5


def test_the_guard_may_shed_a_warm_tank_before_a_cool_one():
    prices = [0.1] + [0.5] * 47
    warm, cool = (
        fed(now={"temperature_c": now_c, "power_kw": 1.9}, prices=prices)[1]["shedding"]
        for now_c in (62, 35)
    )
    assert (warm["command"], warm["relief_kw"]) == ({"blocked": True}, 1.9)
    assert warm["harm"] < cool["harm"]


def test_a_heater_whose_switch_is_unavailable_is_left_out():
    readings = Readings(MONDAY, forecasts={"price": hourly([0.1] * 48)})
    assert Controller(home_of(heater())).step(readings).unplanned == {"tank": "tank.blocked"}


def test_a_long_plan_reaches_60_degrees_every_week_in_the_cheap_hours():
    prices = np.tile(CHEAP_NIGHTS, 16)
    settings = {"control": "setpoint", "thermostat_c": 55}
    tank = planned(prices, np.full(len(prices), 4), 60, **settings).devices["tank"]
    hot = np.array(tank["temperature_c"]) >= 60
    assert stretches(~hot).max() < 7 * 24
    assert set(prices[np.array(tank["setpoint_c"]) > 55]) == {0.1}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"min_c": 75}, r"min_c \(75\) must be below thermostat_c \(70\)"),
        ({"tap_c": 4}, r"inlet_c \(5\) must be below tap_c"),
        ({"max_c": 80}, "max_c needs control = 'setpoint'"),
        ({"control": "setpoint", "max_c": 60}, r"max_c \(60\) is below thermostat_c"),
        ({"never_block": [[6, 6]]}, "never_block holds a stretch that starts where it ends"),
        ({"min_volume_l": 50}, "min_volume_l needs stratified = false"),
        ({"min_volume_l": 300, "stratified": False}, "is above volume_l"),
        ({"volume": 200}, "did you mean 'volume_l'"),
    ],
)
def test_impossible_settings_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        home_of(heater(**settings))


def test_a_hole_in_the_relays_log_is_not_taken_for_a_block_that_has_just_ended():
    _, schedule = fed({"blocked": [np.nan], "power_kw": [np.nan]}, thrift=1)
    assert blocked(schedule)[0]
