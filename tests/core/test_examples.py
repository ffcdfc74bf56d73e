"""Every example home runs as it stands, on generated data."""

from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest

from hemopt_core import load_home, plan
from hemopt_core.devices.registry import _built_in_kinds
from hemopt_core.spec import Role
from tests.core.homes import MONDAY, table

EXAMPLES = Path(__file__).parents[2] / "examples"
DAY = np.sin(np.arange(48) / 24 * 2 * np.pi)


@pytest.mark.parametrize("kind", _built_in_kinds())
def test_each_kind_has_an_example_that_plans(kind):
    home = load_home(EXAMPLES / f"{kind}.toml")
    columns = {
        str(name): 0.3 + 0.2 * DAY if name.varies.role is Role.PRICE else 1.0 * (DAY > 0)
        for name in home.columns()
    }

    result = plan(home, table(**columns), end=MONDAY + timedelta(days=1))

    assert kind in {device.kind for device in home.device}
    paid = np.clip(result.grid_kw, 0, None) @ np.array(result.import_price) * home.step_minutes / 60
    assert result.bill <= paid + 1e-6 or kind == "borehole"
    assert all(len(device["power_kw"]) == len(result.time) for device in result.devices.values())
