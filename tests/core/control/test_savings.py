import json
from datetime import timedelta

import numpy as np
import pytest

from hemopt_core import Controller, Readings
from hemopt_core.dataset import Dataset
from hemopt_core.devices.baseline import Review
from hemopt_core.devices.battery.baseline import BatteryBaseline
from hemopt_core.history import History
from hemopt_core.series import Table
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy
from tests.core.devices.water_heaters import KWH_PER_L, heater, showers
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


def bath_on_a_dear_evening(home, days=17):
    """The bath shows only when the night reheats the tank."""
    draws = showers(days)
    draws[15 * 96 + 80] += 120
    prices = np.tile(np.repeat([0.1, 0.3], [76, 20]), days)
    prices[15 * 96 + 76 : 16 * 96] = 1.0
    data = table(15, price=prices, draw_l=draws)
    return Experiment(Dataset.of(home, data, MONDAY + timedelta(days=15), None))


def tank(**changes):
    return heater(draw_l="draw_l", loss_w_per_k=1.5, never_block=[[0, 6], [12, 18]], **changes)


FULL_BATTERY = battery(capacity_kwh=8, initial_kwh=8)
ALLOWANCE_ENDS_THAT_NIGHT = {
    "fixed_price": {"price_per_kwh": 0.05, "monthly_kwh": 100},
    "base_load_kw": 10,
    "billing_day": (MONDAY + timedelta(days=16)).day,
}


@pytest.mark.parametrize(
    ("devices", "grid"),
    [([tank()], {}), ([tank(), FULL_BATTERY], {}), ([tank()], ALLOWANCE_ENDS_THAT_NIGHT)],
)
def test_an_unseen_bath_is_priced_in_the_hours_that_it_was_drawn_in(devices, grid):
    trial = bath_on_a_dear_evening(home_of(*devices, grid=grid))
    usual, ours = trial.run(Policy()), trial.run(trial.mpc(replan_steps=2))
    bath_worth = 120 * KWH_PER_L * (1.0 - 0.1)
    true_saving = usual.settled_bill - ours.settled_bill
    assert ours.reported_saving == pytest.approx(true_saving, abs=0.25 * bath_worth)


def test_a_baseline_battery_spends_its_charge_once_however_many_tanks_revise_an_hour():
    history, baseline = History(3600), BatteryBaseline(home_of(battery()).device[0], 0.0)
    history.advance(0, None)
    delivered_kwh = 0
    for hour, revised_kw in enumerate([[], [3, 0], [3, 0, 0]]):
        row = {"battery.charge_kwh": np.array([3.0]), "battery.power_kw": np.zeros(1)}
        history.advance(3600 * (hour + 1), Table(3600 * hour, 3600, row))
        held = {"battery": [{"mode": "hold"}]}
        idle, steered = np.zeros(1), {"battery": np.array([True])}
        review = Review(history, 1, steered, idle, idle, held, np.array(revised_kw, float))
        delivered_kwh -= baseline.follow(review).revised_kw.sum()
    assert delivered_kwh == pytest.approx(3)


def test_a_baseline_tank_never_turns_out_to_have_generated_power():
    device = tank(control="setpoint", thermostat_c=60, max_c=80, has_thermometer=False)
    trial = bath_on_a_dear_evening(home_of(device | {"never_block": []}), days=18)
    policy = trial.mpc(replan_steps=4)
    trial.run(policy)
    assert np.nanmin(policy.controller.state.history.values("grid.twin_kw")) > -0.01
