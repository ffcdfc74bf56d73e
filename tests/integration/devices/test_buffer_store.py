import pytest
from homeassistant.exceptions import HomeAssistantError

from tests.integration.harness.flows import Refused

LAYERS = ["sensor.top", "sensor.bottom"]


async def add_buffer(home, tank_c=39, **answers):
    """At 0 °C outdoors, the default heating curve asks for 39 °C."""
    home.sensor("sensor.top", tank_c + 2, "°C")
    home.sensor("sensor.bottom", tank_c - 2, "°C")
    home.sensor("sensor.heat_pump", 1000, "W")
    usual = {"sensors": LAYERS, "power_meter": "sensor.heat_pump", "volume_l": 1000}
    return await home.add("buffer_store", **usual | answers)


async def fake_setpoint(home, value=38, unit="°C", entity_id="number.buffer"):
    limits = {"native_min_value": 5, "native_max_value": 150, "native_step": 0.5}
    return await home.fake(entity_id, value, native_unit_of_measurement=unit, **limits)


def peak_after_a_quarter(local):
    return 0.1 if (local.hour, local.minute) == (0, 0) else 0.6 if local.hour < 3 else 0.3


async def test_it_fills_the_tank_before_a_peak_and_puts_the_setpoint_back(home):
    home.prices(peak_after_a_quarter)
    setpoint = await fake_setpoint(home)
    device = await add_buffer(home, setpoint=setpoint.entity_id)

    # 8 kW less a load of 4 kW, for a quarter of an hour, into 1.16 kWh per kelvin.
    assert setpoint.told == [40]
    assert home.state("buffer_temperature", device) == "39.0"
    assert home.state("buffer_output", device) == "8.0"
    assert float(home.state("buffer_charging", device)) == pytest.approx(4, abs=0.01)
    assert "00:15" in home.state("reason", device)

    home.sensor("sensor.top", 48, "°C")
    await home.advance(minutes=15)
    assert setpoint.told == [40, 39]

    await home.set_mode("off")
    assert setpoint.told == [40, 39, 38]


async def test_a_number_in_fahrenheit_is_told_fahrenheit(home):
    home.prices(lambda local: 0.3)
    setpoint = await fake_setpoint(home, 95, "°F")
    await add_buffer(home, setpoint=setpoint.entity_id)
    assert setpoint.told == [102]


async def test_the_backup_heater_is_allowed_only_while_the_heat_pump_falls_short(home):
    setpoint, heater = await fake_setpoint(home), await home.fake("switch.heater", True)
    backup = {"backup_kw": 6, "backup_switch": heater.entity_id}
    device = await add_buffer(home, setpoint=setpoint.entity_id, **backup)
    assert heater.told == [False]

    for sensor in LAYERS:
        home.sensor(sensor, 28, "°C")
    await home.advance(minutes=15)
    assert heater.told == [False, True]
    assert "backup heater" in home.state("reason", device)


async def test_it_follows_the_season_of_a_thermostat_and_lets_go_while_that_is_off(home):
    home.prices(lambda local: 0.3)
    pump = await home.fake("climate.heat_pump", 20, hvac_mode="cool", min_temp=5, max_temp=60)
    home.weather(30)
    device = await add_buffer(home, 18, setpoint=pump.entity_id, season_entity=pump.entity_id)
    assert pump.told == [18]

    pump.set(hvac_mode="off")
    await home.advance(minutes=15)
    assert pump.told == [18, 20]
    assert home.state("status", device) == "observing"
    assert not pump.modes_told


async def test_each_season_has_its_own_setpoint_and_no_stale_command_crosses_over(home):
    home.prices(lambda local: 0.3)
    mode = await home.fake("select.mode", "Winter", options=["Winter", "Summer"])
    warm = await fake_setpoint(home, 35)
    cold = await fake_setpoint(home, 20, entity_id="number.cooling")
    cooling = {"cooling_option": "Summer", "cooling_setpoint": cold.entity_id}
    device = await add_buffer(
        home, setpoint=warm.entity_id, season_entity=mode.entity_id, **cooling
    )
    assert (warm.told, cold.told) == ([39], [])

    mode.set("Summer")
    await home.settle()
    assert (warm.told, cold.told) == ([39, 35], [])

    await home.advance(minutes=15)
    assert len(cold.told) == 1 and cold.told[0] < 18.1
    assert "changing season" in home.state("reason", device)


async def test_a_tank_that_no_longer_cools_is_heated_again(home):
    home.prices(lambda local: 0.3)
    setpoint, summer = await fake_setpoint(home, 35), await home.fake("switch.summer", True)
    chiller = [{"cooling": True, "outdoor_c": 30, "output_kw": 6, "cop": 4}]
    device = await add_buffer(
        home, setpoint=setpoint.entity_id, season_entity=summer.entity_id, data_sheet=chiller
    )
    await home.reconfigure(device, season_entity=None)
    assert setpoint.told[-1] == 39


@pytest.mark.parametrize("domain", ["climate", "number"])
async def test_the_setpoint_must_take_the_highest_temperature(home, domain):
    limits = {"native_max_value": 95, "native_unit_of_measurement": "°F"}
    limits = {"max_temp": 35} if domain == "climate" else limits
    setpoint = await home.fake(f"{domain}.buffer", 21, **limits)
    with pytest.raises(Refused, match="buffer cannot be set as high as 50 °C"):
        await add_buffer(home, setpoint=setpoint.entity_id)


async def test_a_thermostat_without_a_single_setpoint_is_refused(home):
    home.hass.states.async_set("climate.ranged", "heat_cool", {"target_temp_low": 30})
    with pytest.raises(Refused, match="does not take a target temperature"):
        await add_buffer(home, setpoint="climate.ranged")


async def test_behind_an_exchanger_the_machines_are_kept_out_of_their_poor_range(home):
    home.prices(peak_after_a_quarter)
    limits = {"native_max_value": 20_000, "native_step": 100, "native_unit_of_measurement": "W"}
    output = await home.fake("number.output", 0, **limits)
    data_sheet = [
        {"outdoor_c": 0, "output_kw": 4, "cop": 1.5},
        {"outdoor_c": 0, "output_kw": 7, "cop": 4},
        {"machine": "Second pump", "outdoor_c": 0, "output_kw": 3, "cop": 3},
    ]
    exchanger = {"exchanger_kw_per_k": 2, "output_number": output.entity_id}
    await add_buffer(home, 23, data_sheet=data_sheet, resting_output_kw=5, **exchanger)
    assert output.told == [10_000]

    await home.set_mode("off")
    assert output.told == [10_000, 5000]


@pytest.mark.parametrize(("outdoor_c", "supply_c"), [(-25, 54), (-45, 60)])
async def test_the_heating_curve_goes_on_in_deep_frost(home, outdoor_c, supply_c):
    home.prices(lambda local: 0.3)
    home.weather(outdoor_c)
    setpoint = await fake_setpoint(home)
    await add_buffer(home, supply_c, setpoint=setpoint.entity_id, max_c=60, heat_kw=14)
    assert setpoint.told == [supply_c]


async def test_a_setpoint_of_both_seasons_is_not_left_cold_in_winter(home):
    home.prices(lambda local: 0.3)
    home.weather(30)
    setpoint, summer = await fake_setpoint(home, 19), await home.fake("switch.summer", True)
    await add_buffer(home, 18, setpoint=setpoint.entity_id, season_entity=summer.entity_id)
    home.weather(0)
    summer.set(False)
    await home.advance(minutes=30)

    await home.set_mode("off")
    assert setpoint.shown == 45


async def test_with_only_a_cooling_setpoint_it_is_watched_until_summer(home):
    setpoint, summer = await fake_setpoint(home, 20), await home.fake("switch.summer", False)
    device = await add_buffer(
        home, season_entity=summer.entity_id, cooling_setpoint=setpoint.entity_id
    )
    assert (home.state("status", device), setpoint.told) == ("observing", [])

    summer.set(True)
    await home.advance(minutes=15)
    assert home.state("status", device) == "controlling" and setpoint.shown < 18.1


@pytest.mark.parametrize(("points_kw", "backup"), [((4.5, 9), True), ((9, 3), False)])
async def test_a_data_sheet_limits_the_output_in_frost_only(home, points_kw, backup):
    """The home needs 7.75 kW at -15 °C, and 4 kW at 0 °C."""
    home.prices(lambda local: 0.3)
    home.weather(-15 if backup else 0)
    setpoint, heater = await fake_setpoint(home), await home.fake("switch.heater", not backup)
    data_sheet = [
        {"outdoor_c": outdoor_c, "output_kw": output_kw, "cop": 3}
        for outdoor_c, output_kw in zip((-15, 0), points_kw, strict=True)
    ]
    answers = {"backup_kw": 6, "backup_switch": heater.entity_id, "data_sheet": data_sheet}
    await add_buffer(home, 48 if backup else 39, setpoint=setpoint.entity_id, **answers)
    assert heater.told == [backup]


async def test_a_setpoint_that_cannot_go_cold_is_refused_for_cooling(home):
    limits = {"native_min_value": 25, "native_max_value": 60, "native_unit_of_measurement": "°C"}
    setpoint = await home.fake("number.buffer", 35, **limits)
    with pytest.raises(Refused, match="cannot be set as low as 18 °C"):
        await add_buffer(home, setpoint=setpoint.entity_id, season_entity="switch.summer")


@pytest.mark.parametrize(
    ("answers", "sentence"),
    [
        ({"sensors": []}, "at least one temperature sensor"),
        ({"max_c": 40}, "must rise in this order"),
        ({"setpoint": "number.power"}, "°C, °F"),
        ({"output_number": "number.power"}, "behind an exchanger"),
        ({"output_number": "number.power", "exchanger_kw_per_k": 2}, "output without hemopt"),
        ({"backup_switch": "switch.heater"}, "backup heater's power"),
        ({"backup_switch": "switch.heater", "backup_kw": 6}, "only watched"),
        ({"season_entity": "switch.summer", "min_c": 20}, "lowest tank temperature"),
        ({"season_entity": "switch.summer", "heat_meter": "sensor.heat_pump"}, "cold meter"),
        ({"season_entity": "select.gone"}, "select.gone"),
        (
            {"data_sheet": [{"outdoor_c": 0, "output_kw": kw, "cop": 3} for kw in range(1, 14)]},
            "twelve different outputs",
        ),
    ],
)
async def test_the_form_refuses(home, answers, sentence):
    home.sensor("number.power", 1, "kW")
    with pytest.raises(Refused, match=sentence):
        await add_buffer(home, **answers)


async def test_a_season_that_turns_without_a_plan_gets_its_own_supply(home):
    setpoint, summer = await fake_setpoint(home, 38), await home.fake("switch.summer", True)
    home.weather(30)
    await add_buffer(home, 18, setpoint=setpoint.entity_id, season_entity=summer.entity_id)
    home.sensor("sensor.top", "unavailable", "°C")
    await home.advance(hours=1)
    assert setpoint.shown == 18

    summer.set(False)
    await home.advance(minutes=30)
    assert setpoint.shown == 45


async def test_a_mild_cooling_setpoint_is_put_back(home):
    setpoint, summer = await fake_setpoint(home, 22), await home.fake("switch.summer", True)
    home.weather(30)
    await add_buffer(home, 18, setpoint=setpoint.entity_id, season_entity=summer.entity_id)
    assert setpoint.shown < 22

    await home.set_mode("off")
    assert setpoint.shown == 22


async def test_a_low_heating_setpoint_is_put_back(home):
    setpoint, summer = await fake_setpoint(home, 30), await home.fake("switch.summer", False)
    radiators = {"cold_supply_c": 55, "mild_supply_c": 45, "max_c": 60}
    await add_buffer(home, setpoint=setpoint.entity_id, season_entity=summer.entity_id, **radiators)
    assert setpoint.shown > 45

    await home.set_mode("off")
    assert setpoint.shown == 30


async def test_a_machine_is_held_only_to_the_limits_of_its_present_mode(home):
    pump = await home.fake("climate.heat_pump", 38, hvac_mode="heat", min_temp=25, max_temp=60)
    device = await add_buffer(home, setpoint=pump.entity_id, season_entity=pump.entity_id)
    assert home.state("status", device) == "controlling"


async def test_a_tank_that_is_only_watched_takes_no_boost(home):
    pump = await home.fake("climate.heat_pump", 38, hvac_mode="auto", min_temp=5, max_temp=60)
    device = await add_buffer(home, setpoint=pump.entity_id, season_entity=pump.entity_id)
    with pytest.raises(HomeAssistantError, match="does not control"):
        await home.act("boost", device)
