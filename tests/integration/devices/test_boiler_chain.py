"""A chain of boilers, from its form to what its controller or thermostats are told."""

import pytest

from tests.integration.harness.flows import Refused

BOILERS = {
    f"{key}_{k}": value for key, value in (("volume_l", 862), ("heater_kw", 4)) for k in (1, 2)
}


async def add_chain(home, sensors=None, **answers):
    """Two boilers of 1 kWh per K, with minima of 25 and 55 °C. The first hour's power pays."""
    home.prices(lambda local: -0.2 if local.hour < 1 else 0.3)
    sensors = sensors or [home.sensor(f"sensor.boiler_{c}", c, "°C") for c in (46, 57)]
    meter = home.sensor("sensor.boilers_energy", 100, "kWh")
    return await home.add("boiler_chain", sensors=sensors, power_meter=meter, **BOILERS | answers)


async def budget_in(home, unit):
    limits = {"native_max_value": 10_000, "native_step": 0.1}
    return await home.fake("number.budget", 0, native_unit_of_measurement=unit, **limits)


@pytest.mark.parametrize(("unit", "full_power"), [("kWh", 2), ("W", 8000)])
async def test_the_budget_is_written_in_the_numbers_own_unit_and_taken_back(home, unit, full_power):
    budget = await budget_in(home, unit)
    chain = await add_chain(home, budget_number=budget.entity_id)
    assert budget.told == [full_power]
    assert float(home.state("energy_budget", chain)) == 2
    assert float(home.state("stored_heat", chain)) == pytest.approx(23, abs=0.01)
    assert float(home.state("state_of_charge", chain)) == 50

    await home.set_mode("off")
    assert budget.told == [full_power, 0]


async def test_without_a_budget_each_thermostat_gets_its_share(home):
    first = await home.fake("water_heater.first", 60, current_temperature=46)
    last = await home.fake("water_heater.last", 61, current_temperature=58)
    await add_chain(home, [first.entity_id, last.entity_id], min_c_2=50)
    assert (first.told, last.told) == ([47], [59])

    await home.close()
    assert (first.told[-1], last.told[-1]) == (60, 61)


async def test_every_thermostat_must_take_the_highest_temperature(home):
    first = await home.fake("water_heater.first", 60, current_temperature=46)
    last = await home.fake("water_heater.last", 60, current_temperature=58, max_temp=60)
    with pytest.raises(Refused, match=r"water_heater\.last cannot be set as high as 63 °C"):
        await add_chain(home, [first.entity_id, last.entity_id])
    chain = await add_chain(home, [first.entity_id, last.entity_id], max_c=60)
    assert home.state("status", chain) == "controlling"


@pytest.mark.parametrize(
    ("unit", "answers", "sentence"),
    [
        ("kWh", {"min_c_1": 58}, "must not fall"),
        ("kWh", {"max_c": 58}, "must be able to reach 60"),
        ("kWh", {"sensors": ["sensor.grid"]}, "two to 6"),
        ("kWh", {"budget_number": None}, "thermostat for every boiler"),
        ("%", {}, "number.budget"),
    ],
)
async def test_the_form_says_what_is_wrong(home, unit, answers, sentence):
    budget = await budget_in(home, unit)
    with pytest.raises(Refused, match=sentence):
        await add_chain(home, **{"budget_number": budget.entity_id} | answers)
