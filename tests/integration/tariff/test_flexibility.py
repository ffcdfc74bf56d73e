"""A battery that charges at 2 kW through the night, in a home that draws 3 kW."""

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from tests.integration.harness.battery import CHARGE, add_battery
from tests.integration.harness.home import GRID


async def test_less_power_is_delivered_through_a_restart_until_the_request_ends(home):
    battery = await add_battery(home)
    offer = await home.act("request_flexibility", kind="less", power_kw=2, duration="00:30:00")

    assert (offer["accepted"], offer["in_full"], offer["energy_kwh"]) == (True, True, 1)
    assert 0.1 < offer["cost"] <= 1 * (0.3 - 0.1)
    assert [(step["usual_kw"], step["offered_kw"]) for step in offer["steps"]] == [(5, 3)] * 2
    assert battery.mode.told[-1] != CHARGE

    await home.reload()
    await home.advance(minutes=15)
    assert battery.mode.told[-1] != CHARGE
    await home.advance(minutes=15)
    assert battery.mode.told[-1] == CHARGE


async def test_a_quote_changes_nothing_and_is_given_while_observing(home):
    battery = await add_battery(home)
    asked = {"kind": "more", "power_kw": 9, "start": "2026-01-13 17:00"}
    offer = await home.act("request_flexibility", max_cost=0, **asked)
    assert (offer["accepted"], offer["in_full"], offer["power_kw"]) == (False, False, 2 + 2)
    assert offer["steps"][0]["start"] == "2026-01-13T16:00:00+00:00"
    assert battery.mode.told == [CHARGE]

    await home.set_mode("observe")
    assert (await home.act("request_flexibility", accept=False, **asked))["power_kw"] == 4
    with pytest.raises(ServiceValidationError, match="Control"):
        await home.act("request_flexibility", **asked)


async def test_a_cap_is_planned_for_and_guarded_until_it_is_cancelled(home):
    battery = await add_battery(home)
    await home.act("request_flexibility", kind="cap", power_kw=4.2)
    assert battery.power.told[-1] == 1200

    home.sensor(GRID, 6000, "W")
    await home.settle()
    assert home.state("status", battery.device) == "shed"

    await home.act("request_flexibility", kind="cancel")
    await home.advance(minutes=5)  # What was shed rests this long.
    assert (battery.mode.told[-1], battery.power.told[-1]) == (CHARGE, 2000)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({}, "how many kW"),
        ({"power_kw": 1, "start": "2026-01-12 12:00"}, "end in the future"),
        ({"power_kw": 1, "start": "2026-01-15 12:00"}, "within 48 hours"),
    ],
)
async def test_an_impossible_request_is_explained(home, asked, words):
    await home.set_up()
    with pytest.raises(ServiceValidationError, match=words):
        await home.act("request_flexibility", kind="less", **asked)


async def test_a_user_who_may_only_read_cannot_ask(home, hass_read_only_user):
    await home.set_up()
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await home.act("request_flexibility", context=context, kind="cap", power_kw=1)
