"""Any mix of the example devices, from any measured state, gets a plan that balances."""

import json
import tomllib
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hemopt_core import Controller, Home, Readings
from hemopt_core.dataset import Dataset
from hemopt_core.example import START, generate_data
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.household import Household
from tests.conftest import ROOT

EXAMPLES = {
    path.stem: tomllib.loads(path.read_text()) for path in sorted(ROOT.glob("examples/*.toml"))
}
DEVICES = [
    device if device["kind"] == "inverter" else device | {"name": f"{example} {index}"}
    for example, home in EXAMPLES.items()
    for index, device in enumerate(home["device"])
]
DATA = generate_data(days=2, history_days=0)


@settings(max_examples=15)
@given(
    devices=st.lists(st.sampled_from(DEVICES), max_size=3, unique_by=lambda d: d["name"]),
    limit_kw=st.sampled_from([None, 0.2, 6]),
    minute=st.integers(0, 1439),
    seed=st.integers(0, 999),
)
def test_any_home_and_state_gets_a_plan_whose_energy_balances(devices, limit_kw, minute, seed):
    grid = {"import_price": "price", "export_price": "spot", "import_limit_kw": limit_kw}
    planning = {"horizon_hours": 12}
    wanted = {device.get("behind") for device in devices}
    devices += [each for each in DEVICES if each["name"] in wanted and each not in devices]
    home = Home.parse(
        {"grid": grid | {"base_load_kw": 0.7}, "device": devices, "planning": planning}
    )
    world = Experiment(Dataset.of(home, DATA, None, None)).world
    random = np.random.default_rng(seed)
    sensed = {
        signal: value * random.uniform(0.5, 1.3)
        for signal, value in Household(home, world).sense().items()
    }

    decision = Controller(home).step(
        Readings(START + timedelta(minutes=minute), sensed, forecasts=world.columns)
    )

    assert decision.unplanned == {}
    drawn_kw = sum(np.array(schedule["power_kw"]) for schedule in decision.schedules.values())
    hours = np.diff(decision.edges) / 3600
    assert decision.grid_kw @ hours == pytest.approx((0.7 + drawn_kw + 0 * hours) @ hours, abs=0.05)


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_restart_changes_no_decision(example):
    home = Home.parse(EXAMPLES[example] | {"planning": {"horizon_hours": 12}})
    experiment = Experiment(Dataset.of(home, DATA, None, START + timedelta(hours=6)))
    policy = experiment.mpc(replan_steps=8)
    step = policy.controller.step
    costs = []

    def step_beside_a_restarted_controller(readings, **options):
        stored = json.loads(json.dumps(policy.controller.memory, allow_nan=False))
        restarted = Controller(policy.controller.state.home, stored).step(readings, **options)
        decision = step(readings, **options)
        costs.append((restarted.cost, decision.cost))
        return decision

    policy.controller.step = step_beside_a_restarted_controller
    experiment.run(policy)

    restarted, running = np.array(costs).T
    assert restarted == pytest.approx(running, rel=0.01, abs=0.01)
