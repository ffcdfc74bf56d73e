"""Runs policies against the same simulated home, weather and habits."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..clock import offset_s
from ..control.controller import Controller
from ..dataset import Dataset
from ..devices.plant import World
from ..errors import InputError
from ..history import KEPT_DAYS
from ..messages import GRID_POWER, Command
from ..series import DAY_S, MINUTE_S, Json, Series, to_datetime
from ..spec import Role
from ..tariffs.account import Account
from .foresight import PerfectForesight, RealForesight
from .household import Household
from .policies import Controlled, Policy


@dataclass(frozen=True)
class Run:
    """How one policy did."""

    bill: float
    discomfort_kh: float
    """Kelvin-hours outside the comfort bands, summed over rooms."""
    cold_water_l: float
    stored_change_kwh: float
    """Heat and charge in store at the end, less that at the start."""
    stored_electricity_kwh: float
    """The same change, as the electricity that it takes."""
    import_kwh: float
    peak_kw: float
    """The highest mean import of a step."""
    switchings: int
    reported_saving: float
    """What the controller's own ledger says that it saved."""
    trace: dict[str, list[Any]] = field(repr=False)
    """Columns by step: its start, price, mean powers and commands, and the states at its end."""

    @property
    def settled_bill(self) -> float:
        """The bill less what was put in store, at a cheap hour's price."""
        cheap_price = max(0.0, float(np.quantile(self.trace["import_price"], 0.25)))
        return self.bill - self.stored_electricity_kwh * cheap_price

    def to_json(self) -> Json:
        """Return the figures, without the trace."""
        return {key: round(value, 6) for key, value in vars(self).items() if key != "trace"}


class Experiment:
    """One home over one range. Data before the range is the home's past without hemopt."""

    def __init__(self, dataset: Dataset, seed: int = 0) -> None:
        home, grid = dataset.home, dataset.home.grid
        if offset_s(dataset.start, home.zone) % home.step_s:
            raise InputError(
                f"steps of {home.step_minutes} minutes do not keep to the clock in "
                f"{home.time_zone}; set step_minutes = 15"
            )
        start, end = dataset.start + -dataset.start % home.step_s, dataset.end
        end -= end % home.step_s
        if start >= end:
            raise InputError(f"the range holds no whole step of {home.step_minutes} minutes")
        self.dataset = replace(dataset, start=start, end=end)
        self.world = World(
            start,
            end,
            home.step_s,
            home.zone,
            dataset.columns,
            import_limit_kw=np.inf if grid.import_limit_kw is None else grid.import_limit_kw,
            export_limit_kw=np.inf if grid.export_limit_kw is None else grid.export_limit_kw,
            seed=seed,
        )

    @property
    def steps(self) -> int:
        """The number of steps in a run."""
        return (self.world.end - self.world.start) // self.world.step_s

    def mpc(self, replan_steps: int = 1) -> Controlled:
        """Return hemopt as it runs in a real home: no true parameters, no look ahead."""
        home = self.dataset.home
        devices = [device.as_owner_knows_it() for device in home.device]
        known = home.changed(device=devices, grid=home.grid.as_billed())
        foresight = RealForesight(self.dataset, self.world)
        return Controlled(Controller(known), foresight, self._history, replan_steps)

    def perfect(self, replan_steps: int = 1) -> Controlled:
        """Return hemopt with the true parameters and the whole future."""
        home = self.dataset.home
        devices = [device.as_it_really_is() for device in home.device]
        controller = Controller(home.changed(device=devices, grid=home.grid.as_billed()))
        return Controlled(controller, PerfectForesight(self.dataset), self._history, replan_steps)

    def run(self, policy: Policy, on_step: Callable[[], object] = lambda: None) -> Run:
        """Run a policy over the range."""
        home = self.dataset.home
        household = Household(home, self.world)
        rows = []
        for commands, row in self._live(household, policy):
            rows.append(_trace_row(household, commands, row))
            on_step()
        by_step = household.grid_kw.reshape(self.steps, -1)
        import_kw, export_kw = by_step.clip(min=0).mean(axis=1), -by_step.clip(max=0).mean(axis=1)
        scores = [plant.score for plant in household.plants.values()]
        outlook, account = self.dataset.outlook(), Account(home.grid)
        prices = account.connection(outlook, import_kw, values_leftover=False).import_price
        names = dict.fromkeys(name for row in rows for name in row)
        trace = {name: [row.get(name) for row in rows] for name in names}
        return Run(
            bill=account.bill(outlook, import_kw, export_kw) + sum(score.paid for score in scores),
            discomfort_kh=float(sum(score.discomfort_kh for score in scores)),
            cold_water_l=float(sum(score.cold_water_l for score in scores)),
            stored_change_kwh=float(household.stored_change_kwh),
            stored_electricity_kwh=float(household.stored_electricity_kwh),
            import_kwh=float(import_kw.sum()) * home.step_minutes / 60,
            peak_kw=float(import_kw.max()),
            switchings=int(sum(score.switchings for score in scores)),
            reported_saving=policy.reported_saving(household),
            trace=trace | {"import_price": prices.round(6).tolist()},
        )

    @cached_property
    def _history(self) -> list[Mapping[str, float]]:
        """Live through the earlier rows as the baseline. The run itself starts as described."""
        world = self.world
        first = max(
            (int(series.starts[0]) for series in world.columns.values()), default=world.start
        )
        start = max(first + -first % world.step_s, world.start - KEPT_DAYS * DAY_S)
        if start >= world.start:
            return []
        edges = np.arange(start, world.start + 1, world.step_s)
        means = {name: series.means(edges) for name, series in world.columns.items()}
        complete = np.isfinite(list(means.values())).all(axis=0)
        if not complete.any():
            return []
        # The plants need something to run on through a hole, but nothing is learned from it.
        filled = {
            name: Series.regular(
                start, world.step_s, np.interp(edges[:-1], edges[:-1][complete], values[complete])
            )
            for name, values in means.items()
        }
        past = replace(world, start=start, end=world.start, columns=filled, seed=world.seed + 1)
        rows = self._live(Household(self.dataset.home, past), Policy())
        return [
            row if whole else {} for (_, row), whole in zip(rows, np.asarray(complete), strict=True)
        ]

    def _live(
        self, household: Household, policy: Policy
    ) -> Iterator[tuple[Mapping[str, Command], dict[str, float]]]:
        """Yield each step's commands, and what a real home would have logged of it."""
        world = household.world
        edges = np.arange(world.start, world.end + 1, world.step_s)
        public = {
            str(column): world.columns[column].means(edges).tolist()
            for column in self.dataset.home.columns()
            if column.varies.role is not Role.METERED
        }
        for step in range(len(edges) - 1):
            commands = policy.run_step(household, world.step_s // MINUTE_S)
            row = {name: values[step] for name, values in public.items()}
            row |= household.sense() | household.read_meters()
            policy.record(row)
            yield commands, row


def _trace_row(
    household: Household, commands: Mapping[str, Command], row: Mapping[str, float]
) -> Json:
    traced: Json = {
        "time": to_datetime(household.now - household.world.step_s),
        "grid_kw": row[GRID_POWER],
    }
    for appliance, command in commands.items():
        traced[f"{appliance}.power_kw"] = row.get(f"{appliance}.power_kw")
        traced |= {f"{appliance}.command.{key}": value for key, value in command.items()}
    return traced | household.state()
