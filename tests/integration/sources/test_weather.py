"""Weather, read through Home Assistant's own weather component."""

import pytest
from homeassistant.components.weather import DATA_COMPONENT, WeatherEntity, WeatherEntityFeature
from homeassistant.core import State
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.hemopt.sources.weather import async_read_weather, current_weather
from tests.integration.sources.fakes import fault_of, value_at

NOW = "2026-06-21T09:20Z"


class Provider(WeatherEntity):
    entity_id = "weather.home"
    _attr_condition = "sunny"
    _attr_native_temperature = 15
    _attr_native_temperature_unit = "°C"

    def __init__(self, forecasts):
        self.forecasts = forecasts
        self._attr_supported_features = WeatherEntityFeature(
            sum(WeatherEntityFeature[f"FORECAST_{kind.upper()}"] for kind in forecasts)
        )

    async def async_forecast_hourly(self):
        if isinstance(self.forecasts["hourly"], Exception):
            raise self.forecasts["hourly"]
        return self.forecasts["hourly"]

    async def async_forecast_daily(self):
        return self.forecasts["daily"]

    async def async_forecast_twice_daily(self):
        return self.forecasts["twice_daily"]


@pytest.fixture(autouse=True)
async def greenwich(hass, freezer):
    freezer.move_to(NOW)
    await hass.config.async_set_time_zone("UTC")
    hass.config.latitude, hass.config.longitude = 51.5, 0


async def read(hass, **forecasts):
    await async_setup_component(hass, "weather", {})
    await hass.data[DATA_COMPONENT].async_add_entities([Provider(forecasts)])
    return await async_read_weather(hass, "weather.home")


def row(day_and_hour, temperature, **more):
    return {"datetime": f"2026-06-{day_and_hour}:00:00Z", "native_temperature": temperature} | more


def temperatures(weather, *moments):
    return [value_at(weather.outdoor_c, f"2026-06-{moment}:00Z") for moment in moments]


async def test_the_present_lasts_until_the_first_row_also_in_fahrenheit(hass):
    hass.config.units = US_CUSTOMARY_SYSTEM
    weather = await read(hass, hourly=[row("21T11", 20), row("21T12", 25)])
    assert value_at(weather.outdoor_c, NOW) == pytest.approx(15)
    assert temperatures(weather, "21T10", "21T11", "21T12") == pytest.approx([15, 20, 25])


async def test_sparse_rows_are_interpolated(hass):
    weather = await read(hass, hourly=[row("21T09", 10), row("21T12", 16)])
    assert temperatures(weather, "21T09", "21T10", "21T11", "21T12") == [10, 12, 14, 16]


async def test_irradiance_follows_cloud_cover_then_condition_and_is_never_invented(hass):
    hours = [
        row("21T11", 20, cloud_coverage=0, condition="rainy"),
        row("21T12", 20, condition="rainy"),
        row("21T13", 20),
        row("21T23", 20),
    ]
    irradiance = (await read(hass, hourly=hours)).irradiance_w_m2
    assert 850 < value_at(irradiance, "2026-06-21T11:50Z") < 950
    assert 200 < value_at(irradiance, "2026-06-21T12:05Z") < 250
    assert value_at(irradiance, "2026-06-21T13:30Z") is None
    assert value_at(irradiance, "2026-06-21T23:30Z") == 0


DAYS = [
    row(f"{day}T00", high, native_templow=low, condition="cloudy")
    for day, low, high in ((21, 8, 20), (22, 10, 22), (23, 12, 24))
]


@pytest.mark.parametrize("others", [{}, {"hourly": []}, {"hourly": TimeoutError()}])
async def test_daily_rows_swing_from_morning_low_to_afternoon_high(hass, others):
    weather = await read(hass, daily=DAYS, **others)
    assert temperatures(weather, "21T09", "21T15", "22T06", "22T15") == [15, 20, 10, 22]
    assert 10 < temperatures(weather, "22T00")[0] < 15
    assert 300 < value_at(weather.irradiance_w_m2, "2026-06-22T12:00Z") < 500


async def test_midnight_utc_is_a_date_also_in_america(hass):
    await hass.config.async_set_time_zone("America/Chicago")
    assert temperatures(await read(hass, daily=DAYS), "22T20") == [22]


async def test_a_short_hourly_forecast_is_continued_by_the_daily_one(hass):
    weather = await read(hass, hourly=[row("21T09", 1), row("21T10", 2)], daily=DAYS)
    assert temperatures(weather, "21T10", "23T15") == [2, 24]
    assert list(weather.outdoor_c.starts[1:]) == list(weather.outdoor_c.ends[:-1])


async def test_a_night_is_coldest_the_next_morning(hass):
    halves = [("21T06", 20, True), ("21T18", 7, False), ("22T06", 23, True)]
    weather = await read(hass, twice_daily=[row(at, t, is_daytime=day) for at, t, day in halves])
    assert temperatures(weather, "21T15", "22T06", "22T15") == [20, 7, 23]


@pytest.mark.parametrize(
    "forecasts", [{}, {"hourly": [row("20T09", 10)]}, {"daily": [row("22T00", None)]}]
)
async def test_no_forecast_or_an_old_one_is_an_error(hass, forecasts):
    assert (await fault_of(read(hass, **forecasts))).translation_key == "no_weather_forecast"


@pytest.mark.parametrize(
    ("condition", "attributes", "expected"),
    [
        ("rainy", {"temperature": 41, "temperature_unit": "°F"}, (5, 227)),
        ("unknown", {"temperature": 5, "cloud_coverage": 0}, (5, 909)),
        ("exceptional", {"temperature": -999}, (None, None)),
        ("unavailable", {"temperature": 5, "cloud_coverage": 0}, (None, None)),
    ],
)
async def test_recorded_weather_holds_no_stand_in_values(hass, condition, attributes, expected):
    state, noon = State("weather.home", condition, attributes), "2026-06-21T12:00Z"
    found = current_weather(hass, state, dt_util.parse_datetime(noon))
    assert found == pytest.approx(expected, rel=0.01)
