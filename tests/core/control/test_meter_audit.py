"""Which main meters are doubted after a day, and what becomes of the log when one is put right."""

from datetime import timedelta

import numpy as np
import pytest

from hemopt_core import Controller, Readings
from hemopt_core.history import History
from tests.core.homes import MONDAY, QUARTER, battery, home_of, hourly, table

GRID = "grid.power_kw"
HOUR = np.arange(96) / 4
SUN_KW = 5 * np.sin(np.pi * (HOUR - 5) / 15).clip(min=0) * (HOUR > 5) * (HOUR < 20)
IDLE = np.zeros(96)


def between(*spans):
    return sum(((first <= HOUR) & (last > HOUR) for first, last in spans), IDLE)


CHARGING_KW = 3 * between((1, 3), (8, 10), (13, 14), (22, 23))
SELLING_KW = 3 * between((11, 15)) - 3 * between((21, 24), (0, 1))


def household_kw(seed):
    rng = np.random.default_rng(seed)
    return 0.2 + rng.gamma(1, 0.15, 96) + 2 * (rng.random(96) < 0.04)


def by_the_hour_and_late(kw):
    return np.roll(kw.reshape(24, 4).mean(axis=1).round().repeat(4), 4)


def readings(time, sign=1, **past):
    start = time - QUARTER * len(next(iter(past.values()), ()))
    return Readings(
        time,
        {"battery.charge_kwh": 5.0},
        table(15, start, **past) if past else None,
        {"price": hourly([0.2] * 4, time)},
        wiring={GRID: {"main": sign}},
    )


def controller(**grid):
    grid = {"base_load_kw": "load_kw"} | grid
    return Controller(home_of(battery(), grid=grid, planning={"horizon_hours": 4}))


def doubt(meter_kw, battery_kw):
    day = readings(MONDAY, **{GRID: meter_kw, "battery.power_kw": battery_kw})
    return controller().step(day).site.get("meter_doubt")


HOMES = {
    "plain": (IDLE, IDLE),
    "switching": (CHARGING_KW, IDLE),
    "unknown panels": (IDLE, -SUN_KW),
    "unknown panels, switching": (CHARGING_KW, -SUN_KW),
    "selling at night": (SELLING_KW, IDLE),
}
"""The power of the battery, and of what hemopt does not know."""


@pytest.mark.parametrize("meter", [np.array, by_the_hour_and_late, lambda kw: kw.clip(min=0)])
@pytest.mark.parametrize("home", [*HOMES, "unknown battery selling", "unknown battery covering"])
def test_a_sound_meter_is_not_doubted(home, meter):
    for seed in range(3):
        load_kw = household_kw(seed)
        battery_kw, unknown_kw = {
            "unknown battery selling": (IDLE, SELLING_KW - SUN_KW),
            "unknown battery covering": (CHARGING_KW, -np.minimum(load_kw + CHARGING_KW, 5) - 0.02),
            **HOMES,
        }[home]
        assert doubt(meter(load_kw + battery_kw + unknown_kw), battery_kw) is None


@pytest.mark.parametrize("home", HOMES)
def test_a_reversed_meter_is_noticed_within_a_day(home):
    battery_kw, unknown_kw = HOMES[home]
    assert doubt(-household_kw(0) - battery_kw - unknown_kw, battery_kw) == "reversed"


def test_a_reversed_meter_that_the_battery_holds_at_zero_is_noticed_when_that_charges():
    battery_kw = np.where(CHARGING_KW, CHARGING_KW, -household_kw(0))
    assert doubt(-household_kw(0) - battery_kw, battery_kw) == "reversed"


@pytest.mark.parametrize("meter_kw", [IDLE + 0.5, household_kw(0)], ids=["stuck", "of a part"])
def test_a_meter_that_misses_the_switching_is_noticed(meter_kw):
    assert doubt(meter_kw, CHARGING_KW) == "unresponsive"


def test_only_the_days_since_a_meter_turned_are_turned_back():
    running = controller(peak={"interval_minutes": 15, "price_per_kw": 5})
    true_kw = np.concatenate([IDLE + 1, 1 + 3 * between((23, 24))])
    shown_kw = np.where(np.arange(192) < 96 + 48, true_kw, -true_kw)
    shown_kw = np.append(shown_kw, IDLE - 1)
    later = MONDAY + timedelta(days=3)
    before = running.step(readings(later, **{GRID: shown_kw, "battery.power_kw": 0 * shown_kw}))

    after = running.step(readings(later, sign=-1))

    assert (before.site["meter_doubt"], before.site["peak"]["peak_kw"]) == ("reversed", 1)
    assert (after.site.get("meter_doubt"), after.site["peak"]["peak_kw"]) == (None, 4)
    logged_kw = History.from_json(running.memory["history"]).values(GRID)
    assert np.nanmin(logged_kw) == 1
    assert np.isnan(logged_kw).sum() == 4 * 16  # From 05:00 to 21:00 on the day that it turned.


def test_a_step_that_the_fuse_rules_out_sets_no_peak():
    running = controller(import_limit_kw=17, peak={"interval_minutes": 15, "price_per_kw": 5})
    decision = running.step(readings(MONDAY, **{GRID: [1, 56.8, 3, 1]}))
    assert decision.site["peak"]["peak_kw"] == 3
