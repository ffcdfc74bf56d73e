import pytest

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
    await add_buffer(home, 18, setpoint=pump.entity_id, season_entity=pump.entity_id)
    assert pump.told == [18]

    pump.set(hvac_mode="off")
    await home.advance(minutes=15)
    assert pump.told == [18, 20]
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
    await add_buffer(home, 23, data_sheet=data_sheet, **exchanger)
    assert output.told == [10_000]


@pytest.mark.parametrize(
    ("answers", "sentence"),
    [
        ({"sensors": []}, "at least one temperature sensor"),
        ({"max_c": 40}, "must rise in this order"),
        ({"setpoint": "number.power"}, "°C, °F"),
        ({"output_number": "number.power"}, "behind an exchanger"),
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
