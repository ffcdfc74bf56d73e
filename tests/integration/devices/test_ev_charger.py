"""The usual prices are 0.10 until 06:00, 0.60 from 17:00 to 20:00, and otherwise 0.30."""

from datetime import timedelta
from types import SimpleNamespace

import pytest

from tests.integration.harness.flows import Refused
from tests.integration.harness.home import GRID, START

PLUG = "binary_sensor.plug"


async def add_charger(home, least=6, unit="A", most=32, **answers):
    """Power is dear until 01:00. The charger draws 11.04 kW at most."""
    home.prices(lambda local: 0.1 if 1 <= local.hour < 6 else 0.5)
    switch = await home.fake("switch.charger", True)
    limits = {"native_min_value": least, "native_max_value": most, "native_step": 1}
    current = await home.fake("number.limit", most / 2, native_unit_of_measurement=unit, **limits)
    usual = {
        "plug_sensor": home.sensor(PLUG, "on"),
        "switch": switch.entity_id,
        "current_number": current.entity_id,
    }
    device = await home.add("ev_charger", **usual | answers)
    return SimpleNamespace(device=device, switch=switch, current=current)


async def choose(home, car, key, **value):
    entity_id = home.entity_id(key, car.device)
    await home.act(f"{entity_id.partition('.')[0]}.set_value", entity_id=entity_id, **value)
    await home.replan()


async def test_it_waits_for_cheap_power_and_stops_when_the_energy_is_in(home):
    car = await add_charger(home)
    await choose(home, car, "energy_to_charge", value=7)
    assert "01:00" in home.state("reason", car.device)
    assert home.state("ready_at", car.device) == (START + timedelta(minutes=105)).isoformat()

    await home.advance(hours=2)

    minutes = [((at - START) // timedelta(minutes=1), on) for at, on in car.switch.log]
    assert minutes == [(0, False), (60, True), (105, False)]
    amperes = [16, *car.current.told[:-1]]
    assert sum(amperes) * 3 * 230 / 4000 == pytest.approx(7, abs=0.2)
    assert car.current.told[-1] == 16
    assert float(home.state("energy_needed", car.device)) == 0


async def test_an_earlier_deadline_charges_at_once(home):
    car = await add_charger(home)
    await choose(home, car, "ready_by", time="02:00:00")
    assert car.switch.told == [False, True]


async def test_a_nearly_empty_car_charges_up_to_its_minimum_first(home):
    car = await add_charger(home, charge_sensor=home.sensor("sensor.car", 5, "%"), capacity_kwh=45)
    assert car.switch.told == []
    home.sensor("sensor.car", 30, "%")
    await choose(home, car, "target_charge", value=70)
    assert car.switch.told == [False]
    assert float(home.state("energy_needed", car.device)) == 20


@pytest.mark.parametrize("exit_path", ["unplugged", "sensor_lost", "observe", "removed", "boost"])
async def test_every_way_out_lets_the_car_charge(home, exit_path):
    car = await add_charger(home)
    if exit_path == "observe":
        await home.set_mode("observe")
    elif exit_path == "removed":
        await home.remove(car.device)
    elif exit_path == "boost":
        await home.act("boost", car.device)
    else:
        home.sensor(PLUG, "off" if exit_path == "unplugged" else "unavailable")
    await home.advance(minutes=1)
    assert car.switch.told == [False, True]


@pytest.mark.parametrize(("unit", "most", "full"), [("A", 32, 16), ("W", 22000, 11040)])
async def test_a_number_alone_stops_at_zero_and_is_let_go_at_the_highest(home, unit, most, full):
    car = await add_charger(home, 0, unit, most, switch=None)
    await home.set_mode("off")
    assert car.current.told == [0, full]


async def test_a_status_sensor_tells_when_a_car_arrives(home):
    options = ["disconnected", "awaiting_start", "charging"]
    status = home.sensor("sensor.status", "disconnected", options=options)
    car = await add_charger(home, plug_sensor=status, current_number=None)
    assert car.switch.told == []
    home.sensor(status, "charging", options=options)
    await home.settle()
    await home.advance(seconds=10)
    assert car.switch.told == [False]


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"switch": None}, "number.limit cannot be set to zero"),
        ({"unit": "%"}, "A, W, kW"),
        ({"min_current_a": 20}, "below the lowest current"),
        ({"most": 10}, "number.limit allows 6 to 10 A"),
        ({"least": 8}, "number.limit allows 8 to 32 A"),
        ({"least": 0, "unit": "kW", "most": 7}, "number.limit allows 0 to 10 A"),
        ({"plug_sensor": "sensor.grid"}, "at least one state"),
    ],
)
async def test_a_charger_that_cannot_work_is_refused(home, answers, message):
    with pytest.raises(Refused, match=message):
        await add_charger(home, **answers)


async def test_an_oven_turns_the_current_down_and_leaves_the_car_charging(home):
    await home.set_up(import_limit_kw=13)
    car = await add_charger(home)
    await choose(home, car, "ready_by", time="01:00:00")
    assert (car.switch.shown, car.current.shown) == (True, 16)

    home.sensor(GRID, 15_000, "W")
    await home.settle()

    assert (car.switch.shown, car.current.shown) == (True, 13)
    assert home.state("status", car.device) == "shed"
