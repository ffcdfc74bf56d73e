"""Reads the solver's answer as a plan for the whole home."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from ..messages import Breach
from ..series import Floats
from .buses import AC
from .connection import Connection
from .formulation import Formulation, Outcome
from .horizon import Horizon
from .problem import Answer

NOTICEABLE_BREACH = 0.01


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
    gap: float
    """How much lower the objective might be, where the search did not finish."""


def read_plan(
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
    for name, part in parts.items():
        if part.bus != AC:
            outcomes[name] = parts[part.bus].seen_from_its_bus(outcomes[part.bus], outcomes[name])
    energy_cost = (np.where(grid_kw > 0, *prices) * grid_kw) @ horizon.step_hours
    fees = sum(part.fees(outcomes[name]) for name, part in parts.items())
    owners = ["grid", *parts]
    breaches = [
        Breach(
            device=owners[block],
            limit=key,
            first=int(horizon.period_edges[np.argmax(amounts > NOTICEABLE_BREACH)]),
            worst=round(float(amounts.max()), 3),
        )
        for block, key, amounts in answer.slacks
        if amounts.max() > NOTICEABLE_BREACH
    ]
    return SolvedPlan(
        grid_kw, float(energy_cost) + fees, answer.objective, outcomes, breaches, answer.gap
    )


def _error_scenarios_per_kwh(
    answer: Answer, horizon: Horizon, connection: Connection, parts: Collection[Formulation]
) -> Floats:
    """Return by scenario and period the forecast error in kW for each kWh of buffer."""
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
