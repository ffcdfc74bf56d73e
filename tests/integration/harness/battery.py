"""A battery to steer, which the framework's tests use as their device."""

from datetime import timedelta
from types import SimpleNamespace

from homeassistant.util import dt as dt_util

MODES = SELF, HOLD, CHARGE, DISCHARGE = "Self-consumption", "Hold", "Charge", "Discharge"


async def add_battery(home, name="battery", percent=20, **answers):
    """With the usual prices it charges at night. One of 30 kWh needs the whole night for it."""
    mode = await home.fake(f"select.{name}_mode", SELF, options=list(MODES))
    power = await home.fake(
        f"number.{name}_power",
        0,
        native_max_value=5000,
        native_step=50,
        native_unit_of_measurement="W",
    )
    usual = {
        "name": name.capitalize(),
        "charge_sensor": home.sensor(f"sensor.{name}_charge", percent, "%"),
        "capacity_kwh": 30,
        "power_kw": 2,
        "mode_select": mode.entity_id,
        "power_number": power.entity_id,
    }
    if home.entry is None:
        await home.set_up()
    await expect_load(home, 3)
    device = await home.add("battery", **usual | answers)
    return SimpleNamespace(device=device, mode=mode, power=power, charge=usual["charge_sensor"])


async def expect_load(home, load_kw, by_day_kw=None):
    """A new home has no history to forecast its load from."""
    start = dt_util.start_of_local_day()
    hours = [start + timedelta(hours=n) for n in range(7 * 24)]
    rows = [{"start": at, "value": (at.hour >= 6 and by_day_kw) or load_kw} for at in hours]
    await home.act("set_forecast", forecast="load", values=rows)
