"""A car is ready in time, at the least cost that its charger allows."""

import json
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Controller, InputError, Readings, plan, simulate
from hemopt_core.dataset import Dataset
from hemopt_core.example import START, generate_data
from hemopt_core.simulation.experiment import Experiment
from tests.core.homes import MONDAY, QUARTER, home_of, hourly, table

PRICES = [0.5, 0.4, 0.1, 0.3, 0.2, 0.6, 0.6] + [0.05] * 17
ROOF = {"kind": "solar", "name": "roof", "available_kw": "pv"}


def charger(**settings):
    return {"kind": "ev_charger", "name": "car", "charge_kw": 10, "energy_kwh": 15} | settings


class Garage:
    """Feeds a controller that is restarted before every plan."""

    def __init__(self, **settings):
        self.home, self.memory = home_of(charger(**settings), planning={"horizon_hours": 24}), None

    def at(self, hours, plugged_in=1, percent=None, drawn_kw=(np.nan,), **more):
        time = MONDAY + timedelta(hours=hours)
        now = {"car.plugged_in": plugged_in, "car.charge_percent": percent}
        past = table(
            15, MONDAY + (int(4 * hours) - len(drawn_kw)) * QUARTER, **{"car.power_kw": drawn_kw}
        )
        readings = Readings(
            time,
            {signal: value for signal, value in now.items() if value is not None},
            past,
            {"price": hourly(PRICES * 3)},
            **more,
        )
        controller = Controller(self.home, self.memory)
        self.decision = controller.step(readings)
        self.memory = json.loads(json.dumps(controller.memory))
        return self.decision.schedules.get("car")


def first(schedule):
    return schedule["commands"][0]["charging"], schedule["reasons"][0]["code"]


def test_it_charges_in_the_cheapest_hours_before_the_deadline():
    found = plan(home_of(charger()), table(price=PRICES[:12]))
    assert found.bill == pytest.approx(10 * 0.1 + 5 * 0.2)


@given(
    prices=st.lists(st.sampled_from([-0.1, 0.1, 0.2, 0.4]), min_size=8, max_size=8),
    load_kw=st.lists(st.sampled_from([-6, -1, 0, 3]), min_size=8, max_size=8),
    energy_kwh=st.floats(0.5, 35),
    min_kw=st.sampled_from([0, 4, 10]),
)
def test_any_plan_delivers_in_time_at_powers_that_the_charger_has(
    prices, load_kw, energy_kwh, min_kw
):
    device = charger(energy_kwh=energy_kwh, min_kw=min_kw)
    home = home_of(device, grid={"base_load_kw": "load"}, step_minutes=30)
    kw = np.array(plan(home, table(price=prices, load=load_kw)).devices["car"]["power_kw"])
    assert kw[:14].sum() / 2 == pytest.approx(energy_kwh, abs=0.01)
    assert kw.max() <= 10 + 1e-6 and not kw[14:].any()
    assert (kw[kw > 1e-4][:-1] > min_kw - 0.02).all()


def test_it_waits_for_room_under_the_import_limit():
    home = home_of(charger(min_kw=4), grid={"base_load_kw": "load", "import_limit_kw": 11})
    found = plan(home, table(price=PRICES[:8], load=[1, 1, 8, 6, 1, 1, 1, 1]))
    assert not found.breaches
    assert found.devices["car"]["power_kw"][8:20] == [0] * 4 + [5] * 4 + [10] * 4


def test_it_buys_no_dear_power_to_use_a_trickle_of_sun():
    home = home_of(ROOF, charger(min_kw=4))
    found = plan(home, table(price=PRICES[:8], pv=[1, 5, 0, 0, 0, 0, 0, 0]))
    assert found.bill == pytest.approx(10 * 0.1)


def test_in_closed_loop_every_morning_is_ready_and_the_saving_is_counted():
    device = charger(capacity_kwh=60, min_kw=4, plugged_in="home")
    home = home_of(device, step_minutes=30, planning={"horizon_hours": 24})
    at_home = [0] + [1] * 7 + [0] * 16
    runs = simulate(home, table(price=PRICES * 2, home=at_home * 2)).policies
    assert runs["baseline"].bill == pytest.approx(2 * (10 * 0.4 + 5 * 0.1))
    assert runs["mpc"].bill == pytest.approx(2 * (10 * 0.1 + 5 * 0.2), rel=0.05)
    assert max(runs["mpc"].trace["car.missing_kwh"][13::48]) < 0.35
    saved = runs["baseline"].bill - runs["mpc"].bill
    assert runs["mpc"].reported_saving == pytest.approx(saved, rel=0.1)


def test_without_a_car_the_charger_is_left_on():
    assert first(Garage().at(0, plugged_in=0)) == (True, "ev_unplugged")


def test_without_the_plug_sensor_it_is_let_go():
    garage = Garage()
    assert garage.at(0, plugged_in=None) is None
    assert garage.decision.unplanned == {"car": "car.plugged_in"}


def test_it_says_what_it_waits_for_and_when_it_will_be_ready():
    schedule = Garage().at(0)
    start = MONDAY.timestamp()
    assert schedule["reasons"][0] == {
        "code": "ev_waiting",
        "numbers": {"at": start + 2 * 3600, "later_price": 0.1},
    }
    assert schedule["status"] == {"needed_kwh": 15, "ready_at": start + 4.5 * 3600}


@pytest.mark.parametrize(("drawn_kw", "needed_kwh"), [((np.nan,), 10), ((4, 4), 13)])
def test_the_count_goes_by_the_meter_or_else_by_the_commands(drawn_kw, needed_kwh):
    garage = Garage()
    garage.at(2)
    garage.at(2.1)
    assert garage.at(2.5, drawn_kw=drawn_kw)["status"]["needed_kwh"] == needed_kwh


def test_a_stale_or_missing_level_is_advanced_by_what_was_drawn():
    garage = Garage(capacity_kwh=50, efficiency=1)
    assert garage.at(2, percent=60)["status"]["needed_kwh"] == 10
    assert garage.at(2.25, percent=60)["status"]["level_now"] == 65
    assert garage.at(2.5)["status"]["level_now"] == 70
    assert first(garage.at(2.75, percent=80)) == (False, "ev_ready")


def test_a_nearly_empty_car_charges_at_any_price():
    schedule = Garage(capacity_kwh=50, min_percent=20).at(0, percent=10)
    assert first(schedule) == (True, "ev_below_minimum")
    assert schedule["shedding"]["harm"] == 1


def test_a_deadline_that_cannot_be_met_is_reported_and_charging_goes_on():
    garage = Garage(ready_by_hour=1)
    assert first(garage.at(0)) == (True, "ev_charging")
    assert [(b["limit"], b["worst"]) for b in garage.decision.breaches] == [("energy_kwh", 5)]
    assert first(garage.at(1)) == (True, "ev_overdue")


def test_a_car_with_time_to_spare_is_offered_to_the_guard():
    shedding = Garage().at(2)["shedding"]
    assert shedding["command"]["charging"] is False
    assert shedding["relief_kw"] == 10 and shedding["harm"] < 0.5


def test_a_car_that_takes_nothing_is_not_held_back_or_planned_for():
    garage = Garage()
    garage.at(2)
    schedule = garage.at(2.5, drawn_kw=(0, 0))
    assert first(schedule) == (True, "ev_not_drawing")
    assert not any(schedule["power_kw"])


@pytest.mark.parametrize("away", [True, False])
def test_a_new_stay_or_a_long_outage_starts_the_count_again(away):
    garage = Garage(energy_kwh=2.5)
    garage.at(2)
    assert first(garage.at(2.25)) == (False, "ev_ready")
    if away:
        garage.at(2.5, plugged_in=0)
    assert garage.at(2.75 if away else 24)["status"]["needed_kwh"] == 2.5


def test_a_boost_charges_now():
    schedule = Garage().at(0, overrides={"car": {"kind": "boost", "until": None}})
    assert first(schedule) == (True, "ev_boost")
    assert schedule["power_kw"][:7] == [10] * 6 + [0]


def test_while_observing_the_car_is_taken_to_charge_at_once():
    garage = Garage()
    garage.at(0, observing=True)
    assert garage.at(1, observing=True)["status"]["needed_kwh"] == 5


@pytest.mark.parametrize(
    ("settings", "message"),
    [({"min_kw": 12}, "min_kw .12. is above"), ({"min_percent": 90}, "min_percent .90. is above")],
)
def test_limits_out_of_order_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        home_of(charger(**settings))


@pytest.mark.parametrize("energy_kwh", [20, 42])
def test_a_car_behind_a_tight_fuse_is_ready_in_time(energy_kwh):
    """The generated home's load varies, and leaves about 45 kWh under the fuse until seven."""
    car = charger(charge_kw=11, min_kw=4.1, energy_kwh=energy_kwh)
    home = home_of(car, grid={"base_load_kw": "load_kw", "import_limit_kw": 7})
    data, seven = generate_data(1, 7), START + timedelta(hours=7)
    trial = Experiment(Dataset.of(home, data, START, seven))
    run = trial.run(trial.mpc())
    assert sum(run.trace["car.power_kw"]) / 4 == pytest.approx(energy_kwh, abs=0.2)


def test_a_car_that_leaves_as_it_arrives_is_refused():
    with pytest.raises(InputError, match="arrives_hour must differ"):
        plan(home_of(charger(arrives_hour=7)), table(60, price=PRICES))


@pytest.mark.parametrize("min_kw", [None, 4])
@pytest.mark.parametrize("energy_kwh", [2, 8, 15])
def test_a_deadline_within_a_far_hour_is_kept_to_the_quarter(min_kw, energy_kwh):
    """Power gets ever cheaper, and the car is due at 09:45, so half an hour before."""
    home = home_of(charger(min_kw=min_kw, energy_kwh=energy_kwh, ready_by_hour=9.75))
    prices = {"price": hourly(np.linspace(0.9, 0.1, 60))}
    decision = Controller(home).step(Readings(MONDAY, {"car.plugged_in": 1}, None, prices))
    schedule = decision.schedules["car"]
    assert 9 <= (schedule["status"]["ready_at"] - MONDAY.timestamp()) / 3600 <= 9.25
    assert sum(schedule["power_kw"]) / 4 == pytest.approx(energy_kwh) and not decision.breaches


def test_a_deadline_that_cannot_be_met_is_in_the_reason():
    numbers, start = Garage(ready_by_hour=1).at(0)["reasons"][0]["numbers"], MONDAY.timestamp()
    late = {"missed_at": start + 3600, "ready_at": start + 5400, "short_kwh": 5}
    assert late.items() <= numbers.items()


def test_a_slow_car_is_planned_at_its_pace_and_a_fast_one_after_it_is_noticed():
    garage = Garage(min_kw=4)
    garage.at(2)
    schedule = garage.at(2.25, drawn_kw=(5,))
    assert (max(schedule["power_kw"]), schedule["commands"][0]["power_kw"]) == (5, 10)
    garage.at(2.5, plugged_in=0)
    assert max(garage.at(26)["power_kw"]) == 5
    assert max(garage.at(26.25, drawn_kw=(10,))["power_kw"]) == 10


def test_without_a_meter_the_level_tells_the_pace():
    """An hour at 10 kW would be 20 %."""
    garage = Garage(capacity_kwh=50, efficiency=1)
    garage.at(2, percent=20)
    assert max(garage.at(3, percent=30)["power_kw"]) == 5


@pytest.mark.parametrize(
    ("levels", "needed_kwh"),
    [((80, 80, 80), 15), ((70, 70, 70), 15), ((80, 60, 60), 5), ((80, 80, 60), 5)],
)
def test_a_level_counts_only_if_it_is_from_about_the_arrival(levels, needed_kwh):
    garage = Garage(capacity_kwh=25, efficiency=1)
    garage.at(0, percent=80)
    garage.at(0.25, plugged_in=0, percent=levels[0])
    garage.at(1.75, plugged_in=0, percent=levels[1])
    assert garage.at(2, percent=levels[2])["status"]["needed_kwh"] == needed_kwh
