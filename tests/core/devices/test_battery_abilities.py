"""A battery is planned with the modes that it has, keeps its reserve, and says what binds."""

import numpy as np
import pytest

from hemopt_core import Controller, InputError, plan, simulate
from tests.core.homes import MONDAY, QUARTER, battery, home_of, hourly, readings, table

HOURLY = {"step_minutes": 60, "planning": {"leftover": "worthless"}}
NO_DISCHARGE = {"modes": ["self_consumption", "hold", "charge"]}
NO_HOLD = {"modes": ["self_consumption", "charge"], "sets_power": False}
DEAR_THEN_CHEAP = [0.5] * 3 + [0.1] * 45


def decided(device, prices=DEAR_THEN_CHEAP, charge_kwh=2.0, **grid):
    home = home_of(device, grid={"base_load_kw": 1} | grid)
    return Controller(home).step(readings(prices=prices, charge_kwh=charge_kwh))


def first(decision):
    schedule = decision.schedules["battery"]
    return schedule["commands"][0]["mode"], schedule["reasons"][0]["code"]


@pytest.mark.parametrize(
    ("abilities", "power_kw"),
    [
        ({}, [2, 0, -2]),
        (NO_DISCHARGE, [1.5, -0.5, -1]),
        (NO_DISCHARGE | {"sets_power": False}, [2, -0.5, -1]),
        ({"modes": ["self_consumption"]}, [0, 0, 0]),
    ],
)
def test_a_plan_uses_only_the_modes_that_there_are(abilities, power_kw):
    device = battery(capacity_kwh=2, charge_kw=2, initial_kwh=0, **abilities)
    home = home_of(device, grid={"base_load_kw": "load", "export_price": "export"}, **HOURLY)
    data = table(price=[0.1, 0.3, 0.9], export=[0, 0, 0.8], load=[1, 0.5, 1])
    assert plan(home, data).devices["battery"]["power_kw"] == pytest.approx(power_kw, abs=1e-3)


def test_one_that_cannot_hold_does_not_plan_to_save_its_charge():
    device = battery(capacity_kwh=2, initial_kwh=1, charge_efficiency=0.5, **NO_HOLD)
    home = home_of(device, grid={"base_load_kw": 1}, **HOURLY)
    found = plan(home, table(price=[0.3, 0.4])).devices["battery"]
    assert found["power_kw"] == pytest.approx([-1, 0])


@pytest.mark.parametrize("abilities", [NO_DISCHARGE, NO_HOLD, {"sets_power": False}])
def test_no_command_asks_for_more(abilities):
    prices = np.tile([0.1] * 6 + [0.3] * 11 + [0.9] * 3 + [0.3] * 4, 2)
    schedule = decided(battery(min_kwh=1, **abilities), prices, export_price="price").schedules
    commands = schedule["battery"]["commands"]
    assert {each["mode"] for each in commands} <= set(
        abilities.get("modes", NO_DISCHARGE["modes"] + ["discharge"])
    )
    assert any(each["mode"] == "charge" for each in commands)
    if "sets_power" in abilities:
        assert {each["power_kw"] for each in commands} == {0, 5}


def test_full_power_is_not_planned_through_the_fuse():
    decision = decided(battery(sets_power=False), [0.1] + [0.5] * 47, 0, import_limit_kw=4)
    assert max(decision.grid_kw) <= 4


def test_self_consumption_cannot_be_left_out():
    with pytest.raises(InputError, match="must include self_consumption"):
        home_of(battery(modes=["charge"]))


@pytest.mark.parametrize(
    ("settings", "charge_kwh", "expected"),
    [
        ({}, 5, ("self_consumption", "battery_covering_load")),
        ({}, 2.1, ("discharge", "battery_covering_load")),
        (NO_DISCHARGE, 2.1, ("hold", "battery_keeping_reserve")),
        ({}, 2, ("hold", "battery_keeping_reserve")),
        ({"cutoff_kwh": 2}, 2, ("self_consumption", "battery_idle")),
        (NO_HOLD, 2, ("self_consumption", "battery_cannot_hold")),
        ({}, 1, ("charge", "battery_refilling_reserve")),
    ],
)
def test_it_stops_at_its_reserve_and_says_so(settings, charge_kwh, expected):
    prices = [0.6] + [0.5] * 2 + [0.1] * 6 + [0.7] * 39
    assert first(decided(battery(min_kwh=2, **settings), prices, charge_kwh)) == expected


def test_the_guard_does_not_spend_the_reserve():
    assert "shedding" not in decided(battery(min_kwh=2)).schedules["battery"]
    charging = decided(battery(min_kwh=2), charge_kwh=1.9).schedules["battery"]
    assert charging["shedding"]["command"]["mode"] == "hold"


def test_a_dip_under_the_reserve_is_refilled_when_power_is_cheap():
    controller = Controller(home_of(battery(min_kwh=2), grid={"base_load_kw": 1}))
    controller.step(readings(prices=DEAR_THEN_CHEAP, charge_kwh=2.4))
    decision = controller.step(readings(MONDAY + QUARTER, DEAR_THEN_CHEAP, 1.6))
    level = decision.schedules["battery"]["level"]["planned"]
    assert first(decision) == ("hold", "battery_keeping_reserve")
    assert level[:11] == [16] * 11 and min(level[11:]) >= 20


def test_an_inverter_that_would_drain_past_the_reserve_is_stopped():
    device = battery(min_kwh=2, cutoff_kwh=0, initial_kwh=3.1)
    home = home_of(device, grid={"base_load_kw": 1}, **HOURLY)
    runs = simulate(home, table(price=[0.5, 0.4, 0.3, 0.2])).policies
    assert runs["mpc"].trace["battery.charge_kwh"][:3] == pytest.approx([2.1, 2, 2])
    assert runs["baseline"].trace["battery.charge_kwh"][:3] == pytest.approx([2.1, 1.1, 0.1])


def test_charging_for_a_limit_names_no_price():
    home = home_of(
        battery(charge_efficiency=0.8), grid={"base_load_kw": "load", "import_limit_kw": 4}
    )
    load = hourly([1, 6] + [1] * 46)
    given = readings(prices=[0.3, 0.31] + [0.2] * 46, charge_kwh=0)
    given.forecasts["load"] = load
    assert first(Controller(home).step(given)) == ("charge", "ahead_of_limit")
