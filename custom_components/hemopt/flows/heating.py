"""Asks what heats the rooms and the water. Where it may be a boiler, nothing is assumed."""

import re
from collections.abc import Mapping

from homeassistant.components.water_heater import STATE_GAS, STATE_HEAT_PUMP
from homeassistant.const import ATTR_TEMPERATURE, Platform
from homeassistant.helpers import entity_registry as er

from ..forms import Field, fields
from ..forms.checks import state_of
from ..home.devices._setpoints import can_cool
from ..home.devices.room.form import HEATING, NOT_ELECTRIC
from ..home.devices.water_heater.form import LUKEWARM_C
from ..support.units import in_celsius
from .findings import Findings

UNKNOWN, ELEMENT, HEAT_PUMP = "unknown", "element", "heat_pump"
LEFT_OUT = (NOT_ELECTRIC, UNKNOWN)
_SUGGESTED = {
    "heating": "radiator",
    "heating_and_cooling": "heat_pump_air",
    "heating_unsure": UNKNOWN,
}
"""Thermostats are asked about in groups, each under its own key."""
_BOILER_NAMES = re.compile(
    r"(?<![a-zø])(gas|oil|trv|vanne)(?![a-zø])|valve|ventil(?!at)|boiler|furnace|opentherm"
    r"|kessel|gastherme|heizk(ö|o|oe)rper|ketel|chaudi",
    re.IGNORECASE,
)
_BOILER_INTEGRATIONS = {
    *("atag", "bsblan", "ecobee", "eq3btsmart", "evohome", "fritzbox", "geniushub", "hive"),
    *("homematic", "homematicip_cloud", "honeywell", "incomfort", "lyric", "maxcube", "mypyllant"),
    *("nest", "netatmo", "nexia", "opentherm_gw", "plugwise", "tado", "toon", "vicare", "wiser"),
}
"""Their thermostats open a valve, or call for heat from whatever the house has."""


def room_groups(found: Findings, thermostats: list[str]) -> dict[str, list[str]]:
    """Sort thermostats by the question that they belong to.

    One sign of a boiler casts doubt on every thermostat that does not meter its own electricity.
    """
    boiler = found.burns_gas() or any(_may_burn(found, each) for each in found.thermostats())
    groups: dict[str, list[str]] = {}
    for entity_id in thermostats:
        key = "heating_and_cooling" if can_cool(state_of(found.hass, entity_id)) else "heating"
        if _may_burn(found, entity_id) or (boiler and not found.meter_of(entity_id)):
            key = "heating_unsure"
        groups.setdefault(key, []).append(entity_id)
    return groups


def room_fields(groups: Mapping[str, list[str]]) -> list[Field]:
    """Ask what heats each group."""
    options = [*HEATING, *LEFT_OUT]
    return [fields.choice(key, options, default=_SUGGESTED[key], texts="heating") for key in groups]


def tank_field(found: Findings, entity_id: str) -> Field:
    """Ask what heats the water."""
    options = [ELEMENT, HEAT_PUMP, *LEFT_OUT]
    likely = _tank_heating(found, entity_id)
    return fields.choice("tank_heating", options, default=likely, texts="tank_heating")


def _tank_heating(found: Findings, entity_id: str) -> str:
    state = state_of(found.hass, entity_id)
    modes = state.attributes.get("operation_list") or ()
    if STATE_HEAT_PUMP in modes:
        return HEAT_PUMP
    if STATE_GAS in modes or _integration(found, entity_id) in _BOILER_INTEGRATIONS:
        return UNKNOWN
    if state.domain != Platform.WATER_HEATER:
        return ELEMENT
    if found.burns_gas() and not found.meter_of(entity_id):
        return UNKNOWN
    lukewarm = in_celsius(found.hass, state.attributes[ATTR_TEMPERATURE]) < LUKEWARM_C
    return HEAT_PUMP if lukewarm or found.heats_rooms_and_water(entity_id) else ELEMENT


def _may_burn(found: Findings, entity_id: str) -> bool:
    """A thermostat that runs on batteries switches no heater of its own."""
    return bool(
        _integration(found, entity_id) in _BOILER_INTEGRATIONS
        or _BOILER_NAMES.search(found.names(entity_id))
        or any("valve" in name for name in state_of(found.hass, entity_id).attributes)
        or found.beside(entity_id, "sensor", "battery")
        or found.beside(entity_id, "binary_sensor", "battery")
    )


def _integration(found: Findings, entity_id: str) -> str | None:
    entry = er.async_get(found.hass).async_get(entity_id)
    return entry.platform if entry else None
