import pytest

from tests.integration.harness.flows import Refused


def dear_at_first(local):
    return 0.9 if local.hour < 4 else 0.1


async def add_tank(home, **answers):
    relay = await home.fake("switch.tank", True)
    meter = home.sensor("sensor.tank", 0, "W")
    return relay, await home.add("water_heater", heater="switch.tank", power_meter=meter, **answers)


async def test_it_is_blocked_while_power_is_dear_and_a_boost_frees_it(home):
    home.prices(dear_at_first)
    relay, tank = await add_tank(home)
    await home.replan()
    assert (relay.told, home.state("blocked", tank)) == ([False], "on")
    assert 60 < float(home.state("tank_temperature", tank)) <= 70
    assert home.state("next_change", tank) > "2026-01-13T02:59"

    await home.act("boost", tank)
    assert (relay.shown, home.state("status", tank)) == (True, "boosting")


async def test_no_block_outlasts_its_limit_or_enters_the_protected_hours(home):
    home.prices(dear_at_first)
    relay, _ = await add_tank(
        home, longest_block_hours=1, free_from="02:00:00", free_until="03:00:00"
    )
    shown = []
    for _ in range(16):
        shown.append(relay.shown)
        await home.advance(minutes=15)
    assert "xxxxx" not in "".join("-" if on else "x" for on in shown)
    assert not shown[0]
    assert all(shown[8:12])


async def test_the_owner_is_warned_of_a_thermostat_below_60_degrees(home):
    _, tank = await add_tank(home, thermostat_c=55)
    assert home.problems == {"water_heater_too_cool": {"name": "Tank"}}
    await home.reconfigure(tank, thermostat_c=65)
    assert home.problems == {}


@pytest.mark.parametrize(("price_now", "setpoint_c"), [(0.9, 48), (0.01, 65)])
async def test_a_setpoint_follows_the_price_and_goes_back(home, price_now, setpoint_c):
    home.prices(lambda local: price_now if local.hour < 1 else 0.3)
    heater = await home.fake("water_heater.tank", 58)
    tank = await home.add("water_heater", heater=heater.entity_id)

    assert heater.shown == pytest.approx(setpoint_c, abs=4)
    assert float(home.state("tank_setpoint", tank)) == heater.shown
    await home.close()
    assert heater.shown == 58


async def test_a_heater_that_is_off_is_left_alone(home):
    heater = await home.fake("water_heater.tank", 58, current_operation="off")
    tank = await home.add("water_heater", heater=heater.entity_id, heat_pump=True)
    assert (heater.told, home.state("status", tank)) == ([], "no_plan")


@pytest.mark.parametrize(
    ("answers", "words"),
    [({"min_c": 75}, "above the lowest"), ({"free_from": "06:00:00"}, "start and a different end")],
)
async def test_the_form_names_what_is_wrong(home, answers, words):
    with pytest.raises(Refused, match=words):
        await add_tank(home, **answers)
