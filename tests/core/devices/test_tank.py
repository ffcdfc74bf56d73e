"""The one tank, and that every kind is that tank."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import plan
from hemopt_core.devices._tank.description import Tank, Vessel
from hemopt_core.devices._tank.water import Water
from hemopt_core.simulation.policies import Policy
from tests.core.buffers import buffer
from tests.core.homes import table
from tests.core.solar_stores import experiment, thrifty_home
from tests.released import examples, pins

FOUR_LAYERS = Tank((Vessel(100, stated_kwh_per_k=4),), layers=4)


@pytest.mark.parametrize(
    ("kwh", "layers_c"),
    [(5, [15, 20, 50, 60]), (30, [30, 30, 50, 60]), (-20, [10, 20, 45, 45]), (-120, [5] * 4)],
)
def test_warm_water_rises_and_cold_water_sinks(kwh, layers_c):
    water = Water(FOUR_LAYERS, [0])
    water.layers_c = [10, 20, 50, 60]
    water.heat(kwh)
    assert water.layers_c == pytest.approx(layers_c)


@given(st.lists(st.tuples(*[st.floats(0, 300)] * 3), max_size=5))
def test_water_keeps_its_heat_balance(minutes):
    water, held_kwh = Water(FOUR_LAYERS, [50]), 200
    for drawn_kwh, offered_kwh, heater_kwh in minutes:
        held_kwh -= water.draw(drawn_kwh, inlet_c=10, tap_c=40, cold_c=40)[0]
        held_kwh += water.charge(offered_kwh, supply_c=90) + heater_kwh / 100
        water.heat(heater_kwh / 100)
    assert water.heat_kwh() == pytest.approx(held_kwh)


BOILER = {"volume_l": 200, "heater_kw": 2, "min_c": 30, "thermostat_c": 31, "initial_c": 60}
TWO_HUNDRED_LITRES = {
    "water_heater": BOILER | {"control": "setpoint", "back_off_k": 0, "draw_l": 0},
    "solar_tank": BOILER,
    "boiler_chain": {"boiler": [BOILER, BOILER]},
    "buffer_store": {
        "volume_l": 200,
        "initial_c": 60,
        "max_c": 70,
        "ambient_c": 20,
        "demand_kw": 0,
        "outdoor_c": 20,
        "source": buffer()["source"],
    },
}


def loss_w_per_k(after_a_day_c):
    """Of 200 litres that began at 60 °C in a room of 20 °C."""
    return 232 / 24 * np.log(40 / (after_a_day_c - 20))


@pytest.mark.parametrize("kind", TWO_HUNDRED_LITRES)
def test_the_same_200_litres_lose_the_same_in_every_kind(kind):
    device, day = {"kind": kind, "name": "store"} | TWO_HUNDRED_LITRES[kind], table(price=[1] * 24)
    planned = plan(thrifty_home(device), day).devices["store"]
    assert loss_w_per_k(planned["temperature_c"][-1]) == pytest.approx(1.5, abs=1e-3)

    trace = experiment(device, day).run(Policy()).trace
    simulated_c = trace.get("store.temperature_c") or trace["store.temperature_1_c"]
    # The EU label's class C is from 61.4 to 86.0 W at 45 K.
    assert loss_w_per_k(simulated_c[-1]) == pytest.approx((61.4 + 86.0) / 2 / 45, abs=1e-2)


def test_a_household_without_a_column_draws_its_litres_at_hours_of_its_own():
    device = {"kind": "water_heater", "name": "store", "daily_l": 100, "loss_w_per_k": 0}
    run = experiment(device, table(price=[1] * 24), step_minutes=60).run(Policy())
    assert run.import_kwh - run.stored_change_kwh == pytest.approx(100 * 35 * 0.00116)
    assert run.trace["store.temperature_c"][:7] == pytest.approx([70] * 7)


@pytest.mark.parametrize("name", ["solar_tank", "boiler_chain"])
def test_with_the_released_loss_an_example_has_the_released_answers(name, tmp_path, monkeypatch):
    def with_loss(volume):
        return f"{volume[0]}\nloss_kw_per_k = {0.00829 * (int(volume[1]) / 788) ** (2 / 3)}"

    text, home = examples.home_file(name).read_text(encoding="utf-8"), tmp_path / "home.toml"
    home.write_text(re.sub(r"volume_l = (\d+)", with_loss, text), encoding="utf-8")
    monkeypatch.setattr(examples, "home_file", lambda _: home)
    pinned = pins.read(name)
    decision = examples.step(name, pinned["memory"], pinned["readings"])
    pins.assert_holds(examples.plan(name), pinned["plan"], "plan", within=0.005)
    pins.assert_holds(decision, pinned["step"], "step", within=0.005)
