import subprocess
import sys
from datetime import UTC, datetime
from itertools import product

import highspy
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import InputError, plan
from tests.conftest import ROOT
from tests.core.homes import after_days, battery, home_of, table

WORTHLESS = {"leftover": "worthless"}
ROOF = {"kind": "solar", "name": "roof", "available_kw": "pv_kw"}


@pytest.mark.parametrize("step_minutes", [15, 30, 60])
def test_the_bill_is_the_same_at_any_step(step_minutes):
    home = home_of(
        battery(initial_kwh=0, charge_efficiency=0.9, discharge_efficiency=0.8),
        grid={"base_load_kw": 1.8},
        step_minutes=step_minutes,
        planning=WORTHLESS,
    )
    # 1.8 kWh from the battery takes 1.8 / 0.72 = 2.5 kWh in the cheap hour.
    assert plan(home, table(price=[0.1, 0.5])).bill == pytest.approx(0.1 * (1.8 + 2.5))


def test_quarter_hour_prices_are_averaged_into_longer_steps():
    home = home_of(grid={"base_load_kw": 2}, step_minutes=60)
    assert plan(home, table(15, price=[1, 2, 3, 6])).bill == pytest.approx(2 * 3)


@pytest.mark.parametrize(("day", "hours"), [("2025-03-30", 23), ("2025-10-26", 25)])
def test_a_day_with_a_clock_change_is_planned_whole(day, hours):
    start = datetime.fromisoformat(day)
    data = table(start=start.replace(day=start.day - 1, tzinfo=UTC), price=[1.0] * 72)
    home = home_of(grid={"base_load_kw": 1}, time_zone="Europe/Oslo")

    planned = plan(home, data, start=start, end=start.replace(day=start.day + 1))

    assert (len(planned.time), planned.bill) == (4 * hours, pytest.approx(hours))


def test_an_import_limit_that_cannot_hold_is_eased_and_reported():
    home = home_of(
        battery(initial_kwh=1),
        grid={"base_load_kw": "load_kw", "import_limit_kw": 3},
        step_minutes=60,
        planning=WORTHLESS,
    )
    planned = plan(home, table(price=[9, 1], load_kw=[3, 6]))

    assert planned.grid_kw == pytest.approx([3, 5])
    assert [(b["device"], b["limit"], b["worst"]) for b in planned.breaches] == [
        ("grid", "import_limit_kw", 2)
    ]


def test_export_above_import_does_not_buy_and_sell_at_once():
    home = home_of(grid={"export_price": 0.5, "base_load_kw": 1}, step_minutes=60)
    assert plan(home, table(price=[0.1, 0.2])).bill == pytest.approx(0.3)


@pytest.mark.parametrize(("leftover", "final_kwh"), [("valued", 4), ("worthless", 0)])
def test_surplus_is_kept_for_after_the_horizon_unless_that_is_worthless(leftover, final_kwh):
    home = home_of(
        battery(initial_kwh=0),
        ROOF,
        grid={"export_price": 0.05},
        planning={"leftover": leftover},
    )
    planned = plan(home, table(price=[0.3, 0.3], pv_kw=[2, 2]))
    assert planned.devices["battery"]["charge_kwh"][-1] == pytest.approx(final_kwh)


@given(
    prices=st.lists(st.integers(-5, 9), min_size=4, max_size=4),
    export_gap=st.integers(-2, 3),
    load_kw=st.lists(st.integers(-2, 2), min_size=4, max_size=4),
    initial_kwh=st.integers(0, 2),
)
def test_no_schedule_found_by_trying_them_all_is_cheaper(prices, export_gap, load_kw, initial_kwh):
    buy, load = np.array(prices), np.array(load_kw)
    sell = buy - export_gap
    home = home_of(
        battery(capacity_kwh=2, charge_kw=1, discharge_kw=1, initial_kwh=initial_kwh),
        grid={"export_price": "sell", "base_load_kw": "load_kw"},
        step_minutes=60,
        planning=WORTHLESS,
    )
    cheapest = min(
        np.where(load + kw > 0, buy, sell) @ (load + kw)
        for kw in map(np.array, product([-1, 0, 1], repeat=4))
        if all(0 <= charge <= 2 for charge in initial_kwh + kw.cumsum())
    )
    planned = plan(home, table(price=buy, sell=sell, load_kw=load))
    assert planned.bill == pytest.approx(cheapest, abs=1e-4)


@pytest.mark.parametrize("currency_scale", [1e-3, 1, 1e4])
def test_the_plan_is_the_same_in_any_currency(currency_scale):
    home = home_of(battery(initial_kwh=0), grid={"base_load_kw": 1}, step_minutes=60)
    prices = np.array([0.2, 0.1, 0.4, 0.3]) * currency_scale
    assert plan(home, table(price=prices)).grid_kw == pytest.approx([1, 3, 0, 0])


@pytest.mark.parametrize("seed", range(6))
def test_so_is_a_rolling_plan_that_allows_for_forecast_errors(seed):
    random = np.random.default_rng(seed)
    prices = np.repeat(random.choice([0.1, 0.2, 0.3], 6), 4)
    log = {"grid.power_kw": random.uniform(0, 1, 168), "battery.power_kw": np.zeros(168)}
    cells = battery(charge_efficiency=random.choice([1, 0.95]))
    home = home_of(cells, grid={"base_load_kw": "load_kw"}, step_minutes=60)

    in_euros, *others = (
        after_days(home, prices * rate, {"battery.charge_kwh": 0}, **log).grid_kw
        for rate in (1, 17_000, 1e-3)
    )

    assert others == [pytest.approx(in_euros, abs=2e-3)] * 2


def test_a_range_too_long_for_one_plan_is_refused():
    with pytest.raises(InputError, match="40,004 steps are more than the 40,000"):
        plan(home_of(), table(price=[1.0] * 10_001))


def test_planning_works_after_other_code_has_used_the_solver():
    code = """
import highspy
from hemopt_core import plan
from tests.conftest import ROOT
from tests.core.homes import home_of, table
other = highspy.Highs()
other.silent()
other.setOptionValue("threads", 3)
other.minimize(other.addVariable(1, 2))
print(plan(home_of(grid={"base_load_kw": 2}), table(price=[3])).bill)
"""
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "6.0\n"


def test_an_optimum_that_presolve_spoils_is_found_without_it(monkeypatch):
    status = highspy.Highs.getModelStatus

    def spoilt(highs):
        presolved = highs.getOptionValue("presolve")[1] != "off"
        return highspy.HighsModelStatus.kUnknown if presolved else status(highs)

    monkeypatch.setattr(highspy.Highs, "getModelStatus", spoilt)
    assert plan(home_of(grid={"base_load_kw": 2}), table(price=[1, 3])).bill == pytest.approx(8)


def test_a_search_that_runs_out_of_time_returns_its_best_plan_and_an_honest_gap():
    home = home_of(
        battery(initial_kwh=0, capacity_kwh=5),
        grid={"export_price": 0.3},
        step_minutes=60,
        planning=WORTHLESS,
    )
    data, gaps = table(price=[0.2] * 6), []

    hurried = plan(home, data, time_limit_s=1e-9)
    finished = plan(home, data, progress=gaps.append)

    # Three times over, 5 kWh are bought in one hour and sold in the next.
    assert (finished.bill, finished.gap) == pytest.approx((3 * 5 * (0.2 - 0.3), 0))
    assert hurried.bill - hurried.gap <= finished.bill + 0.01 < hurried.bill + 0.02
    assert hurried.gap > 0
    assert gaps and min(gaps) >= 0


@pytest.mark.parametrize("seconds", [0, -1, float("nan")])
def test_a_time_limit_must_be_above_zero(seconds):
    with pytest.raises(InputError, match="time limit must be above 0"):
        plan(home_of(), table(price=[1]), time_limit_s=seconds)
