"""The simulated house against closed forms, and the controller against that house."""

from zoneinfo import ZoneInfo

import numpy as np
import pytest

from hemopt_core.devices.building.plant.sunshine import on_windows_w_m2
from hemopt_core.learning.sun import clear_sky_w_m2, sun_position, tilted_w_m2
from hemopt_core.simulation.policies import Policy
from hemopt_core.simulation.replay import Replay
from tests.core.devices.test_building import box, experiment, house, room

BERLIN = ZoneInfo("Europe/Berlin")
NEW_YEAR = 1_704_067_200
NIGHT_SETBACK = [18.5] * 6 + [20.5] * 17 + [18.5]


def mean_kw(outdoor_c, **settings):
    return experiment(house(outdoor_c, room=[room(**settings)]), 2).run(Policy()).import_kwh / 48


def test_stated_nodes_warm_as_the_closed_form_says():
    trace = experiment(box(initial_c=10, cop=2, heater_kw=2), 1).run(Policy()).trace
    hours = np.arange(1, 25) / 4
    expected_c = 40 - 30 * np.exp(-hours / 20)
    assert trace["house.air.temperature_c"][:24] == pytest.approx(expected_c, abs=1e-3)


def test_a_room_has_its_stated_loss_and_its_occupants():
    cold_kw, mild_kw = (mean_kw(outdoor_c, heat_loss_kw_per_k=0.08) for outdoor_c in (-5, 5))
    assert cold_kw - mild_kw == pytest.approx(0.8, rel=0.01)
    assert 2 < (0.08 * 25 - cold_kw) * 1000 / 30 < 5


@pytest.mark.parametrize("emitter", ["radiator", "floor", "air"])
def test_the_same_heat_costs_more_from_a_heat_pump_that_works_harder(emitter):
    pump = {"heat_pump": True, "emitter": emitter, "heat_loss_kw_per_k": 0.08}
    assert mean_kw(0, heater_kw=0.8, **pump) > 1.05 * mean_kw(0, heater_kw=2, **pump)


def test_a_heat_pump_gives_its_stated_output_in_frost():
    """A fan coil in a room at 20 °C supplies 35 °C, as on the rating plate."""
    rated = {"heat_pump": True, "emitter": "air", "cold_cop": 2, "cold_output_kw": 3}
    assert mean_kw(-15, heat_loss_kw_per_k=0.2, **rated) == pytest.approx(1.5)


@pytest.mark.parametrize("day", [10, 80, 172])
@pytest.mark.parametrize("clear", [0.2, 1])
def test_the_sun_on_the_windows_is_near_that_of_another_method(day, clear):
    instants = NEW_YEAR + day * 86400 + 900 * np.arange(96)
    horizontal, sun = clear * clear_sky_w_m2(instants, 52, 15), sun_position(instants, 52, 15)
    walls = [tilted_w_m2(horizontal, sun, 90, facing) for facing in (180, 180, 90, 270, 0)]
    lit = on_windows_w_m2(instants, BERLIN, horizontal)
    assert lit.mean() == pytest.approx(np.mean(walls), rel=0.2)
    assert (lit[horizontal == 0] == 0).all()


def test_only_a_told_controller_knows_the_simulated_house():
    device = house(room=[room(construction="older_masonry")])
    trial = experiment(device, 1, price=[1])
    true_kwh, planned_kwh = trial.run(Policy()).import_kwh, []
    for policy in (trial.perfect(96), trial.mpc(96)):
        trial.run(policy)
        planned_kwh.append(sum(policy.decision.grid_kw[:96]) / 4)
    assert planned_kwh[0] == pytest.approx(true_kwh, rel=0.02)
    assert planned_kwh[1] != pytest.approx(true_kwh, rel=0.05)


@pytest.fixture(scope="module")
def heat_pump_week():
    truth = {"heat_loss_kw_per_k": 0.1, "capacity_kwh_per_k": 8, "floor_area_m2": 70}
    pump = room(heater_kw=1.5, heat_pump=True, meter="plug", min_c="low", **truth)
    trial = experiment(
        house("cold", room=[pump]),
        4,
        history_days=7,
        low=NIGHT_SETBACK,
        price=[0.28] * 6 + [0.32] * 18,
    )
    policy = trial.mpc(4)
    return trial.run(Policy()), trial.run(policy), policy


def test_a_small_spread_of_prices_does_not_drive_a_heat_pump_into_a_loss(heat_pump_week):
    baseline, mpc, _ = heat_pump_week
    saving = baseline.settled_bill - mpc.settled_bill
    assert saving > 0
    assert mpc.reported_saving == pytest.approx(saving, rel=0.5)
    assert mpc.discomfort_kh <= baseline.discomfort_kh + 0.1


def test_a_small_spread_of_prices_does_not_drive_a_cooler_into_a_loss():
    truth = {"heat_loss_kw_per_k": 0.08, "capacity_kwh_per_k": 4, "min_c": 22, "max_c": 25}
    cooler = room(heater_kw=0, cooler_kw=0.5, emitter="air", meter="plug", **truth)
    prices = [0.25] * 6 + [0.35] * 18
    trial = experiment(house("hot", room=[cooler]), 4, history_days=7, price=prices)
    # A controller that is blind to the load pays 12 % more here.
    assert trial.run(trial.mpc(4)).settled_bill < 1.01 * trial.run(Policy()).settled_bill


def test_the_identified_plant_draws_what_the_measured_home_did(heat_pump_week):
    _, measured, policy = heat_pump_week
    known = policy.controller.state
    replay = Replay(known, known.history.end - 4 * 86400)
    replayed = replay.experiment.run(replay.controlled())
    assert replayed.import_kwh == pytest.approx(measured.import_kwh, rel=0.05)
