"""One optimal plan over a range of data that is taken as certain."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime

from ..dataset import Dataset
from ..errors import InputError
from ..home import Home
from ..messages import Breach
from ..planning.planner import Planner
from ..planning.solver import EXACT
from ..series import Json, Table, to_datetime, to_json_list
from ..tariffs.account import Account

MOST_STEPS = 40_000


@dataclass(frozen=True)
class Plan:
    """The cheapest way to run a home. Each list has an entry for each step."""

    bill: float
    """Money paid to the grid, without penalties."""
    currency: str
    time: list[datetime]
    import_price: list[float]
    grid_kw: list[float]
    devices: dict[str, Json]
    """By name: `power_kw`, and what the kind reports."""
    breaches: list[Breach]
    gap: float = 0.0
    """How much cheaper a plan the search might still have found, where its time ran out."""

    def to_json(self) -> Json:
        """Return what `hemopt plan --json` prints."""
        return vars(self) | {
            "time": [moment.isoformat() for moment in self.time],
            "breaches": [
                {**breach, "first": to_datetime(breach["first"]).isoformat()}
                for breach in self.breaches
            ],
        }


def plan(
    home: Home,
    data: Table,
    *,
    start: datetime | None = None,
    end: datetime | None = None,
    time_limit_s: float = EXACT.seconds,
    progress: Callable[[float], None] = EXACT.progress,
) -> Plan:
    """Return the cheapest plan from `start` to `end`, by default over all of the data.

    After `time_limit_s` it returns the best so far. Meanwhile `progress` is told the gap.
    """
    if not 0 < time_limit_s < math.inf:
        raise InputError(f"the time limit must be above 0 seconds, not {time_limit_s:g}")
    deadline = time.monotonic() + time_limit_s
    dataset = Dataset.of(home, data, start, end)
    if (steps := (dataset.end - dataset.start) // home.step_s) > MOST_STEPS:
        raise InputError(
            f"{data.source}: {steps:,} steps are more than the {MOST_STEPS:,} that one plan can "
            "hold; choose a shorter range"
        )
    outlook = dataset.outlook()
    account = Account(home.grid)
    connection = account.connection(
        outlook,
        outlook.by_step(home.grid.base_load_kw),
        values_leftover=home.planning.leftover == "valued",
    )
    devices = {device.name: device.formulate(outlook) for device in home.device}
    effort = replace(EXACT, seconds=deadline - time.monotonic(), progress=progress)
    solved = Planner(effort).solve(outlook.horizon, connection, devices | account.charges(outlook))
    return Plan(
        bill=solved.bill,
        currency=home.currency,
        time=[to_datetime(edge) for edge in outlook.horizon.edges[:-1]],
        import_price=to_json_list(connection.import_price),
        grid_kw=to_json_list(solved.grid_kw),
        devices={
            name: {"power_kw": to_json_list(solved.outcomes[name]["power_kw"])}
            | formulation.report(solved.outcomes[name])
            for name, formulation in devices.items()
        },
        breaches=solved.breaches,
        gap=round(solved.gap, 6),
    )
