"""Assembles the blocks into one Pyomo model, and solves it again and again."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ..errors import PlanningError
from ..series import Floats, Ints
from .connection import add_exchange
from .formulation import Formulation
from .horizon import Horizon
from .program import Program
from .site import Site
from .solver import Effort, Solver


@dataclass(frozen=True, eq=False)
class Answer:
    """A solved problem. Its lists start with the grid's block, then follow the formulations."""

    results: list[dict[str, Floats]]
    slacks: list[tuple[int, str, Floats]]
    """The block, the limit's key and the amount by which it is broken in each period."""
    duals: list[dict[str, Floats]]
    objective: float
    gap: float


class Problem:
    """One structure of the planning problem."""

    def __init__(
        self,
        periods: int,
        grid_inputs: Mapping[str, ArrayLike],
        parts: Mapping[str, Formulation],
    ) -> None:
        model = pyo.ConcreteModel()
        model.periods = pyo.RangeSet(0, periods - 1)
        model.grid = pyo.Block()
        model.part = pyo.Block(range(len(parts)))
        blocks = [model.grid, *model.part.values()]
        all_inputs = [grid_inputs, *(part.inputs for part in parts.values())]
        inputs = [
            _add_input(block, name, np.shape(values))
            for block, given in zip(blocks, all_inputs, strict=True)
            for name, values in given.items()
        ]
        site = Site(model)
        add_exchange(model.grid, site)
        for (name, part), block in zip(parts.items(), blocks[1:], strict=True):
            site.part_name, site.blocks[name] = name, block
            part.build(block, site)
            part.connect(block, site)
        site.buses.close()
        model.objective = pyo.Objective(expr=pyo.quicksum(site.costs))

        self._block_names = [block.name for block in blocks]
        self._slacks = [
            (self._block_names.index(block.name), key, slack.name)
            for block, key, slack in site.slacks
        ]
        self._program = Program(model, inputs)
        self._solver = Solver(self._program)
        self._starts: dict[int, tuple[Ints, Ints]] = {}

    def solve(
        self,
        horizon: Horizon,
        inputs: Sequence[Mapping[str, ArrayLike]],
        effort: Effort,
        attempt: int,
    ) -> Answer:
        """Solve with the grid's inputs, then each formulation's. Count solves in `attempt`."""
        parameters = np.concatenate(
            [*(np.ravel(values) for given in inputs for values in given.values()), [1.0]]
        )
        if np.isnan(parameters).any():
            names = [n for given in inputs for n, v in given.items() if np.isnan(v).any()]
            raise PlanningError(f"these inputs are not numbers: {', '.join(names)}")
        numbers = self._program.numbers(parameters)
        dearest_price = float(np.asarray(inputs[0]["dearest_price"]))
        solution = self._solver.solve(numbers, effort, dearest_price, self._start(horizon, attempt))
        self._starts[attempt] = (horizon.period_edges, solution.relaxed_basis)

        named = self._program.results(parameters, solution.values)
        duals = solution.row_duals
        return Answer(
            results=self._by_block(named),
            slacks=[(block, key, named[name]) for block, key, name in self._slacks],
            duals=self._by_block({name: duals[at] for name, at in self._program.row_range.items()}),
            objective=solution.objective,
            gap=solution.gap,
        )

    def _by_block(self, named: Mapping[str, Floats]) -> list[dict[str, Floats]]:
        blocks: dict[str, dict[str, Floats]] = {name: {} for name in self._block_names}
        for full_name, values in named.items():
            block, name = full_name.split(".", 1)
            blocks[block][name] = values
        return list(blocks.values())

    def _start(self, horizon: Horizon, attempt: int) -> Ints | None:
        """Return the nearest earlier basis, moved to this plan's times."""
        earlier = self._starts.get(max(0, attempt - 1)) or self._starts.get(0)
        if earlier is None:
            return None
        edges, basis = earlier
        period = np.searchsorted(edges, horizon.period_edges[:-1], side="right") - 1
        period = period.clip(0, horizon.periods - 2) if horizon.periods > 1 else period * 0
        period[-1] = horizon.periods - 1
        return basis[self._program.counterparts(period)]


def _add_input(block: pyo.Block, name: str, shape: tuple[int, ...]) -> pyo.Param:
    axes = [pyo.RangeSet(0, size - 1) for size in shape]
    # The values arrive as arrays at each solve; Pyomo only needs to know that they may change.
    parameter = pyo.Param(*axes, mutable=True, initialize=0.0, within=pyo.Any)
    block.add_component(name, parameter)
    return parameter
