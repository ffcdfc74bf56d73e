"""An appliance in the planning problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...planning.objective import Penalty
from ...planning.rounding import NEGLIGIBLE_KW, Headroom
from ...series import HOUR_S, Floats
from .._deferrable.formulation import DeferrableFormulation, DeferrableLoad
from .settings import ApplianceSettings

_SAME_COST = 1e-4
"""As a share of what the run would cost at the dearest price."""


@dataclass(frozen=True)
class RunWindow:
    """When one run may take place. One that no longer fits starts as early as it can."""

    earliest: int
    deadline: int
    run_hours: float
    missed_at: int | None = None
    """A deadline that the owner set and that the run cannot meet. The plan reports a breach."""


class ApplianceFormulation(DeferrableFormulation):
    """Lets the plan show where energy is cheap, then takes the best unbroken run."""

    def __init__(
        self, appliance: ApplianceSettings, horizon: Horizon, windows: Sequence[RunWindow]
    ) -> None:
        edges = horizon.edges
        self._runs_kw: dict[DeferrableLoad, Floats] = {}
        """Each possible run of each load, by its start and step."""
        free_from = 0
        for window in windows:
            first = max(free_from, int(np.searchsorted(edges, window.earliest)))
            if first == horizon.steps:
                break
            run_s = round(window.run_hours * HOUR_S)
            latest = min(window.deadline, edges[-1]) - run_s
            starts = edges[first : max(first + 1, np.searchsorted(edges, latest, side="right"))]
            free_from = min(int(np.searchsorted(edges, starts[-1] + run_s)), horizon.steps)
            steps = slice(first, free_from)
            done_h = (edges[first : free_from + 1] - starts[:, None]).clip(0, run_s) / HOUR_S
            done_kwh = appliance.power_kw * done_h
            energy_kwh, due_kwh = float(done_kwh[-1, -1]), done_kwh[-1, 1:]
            if window.missed_at:
                is_due = edges[first + 1 : free_from + 1] >= window.missed_at
                due_kwh = np.where(is_due, energy_kwh, due_kwh)
            load = DeferrableLoad(steps, energy_kwh, due_kwh)
            self._runs_kw[load] = np.diff(done_kwh) / horizon.step_hours[steps]
        super().__init__(horizon, list(self._runs_kw), appliance.power_kw)
        self.least_on_kw, self.least_run_hours = appliance.power_kw, appliance.run_hours

    def reserve(self, block: pyo.Block, horizon: Horizon) -> None:
        """Reserve one unbroken run for each load.

            R[s] = Σ x[k] run[k, s],  Σ x[k] = 1

        R    the reserved power in a step
        x    1 for the start that is chosen, and else 0
        run  the power in that step after each possible start
        """
        block.starts = pyo.VarList(domain=pyo.Binary)
        block.once = pyo.ConstraintList()
        reserved_kw = [0.0] * horizon.steps
        for load, runs_kw in self._runs_kw.items():
            starts = [block.starts.add() for _ in runs_kw]
            block.once.add(pyo.quicksum(starts) == 1)
            for start, step in np.argwhere(runs_kw):
                reserved_kw[load.steps.start + step] += float(runs_kw[start, step]) * starts[start]
        block.reserved_kw = pyo.Expression(range(horizon.steps), rule=lambda _, s: reserved_kw[s])

    def _round(self, load: DeferrableLoad, outcome: Outcome, headroom: Headroom) -> Floats:
        """Price each run's departure from the plan, and take the earliest of the cheapest."""
        steps, runs_kw = load.steps, self._runs_kw[load]
        grid_kw, margin = outcome.grid_kw[steps], outcome.marginal_price[steps]
        buy, sell = outcome.import_price[steps], outcome.export_price[steps]
        dearest = float(np.abs(outcome.import_price).max()) or 1.0

        more_kw = runs_kw - outcome.by_step("power_kw")[steps]
        new_kw = grid_kw + more_kw
        billed = (
            np.where(new_kw > 0, buy, sell) * new_kw - np.where(grid_kw > 0, buy, sell) * grid_kw
        )
        # The margin knows of peaks and storage, which the prices do not; it has tie-breaks in it.
        binds = margin > buy + 0.01 * dearest
        rate = np.where(binds, np.maximum(billed, margin * more_kw), billed)
        for penalty, room_kw in zip((Penalty.WISH, Penalty.GRID), headroom, strict=True):
            rate += penalty * dearest * (runs_kw - room_kw.clip(min=0) - NEGLIGIBLE_KW).clip(min=0)
        cost = rate @ self._horizon.step_hours[steps]
        good = cost <= cost.min() + _SAME_COST * dearest * load.energy_kwh
        return np.asarray(runs_kw[good.argmax()])
