"""The prior, the state estimator and the meter split."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import solve_discrete_are

from hemopt_core.errors import InputError
from hemopt_core.learning.building import (
    BuildingKind,
    BuildingModel,
    Emitter,
    Observations,
    ZoneFacts,
    ZoneFilter,
    split_meter,
)
from hemopt_core.learning.kalman import Belief, settled_covariance

FACTS = ZoneFacts(heater_kw=6, floor_area_m2=100)
MODEL = BuildingModel.from_facts({"room": FACTS})
HOLDING_KW = 0.12 * 20 - 0.3  # 1.2 W/K and 3 W of gains a m², at 20 °C in and 0 °C out


def steady(heat_kw=HOLDING_KW):
    estimator = ZoneFilter(MODEL)
    for _ in range(200):
        estimator.predict(0.5, {"room": heat_kw}, 0, 0, 12)
        estimator.update({"room": 20})
    return estimator


@given(
    st.floats(0.1, 200),
    st.none() | st.floats(2, 2000),
    st.sampled_from(BuildingKind),
    st.sampled_from(Emitter),
)
def test_any_answers_give_a_network_that_loses_the_stated_heat(heater_kw, area, kind, emitter):
    facts = ZoneFacts(heater_kw=heater_kw, floor_area_m2=area, kind=kind, emitter=emitter)
    model = BuildingModel.from_facts({"room": facts})
    system = model.system()
    rise = np.linalg.inv(system.network.conductance_kw_per_k)[0, system.heated[0]]
    assert 1 / rise == pytest.approx(model.heat_loss_kw_per_k)
    assert 15 < model.zones["room"].parameters.time_constant_h < 200


def test_a_steady_room_has_no_unexplained_gain_and_a_slightly_cooler_structure():
    estimator = steady()
    assert estimator.unexplained_kw() == pytest.approx([0], abs=0.01)
    assert estimator.temperatures_c == pytest.approx([20, 20 - 0.048 * 20 / 0.9], abs=0.02)


def test_a_stove_shows_as_a_gain_that_is_expected_to_fade():
    now, in_two_days = steady(HOLDING_KW - 1).unexplained_kw([0, 48])[:, 0]
    assert 0.3 < now <= 1
    assert in_two_days < 0.03


def test_one_long_prediction_equals_many_short_ones():
    once, often = steady(), steady()
    once.predict(3, {"room": 5}, -4, 200, 12)
    for _ in range(12):
        often.predict(0.25, {"room": 5}, -4, 200, 12)
        often.update({"room": None})
    assert once.temperatures_c == pytest.approx(often.temperatures_c, abs=1e-3)


def test_a_wild_reading_is_believed_only_the_second_time():
    estimator = steady()
    estimator.update({"room": 85})
    assert estimator.temperatures_c[0] == pytest.approx(20, abs=0.01)
    estimator.update({"room": 20})
    estimator.update({"room": 8})
    estimator = ZoneFilter(MODEL, estimator.to_json())
    estimator.update({"room": 8})
    assert estimator.temperatures_c[0] == pytest.approx(8)


def test_an_open_window_cools_the_air_and_not_the_structure():
    estimator = steady()
    structure_c = estimator.temperatures_c[1]
    estimator.predict(0.25, {"room": HOLDING_KW}, 0, 0, 12)
    estimator.update({"room": 17})
    assert estimator.temperatures_c == pytest.approx([17, structure_c], abs=0.2)


@pytest.mark.parametrize(
    ("heat_kw", "outdoor_c"), [(None, 0), (2, np.nan), (2, 850), (2000, None), (2000, 0)]
)
def test_after_days_of_unknown_inputs_the_whole_room_follows_the_reading(heat_kw, outdoor_c):
    estimator = steady()
    before = estimator.temperatures_c
    estimator.predict(100, {"room": heat_kw}, outdoor_c, None, 12)
    assert estimator.temperatures_c == pytest.approx(before)
    estimator.update({"room": 14})
    assert estimator.temperatures_c == pytest.approx(before - 6, abs=0.3)


def test_memory_survives_json_and_a_change_of_zones_and_structure():
    estimator = steady(1)
    stored = json.loads(json.dumps(estimator.to_json()))
    assert ZoneFilter(MODEL, stored).to_json() == stored
    floor = FACTS.model_copy(update={"emitter": Emitter.FLOOR})
    moved = ZoneFilter(BuildingModel.from_facts({"hall": FACTS, "room": floor}), stored)
    assert not moved.has_read("hall")
    assert moved.temperatures_c[2:4] == pytest.approx(estimator.temperatures_c)


def test_a_meter_is_split_by_share_and_rating_and_unknown_where_it_cannot_be():
    shares = {"big": [1, 0.5, 0, 0, np.nan], "small": [1, 1, 0, 0, 1]}
    split = split_meter([2.7, 2, 0.01, 1.5, 1], shares, {"big": 2, "small": 1})
    np.testing.assert_allclose(split["big"], [1.8, 1, 0, np.nan, np.nan])
    np.testing.assert_allclose(split["small"], [0.9, 1, 0, np.nan, np.nan])


def test_observations_refuse_columns_that_do_not_match():
    three, two = np.zeros(3), np.zeros(2)
    with pytest.raises(InputError, match="same length"):
        Observations(0, 900, {"room": three}, {"room": two}, three, three)
    with pytest.raises(InputError, match="room: a zone needs both"):
        Observations(0, 900, {"room": three}, {}, three, three)


def test_the_settled_covariance_solves_the_riccati_equation():
    transition, noise = np.array([[0.9, 0.09], [0.01, 0.989]]), np.diag([0.01, 1e-4])
    expected = solve_discrete_are(transition.T, [[1], [0]], noise, [[0.04]])
    assert settled_covariance(transition, noise, np.diag([25.0, 0])) == pytest.approx(expected)


def test_the_filter_conditions_the_joint_normal_distribution():
    # A random walk from N(0, 2), rising by 1 with variance 0.5 a step, read with variance 0.1.
    one = np.ones((1, 1))
    belief = Belief(np.zeros(1), 2 * one)
    for reading in (1.2, np.nan, 2.5):
        belief = belief.predicted(one, one[0], one / 2).updated(one[0], reading, 0.1)
    of_readings, with_last_state = np.array([[2.6, 2.5], [2.5, 3.6]]), np.array([2.5, 3.5])
    weights = np.linalg.solve(of_readings, with_last_state)
    assert belief.mean.item() == pytest.approx(3 + weights @ [1.2 - 1, 2.5 - 3])
    assert belief.covariance.item() == pytest.approx(3.5 - weights @ with_last_state)
