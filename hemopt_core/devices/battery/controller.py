"""Runs a battery's inverter."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...history import Situation
from ...learning.solar import FOLLOWING
from ...messages import GRID_POWER, Command, Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import reason
from ...series import Json, to_json_list
from ..base import Device, DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from ..plant import Stage
from .baseline import BatteryBaseline
from .explanation import BatteryExplanation
from .formulation import BatteryFormulation
from .modes import NEGLIGIBLE_KW, Powers, choose_mode, powers_by_step, steps_at_this_price
from .reserve import is_at_reserve, within_reserve
from .settings import NEARLY, BatterySettings, Mode


class BatteryController(DeviceController):
    """Turns the plan into modes and reasons, and logs what other parts need to know of it."""

    stage = Stage.STORAGE

    def __init__(self, battery: BatterySettings, memory: Json) -> None:
        self._battery = battery
        self._running_kw: float | None = memory.get("running_kw")
        self._running_until: int = memory.get("running_until", 0)
        self._running = Mode(memory.get("running", Mode.SELF_CONSUMPTION))
        self._kept_kwh: float = memory.get("kept_kwh", 0.0)
        """The reserve that was last seen to be met. Below it, the battery has only dipped."""
        self._charge_kwh: float = memory.get("charge_kwh", 0.0)
        self._lacks_power = False
        self._boosted = np.zeros(0)
        self._baseline = BatteryBaseline(battery, memory.get("ahead_kwh", 0.0))

    def memory(self) -> Json:
        return {
            "running_kw": self._running_kw,
            "running_until": self._running_until,
            "running": self._running.value,
            "kept_kwh": self._kept_kwh,
            "charge_kwh": self._charge_kwh,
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
        battery, now = self._battery, situation.readings.now
        read_kwh = situation.require(f"{battery.name}.charge_kwh")
        charge_kwh = float(np.clip(read_kwh, 0, battery.capacity_kwh))
        load_kw = now.get(GRID_POWER, 0.0) - now.get(f"{battery.name}.power_kw", 0.0)
        self._lacks_power = load_kw > NEGLIGIBLE_KW or charge_kwh < self._charge_kwh
        self._charge_kwh = charge_kwh
        if charge_kwh >= battery.min_kwh:
            self._kept_kwh = battery.min_kwh

    def formulate(self, outlook: Outlook) -> BatteryFormulation:
        battery, horizon = self._battery, outlook.horizon
        self._boosted = outlook.overridden(battery.name, "boost") * (Mode.CHARGE in battery.modes)
        boosted = horizon.mean(self._boosted)
        released = horizon.mean(outlook.overridden(battery.name, "released"))
        room_kwh = (battery.capacity_kwh - self._charge_kwh) / battery.charge_efficiency
        most_kw = battery.sure_kw[1]
        drawn_kwh = np.minimum(np.cumsum(boosted * most_kw * horizon.hours), room_kwh)
        boost_kw = np.diff(drawn_kwh, prepend=0) / horizon.hours
        # What a released battery will do is not ours to count on, so it is planned as idle.
        forced_kw = np.where(boosted + released > 0, boost_kw, np.nan)
        running_kw = self._running_kw if horizon.edges[0] < self._running_until else None
        self._formulation = BatteryFormulation(
            battery,
            outlook,
            self._charge_kwh,
            running_kw=running_kw,
            running=self._running,
            must_change=self._running is Mode.SELF_CONSUMPTION and self._is_spent,
            forced_kw=forced_kw,
            has_dipped=self._charge_kwh < battery.min_kwh <= self._kept_kwh,
        )
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        battery = self._battery
        power_kw = outcome.by_step("power_kw")[:steps]
        charge_kwh = outcome.horizon.trace(self._charge_kwh, outcome["charge_kwh"])[:steps]
        before_kwh = [self._charge_kwh, *charge_kwh[:-1].tolist()]
        commands: list[Command] = []
        reasons: list[Reason] = []
        explanation = BatteryExplanation(battery, outcome)
        for step, powers in enumerate(powers_by_step(battery, outcome, before_kwh)):
            mode = self._mode(outcome, step, before_kwh[step], powers)
            forced = mode in (Mode.CHARGE, Mode.DISCHARGE)
            full_kw = battery.charge_kw if mode is Mode.CHARGE else battery.discharge_kw
            commanded_kw = powers.planned_kw if battery.sets_power else full_kw
            commands.append(mode.command(commanded_kw * forced))
            if self._boosted[step]:
                reasons.append(reason("battery_boost"))
            else:
                reasons.append(explanation.reason(step, mode, before_kwh[step], powers))
            if step == 0:
                self._running, self._running_kw = mode, powers.planned_kw if forced else None
                self._running_until = int(outcome.horizon.edges[steps_at_this_price(outcome)])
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
        if shedding := self._shedding(self._running, float(power_kw[0])):
            schedule["shedding"] = shedding
        return {battery.name: schedule}

    @property
    def _is_spent(self) -> bool:
        return self._battery.needs_stopping and is_at_reserve(self._battery, self._charge_kwh)

    def _mode(self, outcome: Outcome, step: int, charge_kwh: float, powers: Powers) -> Mode:
        battery, horizon = self._battery, outcome.horizon
        if self._boosted[step]:
            stays_full = Mode.HOLD if Mode.HOLD in battery.modes else Mode.CHARGE
            return Mode.CHARGE if powers.planned_kw > NEGLIGIBLE_KW else stays_full
        if modes := self._formulation.modes:
            mode = modes[horizon.period_of[step]]
        else:
            mode = choose_mode(battery, outcome, step, charge_kwh, powers)
        if step == 0 and self._lacks_power and is_at_reserve(battery, charge_kwh):
            powers = powers._replace(spare_kw=0.0)  # Whatever sun was forecast.
        return within_reserve(battery, mode, charge_kwh, powers, float(horizon.step_hours[step]))

    def _shedding(self, mode: Mode, power_kw: float) -> Shedding | None:
        """The guard may stop a charge, and use the battery until it is seen under its reserve."""
        battery = self._battery
        deliverable_kw = -battery.possible_kw(-np.inf, self._charge_kwh, 0.25)
        if mode is Mode.SELF_CONSUMPTION or (mode is Mode.HOLD and self._is_spent):
            return None
        has_sunk = self._is_spent and self._charge_kwh < battery.min_kwh
        instead = Mode.HOLD if has_sunk and Mode.HOLD in battery.modes else Mode.SELF_CONSUMPTION
        relief_kw = round(power_kw + deliverable_kw, 3)
        return Shedding(command=instead.command(), relief_kw=relief_kw, harm=0.0)

    def _log_following(self, situation: Situation) -> None:
        """Mark the steps in which more sun would have gone into the battery, not been curtailed."""
        battery = self._battery
        power_kw = situation.fresh(f"{battery.name}.power_kw")
        has_room = situation.fresh(f"{battery.name}.charge_kwh") < NEARLY * battery.capacity_kwh
        storing = (power_kw > NEGLIGIBLE_KW) & (power_kw < NEARLY * battery.charge_kw) & has_room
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
