"""Buses, which carry electricity or heat between blocks, and the converters that join them.

    grid ── AC bus ─┬─ loads, car
                    ├─ inverter ── DC bus ──── panels, battery
                    └─ heater ──── heat bus ── room, tank

Each bus has one balance a period. Either its flows add up to nothing, or it ends in a store, whose
own equation takes up what they leave.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import TypeAlias

import pyomo.core as pyo

from .polynomials import Expression

Flow: TypeAlias = Callable[[int], Expression]
"""A power in kW, or an efficiency, by period."""

AC = "grid"
"""The name of the home's own wiring. No device may have it."""


class Bus:
    """Collects flows. Any block may add one, until all are connected."""

    def __init__(self) -> None:
        self._inflows: list[Flow] = []
        self.balances = 0

    def feed(self, power_kw: Flow) -> None:
        """Add a flow into the bus."""
        self._inflows.append(power_kw)

    def draw(self, power_kw: Flow) -> None:
        """Add a flow out of the bus."""
        self.feed(lambda t: -power_kw(t))

    def surplus_kw(self) -> Flow:
        """Return what flows in less what flows out, for the one equation that balances it."""
        self.balances += 1
        return lambda t: pyo.quicksum(inflow(t) for inflow in self._inflows)


def convert(source: Bus, target: Bus, input_kw: Flow, efficiency: Flow) -> None:
    """Join two buses by a converter: an inverter, a heater or a heat pump.

        out[t] = η[t] in[t]

    in   what it draws from `source`. The bounds of that variable are its limit
    out  what it feeds into `target`
    η    its efficiency or its COP; negative where it cools
    """
    source.draw(input_kw)
    target.feed(lambda t: efficiency(t) * input_kw(t))


class Buses(defaultdict[Hashable, Bus]):
    """All buses of one problem, by name. A heat bus has the name of its room or its tank."""

    def __init__(self, periods: pyo.Set) -> None:
        super().__init__(Bus)
        self._periods = periods
        self._equations: list[Callable[[], None]] = []

    def balance(self, block: pyo.Block, name: Hashable) -> None:
        """Give a block the balance of a bus without a store, as `block.bus_balance`.

            Σ in[t] − Σ out[t] = 0

        Its dual is the price of power on that bus.
        """
        surplus_kw = self[name].surplus_kw()

        def add() -> None:
            block.bus_balance = pyo.Constraint(self._periods, rule=lambda _, t: surplus_kw(t) == 0)

        self.once_connected(add)

    def once_connected(self, add_equation: Callable[[], None]) -> None:
        """Put off an equation that needs all of a bus's flows."""
        self._equations.append(add_equation)

    def close(self) -> None:
        """Add the balances, now that every block is connected."""
        for name, bus in self.items():
            if bus.balances != 1:
                raise TypeError(f"the bus {name!r} needs one balance, and has {bus.balances}")
        for add_equation in self._equations:
            add_equation()
