"""Meters that were given to hemopt the wrong way, and their repairs."""

from datetime import timedelta

import numpy as np
import pytest
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

from tests.integration.harness.home import GRID, START
from tests.integration.harness.meters import MainMeter, reversed_sign, stuck
from tests.integration.test_readings import logged

HOUR = timedelta(hours=1)
PLUG = "sensor.plug"


async def fix(home, *pages):
    """Open the one repair, submit some pages, and return the errors of each."""
    await async_setup_component(home.hass, "repairs", {})
    [issue] = [each for each in ir.async_get(home.hass).issues.values() if each.is_fixable]
    flows = repairs_flow_manager(home.hass)
    form = await flows.async_init("hemopt", data={"issue_id": issue.issue_id})
    steps = [await flows.async_configure(form["flow_id"], page) for page in pages]
    await home.advance(minutes=15)
    return [step.get("errors") for step in steps]


async def add_tank(home, name="tank", meter=PLUG):
    await home.fake(f"switch.{name}", True)
    return await home.add("water_heater", heater=f"switch.{name}", power_meter=meter)


@pytest.mark.parametrize("way", ["repair", "swapped"])
async def test_a_reversed_meter_is_turned_round_with_its_log(home, way):
    home.hass.loop.set_debug(False)
    home.freezer.move_to(START + 21 * HOUR)
    answers = {"extras": ["peak"], "peak_preset": "flanders"}
    if way == "swapped":
        home.sensor(GRID, 0, "W")
        meter = MainMeter(home, entity_id="sensor.bought")
        answers["grid_export_meter"] = meter.entity_id
    else:
        meter = MainMeter(home, reversed_sign)
    meter.measure(4)
    await home.set_up("observe", **answers)
    await home.advance(every=HOUR, hours=7, each=lambda _: meter.measure(1))
    assert home.problems == {"meter_reversed": {"entity_id": GRID}}

    await fix(home, {})

    assert (home.problems, float(home.state("month_peak"))) == ({}, 4)
    assert logged(home, "grid.base_load_kw").tolist() == [4] * 4 + [1] * 25


async def test_a_meter_that_misses_the_switching_is_replaced(home):
    home.hass.loop.set_debug(False)
    meter, kw = MainMeter(home, stuck), iter([2, 0, 0] * 3)
    home.sensor(PLUG, 0, "kW")
    await home.set_up("observe")
    await add_tank(home)

    def switch(_):
        home.sensor(PLUG, tank_kw := next(kw), "kW")
        meter.measure(0.5 + tank_kw)

    await home.advance(every=HOUR, hours=8, each=switch)
    assert list(home.problems) == ["meter_unresponsive"]

    pages = [{"entity_id": each} for each in (PLUG, home.sensor("sensor.main", 500, "W"))]
    assert await fix(home, *pages) == [{"entity_id": "in_use"}, None]
    assert (home.entry.options["grid_meter"], home.problems) == ("sensor.main", {})
    assert np.nanmin(logged(home, "grid.base_load_kw")) >= 0


@pytest.mark.parametrize("shared", [PLUG, GRID])
async def test_a_meter_that_is_counted_twice_is_left_to_one(home, shared):
    home.sensor(PLUG, 800, "W")
    first, second = await add_tank(home, "first"), await add_tank(home, "second", shared)
    await home.advance(minutes=30)
    assert list(home.problems) == ["meter_shared" if shared == PLUG else "main_meter_shared"]

    await fix(home, {})

    assert (first.data["power_meter"], second.data.get("power_meter")) == (PLUG, None)
    assert home.problems == {}
    assert np.isnan(logged(home, "grid.base_load_kw")[:2]).all()


async def test_panels_are_not_left_without_a_meter(home):
    tank = await add_tank(home, meter=home.sensor(PLUG, 0, "W"))
    panels = await home.add("solar", meter=PLUG)
    own = {"keeper": tank.subentry_id, "entity_id": home.sensor("sensor.sun", 0, "W")}

    assert await fix(home, {}, own) == [{"entity_id": "needs_meter"}, None]
    assert (panels.data["meter"], home.problems) == ("sensor.sun", {})


async def test_rooms_may_share_a_meter(home):
    for name in ("climate.hall", "climate.den"):
        await home.fake(name, 21, hvac_modes=["heat"])
        await home.add("room", thermostat=name, power_meter=home.sensor(PLUG, 0, "W"))
    assert home.problems == {}
