"""Finds the cheapest plan for all devices together."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..messages import Breach
from ..series import Floats
from .connection import Connection
from .formulation import Formulation, Outcome
from .horizon import Horizon
from .problem import Answer, Problem
from .solver import Effort

_KEPT_PROBLEMS = 4
_MOST_ATTEMPTS = 4
_NOTICEABLE_BREACH = 0.01


@dataclass(frozen=True, eq=False)
class SolvedPlan:
    """The solver's answer for a whole home."""

    grid_kw: Floats
    """By step; positive is import."""
    bill: float
    """Money paid to the grid, without penalties."""
    objective: float
    """The bill plus wear and penalties, less the worth of what is left in store."""
    outcomes: dict[str, Outcome]
    breaches: list[Breach]


class Planner:
    """Solves one plan after another, compiling each structure of the problem only once."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._problems: dict[Hashable, Problem] = {}

    def solve(
        self, horizon: Horizon, connection: Connection, parts: Mapping[str, Formulation]
    ) -> SolvedPlan:
        """Return the cheapest plan that the real devices can follow."""
        formulations = list(parts.values())
        grid_inputs = connection.inputs(horizon, formulations)
        for attempt in range(_MOST_ATTEMPTS):
            problem = self._problem(horizon, grid_inputs, formulations)
            inputs = [grid_inputs, *(part.inputs for part in formulations)]
            answer = problem.solve(horizon, inputs, attempt)
            plan = _read(answer, horizon, connection, parts)
            unsettled = [part.settle(plan.outcomes[name]) for name, part in parts.items()]
            if not any(unsettled):
                break
        return plan

    def _problem(
        self, horizon: Horizon, grid_inputs: Mapping[str, ArrayLike], parts: Sequence[Formulation]
    ) -> Problem:
        key = (horizon.periods, *map(_structure, parts))
        problem = self._problems.pop(key, None) or Problem(
            horizon.periods, grid_inputs, parts, self._effort
        )
        self._problems[key] = problem
        if len(self._problems) > _KEPT_PROBLEMS:
            del self._problems[next(iter(self._problems))]
        return problem


def _structure(part: Formulation) -> Hashable:
    shapes = tuple((name, np.shape(values)) for name, values in part.inputs.items())
    return type(part), part.structure, shapes


def _read(
    answer: Answer, horizon: Horizon, connection: Connection, parts: Mapping[str, Formulation]
) -> SolvedPlan:
    grid, *blocks = answer.results
    grid_kw = horizon.spread(grid["import_kw"] - grid["export_kw"])
    prices = connection.import_price, connection.export_price
    marginal_price = horizon.spread(answer.marginal_price)
    surprises_kw = np.zeros((1, horizon.periods))
    if connection.surprises_kw is not None:
        surprises_kw = horizon.mean(connection.surprises_kw)
    for part, results in zip(parts.values(), blocks, strict=True):
        surprises_kw = surprises_kw + part.surprises_kw(results)
    surprises_kw /= sum(part.buffer_kwh for part in parts.values()) or 1.0
    shared = horizon, grid_kw, *prices, marginal_price, connection
    outcomes = {
        name: Outcome(results, *shared, surprises_kw * part.buffer_kwh)
        for (name, part), results in zip(parts.items(), blocks, strict=True)
    }
    energy_cost = (np.where(grid_kw > 0, *prices) * grid_kw) @ horizon.step_hours
    fees = sum(part.fees(outcomes[name]) for name, part in parts.items())
    owners = ["grid", *parts]
    breaches = [
        Breach(
            device=owners[block],
            limit=key,
            first=int(horizon.period_edges[np.argmax(amounts > _NOTICEABLE_BREACH)]),
            worst=round(float(amounts.max()), 3),
        )
        for block, key, amounts in answer.slacks
        if amounts.max() > _NOTICEABLE_BREACH
    ]
    return SolvedPlan(grid_kw, float(energy_cost) + fees, answer.objective, outcomes, breaches)
