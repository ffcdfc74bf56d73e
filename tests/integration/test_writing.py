"""The actuator against devices that round, delay, drop and refuse."""

from datetime import timedelta

import pytest
from homeassistant.components.climate import ClimateEntityFeature
from homeassistant.core import Context
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM
from hypothesis import given
from hypothesis import strategies as st

from custom_components.hemopt.actuation import Setpoint, SetpointRange, Switch
from custom_components.hemopt.actuation.actuator import Actuator
from custom_components.hemopt.actuation.write import snap
from tests.integration.harness.battery import CHARGE, HOLD, SELF, add_battery

ROOM = "climate.room"
MINUTE = timedelta(minutes=1)


class Hand:
    """Gives an actuator the same command every minute, as the integration does."""

    def __init__(self, home):
        self.home, self.actuator, self.manual = home, Actuator(home.hass), []
        self.actuator.on_manual_change = self.manual.append

    async def tell(self, *writes, minutes=0):
        await self.actuator.async_command("room", writes)
        for _ in range(minutes):
            self.home.freezer.tick(MINUTE)
            await self.actuator.async_command("room", writes)


@pytest.fixture
async def hand(home):
    hand = Hand(home)
    yield hand
    await hand.actuator.async_close()


@pytest.fixture
async def room(home):
    return await home.fake(ROOM, 20.3)


async def test_it_writes_on_change_only_and_restores_the_exact_setting(hand, room):
    await hand.tell(Setpoint(ROOM, 22.1), minutes=30)
    await hand.tell(Setpoint(ROOM, 21.9), minutes=30)
    await hand.tell(minutes=10)

    assert room.told == [22, 20.3]
    assert (hand.manual, hand.actuator.claims) == ([], {})


@pytest.mark.parametrize(
    ("write", "told"),
    [
        (Setpoint(ROOM, 40), 25),
        (Setpoint(ROOM, 2), 15),
        (Setpoint(ROOM, 21.4, low_c=21.3), 22),
        (Setpoint(ROOM, 22.6, high_c=22.8), 22),
        (Setpoint(ROOM, 21.4, low_c=21.3, high_c=21.6), 22),
    ],
)
async def test_a_setpoint_keeps_to_the_step_the_range_and_the_band(hand, room, write, told):
    room.set(target_temperature_step=1, min_temp=15, max_temp=25)
    await hand.tell(write)

    assert room.told == [told]


@given(st.floats(-100, 100), st.sampled_from([0.1, 0.5, 1, 5]), st.floats(-50, 0), st.floats(5, 50))
def test_snapping_gives_the_nearest_step_in_range(value, step, low, high):
    snapped = snap(value, step, low, high)
    steps = [n * step for n in range(-500, 501) if low - 1e-6 <= n * step <= high + 1e-6]

    assert min(abs(snapped - each) for each in steps) < 1e-6
    assert abs(snapped - value) <= min(abs(each - value) for each in steps) + 1e-6


async def test_a_fahrenheit_home_is_told_whole_degrees_inside_the_true_range(home, hand):
    home.hass.config.units = US_CUSTOMARY_SYSTEM
    room = await home.fake(ROOM, 20, min_temp=5.2)

    await hand.tell(Setpoint(ROOM, 22), minutes=10)
    await hand.tell(Setpoint(ROOM, 0), minutes=10)
    await hand.tell()

    assert [value * 1.8 + 32 for value in room.told] == pytest.approx([72, 42, 68])
    assert hand.manual == []


@pytest.mark.faults
@pytest.mark.parametrize("rounds", [round, int])
async def test_a_device_that_rounds_is_neither_fought_nor_taken_for_the_owner(hand, room, rounds):
    room.set(20)
    room.rounds = rounds
    for setpoint in (21.5, 20.5, 22.5, 22):
        await hand.tell(Setpoint(ROOM, setpoint), minutes=30)
    await hand.tell(minutes=5)

    assert len(room.told) <= 6
    assert (room.shown, hand.manual) == (20, [])


@pytest.mark.faults
async def test_late_echoes_do_not_walk_the_setpoint(hand, room):
    room.behaviour = "delay"
    for setpoint in (23, 18, 22):
        await hand.tell(Setpoint(ROOM, setpoint), minutes=2)
    room.deliver()
    await hand.tell()
    await hand.tell(Setpoint(ROOM, 19), minutes=2)
    room.deliver()
    await hand.tell(minutes=2)
    room.deliver()

    assert (room.shown, hand.manual) == (20.3, [])


@pytest.mark.faults
async def test_letting_go_overtakes_a_write_that_is_still_under_way(home, hand):
    relay = await home.fake("switch.relay", True)
    relay.behaviour = "delay"
    await hand.tell(Switch(relay.entity_id, False, rest=True))
    await hand.tell()
    relay.deliver()

    assert (relay.told, relay.shown, hand.manual) == ([False, True], True, [])


@pytest.mark.faults
async def test_a_value_that_is_shown_and_then_taken_back_is_written_again(hand, room):
    await hand.tell(Setpoint(ROOM, 23))
    room.set(20.3)
    await hand.tell(Setpoint(ROOM, 23), minutes=2)

    assert (room.told, hand.manual) == ([23, 23], [])


@pytest.mark.faults
async def test_a_device_that_restarts_is_told_again(hand, room):
    await hand.tell(Setpoint(ROOM, 23), minutes=5)
    room.set(available=False)
    room.set(16, available=True)
    await hand.tell(Setpoint(ROOM, 23))
    await hand.tell()

    assert (room.told, hand.manual) == ([23, 23, 20.3], [])


async def test_half_a_degree_on_the_dial_becomes_the_owners_setting(hand, room):
    await hand.tell(Setpoint(ROOM, 22), minutes=5)
    room.set(22.5)
    await hand.tell(minutes=5)
    assert (room.shown, hand.manual) == (22.5, ["room"])

    await hand.tell(Setpoint(ROOM, 19))
    assert hand.actuator.resting(Setpoint(ROOM, None)) == 22.5
    await hand.tell()
    assert room.told == [22, 19, 22.5]


async def test_a_user_who_undoes_a_write_at_once_is_respected(home, hand, room, hass_admin_user):
    await hand.tell(Setpoint(ROOM, 23))
    user = Context(user_id=hass_admin_user.id)
    await home.act("climate.set_temperature", context=user, entity_id=ROOM, temperature=20.3)

    assert hand.manual == ["room"]


async def test_a_range_and_a_tanks_setpoint_are_put_back(home, hand):
    features = ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
    room = await home.fake(ROOM, (20, 25), supported_features=features)
    tank = await home.fake("water_heater.tank", 60)

    await hand.tell(SetpointRange(ROOM, [21.2, 23.9]), Setpoint(tank.entity_id, 90), minutes=5)
    await hand.tell()

    assert (room.modes_told, room.told) == ((), [(21, 24), (20, 25)])
    assert (tank.modes_told, tank.told) == ((), [75, 60])


@pytest.mark.faults
@pytest.mark.parametrize("behaviour", ["ignore", "raise"])
async def test_a_device_that_does_not_follow_is_retried_and_reported_once(home, behaviour, caplog):
    await home.set_up(mode="observe")
    battery = await add_battery(home)
    battery.mode.behaviour = behaviour
    await home.set_mode("control")

    await home.advance(minutes=14, every=MINUTE)
    assert battery.mode.told == [CHARGE] * 4
    assert home.problems == {"ignoring_commands": {"entity_id": "select.battery_mode"}}
    assert caplog.text.count("Ignoring commands") == 1

    battery.mode.behaviour = "obey"
    await home.advance(minutes=16)
    assert (battery.mode.shown, home.problems) == (CHARGE, {})


@pytest.mark.faults
async def test_no_mode_is_forced_while_its_power_cannot_be_set(home):
    battery = await add_battery(home)
    battery.power.set(native_unit_of_measurement="A")
    await home.advance(minutes=45)

    assert battery.mode.told == [CHARGE, SELF]
    assert home.problems["unit_changed"]["entity_id"] == "number.battery_power"


async def test_a_manual_change_holds_the_device_for_the_set_time(home):
    await home.set_up(manual_hold_hours=1)
    battery = await add_battery(home)
    await home.advance(minutes=15)

    battery.mode.set(HOLD)
    await home.settle()
    await home.reload()
    await home.advance(minutes=45)
    assert (home.state("status", battery.device), battery.mode.shown) == ("manual", HOLD)

    await home.advance(minutes=15)
    assert battery.mode.told == [CHARGE, CHARGE]


async def test_a_water_heater_that_ends_at_140_fahrenheit_is_told_all_of_it(home, hand):
    home.hass.config.units = US_CUSTOMARY_SYSTEM
    tank = await home.fake("water_heater.tank", 130, temperature_unit="°F", max_temp=140)
    await hand.tell(Setpoint(tank.entity_id, 62))
    assert tank.told == [140]
