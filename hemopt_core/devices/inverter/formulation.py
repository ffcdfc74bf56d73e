"""An inverter in the planning problem."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pyomo.core as pyo

from ...planning.buses import convert
from ...planning.formulation import Formulation, Outcome
from ...planning.rounding import NEGLIGIBLE_KW
from ...planning.site import Site
from ...series import Json, to_json_list
from .settings import InverterSettings


class InverterFormulation(Formulation):
    """A converter each way between the AC bus and a DC bus, which has the inverter's name."""

    def __init__(self, inverter: InverterSettings) -> None:
        self._inverter = self.structure = inverter
        self.inputs = {}
        self.power_range_kw = (0.0, inverter.ac_limit_kw * (1 / inverter.efficiency - 1))

    def build(self, block: pyo.Block, site: Site) -> None:
        """Keep the AC side within its limit. The device's own power is its loss.

            0 ≤ in[t] ≤ limit,  0 ≤ η out[t] ≤ limit,  in[t] out[t] = 0
            P[t] = (1 − η) (in[t] + out[t])

        in   what it takes from the AC bus
        out  what it takes from the DC bus
        η    its efficiency
        """
        limit_kw, efficiency = self._inverter.ac_limit_kw, self._inverter.efficiency
        block.in_kw = pyo.Var(site.periods, bounds=(0, limit_kw))
        block.out_kw = pyo.Var(site.periods, bounds=(0, limit_kw / efficiency))
        if efficiency < 1:
            block.one_way = pyo.SOSConstraint(
                site.periods, rule=lambda b, t: [b.in_kw[t], b.out_kw[t]], sos=1
            )
        block.ac_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.in_kw[t] - efficiency * b.out_kw[t]
        )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: (1 - efficiency) * (b.in_kw[t] + b.out_kw[t])
        )

    def connect(self, block: pyo.Block, site: Site) -> None:
        dc, efficiency = site.buses[self._inverter.name], self._inverter.efficiency
        convert(site.ac, dc, block.in_kw.__getitem__, lambda _: efficiency)
        convert(dc, site.ac, block.out_kw.__getitem__, lambda _: efficiency)
        site.buses.balance(block, self._inverter.name)

    def seen_from_its_bus(self, own: Outcome, member: Outcome) -> Outcome:
        """Leave of the grid what can be reached through the inverter."""
        horizon, grid, limit_kw = own.horizon, own.connection, self._inverter.ac_limit_kw
        ac_kw = own.by_step("ac_kw")
        load_kw = own.grid_kw - ac_kw
        reached_kw = load_kw.clip(-limit_kw, limit_kw)
        bus_price = horizon.spread(own.duals["bus_balance"] / horizon.hours)
        is_full = np.abs(ac_kw) > limit_kw - NEGLIGIBLE_KW
        return replace(
            member,
            grid_kw=reached_kw + ac_kw,
            marginal_price=np.where(is_full, bus_price, own.marginal_price),
            connection=replace(
                grid,
                import_limit_kw=np.minimum(grid.import_limit_kw - load_kw, limit_kw) + reached_kw,
                export_limit_kw=np.minimum(grid.export_limit_kw + load_kw, limit_kw) - reached_kw,
            ),
        )

    def report(self, outcome: Outcome) -> Json:
        return {"ac_kw": to_json_list(outcome["ac_kw"])}
