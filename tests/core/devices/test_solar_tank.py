"""Plans and commands for a solar tank."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import InputError, Readings
from hemopt_core.control.controller import Controller
from hemopt_core.control.optimum import plan
from tests.core.homes import MONDAY, QUARTER, home_of, hourly, table
from tests.core.solar_stores import decision, sensed, tank, thrifty_home

CHEAP_FIRST = (0.1,) + (0.4,) * 47


def planned(device, **columns):
    result = plan(thrifty_home(device), table(**columns))
    return result, result.devices["store"]


def test_the_demand_is_bought_in_the_cheapest_hours_before_it():
    result, store = planned(
        tank(initial_c=50, demand_kw="demand"), price=[0.2, 0.1, 0.5, 0.5], demand=[0, 0, 3, 3]
    )
    assert store["power_kw"] == pytest.approx([2, 4, 0, 0])
    assert result.bill == pytest.approx(0.8)


def test_an_idle_tank_cools_as_the_study_says():
    study = tank(capacity_kwh_per_k=3881.3 / 3600, loss_kw_per_k=0.00829, initial_c=90)
    _, store = planned(study, price=[1] * 24)
    assert store["temperature_c"][-1] == pytest.approx(20 + 70 * np.exp(-8.29 * 86400 / 3881300))


def test_sun_beyond_the_maximum_is_spilled_and_no_sooner():
    result, store = planned(tank(initial_c=88, solar_kw="sun"), price=[1, 1, 1], sun=[5, 5, 5])
    assert store["spilled_kw"] == pytest.approx([0, 3, 5])
    assert store["temperature_c"] == pytest.approx([93, 95, 95])
    assert not result.breaches


def test_no_sun_is_spilled_to_make_room_for_a_negative_price():
    result, store = planned(tank(initial_c=90, solar_kw="sun"), price=[1, -1], sun=[4, 0])
    assert store["spilled_kw"] == pytest.approx([0, 0])
    assert result.bill == pytest.approx(-1)


def test_the_sun_may_pass_the_heaters_limit_but_the_heater_may_not():
    device = tank(initial_c=68, heater_max_c=70, solar_kw="sun")
    assert planned(device, price=[-1, -1], sun=[0, 0])[1]["temperature_c"][-1] == pytest.approx(70)
    _, store = planned(device, price=[1, -1], sun=[10, 0])
    assert store["temperature_c"] == pytest.approx([78, 78])


@given(
    st.lists(st.tuples(st.floats(-1, 1), st.floats(0, 9), st.floats(0, 20)), min_size=4, max_size=4)
)
def test_a_plan_closes_its_energy_balance(rows):
    price, demand, sun = zip(*rows, strict=True)
    device = tank(initial_c=80, demand_kw="demand", solar_kw="sun")
    _, store = planned(device, price=price, demand=demand, sun=sun)
    gained_kwh = sum(store["power_kw"]) + sum(sun) - sum(store["spilled_kw"]) - sum(demand)
    assert store["temperature_c"][-1] - 80 == pytest.approx(gained_kwh, abs=1e-4)


@given(st.floats(-10, 130), st.sampled_from(["setpoint", "switch"]))
def test_any_measured_temperature_gets_a_plan(now_c, control):
    device = tank(control=control, loss_kw_per_k=0.01)
    made = decision(device, [now_c], home={"planning": {"horizon_hours": 6}})
    if now_c < 45:
        assert made.schedules["store"]["power_kw"][0] == 4
        assert "min_c" in [breach["limit"] for breach in made.breaches]
    if now_c > 95:
        assert not made.commands["store"]["heating"]


def test_a_heating_step_is_commanded_as_the_temperature_at_its_end():
    schedule = decision(tank(demand_kw=1), [56], CHEAP_FIRST).schedules["store"]
    assert schedule["commands"][0] == {"heating": True, "setpoint_c": 59}
    assert schedule["reasons"][0]["code"] == "solar_store_heating_cheap"
    assert schedule["shedding"]["command"] == {"heating": False, "setpoint_c": 50}
    assert schedule["commands"][1] == {"heating": False, "setpoint_c": 55}


def test_a_switch_is_planned_at_full_power_until_its_thermostat_cuts_out():
    device = tank(control="switch", demand_kw=0.01, learn=False)
    assert decision(device, [54.9], CHEAP_FIRST).schedules["store"]["power_kw"][0] == 4
    schedule = decision(device, [58], (-1,) + (1,) * 47).schedules["store"]
    assert schedule["power_kw"][0] == pytest.approx(2.01)
    assert schedule["commands"][0] == {"heating": True}


def test_room_is_left_for_the_sun():
    device = tank(demand_kw=0.2, collector_m2=9, irradiance_w_m2="ghi")
    dull, sunny = (
        decision(device, [57], CHEAP_FIRST, {"ghi": ([0] * 8 + [peak] * 8 + [0] * 8) * 2})
        for peak in (50, 800)
    )
    assert dull.commands["store"]["heating"]
    assert sunny.schedules["store"]["reasons"][0]["code"] == "solar_store_awaiting_sun"
    codes = {reason["code"] for reason in sunny.schedules["store"]["reasons"]}
    assert {"solar_store_collecting", "solar_store_spilling"} <= codes


@pytest.mark.parametrize(
    ("kind", "power_kw"), [("boost", [4, 4, 4, 1]), ("released", [3, 0, 0, 0])]
)
def test_the_owners_say_counts_more_than_the_price(kind, power_kw):
    overrides = {"store": {"kind": kind, "until": None}}
    made = decision(tank(), [57], (1, 1) + (0.1,) * 46, overrides=overrides)
    assert made.schedules["store"]["power_kw"][:4] == pytest.approx(power_kw)
    assert made.schedules["store"]["reasons"][0]["code"] == f"solar_store_{kind}"


def test_the_layers_count_alike_and_a_silent_one_keeps_its_distance():
    controller, prices = Controller(home_of(tank(layers=3))), {"price": hourly([0.2] * 60)}

    def step(quarters, now, past=None):
        return controller.step(Readings(MONDAY + quarters * QUARTER, now, past, prices))

    assert step(0, sensed(np.nan, 60, 74)).unplanned == {"store": "store.temperature_1_c"}
    assert step(0, sensed(40, 60, 74)).schedules["store"]["status"]["temperature_c"] == 58
    past = table(15, **{name: [value] for name, value in sensed(40, 60, 74).items()})
    made = step(1, sensed(np.nan, 61, 75), past)
    assert made.schedules["store"]["status"]["temperature_c"] == 59
    assert step(1, sensed(np.nan, np.nan, 75)).unplanned


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"min_c": 96}, "must be below max_c"),
        ({"min_c": 5}, "must be above inlet_c"),
        ({"thermostat_c": 45}, "thermostat_c must be between"),
        ({"collector_m2": 4}, "needs irradiance_w_m2"),
        ({"heater_max_c": 99}, "heater_max_c must be between"),
        ({"control": "switch", "heater_max_c": 70}, "drop heater_max_c"),
        ({"control": "switch", "thermostat_c": 55}, "drinking water must reach 60"),
    ],
)
def test_settings_that_contradict_each_other_are_named(settings, message):
    with pytest.raises(InputError, match=f"device 'store'.*{message}"):
        home_of(tank(**settings))
