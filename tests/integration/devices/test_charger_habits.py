"""Chargers whose entities do not mean what they seem to."""

from datetime import timedelta

import pytest
from homeassistant.core import Context

from tests.integration.harness.chargers import (
    PLUG,
    V2C,
    Charger,
    SensesOnlyCharging,
    Tesla,
    Wallbox,
    Zaptec,
)
from tests.integration.harness.flows import Refused

MINUTE, HOUR = timedelta(minutes=1), timedelta(hours=1)


@pytest.fixture(autouse=True)
def dear_for_half_an_hour(home):
    home.prices(lambda local: 0.1 if (0, 30) <= (local.hour, local.minute) < (6, 0) else 0.5)


async def test_the_switch_is_refused_as_plugged_in(home):
    helper = home.sensor("input_boolean.charger", "on")
    with pytest.raises(Refused, match="cannot also tell"):
        await home.add("ev_charger", plug_sensor=helper, switch=helper)


async def test_a_stored_switch_that_is_also_plugged_in_is_left_on_with_a_notice(home):
    car = await Charger(home, plugged=False).add()
    stored = car.device.data | {"plug_sensor": car.switch_id}
    home.hass.config_entries.async_update_subentry(home.entry, car.device, data=stored)
    await home.advance(seconds=20, every=MINUTE / 6)
    assert (car.switch.told, list(home.problems)) == ([], ["ev_plug_means_charging"])


async def test_a_sensor_that_means_charging_is_found_out_and_the_car_charges(home):
    car = await SensesOnlyCharging(home).add()
    await home.advance(minutes=20, every=5 * MINUTE, each=car.step)
    assert car.switch.told == [False, True] * 2
    assert home.problems["ev_plug_means_charging"]["entity_id"] == PLUG
    assert "lets the car charge at once" in home.state("reason", car.device)

    await home.reconfigure(car.device, plug_sensor=home.sensor("binary_sensor.cable", "on"))
    assert (car.switch.shown, home.problems) == (False, {})


async def test_an_owner_who_plugs_in_again_and_again_is_believed_with_the_next_car(home):
    home.prices(lambda local: 0.1 if 3 <= local.hour < 6 else 0.5)
    car = await Charger(home).add()
    for _ in range(2):
        await car.plug(False)
        await car.plug()
    assert car.allowed
    await car.plug(False)
    await home.advance(minutes=30)
    car.percent = 45
    await car.plug()
    await home.advance(minutes=45)
    assert (car.allowed, home.problems) == (False, {})


@pytest.mark.parametrize(("known", "calls"), [(True, [False]), (False, [False, True])])
async def test_an_unplugged_tesla_is_not_woken_again_and_again(home, known, calls):
    car = await Tesla(home).add(known=known)
    await car.plug(False)
    await home.advance(minutes=10, every=MINUTE)
    await home.advance(hours=2, every=HOUR)
    assert (car.switch.told, home.problems) == (calls, {})

    await car.plug()
    await home.advance(minutes=15, each=car.step)
    assert car.kw and home.state("status", car.device) == "controlling"


@pytest.mark.parametrize(("known", "limit"), [(True, 70), (False, 80)])
async def test_a_tesla_that_stops_by_itself_was_not_stopped_by_hand(home, known, limit):
    car = await Tesla(home, limit - 4, limit=limit).add(known=known, current_number=None)
    await home.advance(hours=1, every=5 * MINUTE, each=car.step)
    assert (car.percent, home.state("status", car.device)) == (limit, "controlling")
    await home.advance(minutes=45, each=car.step)
    assert (car.switch.told.count(True), home.problems) == (1, {})


async def test_a_car_that_is_full_unannounced_is_asked_once_more(home):
    """The first time, nothing tells its switch from one that was turned off in an app."""
    await home.set_up(manual_hold_hours=1)
    car = await Tesla(home, 96).add(known=False, charge_sensor=None, power_meter=None)
    await home.advance(hours=3, each=car.step)
    assert (car.switch.told, home.problems) == ([False, True, True], {})


async def test_a_switch_is_seen_to_come_and_go_with_the_car(home):
    car = await Tesla(home, 10).add(known=False)
    await car.plug(False)
    assert home.state("status", car.device) == "controlling"
    car.percent = 50
    await home.advance(minutes=5)
    await car.plug()
    await home.advance(seconds=10)
    await car.plug(False)
    await home.advance(minutes=5, every=MINUTE)
    assert car.switch.told == [False]


async def test_a_tesla_that_is_stopped_in_home_assistant_was_stopped_by_hand(home, hass_admin_user):
    car = await Tesla(home, 10).add()
    owner = Context(user_id=hass_admin_user.id)
    await home.act("switch.turn_off", context=owner, entity_id=car.switch_id)
    assert home.state("status", car.device) == "manual"


async def test_a_switch_that_failed_with_no_car_is_turned_on_for_the_next(home):
    car = await Charger(home).add()
    car.switch.behaviour = "raise"
    await car.plug(False)
    await home.set_mode("off")
    await home.advance(minutes=30)
    car.switch.behaviour = "obey"
    await car.plug()
    assert car.allowed


@pytest.mark.parametrize("known", [True, False])
async def test_a_zaptec_keeps_its_current_while_its_switch_is_unavailable(home, known):
    await home.set_up(import_limit_kw=7)
    car = await Zaptec(home).add(known=known)
    await home.advance(minutes=45, every=5 * MINUTE, each=car.step)
    assert car.switch.told == [False, True]
    assert car.current.told == [9] and car.peak_kw < 6.5


async def test_a_zaptec_whose_car_is_full_needs_no_repair(home):
    car = await Zaptec(home, 98).add(known=False, charge_sensor=None, power_meter=None)
    await home.advance(minutes=90, each=car.step)
    assert (car.switch.available, home.problems) == (False, {})


async def test_a_pause_does_not_raise_the_current(home):
    home.prices(lambda local: 0.5 if f"{local:%H:%M}" in ("00:00", "00:30") else 0.1)
    await home.set_up(import_limit_kw=7)
    car = await Charger(home).add()
    await home.advance(minutes=50, each=car.step)
    assert (car.switch.told, car.current.told) == ([False, True] * 2, [9])


@pytest.mark.parametrize("kind", [Wallbox, Zaptec])
async def test_a_switch_that_is_unavailable_with_no_car_needs_no_repair(home, kind):
    car = await kind(home).add()
    await car.plug(False)
    await home.advance(minutes=45)
    assert home.problems == {}
    await car.plug()
    await home.advance(minutes=30, each=car.step)
    assert car.kw


@pytest.mark.parametrize("known", [True, False])
async def test_a_switch_that_pauses_is_turned_the_other_way(home, known):
    car = await V2C(home).add(known=known)
    assert not car.kw
    await home.set_mode("off")
    assert car.kw and car.switch.told == [True, False]
