"""How long a price without an end lasts, by each source's own convention."""

from datetime import datetime, timedelta

import pytest

from tests.integration.harness.home import START

MINUTE = timedelta(minutes=1)


def rows(prices, key):
    return [{"time": str(START + at * MINUTE), key: price} for at, price in prices.items()]


async def planned_prices(home, minutes):
    """The plan's import price at some minutes after midnight."""
    plan = await home.act("get_plan")
    at = [(datetime.fromisoformat(time) - START) // MINUTE for time in plan["time"]]
    return [plan["import_price"][at.index(minute)] for minute in minutes]


@pytest.mark.parametrize("way", ["sensor", "action"])
async def test_half_hours_after_five_minutes_keep_their_prices(home, way):
    prices = dict.fromkeys([*range(0, 60, 5), *range(60, 720, 30)], 0.2) | {120: 2, 180: 0.05}
    if way == "sensor":
        sensor = home.sensor("sensor.rates", 0.2, "EUR/kWh", forecast=rows(prices, "value"))
        await home.set_up("observe", price_entity=sensor)
    else:
        await home.set_up("observe")
        await home.act("set_forecast", forecast="import_price", values=rows(prices, "value"))
        await home.act("optimize")

    assert await planned_prices(home, range(120, 210, 15)) == [2, 2, 0.2, 0.2, 0.05, 0.05]


@pytest.mark.parametrize("step", [15, 60])
async def test_a_price_that_entsoe_leaves_out_repeats_the_one_before(home, step):
    starts = [at for at in range(0, 1261, step) if not 120 < at < 300]
    prices = {at: 0.2 + at / 10_000 for at in starts} | {120: 0.9, 1260: 0.05}
    sensor = home.sensor("sensor.average", 0.2, "EUR/kWh", prices_today=rows(prices, "price"))
    await home.set_up("observe", price_entity=sensor)

    assert await planned_prices(home, [180, 240, 300, 1380]) == [0.9, 0.9, 0.23, 0.05]
