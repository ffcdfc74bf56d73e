import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import numpy as np
import pytest

from hemopt_core import Controller, Decision, InputError, Readings
from hemopt_core.history import KEPT_DAYS
from tests.core.homes import MONDAY, QUARTER, battery, home_of, hourly, readings, table

HOME = home_of(battery(), grid={"base_load_kw": 1})


def through_json(value):
    return json.loads(json.dumps(value, allow_nan=False))


def test_a_plan_covers_two_days_in_quarter_hours_and_says_where_prices_end():
    decision = Controller(HOME).step(readings(prices=[0.1] * 2 + [0.5] * 22, charge_kwh=0))

    assert set(np.diff(decision.edges)) == {900}
    assert decision.edges[-1] - decision.edges[0] >= 48 * 3600
    assert decision.prices_known_until == (MONDAY + timedelta(days=1)).timestamp()
    assert decision.commands == {"battery": {"mode": "charge", "power_kw": 5}}
    assert decision.schedules["battery"]["reasons"][0]["numbers"]["ratio"] == 5


def test_a_plan_in_mid_step_starts_now_and_keeps_the_clock():
    decision = Controller(HOME).step(readings(MONDAY + timedelta(minutes=20)))
    assert [edge - MONDAY.timestamp() for edge in decision.edges[:3]] == [1200, 1800, 2700]


@pytest.mark.parametrize("change", [(3, 30), (10, 26)])
def test_every_step_across_a_clock_change_is_planned(change):
    start = datetime(2025, *change, tzinfo=UTC)
    controller = Controller(home_of(battery(), time_zone="Europe/Oslo"))
    for step in range(12):
        now = start + step * QUARTER
        prices = {"price": hourly([0.1, 0.2, 0.3] * 8, start)}
        decision = controller.step(Readings(now, {"battery.charge_kwh": 5}, forecasts=prices))
        assert decision.edges[:2] == [now.timestamp(), now.timestamp() + 900]
        assert decision.import_price[0] == [0.1, 0.2, 0.3][step // 4]


def test_a_device_without_a_reading_is_left_out_and_the_rest_are_planned():
    decision = Controller(home_of(battery(), battery(name="spare"))).step(readings())

    assert list(decision.schedules) == ["battery"]
    assert decision.unplanned == {"spare": "spare.charge_kwh"}


def test_without_a_present_price_there_is_no_plan():
    with pytest.raises(InputError, match="there is no value for 'price'"):
        Controller(HOME).step(readings(MONDAY + timedelta(days=3)))


def test_a_time_without_a_zone_is_refused():
    with pytest.raises(InputError, match="has no time zone"):
        Controller(HOME).step(readings(datetime(2025, 1, 6)))


def test_past_readings_off_the_step_grid_are_refused():
    with pytest.raises(InputError, match="grid of 900 s"):
        Controller(HOME).step(readings(past=table(60, load=[1])))


def test_equal_prices_never_make_the_command_jump():
    controller = Controller(HOME)
    prices = [0.1] * 6 + [0.4] * 18
    charge_kwh, powers = 0.0, []
    for step in range(24):
        decision = controller.step(readings(MONDAY + step * QUARTER, prices, charge_kwh))
        powers.append(decision.schedules["battery"]["power_kw"][0])
        charge_kwh += powers[-1] / 4

    assert charge_kwh == pytest.approx(10)
    assert sum(abs(after - before) > 0.1 for before, after in pairwise(powers)) <= 2


def test_messages_and_memory_survive_json():
    controller = Controller(HOME)
    past = table(15, MONDAY - 2 * QUARTER, **{"grid.power_kw": [1, np.nan]})
    given = readings(past=past, overrides={"battery": {"kind": "boost", "until": None}})

    decision = controller.step(given)
    again = Controller(HOME).step(Readings.from_json(through_json(given.to_json())))

    assert again == decision == Decision.from_json(through_json(decision.to_json()))
    assert Controller(HOME, through_json(controller.memory)).memory == controller.memory


def test_memory_of_a_newer_version_is_refused():
    with pytest.raises(InputError, match="needs a newer hemopt"):
        Controller(HOME, {"version": 99})


def test_memory_of_another_step_length_is_refused():
    with pytest.raises(InputError, match="steps of 900 s, and the home of 3600 s"):
        Controller(HOME.changed(step_minutes=60), Controller(HOME).memory)


def metered(days, until):
    rows = days * 96
    return table(15, until - rows * QUARTER, **{"grid.power_kw": [2.0] * rows})


def test_the_log_is_bounded():
    controller = Controller(home_of(grid={"base_load_kw": "load_kw"}))
    controller.step(readings(past=metered(KEPT_DAYS + 30, MONDAY)))
    assert controller.memory["history"]["rows"] == KEPT_DAYS * 96


@pytest.mark.parametrize("jump_days", [-3650, -2, 400])
def test_a_wrong_clock_does_not_empty_the_log(jump_days):
    controller = Controller(home_of(grid={"base_load_kw": "load_kw"}))
    controller.step(readings(past=metered(21, MONDAY)))
    wrong = MONDAY + timedelta(days=jump_days)

    controller.step(replace(readings(wrong), forecasts={"price": hourly([0.2], wrong)}))

    assert controller.step(readings(MONDAY + QUARTER)).grid_kw[:96] == pytest.approx([2] * 96)


def test_a_long_pause_that_the_recorder_covers_stays_a_hole():
    controller = Controller(home_of(grid={"base_load_kw": "load_kw"}))
    controller.step(readings(MONDAY, past=metered(21, MONDAY)))
    later = MONDAY + timedelta(days=8)
    nothing = table(15, MONDAY, **{"grid.power_kw": [float("nan")] * 8 * 96})

    controller.step(Readings(later, {}, nothing, {"price": hourly([0.2], later)}))

    logged_kw = controller.state.history.values("grid.power_kw")
    assert (logged_kw == 2).tolist() == [True] * 21 * 96 + [False] * 8 * 96


def test_a_device_without_a_past_does_not_erase_the_base_load():
    before = Controller(home_of(grid={"base_load_kw": "load_kw"}))
    before.step(readings(past=metered(3, MONDAY)))
    after = Controller(before.state.home.changed(device=HOME.device), before.memory)

    decision = after.step(readings(prices=[0.2] * 60, charge_kwh=0, past=metered(3, MONDAY)))

    assert decision.grid_kw[:96] == pytest.approx([2] * 96)
