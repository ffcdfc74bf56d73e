"""An appliance runs once, unbroken, in the cheapest stretch before its deadline."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Controller, InputError, Readings, plan, simulate
from tests.core.homes import MONDAY, home_of, hourly, table

PRICES = [0.5, 0.1, 0.9, 0.2, 0.2, 0.6, 0.6] + [0.05] * 17


def dishwasher(**settings):
    usual = {"run_hours": 2, "energy_kwh": 2, "armed_hour": 0, "ready_by_hour": 7}
    return {"kind": "appliance", "name": "dishes"} | usual | settings


def told(controller, hours, armed=1, running=0, prices=PRICES, **more):
    now = {"dishes.armed": armed, "dishes.running": running}
    readings = Readings(
        MONDAY + timedelta(hours=hours), now, None, {"price": hourly(prices)}, **more
    )
    return controller.step(readings).schedules["dishes"]


@given(
    prices=st.lists(st.sampled_from([0.1, 0.2, 0.5]), min_size=8, max_size=8),
    load_kw=st.lists(st.sampled_from([-2, -0.5, 0, 1]), min_size=8, max_size=8),
    hours=st.integers(1, 4),
)
def test_no_other_start_is_cheaper(prices, load_kw, hours):
    home = home_of(dishwasher(run_hours=hours), grid={"base_load_kw": "load"}, step_minutes=60)
    found = plan(home, table(price=prices, load=load_kw))
    runs = [np.pad([2 / hours] * hours, (start, 8 - hours - start)) for start in range(8 - hours)]
    assert any(np.allclose(found.devices["dishes"]["power_kw"], run) for run in runs)
    bills = [(run + load_kw).clip(min=0) @ prices for run in runs]
    assert found.bill == pytest.approx(min(bills), abs=1e-3)


def test_it_keeps_clear_of_the_import_limit():
    home = home_of(dishwasher(), grid={"base_load_kw": "load", "import_limit_kw": 3})
    found = plan(home, table(price=PRICES[:8], load=[0, 0, 0, 2.5, 0, 0, 0, 0]))
    assert found.devices["dishes"]["power_kw"][:9] == [1] * 8 + [0]


def test_the_deadline_is_by_the_wall_clock_on_a_short_night():
    oslo = ZoneInfo("Europe/Oslo")
    data = table(start=datetime(2025, 3, 30, tzinfo=oslo), price=np.linspace(0.9, 0.1, 10))
    found = plan(home_of(dishwasher(), time_zone="Europe/Oslo", step_minutes=60), data)
    assert found.devices["dishes"]["power_kw"] == [0, 0, 0, 0, 1, 1, 0, 0, 0, 0]


def test_in_closed_loop_each_load_is_run_and_the_saving_is_counted():
    home = home_of(dishwasher(armed="loaded"), step_minutes=60, planning={"horizon_hours": 24})
    runs = simulate(home, table(price=PRICES * 2, loaded=([1] + [0] * 23) * 2)).policies
    assert np.flatnonzero(runs["baseline"].trace["dishes.power_kw"]).tolist() == [0, 1, 24, 25]
    assert np.flatnonzero(runs["mpc"].trace["dishes.power_kw"]).tolist() == [3, 4, 27, 28]
    assert runs["mpc"].bill == pytest.approx(2 * 2 * 0.2)
    assert runs["mpc"].reported_saving == pytest.approx(2 * (0.6 - 0.4), abs=0.01)


def test_it_waits_and_says_for_what():
    schedule = told(Controller(home_of(dishwasher())), 0)
    actions = [command["action"] for command in schedule["commands"][:21]]
    assert actions == ["wait"] * 12 + ["run"] * 8 + ["idle"]
    start = MONDAY.timestamp() + 3 * 3600
    assert schedule["reasons"][0]["numbers"] == {"at": start, "later_price": 0.2}


def test_a_start_is_never_taken_back_even_after_a_restart():
    home = home_of(dishwasher())
    controller = Controller(home)
    assert told(controller, 3)["commands"][0] == {"action": "run"}
    dearer = [9] * 5 + [0.1] * 19
    for hours, armed in ((3.1, 1), (4, 0)):
        controller = Controller(home, controller.memory)
        schedule = told(controller, hours, armed, running=1 - armed, prices=dearer)
        assert schedule["commands"][0] == {"action": "run"} and "shedding" not in schedule
    assert sum(schedule["power_kw"]) / 4 == pytest.approx(1.1)


def test_the_deadline_does_not_slip_with_time_or_an_outage():
    controller = Controller(home_of(dishwasher(ready_by_hour=None, within_hours=4)))
    assert told(controller, 0, prices=[0.9, *PRICES])["commands"][0] == {"action": "wait"}
    assert told(controller, 5)["commands"][0] == {"action": "run"}


def test_a_run_that_no_longer_fits_starts_at_once():
    assert told(Controller(home_of(dishwasher())), 6)["commands"][0] == {"action": "run"}


@pytest.mark.parametrize("kind", ["boost", "released"])
def test_the_owner_can_start_it_now(kind):
    overrides = {"dishes": {"kind": kind, "until": None}}
    schedule = told(Controller(home_of(dishwasher())), 0, overrides=overrides)
    assert schedule["commands"][0] == {"action": "run"}


def test_unarmed_it_draws_nothing():
    schedule = told(Controller(home_of(dishwasher())), 0, armed=0)
    assert schedule["commands"][0] == {"action": "idle"} and not any(schedule["power_kw"])


def test_a_run_longer_than_its_window_is_refused():
    with pytest.raises(InputError, match=r"run_hours \(2\) is above within_hours \(1\)"):
        home_of(dishwasher(within_hours=1))


def test_a_run_ends_to_the_minute_before_a_deadline_within_a_far_hour():
    home = home_of(dishwasher(run_hours=1.1, ready_by_hour=9.65))
    schedule = told(Controller(home), 0, prices=np.linspace(0.9, 0.1, 60))
    ends = {each["numbers"]["at"] for each in schedule["reasons"] if "running" in each["code"]}
    assert ends == {MONDAY.timestamp() + 9.6 * 3600}


def test_a_deadline_that_cannot_be_met_is_reported_while_it_runs():
    controller, seven = Controller(home_of(dishwasher())), MONDAY.timestamp() + 7 * 3600
    for hours, armed in ((6, 1), (6.5, 0)):
        now = {"dishes.armed": armed, "dishes.running": 1 - armed}
        time = MONDAY + timedelta(hours=hours)
        decision = controller.step(Readings(time, now, None, {"price": hourly(PRICES)}))
        numbers = decision.schedules["dishes"]["reasons"][0]["numbers"]
        assert numbers == {"at": seven + 3600, "missed_at": seven}
        assert [(b["limit"], b["worst"]) for b in decision.breaches] == [("energy_kwh", 1)]
