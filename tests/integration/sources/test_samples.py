"""Every sample gives its expected values, through the functions that the integration calls."""

import pytest

from custom_components.hemopt.sources.prices import async_read_prices
from custom_components.hemopt.sources.solar import async_read_solar_forecast
from custom_components.hemopt.sources.weather import async_read_weather
from tests.integration.sources.fakes import (
    SAMPLES,
    Integration,
    assert_slots,
    fault_of,
    load,
    set_state,
)

NAMES = sorted(path.stem for path in SAMPLES.glob("*.json"))
CASES = [(name, False) for name in NAMES] + [
    (name, True) for name in NAMES if load(name)["datetime_fields"]
]


def install(hass, sample):
    """Put a sample where a running system has it, and return the entity to pick."""
    payload, request = sample["payload"], sample.get("request")
    if sample["kind"] == "state":
        return set_state(hass, payload)
    if "hook" in request:
        provider = Integration(hass, request["domain"])
        provider.hook(payload)
        return provider.entity("any")
    domain, action = request["action"].split(".")
    provider = Integration(hass, domain)
    if domain == "weather":
        provider.action(action, lambda data: payload if data["type"] == "hourly" else {})
        hass.states.async_set("weather.home", "cloudy", sample["entity_attributes"])
        return "weather.home"
    provider.action(action, payload)
    return provider.entity("any", {"unit_of_measurement": sample["expected_unit"]})


@pytest.mark.parametrize(("name", "live"), CASES)
async def test_sample_gives_its_expected_values(hass, freezer, name, live):
    sample = load(name, live)
    expected, unit = sample["expected"], sample["expected_unit"]
    await hass.config.async_set_time_zone(sample["time_zone"])
    freezer.move_to(sample.get("now") or (expected[0]["start"] if expected else "2026-12-21"))
    entity_id = install(hass, sample)

    if unit == "kW":
        assert_slots(await async_read_solar_forecast(hass, entity_id), expected)
    elif unit == "degC":
        assert_slots((await async_read_weather(hass, entity_id)).outdoor_c, expected)
    elif expected:
        prices = await async_read_prices(hass, entity_id)
        assert_slots(prices.series, expected)
        assert f"{prices.currency}/kWh" == unit
    else:
        fault = await fault_of(async_read_prices(hass, entity_id))
        assert fault.translation_key == "no_prices_yet"
