"""Prices that come by action: what is asked, and how seldom."""

from collections import Counter
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from custom_components.hemopt.sources.prices import async_read_prices
from tests.integration.sources.fakes import Integration, fault_of, load

CET = ZoneInfo("Europe/Oslo")
QUARTER = timedelta(minutes=15)


class Exchange(Integration):
    """Nord Pool with two areas, which publishes each day on the day before."""

    def __init__(self, hass, published_at=time(12, 50)):
        super().__init__(hass, "nordpool", data={"currency": "EUR", "areas": ["SE3", "FI"]})
        self.published_at, self.down = published_at, False
        self.action("get_prices_for_date", self.prices)
        self.picked = self.entity("FI-current_price")

    def prices(self, data):
        if self.down:
            raise ServiceValidationError("no connection")
        assert data["config_entry"] == self.entry.entry_id
        day = date.fromisoformat(data["date"])
        if dt_util.utcnow() < datetime.combine(day - timedelta(1), self.published_at, CET):
            return {"SE3": [], "FI": []}
        start, end = (
            dt_util.as_utc(datetime.combine(day + timedelta(n), time(), CET)) for n in (0, 1)
        )
        starts = [start + n * QUARTER for n in range((end - start) // QUARTER)]
        return {
            area: [{"start": at, "end": at + QUARTER, "price": base + at.hour} for at in starts]
            for area, base in (("SE3", 500), ("FI", 100))
        }

    async def hours_ahead(self):
        series = (await async_read_prices(self.hass, self.picked)).series
        now = dt_util.utcnow()
        assert series.at(now.timestamp()) == pytest.approx((100 + now.hour) / 1000)
        assert list(series.starts[1:]) == list(series.ends[:-1])
        return (series.ends[-1] - now.timestamp()) / 3600


@pytest.mark.parametrize("first", ["2026-03-27T21:00Z", "2026-10-23T21:00Z"])
async def test_days_around_a_clock_change_miss_no_step_and_take_few_calls(hass, freezer, first):
    await hass.config.async_set_time_zone("Europe/Helsinki")
    freezer.move_to(first)
    exchange = Exchange(hass)
    for _ in range(3 * 96):
        ahead = await exchange.hours_ahead()
        assert (ahead >= 23.25) or dt_util.now(CET).hour < 13
        freezer.tick(QUARTER)
    assert max(Counter(call["date"] for call in exchange.calls).values()) <= 7


async def test_a_late_auction_is_asked_for_less_often_than_each_step(hass, freezer):
    freezer.move_to("2026-12-21T13:00+01:00")
    exchange = Exchange(hass, published_at=time(20))
    for _ in range(28):
        assert await exchange.hours_ahead() <= 11
        freezer.tick(QUARTER)
    assert sum(call["date"] == "2026-12-22" for call in exchange.calls) <= 15
    freezer.tick(QUARTER)
    assert await exchange.hours_ahead() == 27.75


async def test_known_prices_outlast_an_outage_which_is_reported_when_they_end(hass, freezer):
    freezer.move_to("2026-12-21T14:00+01:00")
    exchange = Exchange(hass)
    await exchange.hours_ahead()
    exchange.down = True
    freezer.move_to("2026-12-22T23:00+01:00")
    assert await exchange.hours_ahead() == 1

    freezer.move_to("2026-12-23T00:00+01:00")
    fault = await fault_of(async_read_prices(hass, exchange.picked))
    assert fault.translation_placeholders["reason"] == "no connection"
    exchange.down = False
    freezer.tick(QUARTER)
    assert await exchange.hours_ahead() == 23.75


async def test_a_source_that_starts_late_still_gives_all_three_days(hass, freezer):
    freezer.move_to("2026-12-21T14:00+01:00")
    exchange = Exchange(hass)
    exchange.down = True
    await fault_of(async_read_prices(hass, exchange.picked))
    exchange.down = False
    freezer.tick(timedelta(minutes=1))
    assert len((await async_read_prices(hass, exchange.picked)).series) == 3 * 96


async def test_tibber_gives_the_home_of_the_picked_sensor(hass):
    tibber = Integration(hass, "tibber")
    homes = {"Cabin": 1.0, None: 2.0}
    tibber.action(
        "get_prices",
        lambda data: {
            "prices": {
                home: [{"start_time": data["start"], "price": price}]
                for home, price in homes.items()
            }
        },
    )
    for home, price in homes.items():
        picked = tibber.entity(f"id-{home}", {"app_nickname": home})
        assert list((await async_read_prices(hass, picked)).series.values) == [price] * 3
    fault = await fault_of(async_read_prices(hass, tibber.entity("pulse")))
    assert fault.translation_key == "unknown_home"


async def test_energyzero_keeps_today_when_tomorrow_raises(hass, freezer):
    await hass.config.async_set_time_zone("Europe/Amsterdam")
    freezer.move_to("2026-12-21T05:00Z")
    options = {"electricity_price_interval": "quarter_hourly"}
    energyzero = Integration(hass, "energyzero", options=options)

    def respond(data):
        if data["start"] != "2026-12-21":
            raise ServiceValidationError("no data")
        return load("energyzero")["payload"]

    energyzero.action("get_energy_prices", respond)
    prices = await async_read_prices(hass, energyzero.entity("today_energy_all_in_current_price"))
    assert (len(prices.series), prices.includes_fees) == (8, True)
    assert energyzero.calls[0] == load("energyzero")["request"]["data"] | {
        "config_entry": energyzero.entry.entry_id,
        "start": "2026-12-21",
        "end": "2026-12-21",
    }


async def test_easyenergy_has_its_own_action_for_export(hass):
    easy = Integration(hass, "easyenergy")
    for action, price in (("usage", 0.3), ("return", 0.1)):
        response = {"prices": [{"timestamp": "2026-12-21 05:00:00+00:00", "price": price}]}
        easy.action(f"get_energy_{action}_prices", response)
    picked = easy.entity("today_energy_usage_current_hour_price")
    assert (await async_read_prices(hass, picked)).series.values[0] == 0.3
    assert easy.calls[-1]["incl_vat"] is True
    assert (await async_read_prices(hass, picked, export=True)).series.values[0] == 0.1
    assert "incl_vat" not in easy.calls[-1]
