"""The sun's position and light, against astronomy and a year of measurements."""

from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core.learning.sun import (
    clear_sky_w_m2,
    cloudy_sky_w_m2,
    panel_kw_per_kwp,
    sun_position,
    tilted_w_m2,
)
from hemopt_core.series import Series

ROTTERDAM = 51.962, 4.447


def seconds(moment):
    return int(datetime.fromisoformat(moment).timestamp())


@pytest.mark.parametrize(
    ("day", "latitude", "highest", "bearing"),
    [
        ("2026-06-21", 60, 90 - 60 + 23.44, 180),
        ("2026-12-21", 70, 90 - 70 - 23.44, 180),
        ("2026-06-21", -34, 90 - 34 - 23.44, 0),
    ],
)
def test_noon_at_the_solstices(day, latitude, highest, bearing):
    minutes = seconds(f"{day}T00:00Z") + 60 * np.arange(1440)
    elevation, azimuth = sun_position(minutes, latitude, 15)
    noon = elevation.argmax()
    assert elevation[noon] == pytest.approx(highest, abs=0.02)
    assert noon == pytest.approx(11 * 60, abs=3)
    assert np.cos(np.radians(azimuth[noon] - bearing)) > 0.9999
    assert 0 < azimuth[noon - 120] < 180


@pytest.mark.parametrize(("day", "late_minutes"), [("2026-02-11", 14.2), ("2026-11-03", -16.4)])
def test_noon_follows_the_equation_of_time(day, late_minutes):
    offsets = np.arange(-1800, 1800)
    _, azimuth = sun_position(seconds(f"{day}T12:00Z") + offsets, 51.5, 0)
    assert offsets[np.abs(azimuth - 180).argmin()] / 60 == pytest.approx(late_minutes, abs=0.15)


def test_overcast_leaves_a_quarter_and_unknown_cover_is_known_only_at_night():
    noon, night = seconds("2026-06-21T12:00Z"), seconds("2026-06-21T00:00Z")
    found = cloudy_sky_w_m2([noon, noon, noon, night], *ROTTERDAM, [0, 1, np.nan, np.nan])
    clear = clear_sky_w_m2(noon, *ROTTERDAM)
    np.testing.assert_allclose(found, [clear, clear / 4, np.nan, 0])


@given(st.floats(0, 1400), st.floats(-90, 90), st.floats(0, 90), st.floats(0, 360))
def test_a_plane_gets_no_negative_light_and_a_flat_one_gets_it_all(light, height, tilt, azimuth):
    sun = np.array(height), np.array(180.0)
    assert 0 <= tilted_w_m2(light, sun, tilt, azimuth) < light + 1400
    if not 0 < height < 4:
        assert tilted_w_m2(light, sun, 0, azimuth) == pytest.approx(light, abs=1e-6)


def test_an_east_roof_peaks_before_a_west_roof():
    start = seconds("2026-06-21T00:00Z")
    day = Series.regular(start, 3600, clear_sky_w_m2(start + 1800 + 3600 * np.arange(24), 52, 0))
    east, west = (panel_kw_per_kwp(day, 52, 0, 40, azimuth).values for azimuth in (90, 270))
    assert east.argmax() < 11 < 12 < west.argmax()
    assert east.sum() == pytest.approx(west.sum(), rel=0.01)


@pytest.fixture
def measured(shared):
    path = shared / "data/weather/nl_rotterdam_2024.csv"
    light = np.loadtxt(path, delimiter=",", skiprows=1, usecols=2)
    return Series.regular(seconds("2024-01-01T00:00Z"), 3600, light)


def test_the_clear_sky_matches_the_brightest_measured_hours(measured):
    clear = clear_sky_w_m2(measured.starts + 1800, *ROTTERDAM)
    by_day = clear > 200
    assert np.quantile(measured.values[by_day] / clear[by_day], 0.95) == pytest.approx(1, abs=0.07)
    assert measured.values[clear == 0].max() < 15


def test_a_dutch_year_gives_the_usual_yields(measured):
    def kwh_per_kwp(tilt, azimuth):
        return panel_kw_per_kwp(measured, *ROTTERDAM, tilt, azimuth).values.sum()

    south = kwh_per_kwp(35, 180)
    assert 900 < south < 1100
    assert 0.72 < kwh_per_kwp(35, 90) / south < 0.88
    assert 0.45 < kwh_per_kwp(35, 0) / south < 0.65
