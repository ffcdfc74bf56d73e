"""One optimal plan under each kind of tariff."""

from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import plan
from hemopt_core.dataset import Dataset
from hemopt_core.tariffs.account import Account
from tests.core.homes import MONDAY, battery, home_of, table

STEPS = [{"from_kw": 0, "fee": 1}, {"from_kw": 2, "fee": 3}, {"from_kw": 5, "fee": 6}]


def planned(grid, *devices, step_minutes=60, start=MONDAY, zone="UTC", **columns):
    home = home_of(
        *devices,
        grid={"base_load_kw": "load"} | grid,
        step_minutes=step_minutes,
        time_zone=zone,
        planning={"leftover": "worthless"},
    )
    data = table(step_minutes, start, **columns)
    result = plan(home, data)
    grid_kw = np.array(result.grid_kw)
    outlook = Dataset.of(home, data, None, None).outlook()
    billed = Account(home.grid).bill(outlook, grid_kw.clip(min=0), (-grid_kw).clip(min=0))
    assert result.bill == pytest.approx(billed, abs=1e-3)
    return result


def test_a_battery_flattens_the_peak_down_to_what_is_already_paid():
    grid = {"import_price": 0.1, "peak": {"price_per_kw": 4, "so_far_kw": 1}}
    result = planned(grid, battery(initial_kwh=0), load=[1, 1, 1, 5])
    assert result.grid_kw == pytest.approx([2, 2, 2, 2])
    assert result.bill == pytest.approx(0.8 + 4 * (2 - 1))

    grid["peak"]["so_far_kw"] = 6
    assert planned(grid, battery(initial_kwh=0), load=[1, 1, 1, 5]).bill == pytest.approx(0.8)


@pytest.mark.parametrize(("dear", "peak_kw", "bill"), [(1.0, 2, 1 + 2 * 1.0), (2.0, 4, 3.5)])
def test_a_step_is_taken_only_if_it_pays(dear, peak_kw, bill):
    grid = {"peak": {"steps": [STEPS[0], {"from_kw": 2, "fee": 3.5}]}}
    result = planned(grid, battery(initial_kwh=0), price=[0, dear, dear], load=[0, 2, 2])
    assert result.grid_kw[0] == pytest.approx(peak_kw, abs=0.01)
    assert result.bill == pytest.approx(bill, abs=0.01)


def test_only_the_highest_days_are_shaved():
    load = np.zeros((4, 24))
    load[:, 12] = [9, 3, 8, 2]
    grid = {"import_price": 0.01, "peak": {"price_per_kw": 3, "highest_days": 2}}
    result = planned(
        grid, battery(initial_kwh=0, discharge_kw=2, charge_efficiency=0.5), load=load.ravel()
    )
    assert result.grid_kw[12::24] == pytest.approx([7, 3, 6, 2])


def test_a_new_month_starts_without_the_old_peak():
    grid = {"peak": {"price_per_kw": 10, "so_far_kw": 8}, "import_price": 0.1}
    start = datetime(2025, 1, 31, 23, tzinfo=UTC)
    result = planned(grid, battery(initial_kwh=0), start=start, load=[1, 2, 2])
    assert result.grid_kw == pytest.approx([5, 0, 0])


def test_a_long_plan_pays_each_month():
    load = np.ones(24 * 40)
    load[[100, 900]] = 6, 4
    grid = {"import_price": 0, "peak": {"price_per_kw": 2}}
    assert planned(grid, load=load).bill == pytest.approx(2 * 6 + 2 * 4)


def test_the_battery_is_kept_for_when_the_fixed_price_has_run_out():
    grid = {"fixed_price": {"price_per_kwh": 0.5, "monthly_kwh": 2}}
    device = battery(initial_kwh=1, charge_efficiency=0.5)
    result = planned(grid, device, price=[2, 2, 2, 3], load=[1, 1, 1, 1])
    assert result.grid_kw == pytest.approx([1, 1, 1, 0])
    assert result.bill == pytest.approx(0.5 + 0.5 + 2)


def test_the_weight_on_co2_moves_imports_to_clean_hours():
    grid = {"co2": {"g_per_kwh": "co2", "price_per_kg": 0.2}}
    columns = {"price": [0.12, 0.1], "load": [0, 2], "co2": [50, 500]}
    result = planned(grid, battery(initial_kwh=0), **columns)
    assert result.grid_kw == pytest.approx([2, 0])
    assert result.bill == pytest.approx(0.24)


@given(
    seed=st.integers(0, 1000),
    step_minutes=st.sampled_from([15, 20, 60]),
    interval_minutes=st.sampled_from([15, 30, 60]),
    highest_days=st.integers(1, 3),
    pricing=st.sampled_from([{"price_per_kw": 2}, {"steps": STEPS}]),
    zone=st.sampled_from(["Europe/Oslo", "UTC"]),
)
def test_a_plan_costs_what_it_is_billed_and_no_more_than_doing_nothing(
    seed, step_minutes, interval_minutes, highest_days, pricing, zone
):
    random = np.random.default_rng(seed)
    columns = {"price": random.uniform(0, 1, 16), "load": random.uniform(0, 8, 16)}
    peak = pricing | {
        "interval_minutes": interval_minutes,
        "highest_days": highest_days,
        "windows": [{"hours": [0, 12]}, {"weight": 0.5}],
    }
    start = datetime(2025, 1, 31, 22, tzinfo=UTC)
    given = {"step_minutes": step_minutes, "start": start, "zone": zone, **columns}
    idle = planned({"peak": peak}, **given)
    assert planned({"peak": peak}, battery(initial_kwh=0), **given).bill <= idle.bill + 0.02


def test_a_price_that_is_only_rounding_noise_counts_as_none():
    grid = {"peak": {"preset": "norway"}}
    result = planned(grid, battery(initial_kwh=0), price=[0.1 + 0.2 - 0.3] * 48, load=[1] * 48)
    assert result.bill == pytest.approx(150)
