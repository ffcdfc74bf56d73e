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
    if "spot" in columns:
        columns["spot"] -= 0.08
    return home, table(**columns)


def bill_by_hand(home, data, result):
    """What is bought less what is sold, and what a machine off the meter delivers at its price."""

    def by_step(setting):
        hourly = data.columns[setting] if isinstance(setting, str) else np.full(24, setting)
        return np.repeat(hourly[:24], 60 // home.step_minutes)

    grid_kw = np.array(result.grid_kw)
    rate = grid_kw * by_step(home.grid.import_price) * (grid_kw > 0)
    rate += grid_kw * by_step(home.grid.export_price) * (grid_kw < 0)
    for device in home.device:
        for machine in ("heat_pump", "backup", "chiller"):
            if price := getattr(device, f"{machine}_price", None):
                rate += by_step(price) * result.devices[device.name]["output_kw"][machine]
    return rate.sum() * home.step_minutes / 60


@pytest.mark.parametrize("kind", _built_in_kinds())
def test_each_kind_has_an_example_that_plans(kind):
    home, data = example(kind)

    result = plan(home, data, end=MONDAY + timedelta(days=1))

    assert kind in {device.kind for device in home.device}
    assert result.bill == pytest.approx(bill_by_hand(home, data, result), abs=1e-4)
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
