"""Plans and budgets for a chain of boilers, and its simulated local controller."""

from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hemopt_core import InputError, Readings
from hemopt_core.control.controller import Controller
from hemopt_core.control.optimum import plan
from hemopt_core.simulation.policies import Policy
from tests.core.homes import MONDAY, home_of, hourly, table
from tests.core.solar_stores import chain, decision, experiment, sensed, thrifty_home

FLOWS = {"demand_kw": "demand", "solar_kw": "sun"}


class Budget(Policy):
    def __init__(self, energy_kwh):
        self.energy_kwh = energy_kwh

    def commands(self, household):
        return {"store": {"energy_kwh": self.energy_kwh}}


def planned(device, **columns):
    result = plan(thrifty_home(device), table(**columns))
    return result, result.devices["store"]


def after_an_hour(device, budget_kwh, demand=0, sun=0):
    data = table(price=[1], demand=[demand], sun=[sun])
    run = experiment(device | FLOWS, data, step_minutes=60).run(Budget(budget_kwh))
    return run, [run.trace[f"store.temperature_{k}_c"][0] for k in (1, 2, 3)]


def test_the_studys_chain_holds_about_530_kwh():
    boilers = [{"volume_l": 2000, "heater_kw": 34.5, "min_c": c} for c in (25, 35, 45, 50, 55, 55)]
    _, store = planned(chain(boiler=boilers, strings=2), price=[-1] * 3)
    assert store["charge_kwh"][-1] == pytest.approx(226 * 2.32, abs=0.01)
    assert max(store["power_kw"]) <= 414


def test_a_dear_hour_is_bridged_without_breaking_a_minimum():
    result, store = planned(chain(heater_kw=10, demand_kw="demand"), price=[1, 5], demand=[0, 9])
    assert store["power_kw"] == pytest.approx([9, 0], abs=1e-4)
    assert np.array(store["boiler_c"])[:, -1] == pytest.approx([25, 45, 55], abs=1e-4)
    assert not result.breaches


def test_demand_cools_from_the_inlet_and_surplus_sun_warms_from_the_tap():
    start_c = (50, 50, 50)
    lukewarm = chain(boiler=[one | {"min_c": 20} for one in chain(start_c)["boiler"]], **FLOWS)
    for demand, sun, sign in ((6, 2, -1), (2, 6, 1)):
        _, store = planned(lukewarm, price=[1], demand=[demand], sun=[sun])
        for ends_c in (np.ravel(store["boiler_c"]), after_an_hour(lukewarm, 0, demand, sun)[1]):
            changes_k = sign * (np.array(ends_c) - 50)[::-sign]
            assert changes_k.sum() == pytest.approx(4)
            assert changes_k[0] > 3 > changes_k[1] > changes_k[2] >= 0


def test_the_final_charge_is_kept():
    result, store = planned(chain(final_kwh=10), price=[2, 1])
    assert store["power_kw"] == pytest.approx([0, 10])
    assert result.bill == pytest.approx(10)


@settings(max_examples=12)
@given(
    st.lists(
        st.tuples(st.floats(-1, 1), st.floats(0, 30), st.floats(0, 90)), min_size=3, max_size=3
    )
)
def test_a_plan_closes_its_energy_balance_in_either_direction(rows):
    price, demand, sun = zip(*rows, strict=True)
    _, store = planned(chain(**FLOWS), price=price, demand=demand, sun=sun)
    gained_kwh = sum(store["power_kw"]) + sum(sun) - sum(store["spilled_kw"]) - sum(demand)
    assert store["charge_kwh"][-1] == pytest.approx(gained_kwh, abs=1e-4)
    assert np.max(store["boiler_c"]) <= 63.001


@settings(max_examples=15)
@given(st.tuples(*[st.floats(-10, 130)] * 3))
def test_any_measured_temperatures_get_a_budget(now_c):
    made = decision(chain(demand_kw=2), now_c, home={"planning": {"horizon_hours": 4}})
    assert 0 <= made.commands["store"]["energy_kwh"] <= 12
    if max(now_c) < 15:
        assert made.commands["store"]["energy_kwh"] == 12


def test_the_budget_is_for_the_rest_of_the_step_and_the_level_is_the_state_of_charge():
    controller = Controller(thrifty_home(chain()))
    readings = Readings(
        MONDAY + timedelta(minutes=30),
        sensed(37, 49, 55),
        forecasts={"price": hourly([-1] + [1] * 50)},
    )
    schedule = controller.step(readings).schedules["store"]
    assert schedule["commands"][0] == {"energy_kwh": 6, "power_kw": 12}
    assert schedule["status"] == {"charge_kwh": 16, "level_now": 25}


def test_without_a_local_controller_each_boiler_gets_a_setpoint():
    command = decision(chain(control="setpoint"), (30, 50, 61), (-1,) + (1,) * 47).commands["store"]
    assert [command[f"setpoint_{k}_c"] for k in (1, 2, 3)] == [34, 54, 63]


@pytest.mark.parametrize(
    ("start_c", "budget_kwh", "end_c"),
    [
        ((30, 50, 56), 6, (32, 52, 58)),
        ((30, 50, 62), 7, (33, 53, 63)),
        ((22, 50, 56), 0, (25, 50, 56)),
        ((62, 62, 62), 9, (63, 63, 63)),
    ],
    ids=["evenly", "around a full boiler", "a minimum beyond the budget", "no more than fits"],
)
def test_the_local_controller_spends_a_budget(start_c, budget_kwh, end_c):
    assert after_an_hour(chain(start_c), budget_kwh)[1] == pytest.approx(end_c)


def test_a_full_chain_spills_and_an_overdrawn_one_runs_cold():
    run, _ = after_an_hour(chain((63, 63, 63)), 0, demand=1, sun=5)
    assert run.trace["store.spilled_kwh"] == pytest.approx([4])
    assert after_an_hour(chain(), 0, demand=60)[0].cold_water_l > 500


def test_falling_minima_and_an_impossible_charge_are_named():
    with pytest.raises(InputError, match="boiler 2 has 45 after 55"):
        home_of(chain(boiler=chain()["boiler"][::-1]))
    with pytest.raises(InputError, match=r"final_kwh \(70\) is above the 64"):
        home_of(chain(final_kwh=70))
