import pytest

from tests.integration.harness.flows import Refused


async def add_borehole(home, brine_c=4, **answers):
    """District heat at 0.10 a kWh beats the heat pump while power costs more than 0.40."""
    home.sensor("sensor.brine", brine_c, "°C")
    home.sensor("sensor.heat_pump", 1000, "W")
    usual = {"brine_sensor": "sensor.brine", "power_meter": "sensor.heat_pump"}
    return await home.add("borehole", **usual | {"backup_kw": 12, "backup_price": 0.1} | answers)


def dear_first_hour(local):
    return 0.9 if local.hour == 0 else 0.2


@pytest.mark.parametrize("on_blocks", [False, True])
async def test_the_heat_pump_rests_while_the_backup_is_cheaper(home, on_blocks):
    home.prices(dear_first_hour)
    switch = await home.fake("switch.compressor", not on_blocks)
    device = await add_borehole(home, heat_pump_switch=switch.entity_id, on_blocks=on_blocks)

    assert switch.told == [on_blocks]
    assert home.state("heat_pump_allowed", device) == "off"
    assert home.state("free_cooling_allowed", device) == "on"
    assert home.state("ground_temperature", device) == "4.0"
    assert "backup heater takes over" in home.state("reason", device)

    await home.advance(hours=1)
    assert switch.told == [on_blocks, not on_blocks]


async def test_letting_go_frees_the_heat_pump(home):
    home.prices(dear_first_hour)
    switch = await home.fake("switch.compressor", True)
    device = await add_borehole(home, heat_pump_switch=switch.entity_id)
    await home.remove(device)
    assert switch.told == [False, True]


async def test_it_never_blocks_a_heat_pump_that_the_home_depends_on(home):
    home.prices(dear_first_hour)
    switch = await home.fake("switch.compressor", True)
    device = await add_borehole(home, heat_pump_switch=switch.entity_id, backup_kw=3)
    assert home.state("status", device) == "controlling"
    assert switch.told == []


async def test_a_heat_pump_without_a_switch_is_not_planned_to_rest(home):
    home.prices(dear_first_hour)
    valve = await home.fake("switch.free_cooling", True)
    device = await add_borehole(home, free_cooling_switch=valve.entity_id)
    assert "from the ground" in home.state("reason", device)


async def test_free_cooling_without_a_switch_is_not_planned_to_rest(home):
    home.weather(30)
    home.prices(lambda local: -0.2 if local.hour == 0 else 0.2)
    switch = await home.fake("switch.compressor", True)
    device = await add_borehole(home, heat_pump_switch=switch.entity_id, cold_kw=5, chiller_kw=3)
    assert "for free" in home.state("reason", device)


async def test_a_small_store_is_worth_saving_and_a_recharged_one_is_not(home):
    switch = await home.fake("switch.compressor", True)
    device = await add_borehole(home, heat_pump_switch=switch.entity_id, backup_price=None)
    assert float(home.state("ground_heat_worth", device)) == pytest.approx(0, abs=0.01)
    assert switch.told == []

    await home.reconfigure(device, depth_m=30, loss_w_per_k=5)
    assert float(home.state("ground_heat_worth", device)) > 0.1
    assert switch.told == [False]


@pytest.mark.parametrize("metered", [False, True])
async def test_the_chiller_takes_over_once_flowing_brine_shows_a_warm_ground(home, metered):
    home.weather(30)
    valve = await home.fake("switch.free_cooling", True)
    meters = {"heat_meter": 0, "cold_meter": 2} if metered else {}
    meters = {key: home.sensor(f"sensor.{key}", kw, "kW") for key, kw in meters.items()}
    cooling = {"cold_kw": 5, "chiller_kw": 3, "free_cooling_switch": valve.entity_id}
    device = await add_borehole(home, 19, **cooling, **meters)
    home.sensor("sensor.heat_pump", 0, "W")
    assert valve.told == []

    await home.advance(minutes=30)
    assert valve.told == [False]
    assert "chiller" in home.state("reason", device)


@pytest.mark.parametrize(
    ("answers", "sentence"),
    [
        ({"min_c": 10, "max_c": 8}, "coldest brine must be below"),
        ({"heat_pump_switch": "switch.a", "free_cooling_switch": "switch.a"}, "a switch each"),
        ({"cold_meter": "sensor.heat_pump"}, "both a heat meter and a cold meter"),
        ({"brine_sensor": "sensor.heat_pump"}, "°C, °F"),
    ],
)
async def test_the_form_refuses(home, answers, sentence):
    with pytest.raises(Refused, match=sentence):
        await add_borehole(home, **answers)


async def test_it_needs_the_weather(home):
    await home.set_up(weather_entity=None)
    with pytest.raises(Refused, match="weather"):
        await add_borehole(home)
