"""Plans for buildings, against closed forms, and the controller running them."""

from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.published import floor
from hemopt_core import Controller, InputError, Readings, plan
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy
from tests.core.homes import MONDAY, QUARTER, home_of, hourly, table

CHEAP_NIGHTS = [0.1] * 6 + [0.4] * 18
WORTHLESS = {"leftover": "worthless"}


def box(outdoor_c=0, **node):
    """One node of 2 kWh/K that loses 0.1 kW/K."""
    air = {"name": "air", "capacity_kwh_per_k": 2, "heater_kw": 4, "min_c": 20, "max_c": 23}
    link = {"between": ["air", "outdoors"], "kw_per_k": 0.1}
    return house(outdoor_c, node=[air | node], link=[link])


def house(outdoor_c=0, **parts):
    return {"kind": "building", "name": "house", "outdoor_c": outdoor_c} | parts


def room(**settings):
    return {"name": "room", "heater_kw": 3, "floor_area_m2": 30} | settings


def experiment(device, days, history_days=0, **columns):
    hours = 24 * (history_days + days + 2)
    wave = np.sin(np.arange(hours) / 24 * 2 * np.pi) * 3 + np.sin(np.arange(hours) / 19) * 4
    columns = {"price": CHEAP_NIGHTS} | columns
    columns = {name: np.resize(values, hours) for name, values in columns.items()}
    data = table(cold=wave, hot=wave + 31, **columns)
    start = MONDAY + timedelta(days=history_days)
    return Experiment(Dataset.of(home_of(device), data, start, start + timedelta(days=days)))


@pytest.mark.parametrize(
    ("node", "power_kw"), [({}, 2), ({"cop": 4}, 0.5), ({"gain_kw": 0.5}, 1.5)]
)
def test_at_a_flat_price_it_holds_the_lower_edge(node, power_kw):
    result = plan(home_of(box(**node), planning=WORTHLESS), table(price=[1] * 6))
    assert result.grid_kw == pytest.approx([power_kw] * 24, abs=1e-4)


def test_a_cold_house_heats_back_as_fast_as_it_can_and_says_so():
    result = plan(home_of(box(initial_c=10)), table(price=[1] * 12))
    hours = np.arange(1, 25) / 4
    assert result.devices["house"]["temperature_c"]["air"][:24] == pytest.approx(
        40 - 30 * np.exp(-hours / 20)
    )
    assert [breach["limit"] for breach in result.breaches] == ["air.min_c"]


@given(
    st.lists(st.floats(-0.2, 1), min_size=8, max_size=8),
    st.floats(-10, 40),
    st.sampled_from([15, 30, 60]),
)
def test_any_plan_closes_its_energy_balance(prices, initial_c, step_minutes):
    home = home_of(box(initial_c=initial_c), step_minutes=step_minutes)
    planned = plan(home, table(price=prices)).devices["house"]
    kept, temperature_c = np.exp(-step_minutes / 60 / 20), initial_c
    for heat_kw, end_c in zip(planned["power_kw"], planned["temperature_c"]["air"], strict=True):
        temperature_c = kept * temperature_c + (1 - kept) * heat_kw / 0.1
        assert end_c == pytest.approx(temperature_c, abs=1e-3)


@given(st.floats(-20, 60), st.floats(-30, 45), st.booleans(), st.sampled_from([0.1, 0.5, 1]))
def test_whatever_is_read_every_setpoint_is_in_the_band(read_c, outdoor_c, heat_pump, step_k):
    settings = room(min_c=20, max_c=23, cooler_kw=1, heat_pump=heat_pump, setpoint_step_k=step_k)
    controller = Controller(home_of(house(outdoor_c, room=[settings])))
    now = {"house.room.temperature_c": read_c}
    decision = controller.step(Readings(MONDAY, now, forecasts={"price": hourly(CHEAP_NIGHTS)}))
    for command in decision.schedules["house.room"]["commands"]:
        assert 20 <= command["setpoint_c"] < command["cool_setpoint_c"] <= 23


def test_a_heat_pump_draws_more_in_the_cold_and_runs_out():
    pump = room(heat_pump=True, heater_kw=2, cop=4, cold_cop=2, heat_loss_kw_per_k=0.1)

    def draw_kw(outdoor_c, **more):
        home = home_of(house(outdoor_c, room=[pump | more]), planning=WORTHLESS)
        return np.mean(plan(home, table(price=[1] * 48)).grid_kw[:96])

    gains_kw = 0.1 * 13 - 4 * draw_kw(7)
    assert 0 < gains_kw < 0.2
    assert draw_kw(-15) == pytest.approx((0.1 * 35 - gains_kw) / 2, rel=0.03)
    assert draw_kw(-15, cold_output_kw=2) == pytest.approx(1)


@pytest.mark.parametrize(
    ("weather", "settings"),
    [
        ("cold", {}),
        ("cold", {"thermostat": "hysteresis"}),
        ("cold", {"emitter": "floor", "floor_max_c": 29}),
        ("cold", {"heat_pump": True, "heater_kw": 1, "emitter": "air"}),
        ("hot", {"heater_kw": 0, "cooler_kw": 1, "emitter": "air", "min_c": 22, "max_c": 25}),
    ],
    ids=str,
)
def test_a_learned_room_costs_less_and_is_as_comfortable(weather, settings):
    truth = {"heat_loss_kw_per_k": 0.05, "capacity_kwh_per_k": 3}
    trial = experiment(house(weather, room=[room(**truth | settings)]), 3, history_days=7)
    baseline, mpc = trial.run(Policy()), trial.run(trial.mpc(replan_steps=2))
    assert mpc.bill < 0.95 * baseline.bill
    assert mpc.discomfort_kh <= baseline.discomfort_kh + 0.1


def test_a_cooled_room_that_is_left_warmer_owes_the_coolers_electricity():
    cooled = room(heater_kw=0, cooler_kw=2, cooling_cop=3, min_c=20, max_c=23)
    run = experiment(house(35, room=[cooled]), 1).run(Policy())
    assert run.stored_change_kwh > 1
    assert run.stored_electricity_kwh == pytest.approx(-run.stored_change_kwh / 3)


def test_the_baseline_and_hemopt_both_reach_the_morning_in_time():
    schedule = [17] * 7 + [21] * 15 + [17] * 2
    trial = experiment(house("cold", room=[room(min_c="low")]), 2, history_days=4, low=schedule)
    baseline_c, our_c = (
        trial.run(policy).trace["house.room.temperature_c"][96 + 26 : 96 + 28]
        for policy in (Policy(), trial.mpc(replan_steps=2))
    )
    assert our_c[-1] > 20.8
    # After its dash from 17 °C, the baseline's thermostat swings about its setpoint.
    assert max(baseline_c) > 20.8 and baseline_c[-1] > 20.5


def test_a_hysteresis_thermostat_draws_about_the_planned_energy():
    device = box(thermostat="hysteresis", heater_kw=6) | {"known_model": True}
    trial = experiment(device, 2)
    policy, planned_kw = trial.mpc(), []
    run = trial.run(policy, lambda: planned_kw.append(policy.decision.grid_kw[0]))
    assert run.import_kwh == pytest.approx(sum(planned_kw) / 4, rel=0.1)


def test_a_heat_pumps_setpoint_moves_calmly():
    trial = experiment(house("cold", room=[room(heat_pump=True, heater_kw=1)]), 2)
    setpoints_c = trial.run(trial.mpc()).trace["house.room.command.setpoint_c"]
    changes_k = np.abs(np.diff(setpoints_c))
    assert 0 < changes_k.max() <= 1 + 1e-9
    assert np.diff(np.flatnonzero(changes_k)).min() >= 2


def test_a_heat_pumps_setpoint_goes_on_from_where_the_last_plan_took_it():
    """The second plan is made two hours into a climb that the first one began."""
    device = house(room=[room(heat_pump=True, heater_kw=1, min_c=17, max_c=25)])
    controller, prices = (
        Controller(home_of(device)),
        {"price": hourly([0.9] + [0.05] * 4 + [0.9] * 43)},
    )
    first, second = (
        controller.step(Readings(time, {"house.room.temperature_c": room_c}, forecasts=prices))
        for time, room_c in ((MONDAY, 17), (MONDAY + 8 * QUARTER, 19))
    )
    followed_c = [command["setpoint_c"] for command in first.schedules["house.room"]["commands"]]
    assert followed_c[7] > followed_c[0] + 1
    assert second.commands["house.room"]["setpoint_c"] >= followed_c[7]


def test_a_heat_pumps_setpoint_does_not_jump_when_control_begins():
    device = house(room=[room(heat_pump=True, heater_kw=1, min_c=17, max_c=25)])
    controller, prices = Controller(home_of(device)), {"price": hourly([0.05] * 5 + [0.9] * 43)}
    for step in range(9):
        now = {"house.room.temperature_c": 17}
        readings = Readings(MONDAY + step * QUARTER, now, forecasts=prices, observing=step < 8)
        decision = controller.step(readings)
    assert decision.commands["house.room"]["setpoint_c"] == 18


@pytest.mark.parametrize("true_kw", [0.8, 3])
def test_a_heaters_own_meter_corrects_its_stated_size(true_kw):
    controller = Controller(home_of(house(room=[room(heater_kw=1.5, meter="plug")])))
    logged = {"house.plug.meter_kw": [true_kw] * 12, "house.room.heating_share": [1] * 12}
    past = table(15, MONDAY - 12 * QUARTER, **logged)
    now, prices = {"house.room.temperature_c": 10}, {"price": hourly(CHEAP_NIGHTS)}
    schedule = controller.step(Readings(MONDAY, now, past, prices)).schedules["house.room"]
    assert schedule["power_kw"][0] == pytest.approx(true_kw)


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({}, "needs either"),
        ({"room": [room(), room()]}, "already taken"),
        ({"room": [room(min_c=24)]}, "above max_c"),
        ({"room": [room(heater_kw=0)]}, "above 0"),
        ({"room": [room(floor_max_c=27)]}, "emitter = 'floor'"),
        ({"room": [room(cold_cop=2)]}, "heat_pump = true"),
        ({"room": [room()], "link": [{"between": ["room", "rom"], "kw_per_k": 1}]}, "'room'"),
    ],
)
def test_an_impossible_building_is_explained(parts, words):
    with pytest.raises(InputError, match=words):
        home_of(house(**parts))


def test_the_floor_rules_give_the_published_leads_and_nearly_the_optimum():
    assert floor.lead_to_cover_h(2, 1.34) == pytest.approx(2.31, abs=0.005)
    assert floor.lead_to_fill_h(1.34) == pytest.approx(4.8, abs=0.05)
    costs = floor.compare((5, 12), 0)
    assert costs["plan"] == pytest.approx(16.8, rel=0.005)
    assert max(costs["rule"], costs["pi_tracking"]) < costs["plan"] + 0.2 < costs["thermostat"]


@pytest.mark.long
def test_a_thermostat_that_runs_warm_does_not_distort_a_months_saving():
    device = house("cold", room=[room(thermostat="hysteresis", min_c=20, max_c=22)])
    trial = experiment(device, 30, history_days=7)
    baseline, mpc = trial.run(Policy()), trial.run(trial.mpc(replan_steps=2))
    saving = baseline.settled_bill - mpc.settled_bill
    # Taking the thermostat to hold its setpoint would report 19 % too much.
    assert mpc.reported_saving == pytest.approx(saving, rel=0.12)


def test_a_heat_pump_with_nothing_to_spare_is_not_set_back_on_a_guess():
    truth = {"heat_loss_kw_per_k": 0.2, "capacity_kwh_per_k": 12, "floor_area_m2": None}
    pump = room(heater_kw=2, heat_pump=True, min_c="low", initial_c=20.5, **truth)
    low_c = [18.5] * 6 + [20.5] * 17 + [18.5]
    trial = experiment(house(-7, room=[pump]), 2, low=low_c, history_days=1)
    baseline, ours = trial.run(Policy()), trial.run(trial.mpc(4))
    assert ours.discomfort_kh < baseline.discomfort_kh + 1


@pytest.mark.parametrize(("night_max_c", "warmest_c"), [(None, 23), (21, 21), (15, 20)])
def test_no_heat_is_stored_above_the_nights_ceiling(night_max_c, warmest_c):
    device = house(room=[room(initial_c=20, night_max_c=night_max_c)])
    result = plan(home_of(device, planning=WORTHLESS), table(price=CHEAP_NIGHTS))
    temperatures_c = result.devices["house"]["temperature_c"]["room"]
    assert max(temperatures_c) == pytest.approx(warmest_c, abs=0.1)
    assert result.breaches == []
