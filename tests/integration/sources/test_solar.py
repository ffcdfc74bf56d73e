"""Solar forecasts."""

import pytest
from homeassistant.exceptions import ServiceValidationError

from custom_components.hemopt.hemopt_core.series import Series
from custom_components.hemopt.sources.solar import (
    async_find_solar_forecasts,
    async_read_solar_forecast,
    estimate_panels,
    forecast_solar,
)
from tests.integration.sources.fakes import Integration, assert_slots, fault_of, load, value_at

TEN, HALF_PAST = "2026-06-01T10:00:00+00:00", "2026-06-01T10:30:00+00:00"


@pytest.mark.parametrize("newer_release", [False, True])
@pytest.mark.parametrize(
    "name", ["energy_hook_forecast_solar", "energy_hook_forecast_solar_2026_10"]
)
async def test_the_night_tells_what_forecast_solar_means(hass, monkeypatch, name, newer_release):
    monkeypatch.setattr(forecast_solar, "STAMPED_AT_START", newer_release)
    sample, provider = load(name), Integration(hass, "forecast_solar")
    provider.action("get_forecast", {"wh_period": sample["payload"]["wh_hours"]})
    assert_slots(await async_read_solar_forecast(hass, provider.entity("any")), sample["expected"])


@pytest.mark.parametrize(("newer_release", "kw"), [(False, 0.4), (True, 0.2)])
async def test_under_the_midnight_sun_the_release_tells(hass, monkeypatch, newer_release, kw):
    monkeypatch.setattr(forecast_solar, "STAMPED_AT_START", newer_release)
    provider = Integration(hass, "forecast_solar")
    provider.hook({"wh_hours": {TEN: 100, HALF_PAST: 200}})
    assert value_at(await async_read_solar_forecast(hass, provider.entity("any")), TEN) == kw


async def test_solcast_joins_its_sensors_when_the_action_fails(hass):
    def outside_cache(data):
        raise ServiceValidationError("out of range")

    solcast = Integration(hass, "solcast_solar")
    solcast.action("query_forecast_data", outside_cache)
    picked = solcast.entity(
        "today", {"detailedForecast": [{"period_start": TEN, "pv_estimate": 2}]}
    )
    solcast.entity(
        "later", {"detailedHourly": [{"period_start": "2026-06-02 10:00Z", "pv_estimate": 3}]}
    )
    forecast = await async_read_solar_forecast(hass, picked)
    assert list(forecast.values) == [2, 3]
    assert list(forecast.ends - forecast.starts) == [1800, 3600]


async def test_open_meteo_takes_later_days_from_the_hook(hass):
    provider = Integration(hass, "open_meteo_solar_forecast")
    provider.hook({"wh_hours": {"2026-12-22T10:00+01:00": 1, "2026-12-23T10:00+01:00": 700}})
    picked = provider.entity("power_production_now")
    provider.entity("tomorrow", load("open_meteo_solar_forecast")["payload"]["attributes"])
    forecast = await async_read_solar_forecast(hass, picked)
    assert value_at(forecast, "2026-12-22T09:00Z") == 1.5
    assert value_at(forecast, "2026-12-23T09:00Z") == 0.7


async def test_any_integration_with_the_energy_hook_is_read(hass):
    provider = Integration(hass, "sunny")
    hook = provider.hook({"wh_hours": {TEN: 500, HALF_PAST: -1}})
    picked = provider.entity("any")
    assert list((await async_read_solar_forecast(hass, picked)).values) == [1, 0]
    hook.assert_awaited_once_with(hass, provider.entry.entry_id)

    hook.return_value = None
    fault = await fault_of(async_read_solar_forecast(hass, picked))
    assert fault.translation_key == "no_solar_forecast"
    hook.side_effect = AttributeError("runtime_data")
    fault = await fault_of(async_read_solar_forecast(hass, picked))
    assert fault.translation_key == "action_failed"


@pytest.mark.parametrize(
    ("key", "unit", "kw"),
    [("value", "W", 0.136), ("value", "kW", 136), ("value", "Wh", 0.272), ("watts", "kWh", 0.136)],
)
async def test_watts_in_a_plain_list_are_not_read_as_kilowatts(hass, key, unit, kw):
    rows = [{"time": TEN, key: 136}, {"time": HALF_PAST, key: 0}]
    hass.states.async_set("sensor.pv", "1", {"forecast": rows, "unit_of_measurement": unit})
    assert value_at(await async_read_solar_forecast(hass, "sensor.pv"), TEN) == pytest.approx(kw)


@pytest.mark.parametrize(
    ("attributes", "key"),
    [({"forecast": {TEN: 136}}, "not_solar_power"), ({"forecast": [136]}, "unknown_shape")],
)
async def test_neither_unit_nor_times_are_guessed(hass, attributes, key):
    hass.states.async_set("sensor.pv", "1", attributes)
    assert (await fault_of(async_read_solar_forecast(hass, "sensor.pv"))).translation_key == key


async def test_one_entity_is_suggested_for_each_forecast(hass):
    roofs = [Integration(hass, "forecast_solar") for _ in range(2)]
    today = [roof.entity(f"{roof.entry.entry_id}_energy_production_today") for roof in roofs]
    roofs[0].entity("power_production_now")
    solcast = Integration(hass, "solcast_solar").entity("total_kwh_forecast_today")
    for name in ("load_forecast", "pv_forecast"):
        hass.states.async_set(f"sensor.{name}", "1", {"watts": {TEN: 1}})
    assert await async_find_solar_forecasts(hass) == [solcast, *today, "sensor.pv_forecast"]


async def test_flat_panels_give_their_rating_times_the_irradiance_less_losses(hass):
    hass.config.latitude, hass.config.longitude = 52, 5
    noon = Series.regular(1_780_311_600, 3600, [500])
    assert estimate_panels(hass, noon, 4, 0, 180).values[0] == pytest.approx(4 * 0.5 * 0.86)


async def test_an_integration_that_is_not_loaded_is_not_asked_for_a_forecast(hass):
    picked = Integration(hass, "uninstalled").entity("any")
    fault = await fault_of(async_read_solar_forecast(hass, picked))
    assert fault.translation_key == "unknown_shape"
