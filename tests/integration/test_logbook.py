"""What the owner reads in the logbook, as Home Assistant puts it together."""

from datetime import timedelta

import pytest
from homeassistant.components.logbook.helpers import async_determine_event_types
from homeassistant.components.logbook.processor import EventProcessor
from homeassistant.components.recorder import get_instance
from homeassistant.core import callback
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.integration.devices.test_room import add_room, cheap_now
from tests.integration.devices.test_water_heater import add_tank, dear_at_first
from tests.integration.harness.home import START


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """The recorder's database must be prepared before Home Assistant is."""


@pytest.fixture
async def read(hass, home, recorder_mock):
    """Return the rows of the whole logbook, or of an entity's page."""
    hass.config.components.add("frontend")
    assert await async_setup_component(hass, "logbook", {})
    hass.config.components.remove("frontend")  # There is none for the panel to join.
    home.freezer.tick(1)
    # The logbook takes the earliest row for the cause, and the frozen clock would give no order.
    hass.bus.async_listen("hemopt_reason", callback(lambda _: home.freezer.tick(0.001)))

    async def rows(*entity_ids):
        await async_wait_recording_done(hass)
        wanted = list(entity_ids) or None
        processor = EventProcessor(hass, async_determine_event_types(hass, wanted, None), wanted)
        span = START, START + timedelta(days=1)
        return await get_instance(hass).async_add_executor_job(processor.get_events, *span)

    return rows


def messages(rows):
    return [(r["name"], r["entity_id"], r["message"]) for r in rows if r.get("domain") == "hemopt"]


async def test_a_reason_stands_once_in_the_logbook_and_on_the_thermostats_page(home, read):
    home.prices(cheap_now)
    _, room = await add_room(home)
    await home.advance(minutes=2)

    told = [("hemopt", "climate.room", home.state("reason", room))]
    assert messages(await read()) == messages(await read("climate.room")) == told


async def test_a_reason_is_the_cause_of_the_switching_that_it_leads_to(home, read):
    home.prices(dear_at_first)
    _, tank = await add_tank(home)
    await home.advance(minutes=2)

    reason = home.state("reason", tank)
    assert messages(await read()) == [("hemopt", "switch.tank", reason)]
    [row] = await read("switch.tank")
    assert (row["state"], row["context_name"], row["context_message"]) == ("off", "hemopt", reason)
