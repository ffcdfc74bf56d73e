from dataclasses import replace

import numpy as np
import pytest

from hemopt_core import Controller, Home, InputError, Readings, plan, simulate
from hemopt_core.dataset import Dataset
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.replay import Replay
from tests.core.homes import MONDAY, battery, home_of, hourly, table

ROOF = {"kind": "solar", "name": "roof", "available_kw": "pv_kw", "behind": "hybrid"}
SUNNY_DAY = 8 * np.sin(np.pi * (np.arange(24) - 5.5) / 12).clip(min=0)


def hybrid(*members, efficiency=1, grid=None, leftover="worthless", **settings):
    inverter = {"kind": "inverter", "name": "hybrid", "ac_limit_kw": 5, "efficiency": efficiency}
    grid = {"export_price": "export"} | (grid or {})
    return home_of(inverter, *members, grid=grid, **{"planning": {"leftover": leftover}} | settings)


def cells(**settings):
    return battery(behind="hybrid", **settings)


def test_panels_and_a_battery_share_its_limit():
    home = hybrid(ROOF, cells(initial_kwh=10), step_minutes=60)
    planned = plan(home, table(price=[1], export=[0.9], pv_kw=[6]))
    assert planned.grid_kw == pytest.approx([-5])
    assert planned.devices["roof"]["curtailed_kw"] == pytest.approx([1])


def test_sun_that_would_be_clipped_goes_into_the_battery():
    home = hybrid(ROOF, cells(initial_kwh=0), efficiency=0.8, step_minutes=60)

    planned = plan(home, table(price=[1, 1], export=[0.5, 0.1], pv_kw=[8, 0]))

    # 5 kW take 6.25 from the bus. The other 1.75 come out as 1.4 in the next hour.
    assert planned.grid_kw == pytest.approx([-5, -1.4])
    assert planned.devices["battery"]["power_kw"] == pytest.approx([1.75, -1.75])
    assert planned.devices["hybrid"] == {
        "power_kw": pytest.approx([1.25, 0.35]),
        "ac_kw": pytest.approx([-5, -1.4]),
    }


def test_two_roofs_are_clipped_by_what_they_give_together():
    east = ROOF | {"name": "east", "available_kw": "east_kw"}
    data = table(price=[1] * 3, export=[1] * 3, pv_kw=[4, 4, 7], east_kw=[1, 4, 0.5])
    assert plan(hybrid(ROOF, east, step_minutes=60), data).grid_kw == pytest.approx([-5] * 3)


def test_the_limit_and_the_loss_hold_from_the_grid_too():
    member = cells(initial_kwh=0, charge_kw=9, discharge_kw=9)
    home = hybrid(member, efficiency=0.9, grid={"base_load_kw": 6}, step_minutes=60)
    planned = plan(home, table(price=[0.1, 1], export=[0, 0]))
    assert planned.grid_kw == pytest.approx([11, 6 - 5 * 0.81])


@pytest.mark.parametrize(("curtailable", "grid_kw"), [(False, -4.5), (True, 0)])
def test_a_negative_price_is_dodged_only_by_panels_that_take_commands(curtailable, grid_kw):
    home = hybrid(ROOF | {"curtailable": curtailable}, efficiency=0.9, step_minutes=60)
    planned = plan(home, table(price=[0.2], export=[-0.1], pv_kw=[5]))
    assert planned.grid_kw == pytest.approx([grid_kw])


def test_at_a_flat_price_the_battery_supplies_the_home_as_far_as_it_can():
    member = cells(initial_kwh=10, discharge_kw=9)
    home = hybrid(member, efficiency=0.95, grid={"base_load_kw": 7}, leftover="valued")
    prices = {"price": hourly([0.4] + [0.3] * 47), "export": hourly([0] * 48)}

    decision = Controller(home).step(Readings(MONDAY, {"battery.charge_kwh": 10}, None, prices))

    assert decision.grid_kw[0] == pytest.approx(2)
    assert decision.commands["battery"]["mode"] == "self_consumption"


def test_a_boost_charges_no_faster_than_the_inverter_can():
    home = hybrid(cells(charge_kw=9))
    prices = {"price": hourly([0.3] * 48), "export": hourly([0] * 48)}
    boost = {"battery": {"kind": "boost", "until": None}}
    readings = Readings(MONDAY, {"battery.charge_kwh": 0}, None, prices, overrides=boost)
    assert 4.5 < Controller(home).step(readings).commands["battery"]["power_kw"] <= 5


@pytest.mark.parametrize(
    ("behind", "message"),
    [
        ("hybird", "roof: behind names no inverter 'hybird'; did you mean 'hybrid'"),
        ("roof", "no inv"),
    ],
)
def test_what_a_device_is_behind_must_be_an_inverter(behind, message):
    with pytest.raises(InputError, match=message):
        hybrid(ROOF | {"behind": behind})


def test_a_home_survives_being_written_out():
    home = hybrid(ROOF, cells())
    assert Home.parse(home.model_dump(mode="json")) == home


@pytest.fixture(scope="module")
def sunny_days():
    member = cells(initial_kwh=0, charge_efficiency=0.97, discharge_efficiency=0.97)
    grid = {"base_load_kw": 0.5}
    home = hybrid(member, ROOF, efficiency=0.97, grid=grid, leftover="valued", step_minutes=60)
    return home, table(price=[0.3] * 96, export=[0.1] * 96, pv_kw=np.tile(SUNNY_DAY, 4))


def test_in_closed_loop_room_is_kept_for_the_sun_that_would_be_clipped(sunny_days):
    runs = simulate(*sunny_days).policies

    def clipped_kwh(run):
        return 4 * SUNNY_DAY.sum() + sum(run.trace["roof.power_kw"])

    for run in runs.values():
        devices_kw = sum(
            np.array(run.trace[f"{n}.power_kw"]) for n in ("roof", "battery", "hybrid")
        )
        assert run.trace["grid_kw"] == pytest.approx(0.5 + devices_kw)
        assert min(run.trace["grid_kw"]) >= 0.5 - 5 - 1e-6
    assert clipped_kwh(runs["perfect"]) < clipped_kwh(runs["baseline"]) / 2
    saved = runs["baseline"].settled_bill - runs["perfect"].settled_bill
    assert saved > 1
    assert runs["perfect"].reported_saving == pytest.approx(saved, rel=0.2)
    assert runs["mpc"].settled_bill <= runs["baseline"].settled_bill + 0.05


def test_its_loss_is_no_base_load_and_the_log_can_be_replayed(sunny_days):
    experiment = Experiment(Dataset.of(*sunny_days, None, None))
    policy = experiment.mpc()
    step = policy.controller.step

    def without_its_meter(readings):
        past = readings.past
        if past:
            columns = {name: kw for name, kw in past.columns.items() if name != "hybrid.power_kw"}
            past = replace(past, columns=columns)
        return step(replace(readings, past=past), ahead=1)

    policy.decide = without_its_meter
    run = experiment.run(policy)
    state = policy.controller.state

    assert state.history.values("grid.base_load_kw", 90) == pytest.approx(0.5, abs=0.04)
    replay = Replay(state, int(MONDAY.timestamp()))
    # The log does not show the sun that was clipped.
    assert replay.experiment.run(replay.controlled()).bill == pytest.approx(run.bill, rel=0.1)


@pytest.mark.parametrize("seed", range(12))
def test_at_any_prices_a_rolling_plan_burns_nothing_and_keeps_the_limit(seed):
    random = np.random.default_rng(seed)
    member = cells(charge_efficiency=0.95, discharge_efficiency=0.95)
    grid = {"base_load_kw": 0.4, "export_limit_kw": random.choice([None, 1])}
    roof = ROOF | {"curtailable": grid["export_limit_kw"] is not None}
    home = hybrid(roof, member, efficiency=0.95, grid=grid, planning={"horizon_hours": 8})
    price = random.uniform(-0.3, 0.2, 9)
    sun_kw = random.choice([-0.02, 0.1, 2, 7], 9)
    known = {"price": hourly(price), "export": hourly(price - 0.05), "pv_kw": hourly(sun_kw)}
    now = {"battery.charge_kwh": random.choice([0, 10])}

    decision = Controller(home).step(Readings(MONDAY, now, forecasts=known))

    dc_kw = sum(np.array(decision.schedules[name]["power_kw"]) for name in ("roof", "battery"))
    ac_kw = np.where(dc_kw > 0, dc_kw / 0.95, dc_kw * 0.95)
    assert decision.grid_kw == pytest.approx(0.4 + ac_kw, abs=0.005)
    assert np.abs(ac_kw).max() <= 5.005
    assert decision.breaches == []
