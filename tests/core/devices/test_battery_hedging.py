"""A battery that does not know the load and the sun to come, against newsvendor answers."""

import numpy as np
import pytest

from hemopt_core import Controller, Readings
from tests.core.devices.water_heaters import heater
from tests.core.homes import MONDAY, after_days, battery, home_of, hourly

ROOF = {"kind": "solar", "name": "roof", "available_kw": "pv", "curtailable": True}
HOUR = np.arange(24)
SUN_KW = 3.0 * ((HOUR >= 10) & (HOUR < 14))
NIGHT_RATE = np.where(HOUR < 6, 0.1, 0.3)
TRADING = {"base_load_kw": "load", "export_price": "export"}


def charge_at_six(load_kw, pv_kw, export_price, batteries=1):
    devices = [battery(name=f"b{n}", capacity_kwh=20 / batteries) for n in range(batteries)]
    grid = {"base_load_kw": "load", "export_price": export_price}
    home = home_of(ROOF, *devices, grid=grid, step_minutes=60)
    log = {"grid.power_kw": load_kw - pv_kw, "roof.power_kw": -pv_kw}
    log |= {f"{device['name']}.power_kw": 0 * pv_kw for device in devices}
    now = {f"{device['name']}.charge_kwh": 0 for device in devices}
    schedules = after_days(home, NIGHT_RATE, now, **log).schedules
    return np.mean([schedules[device["name"]]["level"]["planned"][5] for device in devices]) / 5


@pytest.mark.parametrize("batteries", [1, 2])
def test_without_sun_the_night_charge_covers_the_hungry_days(batteries):
    """Days need 4 to 12 kWh. What is left over is used the next night, so little is risked."""
    evening_kw = np.random.default_rng(0).uniform(1, 3, 42).repeat(24)
    load_kw = evening_kw * np.tile((HOUR >= 17) & (HOUR < 21), 42)
    assert 11 < charge_at_six(load_kw, 0 * load_kw, 0, batteries) < 15


def test_the_night_charge_weighs_a_dull_day_against_wasted_sun():
    """The evening needs 18 kWh, and the sun brings 0 to 18. Selling well makes room cheap."""
    load_kw = np.tile(4.5 * ((HOUR >= 17) & (HOUR < 21)), 42)
    pv_kw = np.random.default_rng(0).uniform(0, 1.5, 42).repeat(24) * np.tile(SUN_KW, 42)
    worthless, sold = (charge_at_six(load_kw, pv_kw, price) for price in (0, 0.08))
    # A kWh more pays while 0.2 P(short) > (0.1 - export) P(overflowing).
    assert worthless == pytest.approx(12.7, abs=2)
    assert sold == pytest.approx(16.5, abs=2)
    assert sold > worthless + 2


def by_day(low, high):
    """Six weeks of evenly spread values, in no order."""
    return np.random.default_rng(0).permutation(np.linspace(low, high, 42)).repeat(24)


def at_midnight(load_kw, prices, export, *devices, charge_kwh=10):
    """A strong sun fills the battery by noon, so what is left in the morning is worth nothing."""
    pv_kw = np.tile(4 * SUN_KW, 42)
    store = battery(charge_kw=10, discharge_kw=10, charge_efficiency=0.9)
    home = home_of(ROOF, store, *devices, grid=TRADING, step_minutes=60)
    log = {"grid.power_kw": load_kw - pv_kw, "roof.power_kw": -pv_kw, "battery.power_kw": 0 * pv_kw}
    now = {"battery.charge_kwh": charge_kwh}
    if devices:
        log |= {"tank.blocked": 0 * pv_kw, "tank.power_kw": load_kw}
        now["tank.blocked"] = 0
    return after_days(home, prices, now, export, **log).schedules


@pytest.mark.parametrize(("selling_price", "kept_kwh"), [(0.05, 7), (0.15, 5), (0.25, 3)])
def test_it_sells_what_the_morning_is_unlikely_enough_to_need(selling_price, kept_kwh):
    """The morning needs 2 to 8 kWh. A kWh is kept while 0.3 P(needed) is above the price."""
    load_kw = by_day(2, 8) * np.tile(HOUR == 7, 42)
    schedules = at_midnight(load_kw, np.full(24, 0.3), selling_price * (HOUR == 0))
    assert schedules["battery"]["level"]["planned"][0] / 10 == pytest.approx(kept_kwh, abs=0.6)


def test_it_keeps_more_than_the_usual_draws_for_a_tank_that_it_cannot_see_into():
    """The tank is the only load. It heats for up to three hours in the morning."""
    load_kw = 2 * (by_day(0, 3) - np.tile(HOUR - 5, 42)).clip(0, 1) * np.tile(HOUR >= 5, 42)
    prices, export = np.full(24, 0.3), 0.03 * (HOUR == 0)
    schedules = at_midnight(load_kw, prices, export, heater(never_block=[[0, 24]]))
    expected_kwh = sum(schedules["tank"]["power_kw"][1:10])
    assert schedules["battery"]["level"]["planned"][0] / 10 > expected_kwh + 1


@pytest.mark.parametrize(("spread_kw", "mode"), [(0.1, "hold"), (3, "self_consumption")])
def test_it_holds_only_where_that_gains_more_than_a_surplus_loses(spread_kw, mode):
    """At 1 ± 3 kW, holding gains 0.02 on each of 1.33 kWh, and gives 0.33 kWh of surplus away."""
    load_kw = (1 + by_day(-spread_kw, spread_kw)) * np.tile(HOUR == 0, 42)
    load_kw += np.tile(4.0 * ((HOUR >= 1) & (HOUR < 5)), 42)
    prices = np.where(HOUR == 0, 0.3, 0.32)
    schedule = at_midnight(load_kw, prices, np.zeros(24), charge_kwh=5)["battery"]
    assert schedule["commands"][0]["mode"] == mode
    if mode == "self_consumption":
        assert schedule["reasons"][0]["code"] == "battery_covering_load"


def with_a_noisy_load(noise_kw, prices, load_kw=1.0, request=None, **grid):
    store = battery(charge_efficiency=0.95, discharge_efficiency=0.95)
    home = home_of(store, grid={"base_load_kw": "load"} | grid, step_minutes=60)
    logged_kw = np.tile(load_kw * np.ones(24), 14) + np.random.default_rng(0).normal(
        0, noise_kw, 336
    )
    log = {"grid.power_kw": logged_kw, "battery.power_kw": 0 * logged_kw}
    return after_days(home, prices, {"battery.charge_kwh": 5}, request=request, **log)


@pytest.mark.parametrize(("kind", "mode"), [("more", "charge"), ("less", "discharge")])
def test_doubt_about_the_load_does_not_undo_a_promise(kind, mode):
    start = int(MONDAY.timestamp())
    request = {"kind": kind, "start": start, "end": start + 3600, "power_kw": 3, "accept": True}
    decision = with_a_noisy_load(0.3, np.full(24, 0.3), request=request, export_price=0.05)
    assert decision.commands["battery"]["mode"] == mode


@pytest.mark.parametrize("noise_kw", [0.001, 0.3])
def test_it_charges_in_the_best_paid_of_several_negative_hours(noise_kw):
    decision = with_a_noisy_load(noise_kw, np.where(HOUR < 3, -0.2 + 0.002 * HOUR, 0.3))
    assert decision.commands["battery"] == {"mode": "charge", "power_kw": 5}


def test_a_trifling_doubt_leaves_the_planned_peak_alone():
    load_kw = np.where((HOUR >= 17) & (HOUR < 21), 3, 0.6)
    peak = {"price_per_kw": 0.5, "interval_minutes": 60, "so_far_kw": 1}
    sure, unsure = (with_a_noisy_load(kw, NIGHT_RATE, load_kw, peak=peak) for kw in (0, 0.01))
    assert max(unsure.grid_kw) == pytest.approx(max(sure.grid_kw), abs=0.05)
    assert max(unsure.grid_kw) < 3


def test_sun_that_is_sure_to_be_curtailed_is_no_surprise():
    grid = {"base_load_kw": 1, "export_price": -0.1}
    home = home_of(ROOF | {"available_kw": 5}, battery(), grid=grid, step_minutes=60)
    readings = Readings(MONDAY, {"battery.charge_kwh": 10}, forecasts={"price": hourly([0.3] * 48)})
    assert Controller(home).step(readings).grid_kw[0] == pytest.approx(0)
