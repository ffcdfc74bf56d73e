"""The controller's COP and the simulated heat pump, against figures that neither was made from."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core.devices._cop import CopCurve
from hemopt_core.devices._heat_pump_plant import (
    AIR_CHILLER,
    AIR_SOURCE,
    GROUND_SOURCE,
    SimulatedHeatPump,
)


def test_a_constant_and_a_table_keep_their_answers():
    assert CopCurve([4]).at([-20, 30]) == pytest.approx([4, 4])
    table = CopCurve([2, 4], [-10, 10])
    assert table.at([-30, -10, 5, 30]) == pytest.approx([2, 2, 3.5, 4])
    assert table.at(5, supply_c=35) == pytest.approx(3.5)


def test_the_controllers_cop_foretells_a_real_machine_at_a_hotter_supply():
    """Vaillant's VWL 101, as output over input."""
    curve = CopCurve([7523 / 2177, 10807 / 2444], [-7, 7])
    assert curve.at([-7, 7], 45) == pytest.approx([7332 / 2673, 10387 / 3055], rel=0.04)
    assert curve.at(7, 55) == pytest.approx(10043 / 3513, rel=0.04)


def test_the_controllers_cooling_gains_from_a_warmer_supply():
    """The fit gives 3.916 at a lift of 28 K, and 4.935 at 17 K."""
    curve = CopCurve([3], [35], supply_c=7, cooling=True)
    assert curve.at(35, 18) == pytest.approx(3 * 3.935 / 2.916, rel=1e-3)


@pytest.mark.parametrize(
    ("machine", "rated", "source_c", "supply_c", "measured"),
    [
        (AIR_SOURCE, (7, 4.9), -7, 45, 6260 / 2641),
        (AIR_SOURCE, (7, 4.9), 2, 65, 6320 / 2760),
        (GROUND_SOURCE, (0, 4.39), 5, 45, 15600 / 4000),
        (AIR_CHILLER, (35, 2.8), 27, 7, 7000 / 1842),
    ],
)
def test_the_simulated_one_meets_test_points_that_it_was_not_given(
    machine, rated, source_c, supply_c, measured
):
    pump = SimulatedHeatPump(machine, [rated[0]], [rated[1]])
    assert pump.cop(source_c, supply_c) == pytest.approx(measured, rel=0.04)


def test_the_simulated_one_passes_through_its_rated_points():
    pump = SimulatedHeatPump(AIR_SOURCE, [-15, 7], [2, 3], supply_c=[50, 40], load=0.5)
    assert pump.cop([-15, 7], [50, 40], 0.5) == pytest.approx([2, 3])


@given(st.sampled_from([AIR_SOURCE, GROUND_SOURCE]), st.floats(-14, 14))
def test_the_simulated_cop_falls_with_supply_and_load_and_rises_with_the_source(machine, source_c):
    pump = SimulatedHeatPump(machine, [0], [4])
    assert (np.diff(pump.cop(source_c, [25, 35, 50, 65])) < 0).all()
    assert (np.diff(pump.cop(source_c, 40, [0.4, 0.7, 1])) < 0).all()
    assert pump.cop(source_c + 1, 40) > pump.cop(source_c, 40)
