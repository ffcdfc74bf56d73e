"""The charger of an electric car."""

from homeassistant.components.number import NumberMode
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import (
    PERCENTAGE,
    STATE_OFF,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    UnitOfEnergy,
)
from homeassistant.core import State

from ....actuation import Number, Power, Write
from ....actuation.writes import per_kw
from ....hemopt_core.messages import Command, Readings
from ....hemopt_core.series import Json
from ....readings import Signal, level, mean, meter, percentage
from ....readings.signals import number_of
from ....sources.rows import to_number
from ....support.units import now_s
from ...context import HomeContext, Settings
from ...descriptions import Description, NumberChoice, stored_kwh
from ...view import DeviceView
from .._deadline import READY_BY, planned_time, ready_by_hour
from ..base import DeviceAdapter
from .form import async_charger_pages, is_in_amperes, kw_per_a
from .habits import Habits, Sight
from .switch import ChargerSwitch, Meaning, known_meaning, shows_car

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
_NEARLY_PERCENT = 2
"""A car may stop before the last of its level has been reported."""


class EvCharger(DeviceAdapter):
    """Told through a switch, a current, or both. Let go, it charges at its highest current."""

    main_key = "plug_sensor"
    icon = "mdi:ev-station"
    async_pages = staticmethod(async_charger_pages)
    trigger_keys = ("plug_sensor", "switch")
    control_keys = ("current_number", "switch")

    def __init__(self, context: HomeContext, subentry: ConfigSubentry) -> None:
        super().__init__(context, subentry)
        self._habits = Habits()
        self._stopping = self._is_done = False
        self._kept_kw: float | None = None
        """The power that the present car was last allowed."""

    def update(self, title: str, settings: Settings) -> None:
        if settings != self.settings:
            self._habits = Habits()
        super().update(title, settings)

    def obstacle(self) -> str | None:
        is_blind = self._plug_is_switch or self._habits.must_let_charge
        return "ev_cannot_see_car" if is_blind else super().obstacle()

    def boost_obstacle(self) -> str | None:
        return "ev_unplugged" if self._has_car is False else None

    def may_be_unavailable(self, entity_id: str) -> bool:
        idle = self._is_done or self._has_car is False or self._meaning is Meaning.CHARGING
        is_online = self._shown("current_number") is not None
        return (idle or is_online) and entity_id == self.settings.get("switch")

    def has_outgrown(self, readings: Readings) -> bool:
        return self._has_car not in (None, bool(readings.now.get(self.signal("plugged_in"))))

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
        if controls := self.controls():
            signals[self.signal("allowed_kw")] = mean(self._allowed_kw, *controls).but(quiet=True)
        return signals

    def writes(self, command: Command) -> list[Write]:
        self._look()
        steers, charging = bool(self._has_car) and self.can_steer, bool(command["charging"])
        self._stopping = steers and not charging
        if not steers:
            self._kept_kw = None
            return []
        # Some switches are unavailable between resuming and charging. The current must hold then.
        switches = [self._switch(charging)] if self._shown("switch") else []
        if charging or not switches:
            self._kept_kw = float(command["power_kw"])
        elif self._is_done and self._allows() is False:
            self._kept_kw = None
        if self._kept_kw is None or "current_number" not in self.settings:
            return [*switches]
        current = self._current(self._kept_kw)
        return [current, *switches] if charging else [*switches, current]

    def writes_unsteered(self, *, failed: bool) -> list[Write]:
        self._look()
        self._stopping, self._kept_kw = False, None
        return []

    def planned(self, view: DeviceView) -> None:
        self._is_done = view.estimates.get("needed_kwh") == 0
        if self._plug_is_switch or self._habits.plug_echoes:
            details = {"name": self.title, "entity_id": self.settings["plug_sensor"]}
            self.context.issues.report("ev_plug_means_charging", self.name, **details)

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

    @property
    def _plug_is_switch(self) -> bool:
        return self.settings["plug_sensor"] in self.controls()

    @property
    def _unplugged_states(self) -> list[str]:
        return list(self.settings.get("unplugged_states", [STATE_OFF]))

    @property
    def _has_car(self) -> bool | None:
        return shows_car(self._shown("plug_sensor"), self._unplugged_states)

    @property
    def _meaning(self) -> Meaning:
        """Go by the owner's answer, else by the integration, else by what has been seen."""
        if answer := self.settings.get("switch_means"):
            return Meaning(answer)
        seen = Meaning.CHARGING if self._habits.switch_follows_car else Meaning.ALLOWED
        return known_meaning(self.hass, self.settings.get("switch", "")) or seen

    def _plugged_in(self, state: State) -> float | None:
        has_car = shows_car(state, self._unplugged_states)
        return None if has_car is None else float(has_car)

    def _shown(self, key: str) -> State | None:
        state = self.hass.states.get(self.settings.get(key, ""))
        return None if state is None or state.state == STATE_UNAVAILABLE else state

    def _allowed_kw(self, *controls: State) -> float | None:
        """Return the power that its switch and its current let a car draw."""
        allowed_kw = float(self.settings["max_current_a"]) * self._kw_per_a
        for state in controls:
            if state.state == STATE_UNKNOWN:
                return None
            if state.entity_id == self.settings.get("switch"):
                allowed_kw *= bool(self._switch(False).read(self.hass, state))
            else:
                unit_kw = self._kw_per_a if is_in_amperes(state) else 1 / per_kw(state)
                allowed_kw = min(allowed_kw, number_of(state) * unit_kw)
        return allowed_kw

    def _allows(self) -> bool | None:
        """Tell whether the switch, or without one the current, lets a car charge."""
        if "switch" in self.settings:
            state = self._shown("switch")
            return self._switch(False).read(self.hass, state) if state else None
        state = self._shown("current_number")
        return to_number(state.state) > 0 if state else None

    def _look(self) -> None:
        has_car, allows = self._has_car, self._allows()
        if has_car is not None and allows is not None:
            self._habits.see(now_s(), Sight(has_car, allows), stopping=self._stopping)

    def _switch(self, charging: bool) -> ChargerSwitch:
        return ChargerSwitch(
            self.settings["switch"],
            charging,
            rest=True,
            meaning=self._meaning.value,
            plug_id=self.settings["plug_sensor"],
            unplugged_states=self._unplugged_states,
            level_id=self.settings.get("charge_sensor", ""),
            full_percent=self.chosen(TARGET) - _NEARLY_PERCENT,
            full_until=self._habits.full_until(now_s()) if charging else 0.0,
        )

    def _current(self, power_kw: float) -> Write:
        entity_id, most_a = self.settings["current_number"], self.settings["max_current_a"]
        state = self.hass.states.get(entity_id)
        if state is None or is_in_amperes(state):
            return Number(entity_id, min(round(power_kw / self._kw_per_a), most_a), rest=most_a)
        return Power(entity_id, power_kw, most_a * self._kw_per_a, deadband=self._kw_per_a / 2)


DEVICE = EvCharger
