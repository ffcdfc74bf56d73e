"""A change is the owner's, the device's own, a timer's, or a late read-back."""

from datetime import timedelta

import pytest

from tests.integration.devices.test_room import add_room, cheap_now
from tests.integration.harness.battery import CHARGE, MODES, SELF, add_battery
from tests.integration.harness.timers import (
    HOUR,
    AiringValve,
    Evohome,
    Tado,
    TimedSelect,
    TimedThermostat,
    add,
)

ROOM = "climate.room"
MINUTE = timedelta(minutes=1)


async def room_with(home, thermostat, prices=cheap_now, **answers):
    home.prices(prices)
    await add(home, thermostat)
    return thermostat, await home.add("room", thermostat=ROOM, min_c=21, max_c=23, **answers)


@pytest.mark.parametrize(("shows", "reload"), [(5, False), (12, True)])
async def test_a_valves_window_detection_is_not_the_owner(home, shows, reload):
    valve, room = await room_with(home, AiringValve(ROOM, 21))
    await home.advance(minutes=5)
    [warmed_c] = valve.told
    valve.notice_window(shows=shows)
    if reload:
        await home.reload()
    await home.advance(minutes=10)
    assert (valve.told, home.state("status", room)) == ([warmed_c], "controlling")
    assert "open window" in home.state("reason", room)

    await home.advance(minutes=15, each=valve.tick)
    await home.set_mode("off")
    assert valve.shown == 21


async def test_a_valve_that_notices_the_window_after_its_contact_heats_again(home):
    window = home.sensor("binary_sensor.window", "off")
    valve, _ = await room_with(home, AiringValve(ROOM, 21), windows=[window])
    home.sensor(window, "on")
    await home.advance(minutes=4)
    assert valve.shown == 7
    valve.notice_window(11 * MINUTE)
    await home.advance(minutes=10)
    home.sensor(window, "off")
    await home.advance(minutes=2, every=MINUTE, each=valve.tick)
    assert valve.shown >= 21

    await home.set_mode("off")
    assert valve.shown == 21


async def test_a_valves_window_detection_does_not_prolong_a_hold(home):
    valve, room = await room_with(home, AiringValve(ROOM, 21))
    await home.advance(minutes=5)
    valve.set(19)
    await home.advance(minutes=115, every=2 * HOUR)
    valve.notice_window()
    await home.advance(minutes=15, each=valve.tick)
    assert (home.state("status", room), valve.shown) == ("manual", 19)
    await home.advance(hours=1, every=2 * HOUR)
    assert home.state("status", room) == "controlling"


async def test_a_second_change_by_hand_prolongs_the_hold_after_a_restart(home):
    thermostat, room = await add_room(home)
    thermostat.set(18)
    await home.advance(hours=2, every=2 * HOUR)
    await home.reload()
    thermostat.set(19)
    await home.advance(hours=2, every=2 * HOUR)
    assert (home.state("status", room), thermostat.shown) == ("manual", 19)


async def test_a_hold_ends_when_its_thermostat_is_replaced(home):
    old, room = await add_room(home)
    old.set(18)
    new = await home.fake("climate.new", 17, hvac_modes=["heat", "off"])
    await home.reconfigure(room, thermostat=new.entity_id)
    await home.advance(minutes=1)
    assert (home.state("status", room), old.shown) == ("controlling", 18)
    assert new.shown >= 21


async def test_frost_protection_that_stays_is_the_owners(home):
    thermostat, room = await add_room(home)
    thermostat.set(8)
    await home.advance(hours=2, every=HOUR)
    assert (home.state("status", room), thermostat.shown) == ("manual", 8)
    await home.advance(hours=1, every=HOUR)
    assert thermostat.shown >= 21

    await home.set_mode("off")
    assert thermostat.shown == 8


@pytest.mark.parametrize("kind", [Tado, Evohome, TimedThermostat])
async def test_an_override_that_runs_out_is_renewed(home, kind):
    thermostat, room = await room_with(home, kind(ROOM, 17), lambda _: 0.3)
    await home.advance(hours=2, every=HOUR, each=thermostat.tick)

    assert len(thermostat.fell_back) == 2
    assert (home.state("status", room), thermostat.shown) == ("controlling", 21)


@pytest.mark.parametrize("kind", [Tado, Evohome])
@pytest.mark.parametrize("runs_out_after", [2 * HOUR, 4 * HOUR])
async def test_the_end_of_the_owners_override_is_no_change_by_hand(home, kind, runs_out_after):
    thermostat, room = await room_with(home, kind(ROOM, 17, lasts=None), lambda _: 0.3)
    await home.advance(minutes=5)
    thermostat.dial(19)
    await home.advance(seconds=runs_out_after.seconds, every=2 * HOUR)
    await home.advance(minutes=30, every=HOUR)
    thermostat.fall_back()
    await home.advance(minutes=45, every=HOUR)
    assert (home.state("status", room), thermostat.shown) == ("controlling", 21)

    await home.set_mode("off")
    assert (thermostat.follows_schedule, thermostat.shown) == (True, 17)


async def test_a_schedule_that_moves_on_is_not_the_owner_but_the_dial_is(home):
    tado, room = await room_with(home, Tado(ROOM, 21, lasts=None), lambda _: 0.3)
    tado.switch_point(17)
    await home.advance(minutes=30)
    assert (home.state("status", room), tado.told) == ("controlling", [21])

    tado.dial(17)
    await home.advance(minutes=15)
    assert (home.state("status", room), tado.shown) == ("manual", 17)


@pytest.mark.parametrize(("asked", "status"), [(False, "controlling"), (True, "manual")])
async def test_an_inverter_that_falls_back_is_told_again_unless_someone_asked(home, asked, status):
    mode = await add(home, TimedSelect("select.inverter", SELF, options=list(MODES)))
    battery = await add_battery(home, mode_select=mode.entity_id)
    await home.advance(minutes=45, every=HOUR)
    if asked:
        await home.act("select.select_option", entity_id=mode.entity_id, option=SELF)
    else:
        battery.power.set(0)
    await home.advance(minutes=15, each=mode.tick)

    assert home.state("status", battery.device) == status
    assert (mode.shown, battery.power.shown) == ((SELF, 0) if asked else (CHARGE, 2000))


@pytest.mark.parametrize(("own_c", "overwritten"), [(21, 0), (18, 1)])
async def test_a_dial_that_is_turned_back_stays(home, own_c, overwritten):
    """Below the band, a command that was lost is likely enough to try once more."""
    home.prices(cheap_now)
    thermostat, room = await add_room(home, own_c, min_c=21, max_c=23)
    for _ in range(3):
        await home.advance(minutes=1)
        thermostat.set(own_c)
        await home.advance(minutes=1)

    assert len(thermostat.told) == 1 + overwritten
    assert (home.state("status", room), thermostat.shown) == ("manual", own_c)


async def test_a_stale_read_back_is_not_the_owner(home):
    home.prices(cheap_now)
    thermostat, room = await add_room(home)
    for shown in (21, thermostat.shown):
        await home.advance(minutes=1)
        thermostat.set(shown)
        await home.settle()
        assert home.state("status", room) == "controlling"
    await home.close()
    assert thermostat.shown == 21


async def test_an_open_window_counts_during_a_hold_by_hand(home):
    window = home.sensor("binary_sensor.window", "off")
    thermostat, room = await add_room(home, windows=[window])
    thermostat.set(24)
    shown = []
    for step in ("on", "off", "on", 20):
        await home.advance(seconds=10)
        thermostat.set(step) if step == 20 else home.sensor(window, step)
        await home.advance(seconds=10)
        shown.append(thermostat.shown)

    assert (shown, home.state("status", room)) == ([7, 24, 7, 20], "manual")
