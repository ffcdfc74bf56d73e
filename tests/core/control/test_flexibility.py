"""A home with a load of 2 kW and a battery that loses a fifth of what it takes in."""

import json

import pytest

from hemopt_core import Controller, InputError, Readings
from tests.core.homes import MONDAY, QUARTER, battery, home_of, hourly, readings

START = int(MONDAY.timestamp())
HOME = home_of(battery(charge_efficiency=0.8), grid={"base_load_kw": 2})


def request(kind, power_kw, hours=(2, 3), **more):
    start, end = (int(START + 3600 * hour) for hour in hours)
    return {"kind": kind, "start": start, "end": end, "power_kw": power_kw, "accept": True} | more


def step(controller, asked=None, time=MONDAY):
    given = readings(time, prices=[0.2] * 60, charge_kwh=0.0, request=asked)
    return controller.step(Readings.from_json(given.to_json()))


def test_less_power_costs_the_batterys_loss():
    decision = step(Controller(HOME), request("less", 2))
    offer = decision.site["flexibility"]["offer"]
    assert (offer["in_full"], offer["power_kw"], offer["energy_kwh"]) == (True, 2, 2)
    assert offer["cost"] == pytest.approx((2 / 0.8 - 2) * 0.2, abs=0.003)
    assert decision.grid_kw[8:12] == [0] * 4


def test_more_than_the_home_can_take_is_offered_in_part():
    offer = step(Controller(HOME), request("more", 8)).site["flexibility"]["offer"]
    assert (offer["in_full"], offer["power_kw"]) == (False, 5)
    assert offer["cost"] == pytest.approx(5 * 0.2 * 0.2, abs=0.003)


def test_a_cap_tells_the_lowest_import_that_can_be_kept():
    decision = step(Controller(HOME), request("cap", 1, hours=(0, 1)))
    status = decision.site["flexibility"]
    assert (status["offer"]["in_full"], status["offer"]["power_kw"]) == (False, 2)
    assert status["import_cap_kw"] == 1


@pytest.mark.parametrize("terms", [{"accept": False}, {"max_cost": 0.05}])
def test_a_quote_changes_nothing(terms):
    decision = step(Controller(HOME), request("less", 2, **terms))
    assert decision.site["flexibility"]["offer"]["energy_kwh"] == 2
    assert not decision.site["flexibility"]["offer"]["accepted"]
    assert set(decision.grid_kw) == {2}


def test_a_promise_is_kept_across_a_restart_until_it_ends():
    first = Controller(HOME)
    step(first, request("cap", 0.5, hours=(10, 11)))
    restarted = Controller(HOME, json.loads(json.dumps(first.memory)))
    later = step(restarted, time=MONDAY + 36 * QUARTER)
    assert later.grid_kw[4:8] == [0.5] * 4
    assert later.site["flexibility"]["import_cap_kw"] is None
    assert "flexibility" not in step(restarted, time=MONDAY + 44 * QUARTER).site


def test_cancelling_ends_every_promise():
    controller = Controller(HOME)
    step(controller, request("more", 3))
    assert set(step(controller, request("cancel", 0)).grid_kw) == {2}


def test_a_cap_wins_over_a_later_wish_for_more():
    controller = Controller(HOME)
    step(controller, request("cap", 3))
    assert step(controller, request("more", 4)).site["flexibility"]["offer"]["power_kw"] == 1


def test_the_cost_includes_a_higher_peak():
    grid = {"base_load_kw": 2, "peak": {"price_per_kw": 1, "so_far_kw": 4}}
    home = home_of(battery(charge_efficiency=0.8), grid=grid)
    offer = step(Controller(home), request("more", 3)).site["flexibility"]["offer"]
    assert offer["cost"] == pytest.approx(1 * (5 - 4) + 3 * 0.2 * 0.2, abs=0.003)


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        (request("less", 1, hours=(3, 2)), "must end after its start"),
        (request("less", 1, hours=(3, 90)), "between now and 2025-01-08"),
        (request("less", -1), "at least 0 kW"),
    ],
)
def test_an_impossible_request_is_refused(asked, message):
    with pytest.raises(InputError, match=message):
        step(Controller(HOME), asked)


@pytest.mark.parametrize("hours", [(2, 2.25), (10, 10.25), (10.75, 11), (30.25, 30.5)])
def test_a_quarter_hour_costs_the_same_however_far_ahead(hours):
    decision = step(Controller(HOME), request("less", 2, hours))
    assert decision.site["flexibility"]["offer"]["cost"] == pytest.approx(0.025, abs=0.002)
    assert decision.grid_kw.count(0) == 1


def test_the_weight_on_co2_is_no_cost():
    grid = {"base_load_kw": 2, "co2": {"g_per_kwh": 400, "price_per_kg": 1}}
    decision = step(
        Controller(home_of(battery(charge_efficiency=0.8), grid=grid)), request("less", 2)
    )
    assert decision.site["flexibility"]["offer"]["cost"] == pytest.approx(0.1, abs=0.003)


@pytest.mark.parametrize("kind", ["more", "less"])
def test_a_room_without_a_thermometer_offers_as_little_as_a_released_one(kind):
    rooms = [{"name": name, "heater_kw": 3, "floor_area_m2": 40} for name in ("read", "dead")]
    home = home_of({"kind": "building", "name": "b", "outdoor_c": -5, "room": rooms})
    now = int(MONDAY.timestamp())
    request = {"kind": kind, "power_kw": 6, "accept": False, "start": now + 3600, "end": now + 7200}

    def offered_kwh(**overrides):
        given = {"forecasts": {"price": hourly([0.3] * 60)}, "request": request}
        readings = Readings(MONDAY, {"b.read.temperature_c": 20.3}, overrides=overrides, **given)
        return Controller(home).step(readings).site["flexibility"]["offer"]["energy_kwh"]

    assert offered_kwh() == offered_kwh(**{"b.dead": {"kind": "released", "until": None}}) > 0
