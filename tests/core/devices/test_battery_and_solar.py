"""Batteries and solar panels, planned once and by the controller."""

from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Controller, InputError, Readings, plan, simulate
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.household import Household
from tests.core.homes import MONDAY, after_days, battery, home_of, hourly, readings, table

ROOF = {"kind": "solar", "name": "roof", "available_kw": "pv", "curtailable": True}
HOURLY = {"step_minutes": 60, "planning": {"leftover": "worthless"}}
HOUR = np.arange(24)
SUN_KW = 3.0 * ((HOUR >= 10) & (HOUR < 14))
NIGHT_RATE = np.where(HOUR < 6, 0.1, 0.3)


def planned(*devices, grid=None, **columns):
    return plan(home_of(*devices, grid=grid, **HOURLY), table(**columns))


@pytest.mark.parametrize(
    ("settings", "bill"),
    [
        ({}, 2 * 0.1),
        ({"charge_efficiency": 0.8, "discharge_efficiency": 0.5}, 2 / 0.4 * 0.1),
        ({"charge_efficiency": 0.5, "discharge_efficiency": 0.5}, 2 * 0.3),
        ({"wear_cost_per_kwh": 0.19}, 2 * 0.1),
        ({"wear_cost_per_kwh": 0.21}, 2 * 0.3),
        ({"initial_kwh": 3, "min_kwh": 2.5}, 1.5 * 0.1),
    ],
)
def test_a_battery_cycles_only_where_losses_wear_and_reserve_leave_a_gain(settings, bill):
    device = battery(**{"initial_kwh": 0} | settings)
    found = planned(device, grid={"base_load_kw": "load"}, price=[0.1, 0.3], load=[0, 2])
    assert found.bill == pytest.approx(bill)


@given(st.lists(st.sampled_from([-0.3, -0.1, 0.0, 0.2]), min_size=2, max_size=5))
def test_losses_are_never_used_to_burn_power(prices):
    lossy = battery(initial_kwh=9, charge_efficiency=0.8, discharge_efficiency=0.8)
    found = planned(lossy, grid={"export_price": "price"}, price=prices).devices["battery"]
    kw = np.array(found["power_kw"])
    charge_kwh = 9 + np.cumsum(np.where(kw > 0, 0.8 * kw, kw / 0.8))
    assert found["charge_kwh"] == pytest.approx(charge_kwh, abs=1e-4)


def test_a_battery_below_its_reserve_is_charged_back():
    home = home_of(battery(min_kwh=1.5), grid={"base_load_kw": 1})
    decision = Controller(home).step(readings(prices=[0.3, 0.1] * 24, charge_kwh=1.4))
    assert decision.commands["battery"] == {"mode": "charge", "power_kw": pytest.approx(0.4)}


def test_a_reserve_above_the_capacity_is_refused():
    with pytest.raises(InputError, match=r"min_kwh \(11\) is above capacity_kwh \(10\)"):
        home_of(battery(min_kwh=11))


@pytest.mark.parametrize(
    ("prices", "export_price", "charge_kwh", "mode", "code"),
    [
        ([0.1] + [0.3] * 47, 0, 0, "charge", "battery_charging_cheap"),
        ([0.3] + [0.1] * 47, 0, 5, "self_consumption", "battery_covering_load"),
        ([0.1] + [0.3] * 47, 0, 10, "hold", "battery_saving_for_later"),
        ([0.9] + [0.1] * 47, "price", 10, "discharge", "battery_selling"),
    ],
)
def test_each_mode_comes_with_its_reason(prices, export_price, charge_kwh, mode, code):
    device = battery(discharge_efficiency=0.95)
    home = home_of(device, grid={"base_load_kw": 1, "export_price": export_price})
    decision = Controller(home).step(readings(prices=prices, charge_kwh=charge_kwh))
    assert decision.commands["battery"]["mode"] == mode
    assert decision.schedules["battery"]["reasons"][0]["code"] == code


def test_a_boost_charges_at_any_price():
    boost = {"battery": {"kind": "boost", "until": None}}
    decision = Controller(home_of(battery())).step(readings(prices=[9, 0.1] * 24, overrides=boost))
    assert decision.commands["battery"] == {"mode": "charge", "power_kw": 5}


def test_charging_stops_when_the_cheap_hours_do():
    controller = Controller(home_of(battery(capacity_kwh=40), grid={"base_load_kw": 1}))
    prices = [0.1] + [0.3] * 60
    before = controller.step(readings(MONDAY + timedelta(minutes=45), prices, 0))
    after = controller.step(readings(MONDAY + timedelta(hours=1), prices, 1.25))
    assert before.commands["battery"]["mode"] == "charge"
    assert after.commands["battery"]["mode"] == "self_consumption"


def test_spare_sun_is_stored_before_it_is_sold():
    home = home_of(ROOF | {"available_kw": 2}, battery(), grid={"export_price": 0.05})
    decision = Controller(home).step(readings(prices=[0.3] * 48, charge_kwh=0))
    assert decision.commands["battery"]["mode"] == "self_consumption"
    assert decision.grid_kw[0] == 0


def test_two_batteries_save_what_one_of_their_size_does():
    halves = [battery(name=name, capacity_kwh=5, initial_kwh=0) for name in "ab"]
    home = home_of(*halves, grid={"base_load_kw": 1}, step_minutes=60)
    runs = simulate(home, table(price=NIGHT_RATE)).policies
    assert runs["mpc"].bill == pytest.approx((6 + 10) * 0.1 + 8 * 0.3, abs=0.01)


@pytest.mark.parametrize(("curtailable", "bill"), [(True, -0.2 - 0.2), (False, 0.2 - 0.2 + 0.4)])
def test_panels_are_held_back_at_negative_prices_if_they_can_be(curtailable, bill):
    found = planned(
        ROOF | {"curtailable": curtailable},
        grid={"export_price": "export", "base_load_kw": 1},
        price=[0.2, 0.2, -0.2],
        export=[-0.1, 0.1, -0.2],
        pv=[3, 3, 3],
    )
    assert found.bill == pytest.approx(bill)


def test_a_limit_leaves_room_for_load_that_would_be_dear_to_buy():
    grid = {"import_price": 0.3, "export_price": "price", "base_load_kw": "load"}
    home = home_of(ROOF | {"available_kw": 5}, grid=grid, step_minutes=60)
    load_kw = np.random.default_rng(0).uniform(0, 2, 24 * 28)
    log = {"grid.power_kw": load_kw - 5, "roof.power_kw": np.full(len(load_kw), -5)}
    slightly, deeply = (
        after_days(home, np.full(24, price), **log).commands["roof"] for price in (-0.02, -3)
    )
    assert slightly["curtailed"] and 1.6 < slightly["limit_kw"] < 2.2
    assert deeply["curtailed"] and deeply["limit_kw"] < 1.3


@pytest.mark.parametrize("grid", [{"export_price": "export"}, {"export_limit_kw": 0}])
def test_days_of_curtailing_do_not_lower_the_forecast(grid):
    """The first day shows what the panels can do. On the next three they are held back."""
    home = home_of(ROOF, grid=grid | {"base_load_kw": "load"}, step_minutes=60)
    controller = Controller(home)
    forecasts = {"price": hourly([0.3] * 150), "export": hourly([-0.1] * 96 + [0.1] * 54)}
    past = {"roof.power_kw": -SUN_KW, "grid.power_kw": 4 - SUN_KW}
    for hour in range(24, 97):
        now = MONDAY + timedelta(hours=hour)
        rows = table(start=now - timedelta(hours=len(past["roof.power_kw"])), **past)
        known = forecasts | {"load": hourly([0.5] * 96 + [4] * 54)}
        decision = controller.step(Readings(now, past=rows, forecasts=known))
        generated_kw = min(SUN_KW[hour % 24], 0.5)
        past = {"roof.power_kw": [-generated_kw], "grid.power_kw": [0.5 - generated_kw]}
    assert decision.schedules["roof"]["power_kw"][:24] == pytest.approx(-SUN_KW, abs=0.05)


def run_for_an_hour(command, **settings):
    """Return the simulated battery's power by minute, and its final charge."""
    lossy = {"charge_efficiency": 0.95, "discharge_efficiency": 0.95}
    home = home_of(battery(**lossy | settings))
    household = Household(home, Experiment(Dataset.of(home, table(price=[1]), None, None)).world)
    household.advance({"battery": command}, 60)
    return household.grid_kw, household.state()["battery.charge_kwh"]


def test_a_simulated_battery_draws_power_while_it_rests():
    grid_kw, charge_kwh = run_for_an_hour({"mode": "hold", "power_kw": 0})
    assert (grid_kw.mean(), charge_kwh) == pytest.approx((0.015, 5))


def test_a_simulated_battery_charges_more_slowly_as_it_fills():
    grid_kw, charge_kwh = run_for_an_hour({"mode": "charge", "power_kw": 5}, initial_kwh=8)
    assert grid_kw[:10] == pytest.approx(5, abs=0.02)
    assert (np.diff(grid_kw[15:40]) < 0).all() and 0.5 < grid_kw[35] < 1.5
    assert charge_kwh == pytest.approx(10)


def test_a_simulated_battery_has_its_stated_loss_at_half_power_and_more_at_full():
    stored = [
        run_for_an_hour({"mode": "charge", "power_kw": kw}, initial_kwh=0)[1] / kw
        for kw in (2.5, 5)
    ]
    assert stored[0] == pytest.approx(0.95)
    assert 0.9 < stored[1] < 0.94
