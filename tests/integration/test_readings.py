"""What ends up in the controller's log, from live states and from the recorder."""

import json
from datetime import timedelta

import numpy as np
import pytest
from homeassistant.components.recorder import get_instance
from homeassistant.components.recorder.db_schema import RecorderRuns
from homeassistant.components.recorder.util import end_incomplete_runs
from homeassistant.helpers.recorder import session_scope
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from hemopt_core.history import History
from tests.integration.harness.home import GRID, START

FIVE, HOUR = timedelta(minutes=5), timedelta(hours=1)


def logged(home, signal="grid.power_kw"):
    return History.from_json(json.loads(home.runtime.solver.memory.text)["history"]).values(signal)


async def show(home, values, unit, **attributes):
    """Let the meter show each value for five minutes, then give the step time to be planned."""
    for value in values:
        home.sensor(GRID, value, unit, **attributes)
        await home.settle()
        await home.advance(every=FIVE, minutes=5)


@pytest.mark.parametrize(("unit", "value"), [("W", 136), ("kW", 0.136), ("MW", 0.000136)])
async def test_power_is_read_by_its_unit_and_averaged_over_time(home, unit, value):
    await home.set_up()
    await show(home, [value, value, 4 * value], unit)
    assert logged(home) == pytest.approx([2 * 0.136])


@pytest.mark.parametrize(
    "counts",
    [
        [500, 600, 700, 800, 900, 1000, 1100, 1200, 1300],
        [500, 600, 700, 800, 100, 200, 300, 400, 500],
        [500, 600, 700, 0, 900, 1000, 1100, 1200, 1300],
        [500, 600, 700, 699, 900, 1000, 1100, 1200, 1300],
    ],
    ids=["steady", "reset", "shows zero once", "steps back"],
)
async def test_an_energy_meter_gives_power_through_its_hiccups(home, counts):
    home.sensor(GRID, counts[0], "Wh")
    await home.set_up()
    await show(home, counts, "Wh")
    assert logged(home).mean() == pytest.approx(1.2, abs=0.01)


async def test_a_net_meter_runs_backwards(home):
    home.sensor(GRID, 5000, "Wh", state_class="total")
    await home.set_up()
    await show(home, range(5000, 4400, -100), "Wh", state_class="total")
    assert logged(home) == pytest.approx([-1.2, -1.2])


async def test_a_counter_that_stands_still_is_not_taken_for_a_dead_one(home):
    home.sensor(GRID, 1000, "W")
    await home.set_up("observe", grid_export_meter=home.sensor("sensor.sold", 500, "kWh"))
    await home.advance(every=4 * HOUR, hours=28, each=lambda _: home.sensor(GRID, 1000, "W"))
    await home.advance(minutes=30)
    assert (logged(home)[-1], home.problems) == (1, {})


async def test_an_hourly_counter_that_wakes_adds_only_what_it_counted(home):
    home.sensor(GRID, 100, "kWh")
    await home.set_up("observe")
    await home.advance(hours=3, seconds=10)
    home.sensor(GRID, 102, "kWh")
    await home.settle()
    assert home.runtime.sampler.now["grid.power_kw"] == pytest.approx(2)
    await home.advance(hours=2)
    assert logged(home).sum() / 4 == pytest.approx(2)


@pytest.mark.parametrize("inverted", [False, True])
async def test_export_that_both_meters_show_counts_once(home, inverted):
    sold = home.sensor("sensor.sold", 3000, "W")
    await home.set_up(grid_export_meter=sold, grid_meter_inverted=inverted)
    await show(home, [3000 if inverted else -3000] * 3, "W")
    assert logged(home) == pytest.approx([-3])


async def test_a_hole_stays_a_hole(home):
    await home.set_up()
    await show(home, [1000] * 3 + ["unavailable"] * 3 + [1000] * 3, "W")
    assert np.isnan(logged(home)).tolist() == [False, True, False]


async def test_a_steady_thermometer_is_not_taken_for_a_dead_one(home):
    await home.fake("climate.room", 21, hvac_modes=["heat"])
    room = await home.add("room", thermostat="climate.room")
    await home.advance(hours=20, every=timedelta(hours=1))
    assert (home.state("status", room), home.problems) == ("controlling", {})


class TestWithRecorder:
    @pytest.fixture
    def mock_recorder_before_hass(self, async_test_recorder):
        """The recorder's database must be prepared before Home Assistant is."""

    async def test_the_log_starts_from_the_recorders_history(self, hass, home, recorder_mock):
        thermostat = await home.fake("climate.room", 21, hvac_modes=["heat"])
        for quarter in range(8):
            home.sensor(GRID, 100 * quarter, "W")
            await async_wait_recording_done(hass)
            await home.advance(minutes=5)
            thermostat.set(current_temperature=20 + quarter / 10)
            await home.advance(minutes=10)
        await async_wait_recording_done(hass)

        room = await home.add("room", thermostat="climate.room")

        temperature_c = logged(home, f"building.room_{room.subentry_id.lower()}.temperature_c")
        assert logged(home)[-8:] == pytest.approx(np.arange(8) / 10)
        assert temperature_c[-8:] == pytest.approx(20 + np.arange(8) / 10)

    @pytest.mark.parametrize("power_cut", [False, True])
    async def test_no_reading_lasts_through_a_downtime(self, hass, home, recorder_mock, power_cut):
        home.sensor(GRID, 6000, "W")
        await home.set_up("observe")
        await home.advance(hours=1)
        await async_wait_recording_done(hass)
        await home.close()
        stopped = dt_util.utcnow()
        home.freezer.tick(8 * HOUR)
        started = dt_util.utcnow()

        def restart_recorder():
            with session_scope(hass=hass) as session:
                for run in session.query(RecorderRuns):
                    run.start, run.end = START - HOUR, None if power_cut else stopped
                session.flush()
                end_incomplete_runs(session, started)
                session.add(RecorderRuns(start=started, created=started))

        await get_instance(hass).async_add_executor_job(restart_recorder)
        home.sensor(GRID, 500, "W")
        await async_wait_recording_done(hass)
        await hass.config_entries.async_setup(home.entry.entry_id)
        await home.settle()

        assert np.isnan(logged(home)[-30:]).all()
