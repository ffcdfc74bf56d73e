"""What all blocks of one planning problem share: time, costs, buses and the grid connection."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

import pyomo.core as pyo

from .buses import AC, Buses
from .objective import Penalty, TieBreak
from .polynomials import Expression


class Limit(NamedTuple):
    """A bound by period, and the setting that it comes from."""

    key: str
    bound: Callable[[int], Expression]


class Site:
    """Handed to each formulation while the model is built."""

    def __init__(self, model: pyo.ConcreteModel) -> None:
        self._model = model
        self.periods = model.periods
        self.buses = Buses(model.periods)
        self.ac = self.buses[AC]
        self.part_name = AC
        """The name of the device that is being built, which names its own buses."""
        self.blocks: dict[str, pyo.Block] = {}
        """Those that have been built, by name."""
        self.hours = model.grid.hours
        self.import_price = model.grid.import_price
        self.waste_gain = model.grid.waste_gain
        """The most that wasting a kWh can earn in each period, at a negative price."""
        self.dearest_price = model.grid.dearest_price
        """The scale for penalties, in any currency."""
        self.leftover_price = model.grid.leftover_price
        """The worth of one kWh of electricity that is still in store at the end."""
        self.values_leftover = model.grid.values_leftover
        """0 where what is left in store is worthless, and else 1."""
        self.earliness = model.grid.earliness
        """The unit of every `TieBreak`, by period."""
        self.costs: list[Expression] = []
        self.slacks: list[tuple[pyo.Block, str, pyo.Var]] = []

    @property
    def import_kw(self) -> pyo.Expression:
        """The power bought in each period."""
        return self._model.grid.import_kw

    @property
    def bought_kw(self) -> pyo.Var:
        """As much of the import as keeps its limit."""
        return self._model.grid.bought_kw

    @property
    def export_kw(self) -> pyo.Expression:
        """The power sold in each period."""
        return self._model.grid.export_kw

    def add_cost(self, cost: Expression) -> None:
        """Add to what the plan minimises."""
        self.costs.append(cost)

    def add_hourly_cost(self, rate: Callable[[int], Expression]) -> None:
        """Add a cost per hour that differs by period."""
        self.add_cost(pyo.quicksum(self.hours[t] * rate(t) for t in self.periods))

    def slack(self, block: pyo.Block, key: str, penalty: float) -> pyo.Var:
        """Return a priced variable by which a limit may be broken. The plan reports any use."""
        slack = pyo.Var(self.periods, domain=pyo.NonNegativeReals)
        block.add_component(f"slack_{len(self.slacks)}", slack)
        self.slacks.append((block, key, slack))
        self.add_hourly_cost(lambda t: float(penalty) * self.dearest_price * slack[t])
        return slack

    def keep_within(
        self,
        block: pyo.Block,
        value: Callable[[int], Expression],
        low: Limit | None = None,
        high: Limit | None = None,
        penalty: float = Penalty.COMFORT,
        periods: Iterable[int] | None = None,
    ) -> None:
        """Add soft limits. A bound may be infinite.

            low[t] ≤ value[t] + under[t] − over[t] ≤ high[t]

        under, over  slacks, each at `penalty` times the dearest price for an hour
        """
        under = self.slack(block, low.key, penalty) if low else None
        over = self.slack(block, high.key, penalty) if high else None
        chosen = set(self.periods if periods is None else periods)

        def within(_: pyo.Block, t: int) -> Expression:
            if t not in chosen:
                return pyo.Constraint.Skip
            eased = value(t) + (0 if under is None else under[t]) - (0 if over is None else over[t])
            return (low.bound(t) if low else None, eased, high.bound(t) if high else None)

        block.add_component(f"within_{len(self.slacks)}", pyo.Constraint(self.periods, rule=within))

    def stay_near(self, block: pyo.Block, power_kw: Expression, running_kw: Expression) -> None:
        """Prefer the running power in the first period, unless another is really cheaper.

            P[0] − running_kw = up − down,  cost = running · tie-break · (up + down)

        running  an input of the block: 1 where there is a command to keep, and else 0
        """
        block.departure_kw = pyo.Var(range(2), domain=pyo.NonNegativeReals)
        up, down = block.departure_kw.values()
        block.departure = pyo.Constraint(expr=power_kw - running_kw == up - down)
        price = TieBreak.KEEP_RUNNING * self.earliness[0]
        self.add_cost(block.running * price * self.hours[0] * (up + down))
