"""A hot-water tank in the planning problem. A kind only says what is asked of it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ...planning.buses import convert
from ...planning.formulation import Formulation, Outcome
from ...planning.objective import Penalty, TieBreak
from ...planning.polynomials import Expression
from ...planning.site import Limit, Site
from ...series import Floats, Json, to_json_list
from .balance import HeatBalance
from .description import HotWaterTank


@dataclass(frozen=True, eq=False, kw_only=True)
class TankInputs:
    """One plan's numbers, by period. Temperatures broadcast to period and vessel."""

    hours: Floats
    initial_c: Floats
    demand_kw: Floats
    solar_kw: Floats
    least_kw: Floats
    most_kw: Floats
    low_c: ArrayLike
    high_c: ArrayLike
    reserve_c: Floats
    range_penalty: float = Penalty.COMFORT
    reserve_penalty: float = Penalty.WISH
    holding_cost_per_h: float = 0.0
    leftover_share: float = 1.0
    flows_kw_per_k: tuple[Floats, Floats] | None = None
    """Between vessels: towards the tap, and back."""
    switched_on_kw: float | None = None
    """Where the heater is either on or off for the whole first period, what it draws if on."""
    final_kwh: float | None = None
    """The least state of charge at the horizon."""


class TankFormulation(Formulation):
    """A `HeatBalance` with heaters. Demand leaves the first vessel; the sun enters the last."""

    def __init__(self, tank: HotWaterTank, given: TankInputs) -> None:
        self._tank, self._tank_inputs = tank, given
        surplus_kw = given.solar_kw - given.demand_kw
        gain_kw = np.zeros((len(given.hours), len(tank.vessels)))
        gain_kw[:, 0] += surplus_kw.clip(max=0)
        gain_kw[:, -1] += surplus_kw.clip(min=0)
        self._balance = balance = HeatBalance(
            tank,
            given.hours,
            given.initial_c,
            ambient_c=tank.ambient_c,
            low_c=given.low_c,
            high_c=given.high_c,
            gain_kw=gain_kw,
        )
        self._spills = bool(np.isfinite(tank.max_c))
        self.power_range_kw = (given.least_kw, given.most_kw)
        self.inputs = balance.inputs | {
            "rating_kw": tank.heater_kw,
            "cop": tank.cop,
            "least_kw": given.least_kw,
            "most_kw": given.most_kw,
            "most_spilled_kw": surplus_kw.clip(min=0),
            "spill_price": 0.0,
            "reserve_c": np.broadcast_to(given.reserve_c, gain_kw.shape),
            "reserve_penalty": float(given.reserve_penalty),
            "holding_cost": given.holding_cost_per_h / tank.cop,
            "leftover_share": given.leftover_share / tank.cop,
            "empty_kwh": tank.min_c @ tank.capacity_kwh_per_k,
        }
        if given.flows_kw_per_k:
            self.inputs["forward_kw_per_k"], self.inputs["back_kw_per_k"] = given.flows_kw_per_k
        if given.switched_on_kw is not None:
            self.inputs["switched_on_kw"] = given.switched_on_kw
        options = given.range_penalty, given.final_kwh
        self.structure = (balance.structure, self._spills, tuple(self.inputs), options)

    def build(self, block: pyo.Block, site: Site) -> None:
        self._add_heaters(block, site)
        self._balance.build(block, site, self._tank_inputs.range_penalty)
        self._keep_reserve(block, site)
        self._value_charge(block, site)
        if self._spills:
            self._add_spill(block, site)

    def connect(self, block: pyo.Block, site: Site) -> None:
        for vessel in self._balance.vessels:
            self._connect_vessel(block, site, vessel)

    def refine(self, outcome: Outcome) -> bool:
        """Only a full tank spills: take the gain out of making room to buy at a negative price."""
        full = outcome["temperature_c"].max(axis=1) > self._tank.heater_max_c - 0.01
        paid_per_kwh = -float(outcome.import_price.min())
        if not self._spills or paid_per_kwh <= 0 or self.inputs["spill_price"]:
            return False
        if spills_early := bool(outcome["spilled_kw"][~full].any()):
            self.inputs["spill_price"] = 1.01 * paid_per_kwh
        return spills_early

    def report(self, outcome: Outcome) -> Json:
        temperature_c = outcome["temperature_c"]
        report: Json = {
            "temperature_c": to_json_list(self._tank.mean_c(temperature_c)),
            "charge_kwh": to_json_list(self._tank.charge_kwh(temperature_c)),
            "solar_kw": to_json_list(self._tank_inputs.solar_kw - outcome["spilled_kw"]),
            "spilled_kw": to_json_list(outcome["spilled_kw"]),
        }
        if len(self._tank.vessels) > 1:
            report["boiler_c"] = to_json_list(temperature_c.T)
        return report

    def _add_heaters(self, block: pyo.Block, site: Site) -> None:
        """Bound the heaters, each and together.

            least[t] ≤ P[t] = Σ p[t, v] ≤ most[t],   0 ≤ p[t, v] ≤ rating[v]
            P[0] = switched_on × on,   behind a switch

        p   the electricity for the heater of vessel v
        on  0 or 1
        """
        vessels = self._balance.vessels
        lone = len(vessels) == 1

        def bounds(b: pyo.Block, t: int, vessel: int) -> tuple[Expression, Expression]:
            return (b.least_kw[t], b.most_kw[t]) if lone else (0, b.rating_kw[vessel])

        block.heater_kw = pyo.Var(site.periods, vessels, bounds=bounds)
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: sum(b.heater_kw[t, v] for v in vessels)
        )
        if not lone:
            block.allowed = pyo.Constraint(
                site.periods, rule=lambda b, t: (b.least_kw[t], b.power_kw[t], b.most_kw[t])
            )
        if self._tank_inputs.switched_on_kw is not None:
            block.on = pyo.Var(domain=pyo.Binary)
            block.relay = pyo.Constraint(expr=block.power_kw[0] == block.switched_on_kw * block.on)

    def _connect_vessel(self, block: pyo.Block, site: Site, vessel: int) -> None:
        """Feed a vessel's bus from its heater, and from the water that passes.

            Q[t, v] = COP p[t, v] + forward[t] (T[t, v−1] − T[t, v]) + back[t] (T[t, v+1] − T[t, v])

        forward, back  the flow towards the tap, and towards the collector, in kW per K

        The vessels form a ring, so that a wrongly estimated flow makes or loses no heat.
        """
        bus, count = site.buses[self._balance.bus_names(site)[vessel]], len(self._tank.vessels)
        convert(site.ac, bus, lambda t: block.heater_kw[t, vessel], lambda _: block.cop)

        def carried_kw(t: int) -> Expression:
            before, own, after = (block.temperature_c[t, (vessel + k) % count] for k in (-1, 0, 1))
            forward_kw = block.forward_kw_per_k[t] * (before - own)
            return forward_kw + block.back_kw_per_k[t] * (after - own)

        if self._tank_inputs.flows_kw_per_k:
            bus.feed(carried_kw)

    def _add_spill(self, block: pyo.Block, site: Site) -> None:
        """Let the last vessel refuse the sun's surplus: 0 ≤ spilled[t] ≤ solar[t] − demand[t]."""
        spilled_kw = pyo.Var(site.periods, bounds=lambda b, t: (0, b.most_spilled_kw[t]))
        block.spilled_kw = spilled_kw
        site.buses[self._balance.bus_names(site)[-1]].draw(spilled_kw.__getitem__)
        site.add_hourly_cost(
            lambda t: (block.spill_price + TieBreak.SPILL_LATE * site.earliness[t]) * spilled_kw[t]
        )

    def _keep_reserve(self, block: pyo.Block, site: Site) -> None:
        """Charge for each kelvin-hour below the reserve.

            T[t, v] + short[t, v] ≥ reserve[t, v],   short ≥ 0

        reserve  the minimum with a margin, or what a boost or a Legionella run needs
        short    is not reported, since the reserve is no limit of the owner's
        """
        vessels = self._balance.vessels
        block.short_k = pyo.Var(site.periods, vessels, domain=pyo.NonNegativeReals)
        block.reserve = pyo.Constraint(
            site.periods,
            vessels,
            rule=lambda b, t, v: b.temperature_c[t, v] + b.short_k[t, v] >= b.reserve_c[t, v],
        )
        price = block.reserve_penalty * site.dearest_price
        site.add_hourly_cost(lambda t: price * sum(block.short_k[t, v] for v in vessels))

    def _value_charge(self, block: pyo.Block, site: Site) -> None:
        """Credit the heat in store, as the electricity that it stands for.

            cost = −(share × leftover price × E[last] + holding × Σ h[t] price[t] E[t]) / COP
            E[last] ≥ final,   where one is given

        E        the state of charge: the heat above the minima
        share    how much of it will replace electricity, and not the sun
        holding  the share of its price that a kWh costs for each hour that it is put off
        """

        def charge_kwh(t: int) -> Expression:
            return self._balance.heat_kwh(block, t) - block.empty_kwh

        last = site.periods.last()
        site.add_cost(-site.leftover_price * block.leftover_share * charge_kwh(last))
        site.add_hourly_cost(lambda t: -block.holding_cost * site.import_price[t] * charge_kwh(t))
        if (final_kwh := self._tank_inputs.final_kwh) is not None:
            site.keep_within(
                block, charge_kwh, Limit("final_kwh", lambda _: final_kwh), periods=[last]
            )
