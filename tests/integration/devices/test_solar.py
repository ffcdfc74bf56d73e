from datetime import timedelta

import pytest

from tests.integration.harness.battery import expect_load
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import START

HOUR = timedelta(hours=1)


def forecast(home, hours=(0, 1, 12)):
    rows = [{"start": START + n * HOUR, "end": START + (n + 1) * HOUR, "kw": 4} for n in hours]
    return home.sensor("sensor.solar_forecast", 1, "kWh", forecast=rows)


async def add_solar(home, **answers):
    return await home.add("solar", meter=home.sensor("sensor.solar", 4000, "W"), **answers)


async def generation_by_hour(home):
    (solar,) = (await home.act("get_plan"))["devices"]
    return [-kw for kw in solar["power_kw"][:96:4]]


async def test_only_the_night_that_a_forecast_leaves_out_is_dark(home):
    await add_solar(home, forecast_entity=forecast(home, hours=(11, 13)))

    planned = await generation_by_hour(home)
    assert planned[11:14] == pytest.approx([4, 4, 4], abs=0.01)
    assert planned[:8] + planned[17:] == [0] * 15


async def test_production_is_estimated_from_the_panels_size_and_direction(home):
    home.weather(0, cloud_coverage=0)
    solar = await add_solar(home, peak_kw=10, azimuth=90)
    east = await generation_by_hour(home)
    await home.reconfigure(solar, azimuth=270)
    west = await generation_by_hour(home)

    assert east[:7] == [*east[18:], 0] == [0] * 7
    assert 1 < max(east) < 6
    assert east[9] > west[9] and west[15] > east[15]


@pytest.mark.parametrize(("unit", "full", "limited"), [("W", 8000, 1000), ("%", 100, 12)])
async def test_it_is_limited_to_the_homes_load_while_export_costs_money(home, unit, full, limited):
    await home.set_up(export_price=-0.2)
    await expect_load(home, 1)
    limit = await home.fake(
        "number.limit", full, native_max_value=full, native_step=2, native_unit_of_measurement=unit
    )
    solar = await add_solar(
        home, forecast_entity=forecast(home), peak_kw=8, limit_number=limit.entity_id
    )
    assert limit.told == [limited]
    assert home.state("curtailed", solar) == "on"

    await home.advance(hours=2, every=HOUR)
    assert limit.shown == full


@pytest.mark.parametrize(("price", "told"), [(0.3, []), (-0.3, [False, True])])
async def test_a_switch_stops_it_only_when_no_production_pays_best(home, price, told):
    home.prices(lambda local: price)
    await home.set_up(export_price=-0.4)
    await expect_load(home, 1)
    switch = await home.fake("switch.inverter", True)
    solar = await add_solar(home, forecast_entity=forecast(home), inverter_switch=switch.entity_id)

    await home.remove(solar)
    assert switch.told == told


async def test_a_limit_in_percent_needs_the_size(home):
    limit = await home.fake("number.limit", 100, native_unit_of_measurement="%")

    with pytest.raises(Refused, match="needs the size"):
        await add_solar(home, limit_number=limit.entity_id)


async def test_it_needs_the_main_meter(home):
    await home.set_up(grid_meter=None)

    with pytest.raises(Refused, match="main meter"):
        await add_solar(home)
