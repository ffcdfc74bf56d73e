"""A battery in the planning problem."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Formulation, Outcome
from ...planning.objective import Penalty, TieBreak
from ...planning.outlook import Outlook
from ...planning.site import Limit, Site
from ...series import Floats, Json, to_json_list
from .hedge import find_hedge
from .modes import NEGLIGIBLE_KW, steps_at_this_price
from .reserve import refilled_when_cheap
from .settings import BatterySettings, Mode
from .stepped import SteppedPlan

_NEAR_TRAJECTORY = 0.02
"""As a share of the capacity."""


class BatteryFormulation(Formulation):
    """Charge and discharge by period, never both at once."""

    def __init__(
        self,
        battery: BatterySettings,
        outlook: Outlook,
        charge_kwh: float,
        *,
        final_kwh: float | None = None,
        running_kw: float | None = None,
        running: Mode = Mode.SELF_CONSUMPTION,
        must_change: bool = False,
        forced_kw: Floats | None = None,
        has_dipped: bool = False,
    ) -> None:
        """`forced_kw` is a power by period that the plan has no say in, and else NaN.

        A battery that `has_dipped` under its reserve is refilled when power is cheap, not at once.
        One that `must_change` cannot stay in its running mode.
        """
        periods = outlook.horizon.periods
        forced = np.full(periods, np.nan) if forced_kw is None else forced_kw
        self._battery = battery
        self._final_kwh = final_kwh
        self._initial_kwh = charge_kwh
        self._forced_kw, self._running, self._has_dipped = forced, running, has_dipped
        self._must_change = must_change
        self._may_hedge = bool(np.isnan(forced).all())
        self.modes: list[Mode] | None = None
        """By period, once they have been chosen for a stepped battery."""
        self.buffer_kwh = battery.capacity_kwh - battery.min_kwh
        self.structure, self.bus = (battery, final_kwh), battery.bus
        self.power_range_kw = (-battery.discharge_kw, battery.charge_kw)
        self.inputs = {
            "initial_kwh": charge_kwh,
            "floor_kwh": min(charge_kwh, battery.min_kwh),
            "reserve_kwh": np.full(periods, charge_kwh if has_dipped else battery.min_kwh),
            **self._bounds(forced),
            "running": float(running_kw is not None),
            "running_kw": running_kw or 0.0,
            "trajectory_kwh": np.full(periods, min(charge_kwh, battery.min_kwh)),
            "premium": np.zeros(periods),
            "firmness": np.zeros(periods),
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        self._add_power(block, site)
        self._add_charge(block, site)
        self._keep_reserve(block, site)
        self._add_wear_and_leftover(block, site)
        self._add_hedge(block, site)
        site.stay_near(block, block.power_kw[0], block.running_kw)

    def refine(self, outcome: Outcome) -> bool:
        """Keep to the modes that it has, and hedge, given the plan of the other devices."""
        battery = self._battery
        if has_dipped := self._has_dipped:
            self.inputs["reserve_kwh"] = refilled_when_cheap(battery, outcome, self._initial_kwh)
            self._has_dipped = False
        if battery.is_stepped:
            return self._choose_modes(outcome)
        changes = (self._follow_the_home, self._skip_the_hold, self._hedge)
        return any([has_dipped, *(change(outcome) for change in changes)])

    def report(self, outcome: Outcome) -> Json:
        return {"charge_kwh": to_json_list(outcome["charge_kwh"])}

    def _bounds(self, forced_kw: Floats) -> dict[str, Floats]:
        battery, in_kw, out_kw = self._battery, forced_kw.clip(min=0), (-forced_kw).clip(min=0)
        return {
            "least_charging_kw": np.nan_to_num(in_kw),
            "most_charging_kw": np.nan_to_num(in_kw, nan=battery.charge_kw),
            "least_discharging_kw": np.nan_to_num(out_kw),
            "most_discharging_kw": np.nan_to_num(out_kw, nan=battery.discharge_kw),
        }

    def _choose_modes(self, outcome: Outcome) -> bool:
        if self.modes is not None:
            return False
        reserve_kwh = np.array(self.inputs["reserve_kwh"], dtype=float)
        reserve_kwh[-1] = max(reserve_kwh[-1], self._final_kwh or 0)
        stepped = SteppedPlan(self._battery, outcome, self._forced_kw, reserve_kwh)
        self.modes, power_kw = stepped.cheapest(self._initial_kwh, self._running)
        self.inputs |= self._bounds(power_kw)
        return True

    def _follow_the_home(self, outcome: Outcome) -> bool:
        """Without a forced mode, it goes no further that way than self-consumption does."""
        spare_kw = outcome["power_kw"] - outcome.horizon.mean(outcome.grid_kw)
        sides = (
            (Mode.CHARGE, "charging_kw", spare_kw),
            (Mode.DISCHARGE, "discharging_kw", -spare_kw),
        )
        changed = False
        for mode, side, following_kw in sides:
            most_kw = np.maximum(following_kw, self.inputs[f"least_{side}"])
            if mode not in self._battery.modes and (outcome[side] > most_kw + NEGLIGIBLE_KW).any():
                self.inputs[f"most_{side}"] = np.minimum(most_kw, self.inputs[f"most_{side}"])
                changed = True
        return changed

    def _skip_the_hold(self, outcome: Outcome) -> bool:
        """Begin a purchase that is planned at this price now, and save the write of a hold."""
        must_change, self._must_change = self._must_change, False
        bought_kw = np.minimum(outcome.by_step("charging_kw"), outcome.grid_kw).clip(min=0)
        mean_kw = bought_kw[: steps_at_this_price(outcome)].mean()
        if not (must_change and bought_kw[0] < NEGLIGIBLE_KW < mean_kw):
            return False
        self.inputs |= {"running": 1.0, "running_kw": mean_kw}
        return True

    def _hedge(self, outcome: Outcome) -> bool:
        hedge = find_hedge(self._battery, outcome, self._initial_kwh) if self._may_hedge else None
        self._may_hedge = False
        if hedge is None:
            return False
        self.inputs |= hedge._asdict()
        missed_kwh = np.abs(outcome["charge_kwh"] - hedge.trajectory_kwh).max()
        return bool(missed_kwh > _NEAR_TRAJECTORY * self._battery.capacity_kwh)

    def _add_power(self, block: pyo.Block, site: Site) -> None:
        """Charge or discharge.

            P[t] = in[t] − out[t],  in[t] out[t] = 0

        P        the power at its terminals
        in, out  what it takes and what it delivers
        """
        block.charging_kw = pyo.Var(
            site.periods, bounds=lambda b, t: (b.least_charging_kw[t], b.most_charging_kw[t])
        )
        block.discharging_kw = pyo.Var(
            site.periods, bounds=lambda b, t: (b.least_discharging_kw[t], b.most_discharging_kw[t])
        )
        block.one_way = pyo.SOSConstraint(
            site.periods, rule=lambda b, t: [b.charging_kw[t], b.discharging_kw[t]], sos=1
        )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.charging_kw[t] - b.discharging_kw[t]
        )

    def _add_charge(self, block: pyo.Block, site: Site) -> None:
        """Carry the charge on, as a departure from the hedged trajectory.

            E[t] = E[t−1] + h[t] (η_in in[t] − out[t] / η_out)
            E[t] = Ê[t] + above[t] − below[t]

        E  the charge at the period's end, between the floor and the capacity
        Ê  the trajectory that is best over all forecast-error scenarios
        h  the period's hours
        η  the efficiency each way
        """
        battery = self._battery
        block.above_kwh = pyo.Var(
            site.periods, bounds=lambda b, t: (0, battery.capacity_kwh - b.trajectory_kwh[t])
        )
        block.below_kwh = pyo.Var(
            site.periods, bounds=lambda b, t: (0, b.trajectory_kwh[t] - b.floor_kwh)
        )
        block.charge_kwh = pyo.Expression(
            site.periods, rule=lambda b, t: b.trajectory_kwh[t] + b.above_kwh[t] - b.below_kwh[t]
        )
        block.balance = pyo.Constraint(
            site.periods,
            rule=lambda b, t: (
                b.charge_kwh[t]
                == (b.charge_kwh[t - 1] if t else b.initial_kwh)
                + site.hours[t] * battery.charge_efficiency * b.charging_kw[t]
                - site.hours[t] * b.discharging_kw[t] / battery.discharge_efficiency
            ),
        )

    def _keep_reserve(self, block: pyo.Block, site: Site) -> None:
        """Keep the reserve, softly, as it may start lower; and any final charge.

        E[t] ≥ reserve[t],  E[last] ≥ final
        """
        charge_kwh, final_kwh = block.charge_kwh.__getitem__, self._final_kwh
        if self._battery.min_kwh:
            reserve = Limit("min_kwh", lambda t: block.reserve_kwh[t])
            site.keep_within(block, charge_kwh, reserve, penalty=Penalty.WISH)
        if final_kwh:
            final = Limit("final_kwh", lambda _: final_kwh)
            site.keep_within(block, charge_kwh, final, periods=[site.periods.last()])

    def _add_hedge(self, block: pyo.Block, site: Site) -> None:
        """Draw the plan to the trajectory.

            cost = Σ firmness[t] |E[t] − Ê[t]| − premium[t] (E[t] − Ê[t])

        premium   what a kWh in store is worth as cover against forecast errors
        firmness  a smaller price, without which many plans would earn the same
        """
        for t in site.periods:
            above, below = block.above_kwh[t], block.below_kwh[t]
            site.add_cost(block.firmness[t] * (above + below) - block.premium[t] * (above - below))

    def _add_wear_and_leftover(self, block: pyo.Block, site: Site) -> None:
        """Pay wear on what is delivered, and credit what the remaining charge can deliver."""
        battery = self._battery
        wear = (
            battery.wear_cost_per_kwh + TieBreak.NO_IDLE_CYCLE * site.earliness[site.periods.last()]
        )
        site.add_hourly_cost(lambda t: wear * block.discharging_kw[t])
        left_kwh = block.charge_kwh[site.periods.last()]
        delivered = battery.discharge_efficiency * battery.bus_efficiency
        site.add_cost(-site.leftover_price * delivered * left_kwh)
