import json
from datetime import timedelta

import pytest

from hemopt_core import Controller, Readings
from tests.core.homes import MONDAY, battery, home_of, hourly, table

PRICES = [0.1] * 2 + [0.5] * 22


def live(home, hours, *, start=MONDAY, prices=PRICES, restart=False, load_kw=1.0, **told):
    """Run a lossless battery on the commands, or on self-consumption where it is not steered."""
    controller, charge_kwh, past = Controller(home), 0.0, None
    price = {"price": hourly(prices * 9, start)}
    for hour in range(hours + 1):
        if restart:
            controller = Controller(home, json.loads(json.dumps(controller.memory)))
        now = start + timedelta(hours=hour)
        sensed = {"battery.charge_kwh": charge_kwh}
        decision = controller.step(Readings(now, sensed, past, price, **told), ahead=1)
        command = {"mode": "self_consumption"} if told else decision.commands["battery"]
        by_mode = {"charge": command.get("power_kw"), "hold": 0}
        power_kw = by_mode.get(command["mode"], -min(load_kw, charge_kwh))
        charge_kwh += power_kw
        row = {"grid.power_kw": load_kw + power_kw, "battery.power_kw": power_kw}
        row["battery.charge_kwh"] = charge_kwh
        past = table(60, now, **{signal: [value] for signal, value in row.items()})
    return decision.site["savings"]


def battery_home(**grid):
    return home_of(battery(), grid={"base_load_kw": 1} | grid, step_minutes=60)


@pytest.mark.parametrize("restart", [False, True])
def test_a_day_saves_the_price_gap_on_what_was_moved(restart):
    savings = live(battery_home(), 24, restart=restart)

    assert savings["total"]["all"] == pytest.approx(10 * (0.5 - 0.1))
    assert savings["total"]["devices"] == {"battery": pytest.approx(4)}
    assert (savings["today"]["all"], savings["month"]["all"]) == (0, pytest.approx(4))
    assert (savings["since"], savings["estimate"]) == (MONDAY.timestamp(), False)


def test_energy_put_in_store_is_no_loss():
    prices = [0.1] * 2 + [0.5] * 12 + [0.11] * 10
    savings = live(battery_home(), 2, prices=prices)
    assert savings["today"]["all"] == pytest.approx(0, abs=0.11)


def test_a_new_month_starts_at_zero_and_the_total_goes_on():
    savings = live(battery_home(), 48, start=MONDAY.replace(day=31))
    assert (savings["month"]["all"], savings["total"]["all"]) == pytest.approx((4, 8))


def test_a_higher_peak_fee_counts_against_the_saving():
    peak = {"price_per_kw": 0.1, "interval_minutes": 60, "so_far_kw": 1}
    total = live(battery_home(peak=peak), 24)["total"]

    assert total["peak"] == pytest.approx(-0.1 * 5)
    assert total["all"] == pytest.approx(4 - 0.5)


@pytest.mark.parametrize(
    "idle",
    [
        {"prices": [0.3] * 24},
        {"observing": True},
        {"overrides": {"battery": {"kind": "released", "until": None}}},
    ],
)
def test_idle_control_saves_nothing(idle):
    assert live(battery_home(), 24, **idle)["total"]["all"] == 0
