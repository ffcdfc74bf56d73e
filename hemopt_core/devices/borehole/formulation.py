"""A borehole in the planning problem."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pyomo.core as pyo

from ...planning.dynamics import ThermalDynamics
from ...planning.formulation import Formulation, Outcome
from ...planning.objective import Penalty, TieBreak
from ...planning.outlook import Outlook
from ...planning.site import Limit, Site
from ...series import Floats, Json, to_json_list
from .seasons import SLICES
from .settings import BoreholeSettings, Machine

_MACHINES = range(len(Machine))


class BoreholeFormulation(Formulation):
    """Shares each period's load between the ground and its stand-ins."""

    def __init__(
        self,
        borehole: BoreholeSettings,
        outlook: Outlook,
        temperature_c: float,
        load_kw: Floats,
        *,
        worth: Floats | None = None,
        value: Callable[[Outcome], Floats] | None = None,
        testing: bool = False,
    ) -> None:
        """Take the load by step, and the `worth` of heat left in each slice of the range.

        `value` replaces that worth once the first answer has shown the prices of electricity.
        While `testing`, the brine flows now whatever that costs.
        """
        horizon, name = outlook.horizon, borehole.name
        self._borehole, self._value = borehole, value
        self._own_prices = borehole.own_prices(outlook.mean)
        heat_kw, cold_kw = horizon.mean(load_kw.clip(min=0)), horizon.mean((-load_kw).clip(min=0))
        self.possible_kw = np.minimum(
            np.column_stack([heat_kw, heat_kw, cold_kw, cold_kw]), borehole.most_output_kw
        )
        overridden = outlook.overridden(name, "boost") + outlook.overridden(name, "released")
        self.ground_first = horizon.mean(overridden + ~borehole.can_rest(load_kw)) > 0
        """The periods in which the ground may not be rested."""
        self.ground_first[0] |= testing
        inflow_kw = borehole.loss_kw_per_k * outlook.mean(borehole.ground_c)[:, None]
        self._dynamics = ThermalDynamics(
            borehole.network, horizon.hours, np.array([temperature_c]), inflow_kw, [0]
        )
        idle_c = self._dynamics.idle_c().ravel()
        self.structure = borehole
        self.power_range_kw = (0.0, self.possible_kw @ borehole.metered_per_output)
        self.inputs = self._dynamics.inputs | {
            "heat_kw": heat_kw,
            "cold_kw": cold_kw,
            "possible_kw": self.possible_kw,
            "own_price": self._own_prices,
            "ground_first": self.ground_first.astype(float),
            "floor_c": np.minimum(idle_c, borehole.min_c),
            "ceiling_c": np.maximum(idle_c, borehole.max_c),
        }
        self._set_worth(np.zeros(SLICES) if worth is None else worth)

    def build(self, block: pyo.Block, site: Site) -> None:
        self._add_machines(block, site)
        self._meet_load(block, site)
        self._add_ground(block, site)
        self._add_leftover(block, site)

    def refine(self, outcome: Outcome) -> bool:
        value, self._value = self._value, None
        if value is not None:
            self._set_worth(value(outcome))
        return value is not None

    def fees(self, outcome: Outcome) -> float:
        return float(outcome.horizon.hours @ (self._own_prices * outcome["output_kw"]).sum(axis=1))

    def report(self, outcome: Outcome) -> Json:
        outputs = {m.name.lower(): to_json_list(outcome["output_kw"][:, m]) for m in Machine}
        return {"temperature_c": to_json_list(outcome["temperature_c"][:, 0]), "output_kw": outputs}

    def _set_worth(self, worth: Floats) -> None:
        self.inputs["worth"] = worth
        self.inputs["greatest_worth"] = np.abs(worth).max() + 2 * np.abs(self._own_prices).max()

    def _add_machines(self, block: pyo.Block, site: Site) -> None:
        """Pay for each machine's output through the meter, or at its own price.

            P[t] = Σ e[m] Q[t, m],    0 ≤ Q[t, m] ≤ possible[t, m]

        P  the power on the home's meter
        Q  a machine's heat or cold
        e  the inverse of its COP or efficiency; 0 where it has its own price

        Where the ground cannot be rested, its stand-ins cost more than its heat can be worth.
        """
        metered = self._borehole.metered_per_output.tolist()
        output_kw = block.output_kw = pyo.Var(
            site.periods, _MACHINES, bounds=lambda b, t, m: (0, b.possible_kw[t, m])
        )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda _, t: sum(metered[m] * output_kw[t, m] for m in _MACHINES)
        )
        holding_cost = block.greatest_worth + float(Penalty.OUT_OF_HAND) * site.dearest_price
        site.add_hourly_cost(
            lambda t: (
                sum(block.own_price[t, m] * output_kw[t, m] for m in _MACHINES)
                + (block.ground_first[t] * holding_cost + TieBreak.GROUND_FIRST * site.earliness[t])
                * (output_kw[t, Machine.BACKUP] + output_kw[t, Machine.CHILLER])
            )
        )

    def _meet_load(self, block: pyo.Block, site: Site) -> None:
        """Balance the building's heat bus, and its cold bus.

            Q[t, from the ground] + Q[t, stand-in] + unmet[t] = load[t]

        unmet  what no machine can deliver. The plan reports it
        """

        def add_bus(side: str, load_kw: pyo.Param, *machines: Machine) -> None:
            unmet_kw = site.slack(block, f"{side}_demand_kw", Penalty.COMFORT)
            name = site.part_name, side
            site.buses[name].feed(lambda t: sum(block.output_kw[t, m] for m in machines))
            site.buses[name].draw(lambda t: load_kw[t] - unmet_kw[t])
            block.add_component(side, pyo.Block())
            site.buses.balance(block.component(side), name)

        add_bus("heating", block.heat_kw, Machine.HEAT_PUMP, Machine.BACKUP)
        add_bus("cooling", block.cold_kw, Machine.FREE_COOLING, Machine.CHILLER)

    def _add_ground(self, block: pyo.Block, site: Site) -> None:
        """End the brine's bus in the store.

            C dT/dt = Q[free cooling] − (1 − 1 / COP) Q[heat pump] + UA (ground − T)
            min(min_c, idle[t]) ≤ T[t] ≤ max(max_c, idle[t])

        T       the store's temperature; C is its capacity
        ground  the undisturbed ground's, which it meets through UA
        idle    T with every machine off: they stop at the range's ends, and the ground does not
        """
        borehole = self._borehole
        gains = borehole.into_ground.tolist()
        self._dynamics.build(block, site, [borehole.name])
        site.buses[borehole.name].feed(
            lambda t: sum(gains[m] * block.output_kw[t, m] for m in _MACHINES)
        )
        for t in site.periods:
            block.temperature_c[t, 0].bounds = (block.floor_c[t], block.ceiling_c[t])
        lowest = Limit("min_c", lambda _: borehole.min_c)
        site.keep_within(block, lambda t: block.temperature_c[t, 0], lowest, penalty=Penalty.WISH)

    def _add_leftover(self, block: pyo.Block, site: Site) -> None:
        """Credit the heat that is left with its terminal value, Σ worth[k] left[k].

            Σ left[k] = C (T[end] − min_c)

        left   the heat in one slice of the range. The outer slices have no outer end
        worth  what a kWh in it saves over the year. It falls with k, so they fill in turn
        """
        borehole = self._borehole
        slice_kwh = (borehole.max_c - borehole.min_c) * borehole.capacity_kwh_per_k / SLICES
        left_kwh = block.left_kwh = pyo.Var(
            range(SLICES),
            bounds=lambda _, k: (0 if k else None, slice_kwh if k < SLICES - 1 else None),
        )
        above_k = block.temperature_c[site.periods.last(), 0] - borehole.min_c
        block.left = pyo.Constraint(
            expr=sum(left_kwh.values()) == borehole.capacity_kwh_per_k * above_k
        )
        site.add_cost(-site.values_leftover * sum(block.worth[k] * left_kwh[k] for k in left_kwh))
