"""Forecasts of load, sun and prices, on generated signals whose truth is known."""

from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Controller, Readings, Series, Table
from hemopt_core.clock import hour_of_day, weekday
from hemopt_core.history import History
from hemopt_core.learning.load import LoadForecaster
from hemopt_core.learning.solar import SolarForecaster
from hemopt_core.series import to_datetime
from tests.core.homes import home_of

OSLO = ZoneInfo("Europe/Oslo")
FRIDAY = int(datetime(2025, 3, 28, tzinfo=OSLO).timestamp())
"""The clocks go forward on the Sunday."""
HOUR, DAY = 3600, 86_400
PAST = np.arange(FRIDAY - 42 * DAY, FRIDAY, HOUR)
AHEAD = np.arange(FRIDAY, FRIDAY + 3 * DAY, HOUR)


def log_of(rows):
    history = History(HOUR)
    history.advance(FRIDAY, Table(FRIDAY - rows * HOUR, HOUR, {"any": np.zeros(rows)}))
    return history


def load_forecast(load_kw, outdoor_c=np.nan, ahead_c=np.nan, forecaster=None):
    return (forecaster or LoadForecaster()).forecast(
        log_of(len(load_kw)),
        OSLO,
        load_kw=load_kw,
        outdoor_c=np.full(len(load_kw), outdoor_c),
        starts=AHEAD,
        ahead_c=np.full(len(AHEAD), ahead_c),
    )


def solar_forecast(output_kw, curtailed=0.0, supplied_kw=np.nan, ahead_kw=np.nan):
    return SolarForecaster().forecast(
        log_of(len(output_kw)),
        OSLO,
        output_kw=output_kw,
        curtailed=np.full(len(output_kw), curtailed),
        supplied_kw=np.full(len(output_kw), supplied_kw),
        starts=AHEAD,
        ahead_kw=np.full(len(AHEAD), ahead_kw),
    )


def sunshine_kw(times):
    return 4 * np.cos((times % DAY / HOUR - 11) / 12 * np.pi).clip(min=0)


def by_day(low, high, seed=0):
    return np.random.default_rng(seed).uniform(low, high, 42).repeat(24)


def test_dinner_stays_at_six_when_the_clocks_change():
    def dinner_kw(times):
        return 0.3 + 2.0 * (hour_of_day(times, OSLO) == 18)

    assert load_forecast(dinner_kw(PAST)).expected == pytest.approx(dinner_kw(AHEAD), abs=1e-6)


def test_weekends_differ_from_working_days():
    friday, saturday, _ = load_forecast(1.0 + (weekday(PAST, OSLO) >= 5)).expected.reshape(3, 24)
    assert friday.mean() == pytest.approx(1, abs=0.15)
    assert saturday.mean() > 1.5


@pytest.mark.parametrize(("low", "high", "ahead_c"), [(-5, 12, -10), (22, 33, 35)])
def test_load_follows_cold_and_heat(low, high, ahead_c):
    def load_kw(outdoor_c):
        return 0.5 + 0.1 * np.maximum(15 - outdoor_c, 0) + 0.2 * np.maximum(outdoor_c - 22, 0)

    outdoor_c = by_day(low, high)
    forecast = load_forecast(load_kw(outdoor_c), outdoor_c, ahead_c)
    assert forecast.expected.mean() == pytest.approx(load_kw(ahead_c), rel=0.05)


def test_an_error_is_carried_on_only_where_errors_have_lasted():
    noise = np.random.default_rng(1).normal(0, 0.2, len(PAST))
    last_hours = np.arange(len(PAST)) >= len(PAST) - 6
    lasting = load_forecast(by_day(1, 3) * ~last_hours + 3 * last_hours).expected
    fleeting = load_forecast(2 + noise * ~last_hours + 0.5 * last_hours).expected
    assert lasting[0] > 2.7
    assert lasting[-1] == pytest.approx(2, abs=0.35)
    assert fleeting[0] == pytest.approx(2, abs=0.15)


def test_a_meter_glitch_does_not_become_a_habit():
    load_kw = np.full(len(PAST), 0.5)
    load_kw[[-30, -1]] = 5000
    assert load_forecast(load_kw).expected == pytest.approx(0.5)


def test_scenarios_spread_as_the_errors_did():
    forecast = load_forecast(2 + np.random.default_rng(2).normal(0, 0.3, len(PAST)))
    assert not forecast.error_scenarios[0].any()
    assert forecast.error_scenarios[1:].std() == pytest.approx(0.3, rel=0.1)


def test_rows_that_arrive_late_are_learned_from():
    forecaster = LoadForecaster()
    assert not load_forecast(np.full(len(PAST), np.nan), forecaster=forecaster).expected.any()
    assert load_forecast(np.ones(len(PAST)), forecaster=forecaster).expected == pytest.approx(1)


def test_the_sun_ignores_the_change_of_clocks():
    assert solar_forecast(sunshine_kw(PAST)).expected == pytest.approx(sunshine_kw(AHEAD), abs=1e-6)


def test_the_morning_follows_the_last_afternoon_where_weather_turns_at_noon():
    until_dawn_kw, mornings_kwh = sunshine_kw(PAST + 6 * HOUR), []
    for last_afternoon in (0.2, 1.0):
        brightness = np.append(by_day(0.2, 1)[18:], [last_afternoon] * 18)
        brightness[-24:-18] = 1.2 - last_afternoon
        mornings_kwh.append(solar_forecast(until_dawn_kw * brightness).expected[:6].sum())
    assert mornings_kwh[1] > 1.3 * mornings_kwh[0]


def test_curtailing_the_bright_days_does_not_lower_the_forecast():
    brightness = by_day(0.2, 1)
    available_kw = sunshine_kw(PAST) * brightness
    curtailed = (brightness > 0.6) & np.isin(PAST % DAY // HOUR, range(10, 15))
    unhindered = solar_forecast(available_kw).expected
    hindered = solar_forecast(np.where(curtailed, 0.2, available_kw), curtailed).expected
    assert hindered.sum() == pytest.approx(unhindered.sum(), rel=0.03)


def test_a_supplied_forecast_is_corrected_for_size_and_shade_and_continued():
    def real_kw(supplied_kw, times):
        return supplied_kw * np.where(times % DAY < 9 * HOUR, 0.3, 0.8)

    supplied_kw, ahead_kw = sunshine_kw(PAST) * by_day(0.2, 1), 0.25 * sunshine_kw(AHEAD)
    ahead_kw[24:] = np.nan
    output_kw = real_kw(supplied_kw, PAST)
    expected = solar_forecast(output_kw, 0.0, supplied_kw, ahead_kw).expected
    assert expected[:24] == pytest.approx(real_kw(ahead_kw, AHEAD)[:24], abs=0.08)
    assert expected[24:48].sum() == pytest.approx(output_kw.sum() / 42, rel=0.15)


@given(rows=st.integers(0, 100), holes=st.floats(0, 1), seed=st.integers(0, 99))
def test_any_log_gives_a_finite_forecast_that_is_not_negative(rows, holes, seed):
    random = np.random.default_rng(seed)
    first, second = np.where(random.random((2, rows)) < holes, np.nan, 5 * random.random((2, rows)))
    for forecast in (
        load_forecast(first, 10 * second, 0.0),
        solar_forecast(first, random.random(rows) < holes, second, random.choice([np.nan, 1])),
    ):
        possible = forecast.expected + forecast.error_scenarios
        assert np.isfinite(possible).all() and possible.min() >= -1e-9


def planned_prices(price_of, days, now=FRIDAY + 10 * HOUR):
    """Plan three days, with a log of some days and only today's prices published."""
    past = np.arange(now - days * DAY, now, HOUR)
    readings = Readings(
        to_datetime(now),
        past=Table(int(past[0]), HOUR, {"price": price_of(past)}) if days else None,
        forecasts={"price": Series.regular(FRIDAY, HOUR, price_of(AHEAD[:24]))},
    )
    home = home_of(time_zone="Europe/Oslo", step_minutes=60, planning={"horizon_hours": 72})
    decision = Controller(home).step(readings)
    return np.array(decision.edges[:-1]), np.array(decision.import_price)


def night_rate(times):
    return np.where(hour_of_day(times, OSLO) < 6, 0.1, 0.3)


def weekend_rate(times):
    return np.where(weekday(times, OSLO) >= 5, 0.1, night_rate(times))


def raised_on_wednesday(times):
    return night_rate(times) + 0.05 * (times >= FRIDAY - 2 * DAY)


@pytest.mark.parametrize(
    ("tariff", "days"),
    [(night_rate, 0), (night_rate, 30), (weekend_rate, 8), (raised_on_wednesday, 30)],
)
def test_a_fixed_tariff_is_continued_exactly(tariff, days):
    starts, prices = planned_prices(tariff, days)
    assert prices.tolist() == tariff(starts).round(6).tolist()


def test_market_prices_keep_their_shape_and_return_to_their_level():
    def market(times):
        return night_rate(times) + 0.2 * (times >= FRIDAY) + 0.01 * np.sin(times)

    starts, prices = planned_prices(market, 28)
    excess = (prices - night_rate(starts))[14:]
    assert 0.2 > excess[0] > excess[24] > excess[-1] > 0


def test_before_anything_is_logged_the_present_load_is_taken_to_last():
    home = home_of(grid={"import_price": 0.3, "base_load_kw": "load"})
    decision = Controller(home).step(Readings(to_datetime(FRIDAY), {"grid.power_kw": 0.8}))
    assert set(decision.grid_kw) == {0.8}
