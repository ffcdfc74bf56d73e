"""What an owner can do without hemopt: a timer, or a rule on each day's cheapest hours."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Protocol

import numpy as np

from hemopt_core.clock import local_seconds
from hemopt_core.dataset import Dataset
from hemopt_core.devices.plant import Stance, World
from hemopt_core.messages import Command
from hemopt_core.series import DAY_S, HOUR_S, MINUTE_S, Floats, Ints
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.household import Household
from hemopt_core.simulation.policies import Policy
from hemopt_core.time_window import TimeWindow

_TRIAL_DAYS, _TRIAL_EVERY_DAYS = 6, 61


class Rule(Protocol):
    """Says what one device does in each step."""

    def stances(self, starts: Ints, price: Floats, world: World) -> list[Stance]: ...


@dataclass(frozen=True)
class Timer:
    """Stores in some stretches of local hours, and saves in the rest."""

    stretches: tuple[tuple[int, int], ...]

    def stances(self, starts: Ints, price: Floats, world: World) -> list[Stance]:
        windows = [TimeWindow.daily(*hours) for hours in self.stretches]
        on = np.any([window.holds(starts, world.zone) for window in windows], 0)
        return [Stance.STORE if storing else Stance.SAVE for storing in on]


@dataclass(frozen=True)
class CheapestHours:
    """Stores in the cheapest hours of each day or half day, and saves in the rest."""

    hours: int
    of_hours: int

    def stances(self, starts: Ints, price: Floats, world: World) -> list[Stance]:
        period = local_seconds(starts, world.zone) // (self.of_hours * HOUR_S)
        order = np.lexsort((price, period))
        rank = np.empty(len(starts))
        rank[order] = np.arange(len(starts)) - np.searchsorted(period[order], period[order])
        cheap = rank * world.step_s < self.hours * HOUR_S
        return [Stance.STORE if storing else Stance.SAVE for storing in cheap]


_NIGHTS = ((3, 5), (1, 6), (22, 6), (21, 7))
_MIDDAYS: tuple[tuple[tuple[int, int], ...], ...] = ((), ((13, 15),), ((10, 17),))
_ALL_BUT_EVENINGS = ((21, 17), (22, 19), (21, 18), (20, 17))
TIMERS = [Timer((night, *midday)) for night, midday in product(_NIGHTS, _MIDDAYS)] + [
    Timer((stretch,)) for stretch in _ALL_BUT_EVENINGS
]
CHEAPEST_HOURS = [CheapestHours(hours, 24) for hours in (2, 4, 8, 12, 16, 20)] + [
    CheapestHours(hours, 12) for hours in (1, 2, 4, 6, 9)
]
CANDIDATES: dict[str, Sequence[Rule]] = {"timer": TIMERS, "cheapest_hours": CHEAPEST_HOURS}


class Ruled(Policy):
    """Each named device follows its rule; the rest run as usual."""

    def __init__(self, experiment: Experiment, rules: Mapping[str, Rule]) -> None:
        world = experiment.world
        edges = world.minute_edges[:: world.step_s // MINUTE_S]
        price = world.columns[str(experiment.dataset.home.grid.import_price)].means(edges)
        self._stances = {
            name: rule.stances(edges[:-1], price, world) for name, rule in rules.items()
        }

    def commands(self, household: Household) -> dict[str, Command]:
        step = household.minute * MINUTE_S // household.world.step_s
        return household.rule({name: stances[step] for name, stances in self._stances.items()})


def tuned(dataset: Dataset, candidates: Sequence[Rule]) -> tuple[dict[str, Rule], Run]:
    """Give each device in turn the rule, or none, that is cheapest in hindsight.

    Sample weeks rank the candidates, and the whole range confirms the best. One that is less
    comfortable than no rule at all is out.
    """
    whole = Experiment(dataset)
    trials = [
        Experiment(_alone(dataset, start, min(dataset.end, start + _TRIAL_DAYS * DAY_S)))
        for start in range(dataset.start, dataset.end, _TRIAL_EVERY_DAYS * DAY_S)
    ]
    rules: dict[str, Rule] = {}
    usual = best = whole.run(Policy())
    for name in (device.name for device in dataset.home.device if device.kind != "solar"):
        before = _totals(trials, rules)
        tried = {rule: _totals(trials, rules | {name: rule}) for rule in candidates}
        promising = [rule for rule, totals in tried.items() if _is_better(totals, before, before)]
        for rule in sorted(promising, key=lambda rule: tried[rule][0]):
            run = whole.run(Ruled(whole, rules | {name: rule}))
            if _is_better(_figures(run), _figures(best), _figures(usual)):
                rules[name], best = rule, run
                break
    return rules, best


def _alone(dataset: Dataset, start: int, end: int) -> Dataset:
    """Cut out a stretch; rules learn nothing, so they need no history before it."""
    columns = {name: series.between(start, end) for name, series in dataset.columns.items()}
    return replace(dataset, columns=columns, start=start, end=end)


def _figures(run: Run) -> Floats:
    return np.array([run.settled_bill, run.discomfort_kh, run.cold_water_l])


def _totals(trials: Sequence[Experiment], rules: Mapping[str, Rule]) -> Floats:
    totals: Floats = np.sum([_figures(trial.run(Ruled(trial, rules))) for trial in trials], axis=0)
    return totals


def _is_better(figures: Floats, best: Floats, usual: Floats) -> bool:
    """Allow a rival a tenth more discomfort and cold water, so that noise does not rule it out."""
    return bool(figures[0] < best[0] and (figures[1:] <= 1.1 * usual[1:] + 1).all())
