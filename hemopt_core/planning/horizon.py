"""The time grid of one plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..series import HOUR_S, Floats, Ints

FOLLOWED_S = 2 * HOUR_S
"""How long a plan counts as followed when no new one is made."""

_Value = TypeVar("_Value", bound=np.generic)


@dataclass(frozen=True, eq=False)
class Horizon:
    """Steps, and the *periods* that the solver sees.

    Commands are given by step. Near at hand a period is one step; far ahead, where the plan will
    be redone many times anyway, it joins several.
    """

    edges: Ints
    """Unix time of each step's start, then of the last one's end."""
    cuts: Ints
    """The index in `edges` of each period's start, then of the last one's end."""

    @classmethod
    def even(cls, start: int, end: int, step_s: int) -> Horizon:
        """Return a horizon with one period for each step."""
        edges = np.append(np.arange(start, end, step_s), end)
        return cls(edges, np.arange(len(edges)))

    @classmethod
    def rolling(cls, now: int, step_s: int, hours: float, detailed_hours: float) -> Horizon:
        """Return at least `hours` from now: single steps first, then whole clock hours.

        The number of periods never changes, so one compiled problem serves every plan.
        """
        steps = int(np.ceil(hours * HOUR_S / step_s))
        per_hour = max(1, HOUR_S // step_s)
        detailed = int(np.ceil(detailed_hours * HOUR_S / step_s))
        first = now // step_s
        if detailed >= steps:
            cuts = np.arange(steps + 1)
        else:
            periods = detailed + per_hour - 1 + int(np.ceil((steps - detailed) / per_hour))
            single = detailed + -(first + detailed) % per_hour
            cuts = np.append(np.arange(single), single + per_hour * np.arange(periods - single + 1))
        edges = step_s * (first + np.arange(cuts[-1] + 1))
        edges[0] = now
        return cls(edges, cuts)

    def cut_at(self, instants: Sequence[int]) -> Horizon:
        """Return it with the steps on either side of each instant in different periods."""
        if not instants:
            return self
        before = self.edges.searchsorted(instants, side="right") - 1
        cuts = np.append(before, self.edges.searchsorted(instants)).clip(0, self.steps)
        return Horizon(self.edges, np.union1d(self.cuts, cuts))

    @property
    def steps(self) -> int:
        """The number of steps."""
        return len(self.edges) - 1

    @property
    def periods(self) -> int:
        """The number of periods."""
        return len(self.cuts) - 1

    @cached_property
    def period_edges(self) -> Ints:
        """Unix time of each period's start, then of the last one's end."""
        return self.edges[self.cuts]

    @cached_property
    def step_hours(self) -> Floats:
        """The length of each step. The first is short when a plan is made in mid-step."""
        return np.asarray(np.diff(self.edges) / HOUR_S)

    @cached_property
    def hours(self) -> Floats:
        """The length of each period."""
        return np.asarray(np.diff(self.period_edges) / HOUR_S)

    @cached_property
    def period_of(self) -> list[int]:
        """The period that each step belongs to."""
        return list(self.spread(np.arange(self.periods)).tolist())

    @cached_property
    def detailed(self) -> int:
        """The number of steps before the first period that joins several."""
        return int(np.append(np.diff(self.cuts) > 1, True).argmax())

    def steps_within(self, seconds: float) -> Ints:
        """Return for each step a row of those that start so soon after it, padded with the last."""
        steps = np.arange(self.steps)
        ends = self.edges.searchsorted(self.edges[:-1] + seconds).clip(max=self.steps)
        ahead = steps[:, None] + np.arange((ends - steps).max())
        return np.asarray(np.minimum(ahead, ends[:, None] - 1))

    def mean(self, by_step: Floats) -> Floats:
        """Return each period's mean. Steps run along the last axis."""
        return np.asarray(
            np.add.reduceat(by_step * self.step_hours, self.cuts[:-1], axis=-1) / self.hours
        )

    def last(self, by_step: NDArray[_Value]) -> NDArray[_Value]:
        """Return the value of each period's last step."""
        return by_step[self.cuts[1:] - 1]

    def spread(self, by_period: NDArray[_Value]) -> NDArray[_Value]:
        """Return for each step the value of its period."""
        return np.repeat(by_period, np.diff(self.cuts), axis=0)

    def trace(self, initial: float, at_period_ends: Floats) -> Floats:
        """Return a stored level at the end of each step."""
        return np.asarray(
            np.interp(self.edges[1:], self.period_edges, np.append(initial, at_period_ends))
        )
