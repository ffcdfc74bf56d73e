"""The buffer store's plans, against answers worked out by hand or by trying every choice."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import InputError, plan
from tests.core.buffers import CHILLER, EXCHANGER, HEAT_PUMP, TWO_MODES, buffer
from tests.core.homes import home_of, table
from tests.released import examples, pins


def planned(device, **columns):
    home = home_of(device, step_minutes=60, planning={"leftover": "worthless"})
    result = plan(home, table(**columns))
    return result, result.devices["tank"]


def test_heat_is_made_in_the_cheap_hour_up_to_the_highest_temperature():
    result, tank = planned(buffer(demand_kw=4, max_c=45), price=[1, 5, 4])
    assert tank["output_kw"] == pytest.approx([9, 0, 3])
    assert tank["temperature_c"] == pytest.approx([45, 41, 40])
    assert result.bill == pytest.approx((9 * 1 + 3 * 4) / 4)


def test_a_tank_that_states_no_loss_has_that_of_any_other_tank_of_its_size():
    device = buffer(volume_l=200, ambient_c=20)
    del device["loss_kw_per_k"]
    _, tank = planned(device, price=[1])
    assert tank["output_kw"] == pytest.approx([0.0015 * (40 - 20)], abs=1e-4)


def test_with_the_released_loss_the_example_has_the_released_plan(tmp_path, monkeypatch):
    text = examples.home_file("buffer_store").read_text(encoding="utf-8")
    home = tmp_path / "home.toml"
    home.write_text(text.replace("volume_l", "loss_kw_per_k = 0.003\nvolume_l"), encoding="utf-8")
    monkeypatch.setattr(examples, "home_file", lambda _: home)
    pins.assert_holds(examples.plan(""), pins.read("buffer_store")["plan"], "plan", within=0.005)


def test_cold_is_stored_in_the_cooling_season():
    device = buffer(demand_kw=-4, cooling_season=1, source=[HEAT_PUMP, CHILLER])
    result, tank = planned(device, price=[1, 5])
    assert tank["temperature_c"] == pytest.approx([14, 18])
    assert result.bill == pytest.approx(8 / 5)


def test_the_tank_follows_the_weather_curve():
    device = buffer(demand_kw=6, outdoor_c="outdoor", heating_curve=[[-10, 45], [10, 35]])
    _, tank = planned(device, price=[1, 1, 1], outdoor=[-20, 0, 20])
    assert tank["temperature_c"] == pytest.approx([45, 40, 35])


@pytest.mark.parametrize(("later_price", "stores"), [(1.05, False), (1.4, True)])
def test_storing_must_pay_for_the_worse_cop_of_a_warmer_tank(later_price, stores):
    _, tank = planned(buffer(demand_kw=5, power_rise_per_k=0.03), price=[1, later_price])
    assert (tank["charge_kw"][0] > 1) == stores


def test_the_cop_table_is_read_over_outdoor_temperature_and_load():
    source = {"name": "a", "output_kw": [4, 8], "outdoor_c": [0, 10], "cop": [[2, 4], [4, 6]]}
    device = buffer(demand_kw="load", outdoor_c=5, source=[source], max_c=40)
    result, _ = planned(device, price=[1, 1, 1], load=[2, 6, 8])
    assert result.grid_kw == pytest.approx([2 / 3, (4 / 3 + 8 / 5) / 2, 8 / 5], abs=1e-5)


def test_sources_run_best_first_as_far_as_they_are_available_and_the_backup_heater_last():
    waste = {"name": "waste", "output_kw": 10, "cop": 8, "available_kw": "waste"}
    device = buffer(demand_kw=14, source=[HEAT_PUMP, waste], backup_kw=5, max_c=40)
    result, tank = planned(device, price=[1, 1, -1], waste=[8, 2.2, 8])
    assert tank["backup_kw"] == pytest.approx([0, 1.8, 0], abs=1e-5)
    assert result.grid_kw == pytest.approx([1 + 1.5, 2.2 / 8 + 2.5 + 2, 1 + 1.5], abs=1e-5)


def test_a_poor_range_is_avoided_by_running_well_and_resting():
    result, tank = planned(buffer(demand_kw=2, source=[TWO_MODES]), price=[1] * 6)
    assert all(kw < 1e-6 or kw > 4 - 1e-6 for kw in tank["output_kw"])
    assert result.bill == pytest.approx(12 / 5)


@given(
    st.lists(st.integers(-2, 9), min_size=3, max_size=3),
    st.lists(st.integers(0, 7), min_size=3, max_size=3),
)
def test_no_choice_of_whole_outputs_is_cheaper(prices, load_kw):
    device = buffer(demand_kw="load", source=[TWO_MODES], max_c=43)
    result, tank = planned(device, price=prices, load=load_kw)

    def cost(output_kw):
        return np.interp(output_kw, [0, 3, 4, 8], [0, 1.5, 0.8, 1.6]) @ prices

    choices = np.array(list(product(range(9), repeat=3)))
    stored_kwh = np.cumsum(choices - load_kw, axis=1)
    best = cost(choices[((stored_kwh >= 0) & (stored_kwh <= 3)).all(axis=1)]).min()
    assert result.bill == pytest.approx(cost(tank["output_kw"]), abs=1e-4)
    assert result.bill == pytest.approx(best, abs=0.05)


def test_the_exchanger_limits_the_flow_by_the_temperatures_on_its_sides():
    device = buffer(demand_kw=5, exchanger=EXCHANGER, initial_c=30)
    _, tank = planned(device, price=[-1, 9])
    # In: x = 0.25 (40 - 2 - (30 + x)). Out: y = 0.25 (31.6 - y - (40 - 25 + 2)).
    assert tank["charge_kw"] == pytest.approx([1.6, -2.92])


def test_a_tank_warmer_than_the_supply_takes_nothing_but_is_not_forced_to_give():
    device = buffer(demand_kw=5, exchanger=EXCHANGER, initial_c=50)
    result, tank = planned(device, price=[-1, -1])
    assert tank["charge_kw"] == pytest.approx([0, 0], abs=1e-6)
    assert not result.breaches


def test_an_exchanger_that_opens_during_the_plan_is_used():
    device = buffer(demand_kw=9, exchanger=EXCHANGER | {"kw_per_k": 1}, initial_c=39)
    _, tank = planned(device, price=[1, 0.1, 9])
    assert tank["charge_kw"][0] < -1
    assert tank["charge_kw"][1] == pytest.approx(1)


@pytest.mark.parametrize(("source_kw", "needs_backup"), [(10, False), (4.2, True)])
def test_a_changeover_takes_the_backup_heater_only_if_the_sources_cannot_do_it(
    source_kw, needs_backup
):
    device = buffer(
        demand_kw="load",
        cooling_season="cooling",
        source=[HEAT_PUMP | {"output_kw": source_kw}, CHILLER],
        exchanger=EXCHANGER,
        changeover_hours=6,
        initial_c=10,
        backup_kw=9,
    )
    result, tank = planned(
        device, price=[1] * 12, cooling=[1] * 3 + [0] * 9, load=[-1] * 3 + [4] * 9
    )
    assert (sum(tank["backup_kw"]) > 0.1) == needs_backup
    assert sum(tank["backup_kw"][:8]) == 0
    assert tank["temperature_c"][-1] == pytest.approx(22)
    assert bool(result.breaches) == needs_backup


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"source": [HEAT_PUMP | {"output_kw": [4, 8]}]}, "cop must be a table of 1 by 2"),
        (
            {"source": [TWO_MODES | {"output_kw": [3, 2, 8]}]},
            "output_kw must rise, but 2 follows 3",
        ),
        ({"source": [HEAT_PUMP | {"cop": 0}]}, "'heat pump', cop.*greater than 0"),
        ({"source": []}, "source"),
        ({"heating_curve": [[5, 30], [-5, 40]]}, "heating_curve must rise"),
        ({"min_c": 60}, r"min_c \(60\) must be below max_c \(55\)"),
        ({"cooling_season": 1}, "needs a source with serves = 'cooling'"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        home_of(buffer(**settings))
