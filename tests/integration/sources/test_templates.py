"""Template sensors that look somewhat like one integration or another."""

import pytest

from custom_components.hemopt.sources.errors import SourceError
from custom_components.hemopt.sources.prices import async_read_prices
from custom_components.hemopt.sources.rows import parse_rows
from custom_components.hemopt.sources.solar import async_read_solar_forecast


def rows(values, start="start", key="value", first=0, **more):
    hours = enumerate(values, first)
    return [{start: f"2026-01-13T{hour:02}:00Z", key: value} | more for hour, value in hours]


async def read(hass, unit="EUR/kWh", export=False, **lists):
    hass.states.async_set("sensor.template", "1", {"unit_of_measurement": unit} | lists)
    prices = await async_read_prices(hass, "sensor.template", export=export)
    return prices.series.values.tolist()


@pytest.mark.parametrize("unit", ["ct/kWh", "EURct/kWh", "centimes/kWh", "céntimos/kWh"])
async def test_cents_under_the_key_of_epex_spot(hass, unit):
    assert await read(hass, unit, data=rows([25, 50], key="price_per_kwh")) == [0.25, 0.5]


@pytest.mark.parametrize(("name", "start"), [("prices_today", "time"), ("raw_today", "start")])
async def test_an_export_list_beside_a_known_one(hass, name, start):
    lists = {name: rows([0.3, 0.4], start), "export_prices": rows([0.05, 0.06], start)}
    assert await read(hass, **lists) == [0.3, 0.4]
    assert await read(hass, export=True, **lists) == [0.05, 0.06]


async def test_tomorrow_beside_a_list_like_frank_energies(hass):
    today, tomorrow = rows([1, 2], "from", till=None), rows([3], "from", first=2, till=None)
    assert await read(hass, prices=today, prices_tomorrow=tomorrow) == [1, 2, 3]


async def test_a_currencys_nickname_is_no_other_currency(hass):
    attributes = {"unit_of_measurement": "NIS/kWh", "prices": rows([1, 2])}
    hass.states.async_set("sensor.template", "1", attributes)
    assert (await async_read_prices(hass, "sensor.template")).currency is None


async def test_local_times_through_the_hour_that_comes_twice(hass):
    await hass.config.async_set_time_zone("Europe/Berlin")
    series = parse_rows([[f"2026-10-25 {hour:02}:00", n] for n, hour in enumerate([1, 2, 2, 3])])
    assert series.values.tolist() == [0, 1, 2, 3]
    assert (series.ends - series.starts).tolist() == [3600] * 4


async def test_a_power_does_not_take_the_unit_of_the_days_energy(hass):
    attributes = {"unit_of_measurement": "kWh", "forecast": rows([2500, 3000], key="power")}
    hass.states.async_set("sensor.solar", "1", attributes)
    with pytest.raises(SourceError) as caught:
        await async_read_solar_forecast(hass, "sensor.solar")
    assert caught.value.translation_key == "not_solar_power"
