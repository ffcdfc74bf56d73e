"""Every example home runs as it stands, on generated data."""

from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest

from hemopt_core import load_home, plan
from hemopt_core.dataset import Dataset
from hemopt_core.devices.registry import _built_in_kinds
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.spec import Role
from tests.core.homes import MONDAY, table

EXAMPLES = Path(__file__).parents[2] / "examples"
DAY = np.sin(np.arange(48) / 24 * 2 * np.pi)


def example(kind):
    home = load_home(EXAMPLES / f"{kind}.toml")
    columns = {
        str(name): 0.3 + 0.2 * DAY if name.varies.role is Role.PRICE else 1.0 * (DAY > 0)
        for name in home.columns()
    }
    return home, table(**columns)


@pytest.mark.parametrize("kind", _built_in_kinds())
def test_each_kind_has_an_example_that_plans(kind):
    home, data = example(kind)

    result = plan(home, data, end=MONDAY + timedelta(days=1))

    assert kind in {device.kind for device in home.device}
    paid = np.clip(result.grid_kw, 0, None) @ np.array(result.import_price) * home.step_minutes / 60
    assert result.bill <= paid + 1e-6 or kind == "borehole"
    assert all(len(device["power_kw"]) == len(result.time) for device in result.devices.values())


@pytest.mark.parametrize("way", ["less", "more"])
@pytest.mark.parametrize("kind", _built_in_kinds())
def test_nothing_is_promised_from_a_device_that_is_left_to_itself(kind, way):
    home, data = example(kind)
    experiment = Experiment(Dataset.of(home, data, None, MONDAY + timedelta(hours=1)))
    policy, start = experiment.perfect(replan_steps=4), int(MONDAY.timestamp())
    released = {
        name: {"kind": "released", "until": None}
        for device in home.device
        for name in device.appliances
    }
    window = {"start": start + 1800, "end": start + 7200}
    request = {"kind": way, "power_kw": 2, "accept": False} | window
    policy.decide = lambda readings: policy.controller.step(
        replace(readings, overrides=released, request=request)
    )

    experiment.run(policy)

    assert policy.decision.site["flexibility"]["offer"]["energy_kwh"] == pytest.approx(0, abs=0.02)
