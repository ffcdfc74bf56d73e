"""Finds the cheapest plan for all devices together."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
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
_MOST_ATTEMPTS = 5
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
            problem = self._problem(horizon, grid_inputs, parts)
            inputs = [grid_inputs, *(part.inputs for part in formulations)]
            answer = problem.solve(horizon, inputs, attempt)
            plan = _read(answer, horizon, connection, parts)
            if not _needs_another(parts, plan):
                break
        return plan

    def _problem(
        self,
        horizon: Horizon,
        grid_inputs: Mapping[str, ArrayLike],
        parts: Mapping[str, Formulation],
    ) -> Problem:
        key = (horizon.periods, *parts, *map(_structure, parts.values()))
        problem = self._problems.pop(key, None) or Problem(
            horizon.periods, grid_inputs, parts, self._effort
        )
        self._problems[key] = problem
        if len(self._problems) > _KEPT_PROBLEMS:
            del self._problems[next(iter(self._problems))]
        return problem


def _needs_another(parts: Mapping[str, Formulation], plan: SolvedPlan) -> bool:
    """Let the parts change their inputs. Buffers wait for the others, as they take up the rest."""
    buffers = [name for name, part in parts.items() if part.buffer_kwh]
    unsettled = [parts[name].refine(plan.outcomes[name]) for name in parts if name not in buffers]
    if buffers and not any(unsettled):
        unsettled = [parts[name].refine(plan.outcomes[name]) for name in buffers]
    return any(unsettled)


def _error_scenarios_per_kwh(
    answer: Answer, horizon: Horizon, connection: Connection, parts: Collection[Formulation]
) -> Floats:
    """Return by scenario and period the surprise in kW that each kWh of buffer has to meet."""
    buffer_kwh = sum(part.buffer_kwh for part in parts)
    certain_kw = np.zeros((1, horizon.periods))
    if not buffer_kwh:
        return certain_kw
    each_kw = [
        certain_kw + part.error_scenarios_kw(results)
        for part, results in zip(parts, answer.results[1:], strict=True)
    ]
    if connection.error_scenarios_kw is not None:
        each_kw.append(horizon.mean(connection.error_scenarios_kw))
    scenarios = min((len(kw) for kw in each_kw if len(kw) > 1), default=1)
    return sum((kw[:scenarios] for kw in each_kw), certain_kw) / buffer_kwh


def _structure(part: Formulation) -> Hashable:
    shapes = tuple((name, np.shape(values)) for name, values in part.inputs.items())
    return type(part), part.structure, shapes


def _read(
    answer: Answer, horizon: Horizon, connection: Connection, parts: Mapping[str, Formulation]
) -> SolvedPlan:
    grid, *blocks = answer.results
    grid_kw = horizon.spread(grid["import_kw"] - grid["export_kw"])
    prices = connection.import_price, connection.export_price
    marginal_price = horizon.spread(answer.duals[0]["bus_balance"] / horizon.hours)
    error_scenarios_kw = _error_scenarios_per_kwh(answer, horizon, connection, parts.values())
    shared = horizon, grid_kw, *prices, marginal_price, connection
    outcomes = {
        name: Outcome(results, duals, *shared, error_scenarios_kw * part.buffer_kwh)
        for (name, part), results, duals in zip(
            parts.items(), blocks, answer.duals[1:], strict=True
        )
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
