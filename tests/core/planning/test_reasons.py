"""A device that a limit moves names the limit, and one that a price moves names the price."""

import pytest

from hemopt_core import Controller, Readings
from tests.core.homes import MONDAY, home_of, hourly

CAR = {"kind": "ev_charger", "charge_kw": 3, "energy_kwh": 3}, {"plugged_in": 1}
DISHES = {"kind": "appliance", "run_hours": 1, "energy_kwh": 2}, {"armed": 1, "running": 0}
TANK = (
    {"kind": "water_heater", "control": "setpoint", "volume_l": 200, "heater_kw": 2},
    {"temperature_c": 55, "setpoint_c": 60},
)


def first_reason(device, signals, prices, load_kw):
    home = home_of(device | {"name": "it"}, grid={"base_load_kw": "load", "import_limit_kw": 4})
    now = {f"it.{quantity}": value for quantity, value in signals.items()}
    forecasts = {"price": hourly(prices), "load": hourly(load_kw)}
    decision = Controller(home).step(Readings(MONDAY, now, forecasts=forecasts))
    return decision.schedules["it"]["reasons"][0]["code"]


@pytest.mark.parametrize(
    ("device", "by_price"),
    [(CAR, "ev_waiting"), (DISHES, "appliance_waiting"), (TANK, "water_waiting")],
)
def test_a_wait_is_put_down_to_what_binds(device, by_price):
    assert first_reason(*device, [0.1] + [0.3] * 47, [4] + [0] * 47) == "waiting_for_limit"
    assert first_reason(*device, [0.3] + [0.1] * 47, [0] * 48) == by_price
