"""The charger of an electric car."""

from homeassistant.components.number import NumberMode
from homeassistant.const import PERCENTAGE, STATE_OFF, STATE_UNKNOWN, UnitOfEnergy
from homeassistant.core import State

from ....actuation import Number, Power, Switch, Write
from ....hemopt_core.messages import Command
from ....hemopt_core.series import Json
from ....readings import Signal, level, meter, percentage
from ...descriptions import Description, NumberChoice, stored_kwh
from .._deadline import READY_BY, planned_time, ready_by_hour
from ..base import DeviceAdapter
from .form import async_charger_pages, is_in_amperes, kw_per_a

TARGET = NumberChoice(
    key="target_charge",
    default=80,
    native_min_value=10,
    native_step=1,
    native_unit_of_measurement=PERCENTAGE,
)
ENERGY = NumberChoice(
    key="energy_to_charge",
    default=30,
    native_min_value=1,
    native_max_value=250,
    native_step=1,
    mode=NumberMode.BOX,
    native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
)
_EFFICIENCY = 0.9


class EvCharger(DeviceAdapter):
    """Told through a switch, a current, or both. Let go, it charges at its highest current."""

    main_key = "plug_sensor"
    icon = "mdi:ev-station"
    async_pages = staticmethod(async_charger_pages)
    trigger_keys = ("plug_sensor",)
    control_keys = ("current_number", "switch")

    def describe(self) -> Json:
        settings = self.settings
        description = {
            "kind": "ev_charger",
            "name": self.name,
            "charge_kw": settings["max_current_a"] * self._kw_per_a,
            "energy_kwh": self.chosen(ENERGY),
            "ready_by_hour": ready_by_hour(self),
        }
        if "current_number" in settings:
            description["min_kw"] = settings["min_current_a"] * self._kw_per_a
        if "charge_sensor" in settings:
            target = self.chosen(TARGET)
            description |= {
                "capacity_kwh": settings["capacity_kwh"],
                "target_percent": target,
                "min_percent": min(settings["min_percent"], target),
                "efficiency": _EFFICIENCY,
                # A car that does not tell its level may be empty.
                "energy_kwh": settings["capacity_kwh"] * target / 100 / _EFFICIENCY,
            }
        return description

    def signals(self) -> dict[str, Signal]:
        settings = self.settings
        plugged_in = level(self._plugged_in, settings["plug_sensor"])
        signals = {self.signal("plugged_in"): plugged_in.but(replan_on=1)}
        if "charge_sensor" in settings:
            charge = percentage(settings["charge_sensor"])
            signals[self.signal("charge_percent")] = charge.but(replan_on=10, quiet=True)
        if "power_meter" in settings:
            signals[self.signal("power_kw")] = meter(settings["power_meter"])
        return signals

    def writes(self, command: Command) -> list[Write]:
        settings = self.settings
        plug = self.hass.states.get(settings["plug_sensor"])
        if plug is None or not self._plugged_in(plug):
            return []
        writes: list[Write] = []
        if "current_number" in settings and (command["charging"] or "switch" not in settings):
            writes.append(self._current(float(command["power_kw"])))
        if "switch" in settings:
            writes.append(Switch(settings["switch"], command["charging"], rest=True))
        return writes

    def entities(self) -> list[Description]:
        return [
            READY_BY,
            TARGET if "charge_sensor" in self.settings else ENERGY,
            planned_time("ready_at"),
            stored_kwh("energy_needed", lambda view: view.estimates.get("needed_kwh"), digits=1),
        ]

    @property
    def _kw_per_a(self) -> float:
        return kw_per_a(self.settings)

    def _plugged_in(self, state: State) -> float | None:
        if state.state == STATE_UNKNOWN:
            return None
        return float(state.state not in self.settings.get("unplugged_states", [STATE_OFF]))

    def _current(self, power_kw: float) -> Write:
        entity_id, most_a = self.settings["current_number"], self.settings["max_current_a"]
        state = self.hass.states.get(entity_id)
        if state is None or is_in_amperes(state):
            return Number(entity_id, min(round(power_kw / self._kw_per_a), most_a), rest=most_a)
        return Power(entity_id, power_kw, most_a * self._kw_per_a, deadband=self._kw_per_a / 2)


DEVICE = EvCharger
