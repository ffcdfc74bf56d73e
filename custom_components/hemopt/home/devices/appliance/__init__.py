"""A dishwasher, washing machine or dryer."""

from collections.abc import AsyncIterator
from dataclasses import asdict

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State

from ....actuation import Switch, Write
from ....forms import Page, fields
from ....forms.checks import state_of
from ....hemopt_core.messages import Command
from ....hemopt_core.series import HOUR_S, MINUTE_S, Json
from ....readings import Signal, level, meter
from ....support.errors import ValidationError
from ....support.units import now_s
from ...context import HomeContext, Settings
from ...descriptions import Description, SwitchChoice
from .._deadline import READY_BY, planned_time, ready_by_hour
from ..base import DeviceAdapter
from .cycle import GRACE_S, SWITCHES, Cycle
from .idle import IdleTimer
from .start import NOT_YET, Start

ARMED = SwitchChoice(key="armed", default=False)
_CYCLE = "cycle"


class Appliance(DeviceAdapter):
    """Held back while armed, and started once. Letting go starts it, but a restart does not."""

    main_key = "starter"
    icon = "mdi:washing-machine"
    trigger_keys = ("starter", "ready_sensor")
    control_keys = ("starter",)
    waits_through_restart = True

    def __init__(self, context: HomeContext, subentry: ConfigSubentry) -> None:
        super().__init__(context, subentry)
        self._idle = IdleTimer()
        self._reachable_since: float | None = None

    @classmethod
    async def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        yield Page(
            "user",
            [
                fields.entity("starter", *SWITCHES, "button", "input_button", "script"),
                fields.entity("ready_sensor", "binary_sensor", "input_boolean", required=False),
                fields.number("run_minutes", 10, 1440, "min", default=150, step=1),
                fields.number("energy_kwh", 0.05, 100, "kWh", default=1),
                fields.number("within_hours", 1, 48, "h", default=12),
            ],
            advanced=[fields.meter("power_meter", required=False)],
        )
        if answers["run_minutes"] * MINUTE_S > answers["within_hours"] * HOUR_S:
            raise ValidationError("appliance_run_too_long", "within_hours")
        if answers.get("ready_sensor") == answers["starter"]:
            raise ValidationError("appliance_ready_is_starter", "ready_sensor")

    def check(self) -> None:
        if entity_id := self.settings.get("ready_sensor"):
            state_of(self.hass, entity_id)

    def may_be_unavailable(self, entity_id: str) -> bool:
        return entity_id.startswith("button.") and self._cycle.armed_at is None

    def describe(self) -> Json:
        return {
            "kind": "appliance",
            "name": self.name,
            "run_hours": self._run_s / HOUR_S,
            "energy_kwh": self.settings["energy_kwh"],
            "within_hours": self.settings["within_hours"],
            "ready_by_hour": ready_by_hour(self),
        }

    def signals(self) -> dict[str, Signal]:
        def armed(_: State) -> float:
            return float(self._cycle.armed_at is not None)

        def armed_at(_: State) -> float | None:
            return self._cycle.armed_at

        def running(_: State) -> float:
            return float(self._cycle.is_running(now_s(), self._run_s))

        # Some start buttons are only there while the machine is loaded.
        signals = {
            self.signal(read.__name__): level(read, self.settings["starter"]).but(
                replan_on=1, quiet=True
            )
            for read in (armed, armed_at, running)
        }
        if "power_meter" in self.settings:
            signals[self.signal("power_kw")] = meter(self.settings["power_meter"])
        return signals

    def boost_obstacle(self) -> str | None:
        return None if self.chosen(ARMED) else "appliance_not_armed"

    def writes(self, command: Command) -> list[Write]:
        cycle = self._advance(holding=command["action"] != "run")
        if cycle.armed_at is None:
            return self._writes_unarmed(cycle)
        # Just after arming, the plan is still the one that had nothing to do.
        recent = now_s() - cycle.armed_at <= GRACE_S
        waits = command["action"] == "wait" or (command["action"] == "idle" and recent)
        return [self._starter_write(cycle.armed_at, now=not waits, at_rest=True)]

    def writes_unsteered(self, *, failed: bool) -> list[Write]:
        cycle = self._advance(holding=False)
        if cycle.armed_at is None:
            return self._writes_unarmed(cycle)
        if not failed:
            return []
        # A new load needs a moment to get its plan, as does any after a restart.
        overdue = now_s() - max(cycle.armed_at, self._reachable_since or now_s()) > GRACE_S
        if overdue or cycle.held or not self._has_switch:
            return [self._starter_write(cycle.armed_at, now=overdue, at_rest=True)]
        return []

    def entities(self) -> list[Description]:
        return [ARMED, READY_BY, planned_time("start_at")]

    @property
    def _run_s(self) -> float:
        return float(self.settings["run_minutes"]) * MINUTE_S

    @property
    def _has_switch(self) -> bool:
        return self.settings["starter"].partition(".")[0] in SWITCHES

    @property
    def _cycle(self) -> Cycle:
        return Cycle(**self.context.choices.choice(self.name, _CYCLE, {}))

    def _advance(self, *, holding: bool) -> Cycle:
        """Bring the cycle, and the switch that arms it, up to date."""
        cycle, states, now = self._cycle, self.hass.states, now_s()
        ready = states.get(self.settings.get("ready_sensor", ""))
        starter = states.get(self.settings["starter"])
        is_reachable = starter is not None and starter.state != STATE_UNAVAILABLE
        self._reachable_since = (self._reachable_since or now) if is_reachable else None
        self._idle.follow(states.get(self.settings.get("power_meter", "")))
        armed = cycle.wants_start(self.chosen(ARMED), ready)
        cycle.notice_stop(now, starter, self._idle, armed=armed)
        # Arming a machine that runs would cut its power.
        armed = armed and not cycle.is_running(now, self._run_s)
        cycle.follow(now, armed, starter, holding=holding)
        self._keep(cycle)
        return cycle

    def _keep(self, cycle: Cycle) -> None:
        choices, armed = self.context.choices, cycle.armed_at is not None
        if cycle != self._cycle:
            choices.choose(self.name, _CYCLE, asdict(cycle))
        if armed != self.chosen(ARMED):
            choices.choose(self.name, ARMED.key, armed)

    def _writes_unarmed(self, cycle: Cycle) -> list[Write]:
        """Withdraw a cancelled start: a plug gets its power back, and nothing else is started."""
        starter = self.hass.states.get(self.settings["starter"])
        if not cycle.cancelled or starter is None or starter.state == STATE_UNAVAILABLE:
            return []
        cycle.cancelled = False
        self._keep(cycle)
        powered = cycle.held and cycle.was_powered
        if self._has_switch and not cycle.held:
            return []
        return [self._starter_write(NOT_YET, now=powered, at_rest=powered)]

    def _starter_write(self, armed_at: float, *, now: bool, at_rest: bool) -> Write:
        entity_id = self.settings["starter"]
        if self._has_switch:
            return Switch(entity_id, now, rest=at_rest)
        return Start(entity_id, armed_at if now else NOT_YET, rest=armed_at if at_rest else NOT_YET)


DEVICE = Appliance
