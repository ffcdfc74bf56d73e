"""A solar tank, from its form to what its heater is told."""

import pytest

from tests.integration.harness.flows import Refused


def dear_now(local):
    return 0.6 if local.hour < 3 else 0.1


def paid_now(local):
    return -0.2 if local.hour < 1 else 0.3


async def add_tank(home, heater, layers_c=(52, 58, 64), **answers):
    """1 kWh per K, so that a quarter hour of heating adds 1 K."""
    sensors = [home.sensor(f"sensor.layer_{k}", c, "°C") for k, c in enumerate(layers_c)]
    usual = {
        "heater": heater.entity_id,
        "sensors": sensors,
        "power_meter": home.sensor("sensor.heater_power", 0, "W"),
        "volume_l": 862,
        "heater_kw": 4,
    }
    return await home.add("solar_tank", **usual | answers)


async def test_a_switch_waits_for_cheap_power_but_not_for_cold_water(home):
    home.prices(dear_now)
    heater = await home.fake("switch.heater", True)
    tank = await add_tank(home, heater)
    assert heater.told == [False]
    assert float(home.state("mean_temperature", tank)) == 58
    assert home.state("heating_planned", tank) == "off"
    assert home.state("learned_loss", tank) == "unknown"

    home.sensor("sensor.layer_0", 20, "°C")
    await home.advance(minutes=15)
    assert heater.told == [False, True]


async def test_a_thermostat_gets_the_planned_mean_plus_its_own_distance_from_it(home):
    home.prices(paid_now)
    heater = await home.fake("water_heater.tank", 60, current_temperature=64)
    tank = await add_tank(home, heater)
    assert heater.told == [59 + 6]
    assert "stores heat" in home.state("reason", tank)

    await home.remove(tank)
    assert heater.told[-1] == 60


async def test_a_resting_thermostat_keeps_the_reserve_and_a_boost_heats_at_once(home):
    home.prices(dear_now)
    heater = await home.fake("water_heater.tank", 60, current_temperature=58)
    tank = await add_tank(home, heater)
    assert heater.told == [55]
    await home.act("boost", tank)
    await home.replan()
    assert heater.told[-1] == 70


async def test_the_plan_stops_where_the_thermostat_does(home):
    home.prices(paid_now)
    heater = await home.fake("water_heater.tank", 60, max_temp=65)
    tank = await add_tank(home, heater, layers_c=(64.5,))
    (device,) = home.runtime.home.devices.values()
    assert max(home.runtime.dispatcher.view(device).schedule["level"]["planned"][:4]) == 65
    assert home.state("status", tank) == "controlling"


@pytest.mark.faults
async def test_the_heater_is_let_go_when_its_sensors_fail(home):
    home.prices(dear_now)
    heater = await home.fake("switch.heater", True)
    tank = await add_tank(home, heater)
    for k in range(3):
        home.sensor(f"sensor.layer_{k}", "unavailable")
    await home.advance(hours=1)
    assert heater.told == [False, True]
    assert home.state("status", tank) == "no_plan"


@pytest.mark.parametrize(
    ("answers", "sentence"),
    [
        ({"min_c": 65}, "must rise"),
        ({"thermostat_c": 55}, "must be able to reach 60"),
        ({"sensors": []}, "at least one"),
        ({"sensors": ["sensor.grid"]}, "sensor.grid"),
    ],
)
async def test_the_form_says_what_is_wrong(home, answers, sentence):
    heater = await home.fake("switch.heater", True)
    with pytest.raises(Refused, match=sentence):
        await add_tank(home, heater, **answers)
    assert not heater.told


async def test_a_thermostat_that_stops_short_of_60_degrees_cannot_hold_drinking_water(home):
    heater = await home.fake("water_heater.tank", 55, max_temp=55)
    with pytest.raises(Refused, match=r"water_heater\.tank cannot be set as high as 60 °C"):
        await add_tank(home, heater, thermostat_c=55)
    tank = await add_tank(home, heater, thermostat_c=55, drinking_water=False)
    assert home.state("status", tank) == "controlling"


async def test_a_collector_needs_the_weather(home):
    await home.set_up(weather_entity=None)
    heater = await home.fake("switch.heater", True)
    with pytest.raises(Refused, match="weather"):
        await add_tank(home, heater)
    tank = await add_tank(home, heater, collector_m2=0)
    assert home.state("status", tank) == "controlling"
