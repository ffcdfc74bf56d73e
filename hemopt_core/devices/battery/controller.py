"""Runs a battery's inverter."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...history import Situation
from ...learning.solar import FOLLOWING
from ...messages import Command, Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import dearer_later, reason
from ...series import Json, to_json_list
from ..base import Device, DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from ..plant import Stage
from .baseline import BatteryBaseline
from .formulation import BatteryFormulation
from .modes import NEGLIGIBLE_KW, choose_mode, powers_by_step
from .settings import BatterySettings, Mode

_NEARLY = 0.97


class BatteryController(DeviceController):
    """Turns the plan into modes and reasons, and logs what other parts need to know of it."""

    stage = Stage.STORAGE

    def __init__(self, battery: BatterySettings, memory: Json) -> None:
        self._battery = battery
        self._running_kw: float | None = memory.get("running_kw")
        self._running_until: int = memory.get("running_until", 0)
        self._charge_kwh = 0.0
        self._boosted = np.zeros(0)
        self._baseline = BatteryBaseline(battery, memory.get("ahead_kwh", 0.0))

    def memory(self) -> Json:
        return {
            "running_kw": self._running_kw,
            "running_until": self._running_until,
            "ahead_kwh": self._baseline.ahead_kwh,
        }

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        if inverter := self._battery.inverter:
            # It follows the load on its own bus: the home's through the inverter, less the sun.
            bus_kw = review.together_kw(inverter.members)
            net_kw, real_kw = bus_kw - inverter.dc_kw(bus_kw - [review.net_kw, review.real_net_kw])
            review = replace(review, net_kw=net_kw, real_net_kw=real_kw)
        return {self._battery.name: self._baseline.follow(review)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant:
        battery = self._battery
        logged_kwh = situation.history.values(f"{battery.name}.charge_kwh", rows + 1)
        for charge_kwh in logged_kwh[np.isfinite(logged_kwh)][:1].clip(0, battery.capacity_kwh):
            battery = battery.changed(initial_kwh=float(charge_kwh))
        assert isinstance(battery, Device)
        return IdentifiedPlant(battery)

    def observe(self, situation: Situation) -> None:
        self._estimate_unmetered_power(situation)
        self._log_following(situation)
        charge_kwh = situation.require(f"{self._battery.name}.charge_kwh")
        self._charge_kwh = float(np.clip(charge_kwh, 0, self._battery.capacity_kwh))

    def formulate(self, outlook: Outlook) -> BatteryFormulation:
        battery, horizon = self._battery, outlook.horizon
        self._boosted = outlook.overridden(battery.name, "boost")
        boosted = horizon.mean(self._boosted)
        released = horizon.mean(outlook.overridden(battery.name, "released"))
        room_kwh = (battery.capacity_kwh - self._charge_kwh) / battery.charge_efficiency
        most_kw = battery.charge_kw
        if inverter := battery.inverter:
            # Shared out, with room for the panels' own draw at night, so that a plan exists.
            most_kw = min(
                most_kw, _NEARLY * inverter.ac_limit_kw * inverter.efficiency / inverter.batteries
            )
        drawn_kwh = np.minimum(np.cumsum(boosted * most_kw * horizon.hours), room_kwh)
        boost_kw = np.diff(drawn_kwh, prepend=0) / horizon.hours
        # What a released battery will do is not ours to count on, so it is planned as idle.
        forced_kw = np.where(boosted + released > 0, boost_kw, np.nan)
        running_kw = self._running_kw if horizon.edges[0] < self._running_until else None
        return BatteryFormulation(
            battery, outlook, self._charge_kwh, running_kw=running_kw, forced_kw=forced_kw
        )

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        battery = self._battery
        power_kw = outcome.by_step("power_kw")[:steps]
        charge_kwh = outcome.horizon.trace(self._charge_kwh, outcome["charge_kwh"])[:steps]
        before_kwh = [self._charge_kwh, *charge_kwh[:-1].tolist()]
        commands: list[Command] = []
        reasons: list[Reason] = []
        for step, powers in enumerate(powers_by_step(battery, outcome, before_kwh)):
            planned_kw = powers.planned_kw
            if self._boosted[step]:
                mode = Mode.CHARGE if planned_kw > NEGLIGIBLE_KW else Mode.HOLD
            else:
                mode = choose_mode(battery, outcome, step, before_kwh[step], powers)
            forced = mode in (Mode.CHARGE, Mode.DISCHARGE)
            commands.append(mode.command(planned_kw if forced else 0))
            expected_kw = powers.following_kw if mode is Mode.SELF_CONSUMPTION else planned_kw
            reasons.append(self._reason(outcome, step, mode, expected_kw))
            if step == 0:
                self._running_kw = planned_kw if forced else None
                self._running_until = _next_price_change(outcome)
        percent = 100 / battery.capacity_kwh
        schedule = Schedule(
            commands=commands,
            reasons=reasons,
            power_kw=to_json_list(power_kw, 3),
            level=Level(
                unit="%",
                planned=to_json_list(charge_kwh * percent, 1),
                low=[round(battery.min_kwh * percent, 1)] * steps,
                high=[100.0] * steps,
            ),
            status={"level_now": round(self._charge_kwh * percent, 1)},
        )
        if commands[0]["mode"] != Mode.SELF_CONSUMPTION:
            deliverable_kw = -battery.possible_kw(-np.inf, self._charge_kwh, 0.25)
            schedule["shedding"] = Shedding(
                command=Mode.SELF_CONSUMPTION.command(),
                relief_kw=round(float(power_kw[0]) + deliverable_kw, 3),
                harm=0.0,
            )
        return {battery.name: schedule}

    def _reason(self, outcome: Outcome, step: int, mode: Mode, planned_kw: float) -> Reason:
        if self._boosted[step]:
            return reason("battery_boost")
        if mode is Mode.SELF_CONSUMPTION:
            if abs(planned_kw) < NEGLIGIBLE_KW:
                return reason("battery_idle")
            code = "battery_storing_sun" if planned_kw > 0 else "battery_covering_load"
            return reason(code, power_kw=abs(planned_kw))
        if mode is Mode.DISCHARGE:
            if outcome.grid_kw[step] > 0:
                return reason("battery_shaving_peak", power_kw=-planned_kw)
            return reason("battery_selling", price=outcome.export_price[step])
        if mode is Mode.CHARGE:
            if outcome.grid_kw[step] < -NEGLIGIBLE_KW:
                return reason("battery_storing_sun", power_kw=planned_kw)
            return dearer_later(outcome, step, "battery_charging_cheap") or reason(
                "battery_filling"
            )
        if outcome.grid_kw[step] < 0:
            return reason("battery_exporting_first", price=outcome.export_price[step])
        return dearer_later(outcome, step, "battery_saving_for_later") or reason("battery_resting")

    def _log_following(self, situation: Situation) -> None:
        """Mark the steps in which more sun would have gone into the battery, not been curtailed."""
        battery = self._battery
        power_kw = situation.fresh(f"{battery.name}.power_kw")
        has_room = situation.fresh(f"{battery.name}.charge_kwh") < _NEARLY * battery.capacity_kwh
        storing = (power_kw > NEGLIGIBLE_KW) & (power_kw < _NEARLY * battery.charge_kw) & has_room
        following = storing | (power_kw < -NEGLIGIBLE_KW)
        situation.history.write(f"{battery.name}.{FOLLOWING}", following)

    def _estimate_unmetered_power(self, situation: Situation) -> None:
        battery, history = self._battery, situation.history
        signal = f"{battery.name}.power_kw"
        metered_kw = situation.fresh(signal)
        if not np.isnan(metered_kw).any():
            return
        charge_kwh = history.values(f"{battery.name}.charge_kwh", last=len(metered_kw) + 1)
        gain_kw = np.diff(charge_kwh, prepend=np.nan)[-len(metered_kw) :] * 3600 / history.step_s
        losses = np.where(gain_kw > 0, 1 / battery.charge_efficiency, battery.discharge_efficiency)
        history.write(signal, np.where(np.isnan(metered_kw), gain_kw * losses, metered_kw))


def _next_price_change(outcome: Outcome) -> int:
    """Return when a running command loses its claim to be kept: it was chosen for this price."""
    same = np.isclose(outcome.import_price, outcome.import_price[0])
    same &= np.isclose(outcome.export_price, outcome.export_price[0])
    return int(outcome.horizon.edges[np.append(same, False).argmin()])
