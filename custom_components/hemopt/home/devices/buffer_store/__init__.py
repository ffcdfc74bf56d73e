"""A buffer tank behind a heat pump, for heat or cold."""

from dataclasses import replace

from homeassistant.components.climate.const import HVACMode
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    UnitOfTemperature,
)
from homeassistant.core import State
from homeassistant.util.unit_conversion import TemperatureConverter

from ....actuation import Number, Power, Setpoint, Switch, Write
from ....hemopt_core.messages import Command
from ....hemopt_core.series import Json
from ....readings import Signal, mean, temperature
from ...context import Settings
from ...descriptions import Description, kilowatts, measured_celsius
from .._central_plant import CentralPlant
from .._tank import is_thermostat
from .form import async_buffer_pages
from .sources import describe_sources

_WATER_C = (-5, 110)
_REPLAN_ON_K = 8
_COLDEST_DAY_C, _COLD_DAY_C, _MILD_DAY_C = -50, -10, 15
_WARMEST_COOLING_C = 22.5
_DEADBAND_K = 0.4
_SEASON_OF_MODE: dict[str, bool] = {HVACMode.HEAT: False, HVACMode.COOL: True}


class BufferStore(CentralPlant):
    """Told a setpoint, or, behind an exchanger, the output to make."""

    main_key = "power_meter"
    icon = "mdi:storage-tank-outline"
    async_pages = staticmethod(async_buffer_pages)
    trigger_keys = ("season_entity",)
    control_keys = ("setpoint", "cooling_setpoint", "output_number", "backup_switch")

    def _describe_store(self) -> Json:
        settings = self.settings
        described = {
            key: settings[key] for key in ("volume_l", "min_c", "max_c") if key in settings
        }
        described |= {
            "heating_curve": _heating_curve(settings),
            "source": describe_sources(settings),
        }
        if "season_entity" in settings:
            described["cooling_curve"] = [[_MILD_DAY_C, settings["cooling_supply_c"]]]
        if "exchanger_kw_per_k" in settings:
            described["exchanger"] = {"kw_per_k": settings["exchanger_kw_per_k"]}
            if "season_entity" in settings:
                described["exchanger"]["cooling_max_c"] = settings["cooling_supply_c"] + 6
        return described

    def signals(self) -> dict[str, Signal]:
        layers = [
            temperature(self.hass, each, limits=_WATER_C) for each in self.settings["sensors"]
        ]
        tank = Signal(tuple(probe for each in layers for probe in each.probes)) * (1 / len(layers))
        signals = super().signals() | {
            self.signal("temperature_c"): tank.but(replan_on=_REPLAN_ON_K)
        }
        if "season_entity" in self.settings:
            season = mean(self._shows_cooling, self.settings["season_entity"])
            signals[self.signal("cooling_season")] = season.but(replan_on=0.5)
        return signals

    def obstacle(self) -> str | None:
        if not self.controls():
            return None
        if (cooling := self._is_cooling()) is None:
            return "season_unknown"
        steerable = self._setpoint_id(cooling) is not None or "output_number" in self.settings
        return None if steerable else "out_of_season"

    def writes(self, command: Command) -> list[Write]:
        settings, cooling = self.settings, bool(command["cooling"])
        if cooling != self._is_cooling():
            return []
        writes: list[Write] = []
        if entity_id := self._setpoint_id(cooling):
            setpoint = self._setpoint(entity_id, float(command["setpoint_c"]))
            seasonal = self._seasonal_setpoint(cooling)
            writes.append(replace(setpoint, rest=seasonal.value if seasonal else None))
        if entity_id := settings.get("output_number"):
            rest_kw = settings.get("resting_output_kw")
            writes.append(Power(entity_id, command["output_kw"], rest_kw, deadband=0.1))
        if "backup_switch" in settings:
            writes.append(Switch(settings["backup_switch"], bool(command["backup"])))
        return writes

    def writes_unsteered(self, *, failed: bool) -> list[Write]:
        """The season may turn while there is no plan."""
        cooling = self._is_cooling()
        seasonal = self._seasonal_setpoint(cooling) if failed and cooling is not None else None
        return [replace(seasonal, rest=seasonal.value)] if seasonal else []

    def entities(self) -> list[Description]:
        return [
            measured_celsius("buffer_temperature", lambda view: view.estimates.get("level_now")),
            measured_celsius("buffer_setpoint", lambda view: view.command.get("setpoint_c")),
            kilowatts("buffer_output", lambda view: view.command.get("output_kw")),
            kilowatts("buffer_charging", lambda view: view.estimates.get("charge_kw")),
        ]

    def _is_cooling(self) -> bool | None:
        """Return the plant's season, or None while it cannot be told."""
        if "season_entity" not in self.settings:
            return False
        state = self.hass.states.get(self.settings["season_entity"])
        return None if state is None else self._shows_cooling(state)

    def _shows_cooling(self, state: State) -> bool | None:
        if state.domain == "climate":
            return _SEASON_OF_MODE.get(state.state)
        if state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
            return None
        return bool(state.state == self.settings.get("cooling_option", STATE_ON))

    def _setpoint_id(self, cooling: bool) -> str | None:
        own = self.settings.get("cooling_setpoint") if cooling else None
        return own or self.settings.get("setpoint")

    def _seasonal_setpoint(self, cooling: bool) -> Write | None:
        """Return the season's supply, if a shared setpoint would rest at the other season's."""
        settings, entity_id = self.settings, self._setpoint_id(cooling)
        is_shared = "season_entity" in settings and self._setpoint_id(not cooling) == entity_id
        if entity_id is None or not is_shared:
            return None
        midway_c = (settings["cooling_supply_c"] + settings["mild_supply_c"]) / 2
        border_c = min(midway_c, _WARMEST_COOLING_C)
        border = self._setpoint(entity_id, border_c)  # In the entity's own unit.
        resting = self.context.resting(border)
        rests_cooling = cooling if resting is None else resting < border.value
        supply_c = settings["cooling_supply_c" if cooling else "cold_supply_c"]
        return None if rests_cooling == cooling else self._setpoint(entity_id, supply_c)

    def _setpoint(self, entity_id: str, setpoint_c: float) -> Write:
        if is_thermostat(entity_id):
            band = {"low_c": self.settings.get("min_c", 0), "high_c": self.settings["max_c"]}
            return Setpoint(entity_id, setpoint_c, **band)
        state = self.hass.states.get(entity_id)
        celsius = UnitOfTemperature.CELSIUS
        unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT, celsius) if state else celsius
        shown = TemperatureConverter.convert(setpoint_c, celsius, unit)
        return Number(entity_id, shown, deadband=_DEADBAND_K)


def _heating_curve(settings: Settings) -> list[list[float]]:
    """Carry the owner's line on into deep frost, as far as the tank may go."""
    cold_c, max_c = settings["cold_supply_c"], settings["max_c"]
    curve = [[_COLD_DAY_C, cold_c], [_MILD_DAY_C, settings["mild_supply_c"]]]
    rise_per_k = (cold_c - settings["mild_supply_c"]) / (_MILD_DAY_C - _COLD_DAY_C)
    if rise_per_k and cold_c < max_c:
        colder_k = min(_COLD_DAY_C - _COLDEST_DAY_C, (max_c - cold_c) / rise_per_k)
        curve.insert(0, [_COLD_DAY_C - colder_k, cold_c + rise_per_k * colder_k])
    return curve


DEVICE = BufferStore
