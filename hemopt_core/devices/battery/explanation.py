"""Why a battery gets each of its modes. A price is named only where no limit binds."""

from __future__ import annotations

from ...messages import Reason
from ...planning.formulation import Outcome
from ...planning.reasons import dearer_later, limit_price, reason
from ...series import DAY_S
from .modes import NEGLIGIBLE_KW, Powers
from .reserve import is_at_reserve
from .settings import BatterySettings, Mode


class BatteryExplanation:
    """For the steps of one plan."""

    def __init__(self, battery: BatterySettings, outcome: Outcome) -> None:
        self._battery, self._outcome = battery, outcome
        self._limit_price = limit_price(outcome)

    def reason(self, step: int, mode: Mode, charge_kwh: float, powers: Powers) -> Reason:
        """`charge_kwh` is that at the step's start."""
        if mode is Mode.SELF_CONSUMPTION:
            return self._following(charge_kwh, powers)
        if mode is Mode.DISCHARGE:
            return self._discharging(step, -powers.planned_kw)
        if mode is Mode.CHARGE:
            return self._charging(step, charge_kwh, powers.planned_kw)
        return self._holding(step, charge_kwh, powers)

    def _following(self, charge_kwh: float, powers: Powers) -> Reason:
        battery, power_kw = self._battery, powers.following_kw
        draining = battery.needs_stopping and powers.spare_kw < -NEGLIGIBLE_KW
        if draining and is_at_reserve(battery, charge_kwh):
            return reason("battery_cannot_hold")
        if abs(power_kw) < NEGLIGIBLE_KW:
            return reason("battery_idle")
        code = "battery_storing_sun" if power_kw > 0 else "battery_covering_load"
        return reason(code, power_kw=abs(power_kw))

    def _discharging(self, step: int, power_kw: float) -> Reason:
        if self._limit_price[step] > 0:
            return reason("battery_shaving_peak", power_kw=power_kw)
        if self._outcome.grid_kw[step] > -NEGLIGIBLE_KW:
            return reason("battery_covering_load", power_kw=power_kw)
        return self._making_room(step) or reason(
            "battery_selling", price=self._outcome.export_price[step]
        )

    def _charging(self, step: int, charge_kwh: float, power_kw: float) -> Reason:
        outcome = self._outcome
        if outcome.grid_kw[step] < -NEGLIGIBLE_KW:
            return reason("battery_storing_sun", power_kw=power_kw)
        if self._battery.min_kwh - charge_kwh > NEGLIGIBLE_KW * outcome.horizon.step_hours[step]:
            return reason("battery_refilling_reserve")
        return dearer_later(outcome, step, "battery_charging_cheap") or reason("battery_filling")

    def _holding(self, step: int, charge_kwh: float, powers: Powers) -> Reason:
        battery, outcome = self._battery, self._outcome
        out_of_charge = powers.following_kw > max(powers.spare_kw, -battery.discharge_kw)
        if is_at_reserve(battery, charge_kwh) and outcome.grid_kw[step] >= 0:
            return reason("battery_keeping_reserve")
        if battery.min_kwh and out_of_charge and powers.planned_kw < -NEGLIGIBLE_KW:
            return reason("battery_keeping_reserve")
        if outcome.grid_kw[step] < 0:
            return self._making_room(step) or reason(
                "battery_exporting_first", price=outcome.export_price[step]
            )
        return dearer_later(outcome, step, "battery_saving_for_later") or reason("battery_resting")

    def _making_room(self, step: int) -> Reason | None:
        """Point to the sun that the export limit, or the inverter, will not let out."""
        edges = self._outcome.horizon.edges[:-1]
        ahead = (edges > edges[step]) & (edges < edges[step] + DAY_S / 2)
        held_in = ahead & (self._limit_price < 0)
        return reason("battery_making_room", at=edges[held_in.argmax()]) if held_in.any() else None
