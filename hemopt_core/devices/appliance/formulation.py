"""An appliance in the planning problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...planning.objective import Penalty
from ...series import HOUR_S, Floats
from .._errand.formulation import Errand, ErrandFormulation
from .settings import ApplianceSettings

_SAME_COST = 1e-4
"""As a share of what the run would cost at the dearest price."""


@dataclass(frozen=True)
class Window:
    """When one run may take place. One that no longer fits starts as early as it can."""

    earliest: int
    deadline: int
    run_hours: float


class ApplianceFormulation(ErrandFormulation):
    """Lets the plan show where energy is cheap, then takes the best unbroken run."""

    def __init__(
        self, appliance: ApplianceSettings, horizon: Horizon, windows: Sequence[Window]
    ) -> None:
        edges = horizon.edges
        self._runs_kw: dict[Errand, Floats] = {}
        """Each possible run of each errand, by its start and step."""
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
            errand = Errand(steps, float(done_kwh[-1, -1]), done_kwh[-1, 1:])
            self._runs_kw[errand] = np.diff(done_kwh) / horizon.step_hours[steps]
        super().__init__(horizon, list(self._runs_kw), appliance.power_kw, "energy_kwh")

    def _realise(self, errand: Errand, outcome: Outcome) -> Floats:
        """Price each run's departure from the plan, and take the earliest of the cheapest."""
        steps, runs_kw = errand.steps, self._runs_kw[errand]
        grid_kw, margin = outcome.grid_kw[steps], outcome.marginal_price[steps]
        buy, sell = outcome.import_price[steps], outcome.export_price[steps]
        limit_kw = (outcome.connection.import_limit_kw * np.ones(self._horizon.steps))[steps]
        dearest = float(np.abs(outcome.import_price).max()) or 1.0

        more_kw = runs_kw - outcome.by_step("power_kw")[steps]
        new_kw = grid_kw + more_kw
        billed = (
            np.where(new_kw > 0, buy, sell) * new_kw - np.where(grid_kw > 0, buy, sell) * grid_kw
        )
        # The margin knows of peaks and storage, which the prices do not; it has tie-breaks in it.
        binds = margin > buy + 0.01 * dearest
        rate = np.where(binds, np.maximum(billed, margin * more_kw), billed)
        rate += Penalty.WISH * dearest * (new_kw - limit_kw).clip(min=0)
        cost = rate @ self._horizon.step_hours[steps]
        good = cost <= cost.min() + _SAME_COST * dearest * errand.energy_kwh
        return np.asarray(runs_kw[good.argmax()])
