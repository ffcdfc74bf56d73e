"""The weekly 60 °C that keeps Legionella out of a tank of drinking water."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..planning.formulation import Outcome
from ..series import DAY_S, HOUR_S, Floats, Mask

HYGIENE_C = 60.0
_INTERVAL_S = 7 * DAY_S
_SPARE_S = 4 * HOUR_S
"""Kept free before the deadline, since draws make heating take longer than planned."""


@dataclass
class Hygiene:
    """When a tank was last hot enough."""

    hot_at: int | None = None

    def note(self, time: int) -> None:
        """Record that the tank was at 60 °C."""
        self.hot_at = time

    def watch(self, now: int) -> None:
        """Give a tank with no record, or one from a wrong clock, two days to get hot."""
        if self.hot_at is None or self.hot_at > now:
            self.hot_at = now - _INTERVAL_S + 2 * DAY_S

    @property
    def due(self) -> int:
        """The Unix time by which it must be hot again; long past if it never was."""
        return (self.hot_at or 0) + _INTERVAL_S


def price_of_more(outcome: Outcome) -> Floats:
    """Return by step what unplanned heating costs. With the grid idle, the solver cannot say."""
    bought = np.maximum(outcome.marginal_price, outcome.import_price)
    return np.where(outcome.grid_kw < -1e-3, outcome.export_price, bought)


def cheapest_window(outcome: Outcome, due: int, hours: float) -> Mask:
    """Mark the cheapest `hours` in a row on the last day before `due`; the first if it is late.

    Nothing is marked while that day ends beyond the plan.
    """
    edges = outcome.horizon.edges
    window = np.zeros(outcome.horizon.steps, dtype=bool)
    latest = due - _SPARE_S
    if latest > edges[-1]:
        return window
    length = min(len(window), max(1, math.ceil(hours / outcome.horizon.step_hours.max())))
    usable = max(length, int(np.searchsorted(edges[1:], latest, side="right")))
    earliest = min(usable - length, int(np.searchsorted(edges, latest - DAY_S)))
    costs = np.convolve(price_of_more(outcome)[earliest:usable], np.ones(length), mode="valid")
    first = earliest + int(np.argmin(costs.round(9)))
    window[first : first + length] = True
    return window
