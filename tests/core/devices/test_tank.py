"""The one tank, and that every kind is that tank."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core.devices._tank.description import Tank, Vessel
from hemopt_core.devices._tank.water import Water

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
