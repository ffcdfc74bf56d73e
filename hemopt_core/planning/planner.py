"""Finds the cheapest plan for all devices together."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..series import Floats
from .buses import AC
from .connection import Connection
from .formulation import Formulation
from .horizon import Horizon
from .problem import Answer, Problem
from .rounding import NEGLIGIBLE_KW, Headroom, Reservations, crest_kw, in_rounding_order
from .solved_plan import NOTICEABLE_BREACH, SolvedPlan, read_plan
from .solver import Effort

_KEPT_PROBLEMS = 4
_MOST_REFINEMENTS = 4
_SHARING_GAP = 0.02
"""Sharing out the fuse has to keep the limits. Each device then finds its own cheapest steps."""


class Planner:
    """Solves one plan after another, compiling each structure of the problem only once."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._problems: dict[Hashable, Problem] = {}

    def solve(
        self, horizon: Horizon, connection: Connection, parts: Mapping[str, Formulation]
    ) -> SolvedPlan:
        """Return the cheapest plan that the real devices can follow."""
        return _Search(self._problem, self._effort, horizon, connection, parts).run()

    def _problem(
        self, periods: int, grid_inputs: Mapping[str, ArrayLike], parts: Mapping[str, Formulation]
    ) -> Problem:
        if Reservations.NAME in parts:
            return Problem(periods, grid_inputs, parts)
        key = (periods, *parts, *map(_structure, parts.values()))
        problem = self._problems.pop(key, None) or Problem(periods, grid_inputs, parts)
        self._problems[key] = problem
        if len(self._problems) > _KEPT_PROBLEMS:
            del self._problems[next(iter(self._problems))]
        return problem


class _Search:
    """The solves that lead to one plan. They share one deadline."""

    _answer: Answer

    def __init__(
        self,
        problem: Callable[[int, Mapping[str, ArrayLike], Mapping[str, Formulation]], Problem],
        effort: Effort,
        horizon: Horizon,
        connection: Connection,
        parts: Mapping[str, Formulation],
    ) -> None:
        self._problem, self._effort = problem, effort
        self._horizon, self._connection, self._parts = horizon, connection, parts
        self._deadline = time.monotonic() + effort.seconds
        self._grid_inputs = connection.inputs(horizon, parts.values())
        self._limit_kw = connection.import_limit_kw * np.ones(horizon.steps)
        self._on_off = in_rounding_order(parts)
        self._fixed_kw: dict[str, Floats] = {}
        self._solves = 0
        self._is_last_round = False

    def run(self) -> SolvedPlan:
        """Relax, round and fix, refine, and spend the time that is left on closing the gap."""
        plan = self._solve()
        plan = self._refined(self._rounded(plan) if self._on_off else plan, buffers_too=True)
        if self._effort.branch_on_pairs and plan.gap:
            self._is_last_round = True
            plan = self._refined(self._solve(), buffers_too=True)
        return plan

    def _solve(self, **more: Formulation) -> SolvedPlan:
        horizon, parts = self._horizon, {**self._parts, **more}
        # The solver sees a period's mean, and the fuse its highest step.
        fixed_kw = sum(self._fixed_kw.values(), np.zeros(horizon.steps))
        limit_kw = horizon.mean(self._limit_kw - crest_kw(horizon, fixed_kw)).clip(min=0)
        most_kw = np.minimum(self._grid_inputs["most_bought_kw"], limit_kw)
        grid_inputs = self._grid_inputs | {"most_bought_kw": most_kw}
        left_s = self._deadline - time.monotonic()
        effort = replace(self._effort, seconds=left_s)
        if not self._is_last_round:
            effort = replace(effort, seconds=left_s / 2, branch_on_pairs=False)
        if Reservations.NAME in more:
            effort = replace(effort, relative_gap=_SHARING_GAP)
        inputs = [grid_inputs, *(part.inputs for part in parts.values())]
        problem = self._problem(horizon.periods, grid_inputs, parts)
        self._answer = problem.solve(horizon, inputs, effort, self._solves)
        self._solves += 1
        return read_plan(self._answer, horizon, self._connection, parts)

    def _refined(self, plan: SolvedPlan, *, buffers_too: bool) -> SolvedPlan:
        """Let the parts change their inputs. Buffers wait for the others, and take up the rest."""

        def changes(*, buffers: bool) -> list[bool]:
            chosen = [item for item in self._parts.items() if bool(item[1].buffer_kwh) == buffers]
            return [part.refine(plan.outcomes[name]) for name, part in chosen]

        for left in reversed(range(_MOST_REFINEMENTS + 1)):
            changed = any(changes(buffers=False)) or (buffers_too and any(changes(buffers=True)))
            if not changed or not left:
                break
            plan = self._solve()
        return plan

    def _rounded(self, relaxed: SolvedPlan) -> SolvedPlan:
        """Round the on/off devices. Should that break a limit, share out the fuse exactly."""
        free_inputs = {name: dict(part.inputs) for name, part in self._on_off.items()}
        plan = self._round_each(self._refined(relaxed, buffers_too=False))
        if not self._is_crowded() or not self._breaks_more(plan, relaxed):
            return plan
        fixed_kw, self._fixed_kw = self._fixed_kw, {}
        fixed_inputs = self._swap(free_inputs)
        reservations = Reservations(self._on_off, self._horizon, self._limit_kw)
        shared = self._solve(**{reservations.NAME: reservations})
        if shared.objective < plan.objective and self._breaks_more(plan, shared):
            reserved_kw = reservations.reserved_kw(shared.outcomes[reservations.NAME])
            return self._round_each(shared, reserved_kw)
        self._fixed_kw = fixed_kw
        self._swap(fixed_inputs)
        return plan

    def _round_each(
        self, plan: SolvedPlan, reserved_kw: dict[str, Floats] | None = None
    ) -> SolvedPlan:
        """Fix one after another. The rest are planned anew whenever one takes power of theirs."""
        has_moved = False
        for name, part in self._on_off.items():
            spare_kw = self._spare_kw(name, plan, reserved_kw or {})
            most_kw = self._most_kw(name)
            if reserved_kw:
                most_kw[: self._horizon.detailed] = spare_kw[: self._horizon.detailed]
            outcome = plan.outcomes[name]
            power_kw = part.round_and_fix(outcome, Headroom(spare_kw, most_kw))
            self._fixed_kw[name] = power_kw
            has_moved |= not np.allclose(power_kw, outcome.by_step("power_kw"), atol=1e-4)
            if not reserved_kw and (power_kw > spare_kw.clip(min=0) + NEGLIGIBLE_KW).any():
                plan, has_moved = self._solve(), False
        if has_moved or reserved_kw:
            return self._solve()
        # A fixed device may have forecast errors for the buffers to meet.
        return read_plan(self._answer, self._horizon, self._connection, self._parts)

    def _spare_kw(self, name: str, plan: SolvedPlan, reserved_kw: dict[str, Floats]) -> Floats:
        planned_kw = {each: plan.outcomes[each].by_step("power_kw") for each in self._on_off}
        claimed_kw = planned_kw | reserved_kw | self._fixed_kw | {name: np.zeros(1)}
        others_kw = plan.grid_kw - sum(planned_kw.values()) + sum(claimed_kw.values())
        return self._limit_kw - others_kw

    def _most_kw(self, name: str) -> Floats:
        horizon = self._horizon
        free = [p for n, p in self._parts.items() if n != name and n not in self._fixed_kw]
        least_kw, _ = self._connection.range_kw(horizon, free)
        return self._limit_kw - horizon.spread(least_kw) - sum(self._fixed_kw.values())

    def _is_crowded(self) -> bool:
        """Tell whether the devices together could pass the import limit at all."""
        _, most_kw = self._connection.range_kw(self._horizon, self._parts.values())
        return bool((self._horizon.spread(most_kw) > self._limit_kw).any())

    def _breaks_more(self, plan: SolvedPlan, other: SolvedPlan) -> bool:
        """Tell whether a plan breaks the fuse further, or another limit in the detailed steps."""
        soon = self._horizon.edges[self._horizon.detailed]
        allowed = {(each["device"], each["limit"]): each["worst"] for each in other.breaches}
        tolerance = {name: part.tolerance for name, part in self._on_off.items()}
        return any(
            each["worst"] - allowed.get((each["device"], each["limit"]), 0)
            > tolerance.get(each["device"], 0) + NOTICEABLE_BREACH
            for each in plan.breaches
            if each["first"] < soon or each["device"] == AC
        )

    def _swap(self, inputs: dict[str, dict[str, ArrayLike]]) -> dict[str, dict[str, ArrayLike]]:
        """Give the on/off devices other inputs, and return those that they had."""
        former = {name: part.inputs for name, part in self._on_off.items()}
        for name, part in self._on_off.items():
            part.inputs = inputs[name]
        return former


def _structure(part: Formulation) -> Hashable:
    shapes = tuple((name, np.shape(values)) for name, values in part.inputs.items())
    return type(part), part.structure, part.bus, shapes
