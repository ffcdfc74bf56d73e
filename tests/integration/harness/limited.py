"""Devices that can do less than they seem to, or that know nothing of hemopt's limits."""

from homeassistant.components.climate import ClimateEntityFeature, HVACMode

from .battery import CHARGE, DISCHARGE, SELF, add_battery


async def nibe_without_room_sensor(home, entity_id="climate.nibe"):
    """`nibe_heatpump` shows `auto` and no target until the room sensor is in use."""
    features = ClimateEntityFeature.TARGET_TEMPERATURE
    features |= ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
    modes = [HVACMode.AUTO, HVACMode.HEAT]
    return await home.fake(
        entity_id, None, hvac_mode=HVACMode.AUTO, hvac_modes=modes, supported_features=features
    )


async def range_only_in_heat(home, entity_id="climate.range"):
    """It has two ends and no single target, in any mode."""
    features = ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
    modes = [HVACMode.HEAT, HVACMode.HEAT_COOL]
    return await home.fake(entity_id, (20, 24), hvac_modes=modes, supported_features=features)


class DrainingBattery:
    """In self-consumption it supplies the home until it is empty. `log` has each percentage."""

    def __init__(self, home, percent, capacity_kwh=10, load_kw=3):
        self.home, self.percent, self.log = home, percent, []
        self.capacity_kwh, self.load_kw = capacity_kwh, load_kw

    async def add(self, **answers):
        sizes = {"percent": self.percent, "capacity_kwh": self.capacity_kwh, "power_kw": 5}
        self.parts = await add_battery(self.home, efficiency_percent=100, **sizes | answers)
        return self

    def run(self, hours):
        """Pass this to `advance` as `each`."""
        set_kw = self.parts.power.shown / 1000
        by_mode = {SELF: -self.load_kw, CHARGE: set_kw, DISCHARGE: -set_kw}
        gained = 100 * by_mode.get(self.parts.mode.shown, 0) * hours / self.capacity_kwh
        self.percent = min(max(self.percent + gained, 0), 100)
        self.log.append(self.percent)
        self.home.sensor(self.parts.charge, round(self.percent), "%")
