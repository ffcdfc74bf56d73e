"""Readings that cannot be true, and sensors that fail beside others."""

from datetime import timedelta

import pytest

from tests.integration.harness.home import GRID, START
from tests.integration.harness.meters import DailyCounter

MINUTE = timedelta(minutes=1)
FLANDERS = {"extras": ["peak"], "peak_preset": "flanders"}
FLOOR_KW = 2.5


@pytest.mark.parametrize(
    ("fuse_kw", "yesterday_kwh", "after_minutes", "false_kwh", "stays"),
    [
        (17, 14, 6, 14, False),
        (17, 14, 30, 14, True),
        (None, 3, 14.9, 3, False),
        (17, 14, 36, 4, False),
        (17, 14, 36, 30, True),
    ],
    ids=["yesterday", "for good", "across a step's end", "a spike", "beyond the fuse"],
)
async def test_a_counters_false_total_sets_no_peak(
    home, fuse_kw, yesterday_kwh, after_minutes, false_kwh, stays
):
    home.hass.loop.set_debug(False)
    home.freezer.move_to(START + timedelta(hours=23, minutes=45))
    meter = DailyCounter(home, yesterday_kwh - 0.2)
    await home.set_up("observe", import_limit_kw=fuse_kw, **FLANDERS)

    async def live(minutes):
        await home.advance(minutes=minutes, every=3 * MINUTE, each=lambda _: meter.measure(1))

    await live(15 + after_minutes)
    meter.flash(false_kwh)
    await home.advance(seconds=20)
    meter.shift(false_kwh - meter.kwh if stays else 0)
    await live(30)

    assert float(home.state("month_peak")) == FLOOR_KW


@pytest.mark.parametrize(
    ("fuse_kw", "kw", "peak_kw"), [(17, 150, FLOOR_KW), (17, 25, 9), (3, 16, 6)]
)
async def test_only_a_power_that_the_fuse_could_carry_sets_a_peak(home, fuse_kw, kw, peak_kw):
    await home.set_up("observe", import_limit_kw=fuse_kw, **FLANDERS)
    home.sensor(GRID, 1000 * kw, "W")
    await home.advance(minutes=5)
    home.sensor(GRID, 1000, "W")
    await home.advance(minutes=10)
    assert float(home.state("month_peak")) == peak_kw


async def test_an_unavailable_window_sensor_does_not_hide_an_open_one(home):
    thermostat = await home.fake("climate.room", 21, hvac_modes=["heat"])
    door, window = (home.sensor(f"binary_sensor.{name}", "off") for name in ("door", "window"))
    await home.add("room", thermostat="climate.room", windows=[door, window])

    home.sensor(door, "unavailable")
    home.sensor(window, "on")
    await home.advance(minutes=45)

    assert thermostat.shown < 15
    assert home.problems["entity_unusable"]["entity_id"] == door


async def test_an_export_meter_that_sleeps_does_not_hide_the_import(home):
    sold = home.sensor("sensor.sold", 0, "W")
    await home.set_up("observe", grid_export_meter=sold, **FLANDERS)
    home.sensor(sold, "unavailable", "W")
    home.sensor(GRID, 6000, "W")
    await home.advance(minutes=15)
    assert float(home.state("month_peak")) == 6
