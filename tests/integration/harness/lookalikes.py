"""Entities that are not what their domain suggests, with the ranges of their real integrations."""

from homeassistant.components.climate import ClimateEntityFeature, HVACMode

_HEATS = {"hvac_modes": [HVACMode.HEAT, HVACMode.OFF]}


async def curve_offset(home, entity_id="climate.zone"):
    """A Panasonic zone that shifts its curve. Its present temperature is a room's."""
    return await home.fake(entity_id, 0, min_temp=-5, max_temp=5, **_HEATS)


async def flow_temperature(home, entity_id="climate.zone"):
    """A Daikin Altherma's leaving water."""
    limits = {"min_temp": 25, "max_temp": 55}
    return await home.fake(entity_id, 32, current_temperature=31, **limits, **_HEATS)


async def house_as_water_heater(home, entity_id="water_heater.thermia"):
    """Thermia Online's heating setpoint and indoor temperature."""
    return await home.fake(entity_id, 21, current_temperature=21, min_temp=0, max_temp=50)


async def nobo_zone(home, entity_id="climate.zone", eco=16, comfort=21):
    """Its low end is the eco temperature, and its high end the comfort one, in whole degrees."""
    features = ClimateEntityFeature.PRESET_MODE | ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
    zone = await home.fake(
        entity_id,
        (eco, comfort),
        hvac_modes=[HVACMode.HEAT, HVACMode.AUTO],
        hvac_mode=HVACMode.AUTO,
        preset_modes=["none", "comfort", "eco", "away"],
        preset_mode="comfort",
        supported_features=features,
        target_temperature_step=1,
        max_temp=30,
    )
    zone.rounds = lambda ends: tuple(map(round, ends))
    return zone


async def powerwall_mode(home, entity_id="select.operation_mode"):
    """None of its modes charges on command."""
    options = ["autonomous", "backup", "self_consumption"]
    return await home.fake(entity_id, "self_consumption", options=options)
