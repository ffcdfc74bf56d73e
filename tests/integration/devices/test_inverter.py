from datetime import timedelta

import numpy as np
import pytest

from tests.integration.harness.battery import add_battery, expect_load
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import START

HOUR = timedelta(hours=1)
NOON = slice(48, 52)


async def add_roof(home, name, noon_kw):
    rows = [
        {"start": START + n * HOUR, "end": START + (n + 1) * HOUR, "kw": noon_kw * (n == 12)}
        for n in range(48)
    ]
    forecast = home.sensor(f"sensor.{name}_forecast", 1, "kWh", forecast=rows)
    meter = home.sensor(f"sensor.{name}", 0, "W")
    return await home.add("solar", name=name, meter=meter, forecast_entity=forecast)


async def planned_kw(home):
    await expect_load(home, 9)
    return {d["name"]: np.array(d["power_kw"]) for d in (await home.act("get_plan"))["devices"]}


async def test_panels_and_battery_keep_to_the_inverter_until_it_is_taken_away(home):
    battery = await add_battery(home, power_kw=5, inverter_kw=4)
    await add_roof(home, "roof", 6)

    planned = await planned_kw(home)
    assert np.abs(planned["roof"] + planned["Battery"]).max() == pytest.approx(4, abs=0.01)
    assert planned["roof"][NOON] == pytest.approx(-6, abs=0.01)
    assert planned["Battery"][NOON].min() >= 1.99
    assert battery.power.told[-1] <= 4000

    await home.reconfigure(battery.device, inverter_kw=None)
    planned = await planned_kw(home)
    assert (planned["roof"] + planned["Battery"]).min() < -4.9


async def test_panels_on_another_inverter_do_not_count(home):
    await add_roof(home, "house", 3)
    await add_roof(home, "barn", 6)
    await add_battery(home, inverter_kw=4, inverter_panels=["sensor.house"])

    planned = await planned_kw(home)

    assert (planned["barn"] + planned["house"])[NOON] == pytest.approx(-9, abs=0.01)
    assert (planned["house"] + planned["Battery"]).min() >= -4.01


async def test_panels_that_were_never_added_are_refused(home):
    with pytest.raises(Refused, match=r"No solar panels have been added with sensor\.shed"):
        await add_battery(home, inverter_kw=4, inverter_panels=[home.sensor("sensor.shed", 0, "W")])
