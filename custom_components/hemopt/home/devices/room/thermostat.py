"""Reads a `climate` entity, and tells it setpoints."""

from functools import partial

from homeassistant.components.climate.const import (
    ATTR_HVAC_ACTION,
    ATTR_PRESET_MODE,
    ATTR_TARGET_TEMP_LOW,
    ATTR_TARGET_TEMP_STEP,
    PRESET_COMFORT,
    ClimateEntityFeature,
    HVACAction,
    HVACMode,
)
from homeassistant.const import (
    ATTR_SUPPORTED_FEATURES,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    UnitOfTemperature,
)
from homeassistant.core import HomeAssistant, State

from ....actuation import Setpoint, SetpointRange, Write
from ....hemopt_core.messages import Command
from ....readings import Signal, mean
from ...context import Settings
from .._setpoints import Setpoints, has_eco_and_comfort

_USUAL_STEP_K = 0.5
_FINEST_STEP_K, _COARSEST_STEP_K = 0.1, 2.0
_LEAST_RANGE_K = 1.0
_HEATING = (HVACAction.HEATING, HVACAction.PREHEATING)


class RoomThermostat:
    """Its mode is the owner's, and says whether the room may be heated, cooled or both."""

    def __init__(self, hass: HomeAssistant, settings: Settings) -> None:
        self._hass = hass
        self._settings = settings
        self._entity_id: str = settings["thermostat"]
        self._step_k = _USUAL_STEP_K
        self._abilities = True, False

    @property
    def step_k(self) -> float:
        """The marks on its dial. Those of °F fit no step in °C, so the write rounds to them."""
        if self._hass.config.units.temperature_unit != UnitOfTemperature.CELSIUS:
            return _FINEST_STEP_K
        state = self._hass.states.get(self._entity_id)
        if state and (step := state.attributes.get(ATTR_TARGET_TEMP_STEP)):
            self._step_k = min(max(float(step), _FINEST_STEP_K), _COARSEST_STEP_K)
        return self._step_k

    def signals(self) -> dict[str, Signal]:
        """Return what it does and what it may do, by quantity."""
        entity_id = self._entity_id
        signals = {
            "heating_share": mean(partial(_is_doing, _HEATING), entity_id),
            "may_heat": mean(lambda state: float(self._may(state)[0]), entity_id).but(replan_on=1),
        }
        if "cooler_kw" in self._settings:
            may_cool = mean(lambda state: float(self._may(state)[1]), entity_id)
            signals["cooling_share"] = mean(partial(_is_doing, (HVACAction.COOLING,)), entity_id)
            signals["may_cool"] = may_cool.but(replan_on=1)
        return signals

    def abilities(self) -> tuple[bool, bool]:
        """Tell whether it heats and whether it cools, or did when it last did either."""
        state = self._hass.states.get(self._entity_id)
        if state and any(may := self._may(state)):
            self._abilities = may
        return self._abilities

    def obstacle(self) -> str | None:
        """Return the reason's code if it takes no setpoint in its present state."""
        state = self._hass.states.get(self._entity_id)
        if state is None or state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
            return None
        if not any(self._may(state)):
            return "room_off"
        if not Setpoints.of(self._hass, state).has_room_range:
            return "not_a_room"
        single, ends = (
            kind(self._entity_id, None).read(self._hass, state)
            for kind in (Setpoint, SetpointRange)
        )
        if (ends if _has_range(state) or has_eco_and_comfort(state) else single) is not None:
            return None
        features = state.attributes.get(ATTR_SUPPORTED_FEATURES, 0)
        takes_one = features & ClimateEntityFeature.TARGET_TEMPERATURE
        return "needs_setpoint" if takes_one or ends is None else "needs_range_mode"

    def writes(self, command: Command, lowest_c: float) -> list[Write]:
        """Return the setpoints that suit its present mode, which may be newer than the plan."""
        state, settings = self._hass.states.get(self._entity_id), self._settings
        heats, cools = self._may(state) if state else (False, False)
        heat_c = cool_c = None
        if heats and "setpoint_c" in command:
            heat_c = min(float(command["setpoint_c"]), max(settings["max_c"], lowest_c))
        if cools and "cool_setpoint_c" in command:
            cool_c = max(float(command["cool_setpoint_c"]), settings["precool_c"])
        if state and (_has_range(state) or has_eco_and_comfort(state)):
            shown = SetpointRange(self._entity_id, None).read(self._hass, state)
            if heat_c is None or shown is None:
                return []
            if has_eco_and_comfort(state):
                return [SetpointRange(self._entity_id, [shown[0], max(heat_c, shown[0])])]
            if cool_c is None:  # That end is the owner's, and heating keeps clear of it.
                cool_c = shown[1]
                heat_c = min(heat_c, cool_c, max(lowest_c, cool_c - _LEAST_RANGE_K))
            return [SetpointRange(self._entity_id, [heat_c, cool_c])]
        if heat_c is not None:
            band_c = min(heat_c, lowest_c), max(heat_c, settings["max_c"])
            return [Setpoint(self._entity_id, heat_c, None, *band_c)]
        if cool_c is not None:
            band_c = settings["precool_c"], max(cool_c, settings["cool_c"])
            return [Setpoint(self._entity_id, cool_c, None, *band_c)]
        return []

    def _may(self, state: State) -> tuple[bool, bool]:
        cools = "cooler_kw" in self._settings
        if has_eco_and_comfort(state):  # Its eco hours are the owner's.
            return state.attributes.get(ATTR_PRESET_MODE) == PRESET_COMFORT, False
        if state.state in (HVACMode.HEAT_COOL, HVACMode.AUTO):
            # With one setpoint for both, lowering it after storing heat would start the cooling.
            return (True, cools) if _has_range(state) else (not cools, False)
        return state.state == HVACMode.HEAT, cools and state.state == HVACMode.COOL


def _has_range(state: State) -> bool:
    both = state.state in (HVACMode.HEAT_COOL, HVACMode.AUTO)
    return both and state.attributes.get(ATTR_TARGET_TEMP_LOW) is not None


def _is_doing(actions: tuple[HVACAction, ...], state: State) -> float | None:
    """What a thermostat was told says nothing of the heat delivered, so only its action counts."""
    if state.state == HVACMode.OFF:
        return 0.0
    action = state.attributes.get(ATTR_HVAC_ACTION)
    return None if action is None else float(action in actions)
