"""Vessels with heaters and a collector in the planning problem."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo

from ...planning.buses import convert
from ...planning.dynamics import ThermalDynamics
from ...planning.formulation import Formulation, Outcome
from ...planning.horizon import Horizon
from ...planning.objective import Penalty, TieBreak
from ...planning.polynomials import Expression
from ...planning.site import Limit, Site
from ...series import Floats, Json, Mask, to_json_list
from .store import Store

_LEAST_LIFT_K = 3.0


@dataclass(frozen=True, eq=False)
class Duty:
    """What is asked of a store, by period."""

    demand_kw: Floats
    solar_kw: Floats
    wanted_c: Floats
    """By period and vessel: the minimum with its reserve, or what a boost or hygiene needs."""
    released: Mask
    """Where the store follows its own thermostats."""


class StoreFormulation(Formulation):
    """C dT/dt = heater + flow (T upstream - T) + sun - spill - demand - UA (T - ambient)."""

    def __init__(
        self,
        store: Store,
        horizon: Horizon,
        initial_c: Floats,
        duty: Duty,
        *,
        switched: bool = False,
        final_kwh: float | None = None,
    ) -> None:
        """With `switched`, the heaters are either on or off for the whole first period."""
        self._store, self._duty, self._switched, self._final_kwh = store, duty, switched, final_kwh
        self._vessels = range(len(initial_c))
        hours, surplus_kw = horizon.hours, duty.solar_kw - duty.demand_kw
        mean_c = float(store.mean_c(initial_c))
        least_kw, least_c = store.under_thermostat(
            hours, mean_c, surplus_kw, store.mean_c(duty.wanted_c)
        )
        # The heaters' own thermostats cut out where the sun alone has taken the water past them.
        most_kw = store.heater_kw.sum() * (least_c <= store.heater_max_c + 1e-6)
        most_kw = np.where(duty.released, least_kw, most_kw)

        passive_kw = np.tile(store.loss_kw_per_k * store.ambient_c, (horizon.periods, 1))
        passive_kw[:, 0] += surplus_kw.clip(max=0)
        passive_kw[:, -1] += surplus_kw.clip(min=0)
        self._dynamics = ThermalDynamics(store.network, hours, initial_c, passive_kw, self._vessels)
        self.structure = (self._dynamics.structure, switched, final_kwh)
        self.power_range_kw = (0.0, most_kw)
        self.inputs = self._dynamics.inputs | {
            "capacity_kwh_per_k": store.capacity_kwh_per_k,
            "rating_kw": store.heater_kw,
            "most_kw": most_kw,
            "most_spilled_kw": surplus_kw.clip(min=0),
            "spill_price": 0.0,
            "min_c": np.where(duty.released[:, None], -np.inf, store.min_c),
            "wanted_c": duty.wanted_c,
            "ceiling_c": least_c.clip(min=store.heater_max_c),
            "leftover_share": _leftover_share(store, hours, duty),
        }
        if len(initial_c) > 1:
            self.inputs["forward_kw_per_k"], self.inputs["back_kw_per_k"] = _flows(
                store, surplus_kw, least_c
            )
        if switched:
            until_cut_out_kw, _ = store.under_thermostat(
                hours[:1], mean_c, surplus_kw[:1], np.array([store.heater_max_c])
            )
            self.inputs["switched_on_kw"] = min(until_cut_out_kw[0], most_kw[0])

    def build(self, block: pyo.Block, site: Site) -> None:
        self._add_heaters(block, site)
        self._add_heat_balance(block, site)
        self._add_limits(block, site)
        self._value_leftover(block, site)

    def connect(self, block: pyo.Block, site: Site) -> None:
        for vessel in self._vessels:
            self._connect_vessel(block, site, vessel)

    def refine(self, outcome: Outcome) -> bool:
        """Only a full store spills: take the gain out of making room to buy at a negative price."""
        full = outcome["temperature_c"].max(axis=1) > self._store.heater_max_c - 0.01
        paid_per_kwh = -float(outcome.import_price.min())
        if (
            paid_per_kwh <= 0
            or self.inputs["spill_price"]
            or not outcome["spilled_kw"][~full].any()
        ):
            return False
        self.inputs["spill_price"] = 1.01 * paid_per_kwh
        return True

    def report(self, outcome: Outcome) -> Json:
        temperature_c = outcome["temperature_c"]
        report: Json = {
            "temperature_c": to_json_list(self._store.mean_c(temperature_c)),
            "charge_kwh": to_json_list(self._store.charge_kwh(temperature_c)),
            "solar_kw": to_json_list(self._duty.solar_kw - outcome["spilled_kw"]),
            "spilled_kw": to_json_list(outcome["spilled_kw"]),
        }
        if len(self._vessels) > 1:
            report["boiler_c"] = to_json_list(temperature_c.T)
        return report

    def _add_heaters(self, block: pyo.Block, site: Site) -> None:
        """Power = the sum of the heaters."""
        block.heater_kw = pyo.Var(
            site.periods, self._vessels, bounds=lambda b, _, vessel: (0, b.rating_kw[vessel])
        )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: sum(b.heater_kw[t, v] for v in self._vessels)
        )
        block.allowed = pyo.Constraint(
            site.periods, rule=lambda b, t: b.power_kw[t] <= b.most_kw[t]
        )
        if self._switched:
            block.on = pyo.Var(domain=pyo.Binary)
            block.relay = pyo.Constraint(expr=block.power_kw[0] == block.switched_on_kw * block.on)

    def _add_heat_balance(self, block: pyo.Block, site: Site) -> None:
        """Pass the water round a ring, so that a wrongly estimated flow makes or loses no heat.

        Forwards, the last vessel's water gives up the demand and enters the first. Backwards, the
        first one's takes up the sun and enters the last.
        """
        block.spilled_kw = pyo.Var(site.periods, bounds=lambda b, t: (0, b.most_spilled_kw[t]))
        site.add_hourly_cost(
            lambda t: (
                (block.spill_price + TieBreak.SPILL_LATE * site.earliness[t]) * block.spilled_kw[t]
            )
        )
        names = [(site.part_name, vessel) for vessel in self._vessels]
        self._dynamics.build(block, site, names)
        site.buses[names[-1]].draw(block.spilled_kw.__getitem__)

    def _connect_vessel(self, block: pyo.Block, site: Site, vessel: int) -> None:
        bus, count = site.buses[site.part_name, vessel], len(self._vessels)
        convert(site.ac, bus, lambda t: block.heater_kw[t, vessel], lambda _: 1.0)

        def carried_kw(t: int) -> Expression:
            before, own, after = (block.temperature_c[t, (vessel + k) % count] for k in (-1, 0, 1))
            forward_kw = block.forward_kw_per_k[t] * (before - own)
            return forward_kw + block.back_kw_per_k[t] * (after - own)

        if count > 1:
            bus.feed(carried_kw)

    def _add_limits(self, block: pyo.Block, site: Site) -> None:
        """Minimum <= T <= ceiling, softly. Falling short of what is only wanted is no breach."""
        block.short_k = pyo.Var(site.periods, self._vessels, domain=pyo.NonNegativeReals)
        block.wanted = pyo.Constraint(
            site.periods,
            self._vessels,
            rule=lambda b, t, v: b.temperature_c[t, v] + b.short_k[t, v] >= b.wanted_c[t, v],
        )
        penalty = float(Penalty.WISH) * site.dearest_price
        site.add_hourly_cost(lambda t: penalty * sum(block.short_k[t, v] for v in self._vessels))
        for vessel in self._vessels:
            self._keep_within_limits(block, site, vessel)

    def _keep_within_limits(self, block: pyo.Block, site: Site, vessel: int) -> None:
        prefix = f"boiler_{vessel + 1}." if len(self._vessels) > 1 else ""
        site.keep_within(
            block,
            lambda t: block.temperature_c[t, vessel],
            Limit(f"{prefix}min_c", lambda t: block.min_c[t, vessel]),
            Limit(f"{prefix}max_c", lambda t: block.ceiling_c[t]),
        )

    def _value_leftover(self, block: pyo.Block, site: Site) -> None:
        """Credit the heat that is left, and keep any least final charge."""
        last = site.periods.last()
        heat_kwh = sum(
            block.capacity_kwh_per_k[v] * block.temperature_c[last, v] for v in self._vessels
        )
        site.add_cost(-site.leftover_price * block.leftover_share * heat_kwh)
        if self._final_kwh is not None:
            least_kwh = self._final_kwh + float(self._store.min_c @ self._store.capacity_kwh_per_k)
            final = Limit("final_kwh", lambda _: least_kwh)
            site.keep_within(block, lambda _: heat_kwh, final, periods=[last])


def _flows(store: Store, surplus_kw: Floats, mean_c: Floats) -> tuple[Floats, Floats]:
    """Return the flow each way as kW per K: the heat to move, over the lift that carries it."""
    empty_c = store.mean_c(store.min_c)
    emptiness = ((store.max_c - mean_c) / (store.max_c - empty_c)).clip(0, 1)
    first_c, last_c = (store.max_c - emptiness * (store.max_c - store.min_c[v]) for v in (0, -1))
    return (
        (-surplus_kw).clip(min=0) / (last_c - store.inlet_c).clip(min=_LEAST_LIFT_K),
        surplus_kw.clip(min=0) / (store.max_c - first_c).clip(min=_LEAST_LIFT_K),
    )


def _leftover_share(store: Store, hours: Floats, duty: Duty) -> float:
    """Heat in store replaces electricity only as far as the sun will not do so."""
    standing_kw = store.loss_kw_per_k @ (store.min_c - store.ambient_c).clip(min=1)
    needed_kwh = (duty.demand_kw + standing_kw) @ hours
    return float(np.clip(1 - duty.solar_kw @ hours / max(needed_kwh, 1e-9), 0, 1))
