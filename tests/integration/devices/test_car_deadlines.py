"""The car is at 80 % by its deadline, whatever its pace and its reports, or the owner is told."""

from datetime import timedelta

import pytest

from tests.integration.harness.chargers import Charger

MINUTE, HOUR = timedelta(minutes=1), timedelta(hours=1)


async def due_at(home, car, time):
    await home.act("time.set_value", entity_id=home.entity_id("ready_by", car.device), time=time)
    await home.replan()


async def test_a_car_on_one_phase_starts_in_time_the_next_time(home):
    """Power gets ever cheaper. 8 % take an hour and a half on one phase."""
    home.prices(lambda local: 0.5 - 0.02 * local.hour - 0.0002 * local.minute)
    car = await Charger(home, 10, phases=1).add(current_number=None)
    await home.advance(minutes=30, each=car.step)
    await car.plug(False)
    await home.advance(minutes=15)
    car.percent = 72
    await car.plug()
    await due_at(home, car, "03:00:00")
    await home.advance(minutes=135, each=car.step)
    assert car.percent >= 79.5


@pytest.mark.parametrize(("car", "amperes"), [({"phases": 1}, 16), ({"most_kw": 7.1}, 9)])
async def test_a_slow_car_gets_the_current_that_fills_the_import_limit(home, car, amperes):
    """It waits at first, or the guard would cut in before the plan."""
    home.prices(lambda local: 0.1 if (0, 15) <= (local.hour, local.minute) < (6, 0) else 0.5)
    await home.set_up(import_limit_kw=7)
    car = await Charger(home, 60, **car).add()
    await home.advance(minutes=50, every=5 * MINUTE, each=car.step)
    assert car.current.shown == amperes and car.peak_kw < 6.5


async def test_a_level_from_before_the_trip_is_not_believed(home):
    car = await Charger(home, 80).add()
    await car.plug(False)
    await home.advance(hours=1, every=HOUR)
    car.percent, car.reports_level = 30, "while charging"
    await car.plug()
    await home.advance(seconds=10)
    await home.advance(minutes=30, each=car.step)
    assert car.kw
    needed_kwh = (80 - car.percent) / 100 * 60 / 0.9
    assert float(home.state("energy_needed", car.device)) == pytest.approx(needed_kwh, abs=0.4)


async def test_a_deadline_that_cannot_be_met_is_said(home):
    """30 % are 20 kWh."""
    car = await Charger(home, 50).add()
    await due_at(home, car, "01:00:00")
    said = "cannot have the car ready by 01:00. About 9 kWh will be missing"
    assert said in home.state("reason", car.device)
