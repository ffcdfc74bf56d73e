"""A clock that is wrong for a while leaves what the controller knows as a right one would."""

import json
from datetime import timedelta

import pytest

from hemopt_core import Controller, Readings
from tests.core.homes import MONDAY, QUARTER, home_of, hourly, table

TANK = {"kind": "water_heater", "name": "tank", "control": "setpoint"}
GRID = {"base_load_kw": "load_kw", "peak": {"interval_minutes": 15, "price_per_kw": 5}}
HOME = home_of(TANK, grid=GRID, planning={"horizon_hours": 6})
JUMPS = [timedelta(days=40), timedelta(days=-400), timedelta(hours=5), timedelta(hours=-1)]


def live(grid_kw, error=timedelta(0), wrong=()):
    """Return the last decision and memory. The controller is restarted before every step."""
    memory = None
    for step, kw in enumerate(grid_kw):
        time = MONDAY + (step + 1) * QUARTER + error * (step in wrong)
        now = {"grid.power_kw": kw, "tank.power_kw": 0, "tank.temperature_c": 55}
        past = table(15, time - QUARTER, **{name: [value] for name, value in now.items()})
        controller = Controller(HOME, memory)
        prices = {"price": hourly([0.2] * 8, time - QUARTER)}
        decision = controller.step(Readings(time, now | {"tank.setpoint_c": 55}, past, prices))
        memory = json.loads(json.dumps(controller.memory))
    return decision, memory


@pytest.mark.parametrize(("error", "peak_at"), [*zip(JUMPS, [2, 5, 5, 2], strict=True)], ids=str)
def test_nothing_is_lost_shortened_or_stretched(error, peak_at):
    grid_kw = [6 if step == peak_at else 1 for step in range(9)]
    (right, known), (decision, memory) = live(grid_kw), live(grid_kw, error, wrong=(4, 5, 6))

    assert decision.site["peak"]["peak_kw"] == 6
    assert decision.site["savings"]["since"] == right.site["savings"]["since"]
    assert memory["ledger"]["savings"]["days"].keys() == {"2025-01-06"}
    assert [memory["history"][key] for key in ("end", "rows")] == [known["history"]["end"], 9]
    tank, right_tank = (each["devices"]["tank"]["water_heater"] for each in (memory, known))
    assert tank["hot_at"] == right_tank["hot_at"]
    assert "checkpoint" not in memory


def test_a_long_pause_is_not_undone_by_a_small_correction():
    controller = Controller(home_of(grid=GRID))
    for hours in (0, 30, 29):
        time = MONDAY + timedelta(hours=hours)
        past = table(15, time - 8 * QUARTER, **{"grid.power_kw": [hours] * 8})
        controller.step(Readings(time, {}, past, {"price": hourly([0.2], time)}))
    assert controller.memory["checkpoint"]["jump_s"] == 30 * 3600
