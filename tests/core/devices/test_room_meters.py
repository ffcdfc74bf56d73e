"""What the controller learns of a generated room from each kind of meter and thermostat."""

from functools import cache

import numpy as np
import pytest

from hemopt_core import Controller, Readings, Series, Table
from hemopt_core.devices.building import learned
from hemopt_core.series import to_datetime
from tests.core.homes import home_of
from tests.core.learning.generated_house import START, House, live_in

HOUSE = House(leakiness=0.7, heaviness=1.5)
DAYS = 10
ALWAYS = np.ones(DAYS * 96)


@cache
def lived():
    return live_in(HOUSE, DAYS, thermostat="hysteresis")


def heat_kw():
    return lived().heat_kw["room1"]


def plan_after(logged, now_c=20.5, neighbour=None, **settings):
    """Return the room's schedule after ten days of its log."""
    seen, end = lived(), START + DAYS * 86400
    room = {"name": "room", "heater_kw": HOUSE.heater_kw, "floor_area_m2": 100} | settings
    rooms = [room, room | neighbour] if neighbour else [room]
    weather = {"outdoor_c": "out", "irradiance_w_m2": "sun"}
    home = home_of({"kind": "building", "name": "b", "room": rooms} | weather)
    columns = {"out": seen.outdoor_c, "sun": seen.irradiance_w_m2}
    logged = logged | {"room.temperature_c": seen.indoor_c["room1"]}
    past = Table(START, 900, columns | {f"b.{key}": column for key, column in logged.items()})
    forecasts = {name: Series.regular(end, 3600, [0.3] * 60) for name in ("price", "out")}
    readings = Readings(to_datetime(end), {"b.room.temperature_c": now_c}, past, forecasts)
    return Controller(home).step(readings).schedules["b.room"]


def assert_learned(schedule):
    assert schedule["status"]["learning_state"] == "learned"
    assert schedule["status"]["heat_loss_kw_per_k"] == pytest.approx(0.07, rel=0.15)


def test_the_mode_tells_a_reversible_machines_heating_from_its_cooling():
    logged = {"plug.meter_kw": heat_kw(), "room.may_heat": ALWAYS, "room.may_cool": 0 * ALWAYS}
    assert_learned(plan_after(logged, meter="plug", cooler_kw=1))


def test_a_silent_meter_is_as_good_as_none():
    assert_learned(plan_after({"room.heating_share": heat_kw() / HOUSE.heater_kw}, meter="plug"))


def test_a_meter_that_cannot_be_split_is_as_good_as_none():
    logged = {"plug.meter_kw": heat_kw() + 1, "room.heating_share": heat_kw() / HOUSE.heater_kw}
    assert_learned(plan_after(logged, meter="plug", neighbour={"name": "mute"}))


def test_a_meter_that_has_fallen_silent_is_as_good_as_none():
    metered_kw = np.where(np.arange(DAYS * 96) < 4, heat_kw(), np.nan)
    logged = {"plug.meter_kw": metered_kw, "room.heating_share": heat_kw() / HOUSE.heater_kw}
    assert_learned(plan_after(logged, meter="plug"))


def test_an_exact_meter_alone_gives_the_heaters_true_size():
    schedule = plan_after({"plug.meter_kw": heat_kw()}, now_c=5, meter="plug", heater_kw=1.5)
    assert schedule["power_kw"][0] == pytest.approx(HOUSE.heater_kw, rel=0.02)


@pytest.mark.parametrize(("every_h", "paused"), [(24, 1), (24, 0), (24, np.nan), (3, 0.67)])
def test_a_heat_pump_that_mostly_says_heating_is_not_taken_to_run_flat_out(every_h, paused):
    share = np.where(np.arange(DAYS * 96) // 4 % every_h == 2, paused, 1.0)
    status = plan_after({"room.heating_share": share}, heat_pump=True)["status"]
    assert status["learning_state"] == "prior"
    assert status["heat_loss_kw_per_k"] == pytest.approx(100 * 0.0012)


def test_standby_is_no_heating():
    status = plan_after({"plug.meter_kw": 0.03 * ALWAYS}, meter="plug")["status"]
    assert status["heat_loss_kw_per_k"] == pytest.approx(100 * 0.0012)


@pytest.mark.parametrize("stated_kw", [1.5, HOUSE.heater_kw])
def test_a_counter_that_reports_by_the_hour_gives_the_heaters_true_size(stated_kw):
    counted_kw = np.zeros(DAYS * 96)
    counted_kw[3::4] = heat_kw().reshape(-1, 4).sum(axis=1)
    logged = {"plug.meter_kw": counted_kw, "room.heating_share": heat_kw() / HOUSE.heater_kw}
    schedule = plan_after(logged, now_c=5, meter="plug", heater_kw=stated_kw)
    assert schedule["power_kw"][0] == pytest.approx(HOUSE.heater_kw, rel=0.02)


def test_a_fit_that_fails_does_not_stop_the_plan(monkeypatch):
    def fail(*_):
        raise np.linalg.LinAlgError("no convergence")

    monkeypatch.setattr(learned, "refit", fail)
    with pytest.warns(UserWarning, match="no convergence"):
        schedule = plan_after({"room.heating_share": heat_kw() / HOUSE.heater_kw})
    assert schedule["status"]["learning_state"] == "prior"
