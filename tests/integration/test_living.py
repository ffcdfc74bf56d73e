"""Days in a simulated house. Power is cheap until 06:00, and dear from 17:00 to 20:00."""

import csv
from datetime import datetime, timedelta

import pytest
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.hemopt.control import possible_savings
from tests.integration.harness.battery import CHARGE, SELF
from tests.integration.harness.home import QUARTER, START, cheap_nights
from tests.integration.harness.house import House


def shown_at(fake, hours, before):
    told = [value for at, value in fake.log if at <= START + timedelta(hours=hours)]
    return told[-1] if told else before


async def two_days(house):
    for _ in range(2):
        house.home.prices(cheap_nights)
        for outdoor_c in (0.0, 0.5):  # Weather that stands still is taken for a dead sensor.
            house.outdoor_c = outdoor_c
            await house.live(hours=12)


async def test_two_days_of_control(home, house):
    await two_days(house)

    assert shown_at(house.thermostat, 24 + 5.8, 21) > 22
    assert shown_at(house.thermostat, 24 + 16.8, 21) >= 22
    assert shown_at(house.thermostat, 24 + 18.5, 21) == 21
    assert not shown_at(house.relay, 24 + 17.5, True)
    assert shown_at(house.relay, 24 + 5.6, True)
    assert CHARGE in {shown_at(house.mode, 24 + n / 4, SELF) for n in range(24)}
    assert shown_at(house.mode, 24 + 18, SELF) == SELF
    assert house.coldest_room_c > 20.9
    assert house.coldest_tank_c > 45
    assert len(house.thermostat.told) < 2 * 24
    assert home.problems == {}

    await home.close()
    assert (house.thermostat.shown, house.relay.shown, house.mode.shown) == (21, True, SELF)


@pytest.mark.long
async def test_the_reported_saving_is_what_control_takes_off_the_bill(home, monkeypatch):
    monkeypatch.setattr(possible_savings, "EVERY_S", 6 * 3600)
    house = await (await House(home).build()).move_in("observe")
    await two_days(house)
    usual = house.bill
    assert house.thermostat.told == house.relay.told == house.mode.told == []
    assert float(home.state("saving_total")) == 0
    possible = float(home.state("possible_saving_total"))

    await home.set_mode("control")
    await two_days(house)

    saved = usual - (house.bill - usual)
    assert saved > 0.2 * usual
    assert float(home.state("saving_total")) == pytest.approx(saved, rel=0.15)
    assert possible == pytest.approx(saved, rel=0.4)
    by_device = [home.state("saving_total", house.devices[n]) for n in ("room", "tank", "battery")]
    assert sum(map(float, by_device)) == pytest.approx(float(home.state("saving_total")), abs=0.01)
    today = home.hass.states.get(home.entity_id("saving_today")).attributes
    assert today["last_reset"] == dt_util.start_of_local_day().isoformat()

    await home.act("learn")
    assert float(home.state("heat_loss", house.devices["room"])) == pytest.approx(60, rel=0.15)
    assert float(home.state("prediction_error", house.devices["room"])) < 0.3


async def test_real_prices_across_a_clock_change_miss_no_step(home, shared, request):
    with (shared / "data/prices/de_lu_15min_2025-10_2026-07.csv").open() as file:
        rows = [list(row.values()) for row in csv.DictReader(file)]
    prices = {datetime.fromisoformat(time): float(price) / 1000 for time, price in rows}
    first, days = (1, 30) if request.config.getoption("--month") else (25, 3)
    home.freezer.move_to(datetime(2025, 10, first, tzinfo=dt_util.get_default_time_zone()))

    def publish(hours):
        home.prices(lambda local: prices.get(dt_util.as_utc(local), 0.1), hours)

    publish(25)
    house = await (await House(home).build()).move_in()
    began, plans = dt_util.utcnow(), async_capture_events(home.hass, "hemopt_plan")
    for _ in range(days):
        await house.live(QUARTER, hours=13)
        publish(47)
        await house.live(QUARTER, hours=11)
        assert float(home.state("price")) == pytest.approx(prices[dt_util.utcnow()])

    planned = {(event.time_fired - began) // QUARTER for event in plans}
    assert planned >= set(range(1, 96 * days + 1))
    assert home.problems == {}
