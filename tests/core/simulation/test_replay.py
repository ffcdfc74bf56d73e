from datetime import timedelta

import numpy as np
import pytest

from hemopt_core import InputError, Readings
from hemopt_core.control.estimator_state import EstimatorState
from hemopt_core.simulation.replay import estimate_savings, what_if
from tests.core.homes import MONDAY, battery, home_of, table

PRICES = [0.1] * 4 + [0.5] * 20
GRID = {"base_load_kw": "load_kw"}


def logged(home, days, holes=slice(0), prices=PRICES):
    """A home that has drawn 1 kW, with any battery standing empty."""
    columns = {"grid.power_kw": 1.0, "battery.power_kw": 0.0, "battery.charge_kwh": 0.0}
    columns = {name: np.full(24 * days, value) for name, value in columns.items()}
    columns["price"] = np.array(prices * days, dtype=float)
    for values in columns.values():
        values[holes] = np.nan
    known = EstimatorState(home)
    past = table(60, MONDAY - timedelta(days), **columns)
    situation, _ = known.update(Readings(MONDAY, past=past, observing=True))
    return known, situation


def test_observing_shows_what_control_would_have_saved_and_counts_each_day_once():
    known, situation = logged(home_of(battery(), grid=GRID, step_minutes=60), days=12)

    estimate_savings(known)
    estimate_savings(known)

    status = known.status(situation)
    assert status["possible_savings"]["estimate"] is True
    assert status["possible_savings"]["total"]["all"] == pytest.approx(7 * 10 * 0.4, rel=0.02)
    assert status["savings"]["total"]["all"] == 0


def test_an_empty_log_gives_no_estimate():
    known, situation = logged(home_of(battery(), grid=GRID, step_minutes=60), 1, slice(None))
    estimate_savings(known)
    assert "possible_savings" not in known.status(situation)


@pytest.mark.parametrize("holes", [slice(0), slice(200, 230)])
def test_what_a_battery_would_have_done(holes):
    home = home_of(grid=GRID, step_minutes=60)
    known, _ = logged(home, 10, holes)
    changed = EstimatorState(
        home.changed(device=[battery(name="new", initial_kwh=0)]), known.memory()
    )

    answer = what_if(known, changed, days=3)

    assert answer["bill"]["as_is"] == answer["bill"]["without_hemopt"] == round(3 * sum(PRICES), 2)
    assert answer["saving"] == pytest.approx(3 * 10 * 0.4, rel=0.02)
    assert answer["start"] == "2025-01-03T00:00:00+00:00"


def test_a_log_shorter_than_a_day_is_refused():
    known, _ = logged(home_of(grid=GRID, step_minutes=60), 1, slice(12))
    with pytest.raises(InputError, match="less than a day"):
        what_if(known, known, days=7)
