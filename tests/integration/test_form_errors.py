"""Where and how a form says what is wrong."""

import pytest
from homeassistant.helpers import config_validation as cv
from probatio import to_field_list

from tests.integration.devices.test_room import add_room
from tests.integration.harness.battery import add_battery
from tests.integration.harness.flows import Refused
from tests.integration.tariff.test_forms import TEXTS


def as_sent(form):
    """Return the fields by name, as the browser gets them."""
    fields = to_field_list(form["data_schema"], custom_serializer=cv.custom_serializer)
    return {field["name"]: field for field in fields}


@pytest.mark.parametrize(
    ("answers", "step", "words"),
    [
        ({"heating": "heat_pump_air", "cop": 50}, "comfort", r"^COP at \+7.*: .* from 1 to 10\.$"),
        ({"daily_writes": 1}, "room", "^Most writes a day: .* from 4 to 1000"),
        ({"heating": "floor", "floor_min_c": 30}, "comfort", "^Floor at least: .* limit of 27 °C"),
        ({"windows": ["binary_sensor.gone"]}, "comfort", "^Windows and doors: .* does not exist"),
    ],
)
async def test_an_error_in_a_section_opens_it_and_names_its_field(home, answers, step, words):
    with pytest.raises(Refused, match=words) as refused:
        await add_room(home, **answers)
    form = refused.value.form
    assert (form["step_id"], as_sent(form)["advanced"]["expanded"]) == (step, True)


async def test_an_error_is_in_the_title_too_since_the_page_may_be_scrolled(home):
    with pytest.raises(Refused) as refused:
        await add_room(home, heater_kw=500)
    title = TEXTS["config_subentries"]["room"]["step"]["room"]["title"]
    assert title.format(**refused.value.form["description_placeholders"]) == (
        "The room ⚠ Heater size: Give a number from 0.05 to 100 kW."
    )


async def test_a_devices_amount_in_cents_is_asked_about(home):
    with pytest.raises(Refused, match=r"^Cost of wear: .* enter 0\.05"):
        await add_battery(home, wear_cost=5)


async def test_an_error_goes_back_to_the_page_of_its_field(home):
    with pytest.raises(Refused, match=r"^Export meter: ") as refused:
        await home.set_up(grid_export_meter="sensor.price")
    assert refused.value.form["step_id"] == "user"


async def test_a_number_without_a_default_opens_empty(home):
    """The browser would open a required one at its minimum."""
    with pytest.raises(Refused) as refused:
        await home.set_up(extras=["price_cap"])
    field = as_sent(refused.value.form)["cap_price"]
    assert not field.get("required")
    assert "default" not in field


async def test_hemopts_own_switches_are_neither_offered_nor_taken(home):
    _, room = await add_room(home)
    own = home.entity_id("control", room)
    with pytest.raises(Refused, match="one of hemopt's own") as refused:
        await home.add("water_heater", heater=own)
    assert own in as_sent(refused.value.form)["heater"]["selector"]["entity"]["exclude_entities"]


async def test_without_weather_rooms_are_refused_where_they_can_be_removed(hass, home):
    await home.fake("climate.hall", 21)
    with pytest.raises(Refused, match="Remove the thermostats here") as refused:
        await home.set_up(weather_entity=None, thermostats=["climate.hall"])

    home.entry = (
        await hass.config_entries.flow.async_configure(refused.value.form["flow_id"], {})
    )["result"]
    await home.settle()
    with pytest.raises(Refused, match="needs a weather forecast") as refused:
        await home.add("room", thermostat="climate.hall")
    assert refused.value.form["step_id"] == "user"
