"""An inverter in the planning problem."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pyomo.core as pyo

from ...planning.buses import convert
from ...planning.formulation import Formulation, Outcome
from ...planning.objective import Penalty
from ...planning.rounding import NEGLIGIBLE_KW
from ...planning.site import Site
from ...series import Json, to_json_list
from .settings import InverterSettings

_STRANDED_PENALTY = 2 * Penalty.GRID
"""Above the grid's own, so that it never hides a breach of the export limit."""


class InverterFormulation(Formulation):
    """A converter each way between the AC bus and a DC bus, which has the inverter's name."""

    def __init__(self, inverter: InverterSettings) -> None:
        self._inverter = self.structure = inverter
        self.inputs = {}
        self.power_range_kw = (0.0, inverter.ac_limit_kw * (1 / inverter.efficiency - 1))

    def build(self, block: pyo.Block, site: Site) -> None:
        """Keep the AC side within its limit. The device's own power is its loss.

            0 ≤ in[t] / η ≤ limit,  0 ≤ η out[t] ≤ limit,  in[t] out[t] = 0
            P[t] = in[t] / η − η out[t] − (in[t] − out[t])

        in, out  what it gives to the DC bus, and what it takes from it
        η        its efficiency
        """
        limit_kw, efficiency = self._inverter.ac_limit_kw, self._inverter.efficiency
        block.in_kw = pyo.Var(site.periods, bounds=(0, limit_kw * efficiency))
        block.out_kw = pyo.Var(site.periods, bounds=(0, limit_kw / efficiency))
        if efficiency < 1:
            block.one_way = pyo.SOSConstraint(
                site.periods, rule=lambda b, t: [b.in_kw[t], b.out_kw[t]], sos=1
            )
        block.ac_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.in_kw[t] / efficiency - efficiency * b.out_kw[t]
        )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.ac_kw[t] - b.in_kw[t] + b.out_kw[t]
        )
        # Were its loss to earn at a negative price, the relaxation would run it both ways at once.
        site.add_hourly_cost(lambda t: site.waste_gain[t] * block.power_kw[t])

    def connect(self, block: pyo.Block, site: Site) -> None:
        dc, efficiency = site.buses[self._inverter.name], self._inverter.efficiency
        convert(site.ac, dc, lambda t: block.in_kw[t] / efficiency, lambda _: efficiency)
        convert(dc, site.ac, block.out_kw.__getitem__, lambda _: efficiency)
        # Sun must have somewhere to go, whichever either-or choices are fixed.
        dc.draw(site.slack(block, "ac_limit_kw", _STRANDED_PENALTY).__getitem__)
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
