"""Solves a compiled program with HiGHS, with binaries only where the relaxation needs them."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import highspy
import numpy as np

from ..errors import PlanningError
from ..series import Floats, Ints, Mask
from .program import Numbers, Program

_COST_OF_DEAREST_KWH = 100.0
"""Objectives are scaled to this, so that tolerances mean the same in every currency."""

_PENALTY_FROM = 50 * _COST_OF_DEAREST_KWH
_COST_DIGITS = 9
"""The digits beyond differ between currencies, and must not be what breaks a tie."""
_LEAST_GAP = 1e-4 * _COST_OF_DEAREST_KWH
_FIRST_PLAN_S = 120.0
"""Some plan is always finished, even past the deadline. One that takes this long never will be."""
_TRIAL_SHARE = 0.15
"""Of the time left, for a search that may yet show that more pairs need a binary."""
_ZERO = 1e-6
_STATUS = highspy.HighsBasisStatus
_STATUSES = np.array([_STATUS.kLower, _STATUS.kBasic, _STATUS.kUpper], dtype=object)
_BASIC, _AT_UPPER = 1, 2
_DEVEX = 1
_ATTEMPTS = (("simplex", "choose"), ("simplex", "off"), ("ipm", "off"))
"""Presolve's rounding, times a penalty, can make HiGHS disown an optimum that it has found."""


@dataclass(frozen=True)
class Effort:
    """How hard to search when a problem is not convex."""

    branch_on_pairs: bool
    """Search for the best side of each exclusive pair. Otherwise keep the larger."""
    relative_gap: float
    seconds: float
    most_nodes: int = highspy.kHighsIInf
    """Of branch and bound. Unlike a time limit, it gives the same plan on every machine."""
    progress: Callable[[float], None] = lambda _: None
    """Is told the gap now and then, while the search goes on."""


EXACT = Effort(branch_on_pairs=True, relative_gap=5e-4, seconds=30)
ROLLING = Effort(branch_on_pairs=False, relative_gap=2e-3, seconds=40, most_nodes=200)


@dataclass(frozen=True, eq=False)
class Solution:
    """The best that was found for one instance."""

    values: Floats
    row_duals: Floats
    objective: float
    gap: float
    """How much lower the objective might be. Zero where that is within the effort's own gap."""
    relaxed_basis: Ints
    """The status of each column, then each row, to start a similar instance from."""


@dataclass(eq=False)
class _Tree:
    """The state of branch and bound on one instance, in scaled costs."""

    numbers: Numbers
    effort: Effort
    scale: float
    tolerance: float
    bound: float
    """No plan costs less."""
    cost: float = np.inf
    """Of the best plan so far, which has these values and duals."""
    values: Floats = field(default_factory=lambda: np.zeros(0))
    duals: Floats = field(default_factory=lambda: np.zeros(0))

    @property
    def gap(self) -> float:
        gap = self.cost - self.bound
        return gap if gap > self.tolerance + _ZERO else 0.0


class Solver:
    """One HiGHS instance for one program."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._highs = self._new_highs()
        # Steepest-edge weights cost more to set up than a warm start's few iterations do.
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)

    def solve(
        self, numbers: Numbers, effort: Effort, dearest_price: float, basis: Ints | None = None
    ) -> Solution:
        """Return the best found within the effort. A basis only changes how fast it is found."""
        scale, ends_at = _COST_OF_DEAREST_KWH / dearest_price, time.monotonic() + effort.seconds
        numbers = replace(numbers, cost=(numbers.cost * scale).round(_COST_DIGITS))
        relaxed = self._relax(numbers, basis)
        relaxed_basis = self._basis(numbers, relaxed)
        # Penalties can dwarf the bill, so the gap is measured against the relaxation's small terms.
        money = (numbers.cost * relaxed)[np.abs(numbers.cost) < _PENALTY_FROM].sum()
        tolerance = max(effort.relative_gap * abs(float(money)), _LEAST_GAP)
        tree = _Tree(numbers, effort, scale, tolerance, float(numbers.cost @ relaxed))

        chosen = np.zeros(len(self._program.exclusive_pairs), dtype=bool)
        if self._fractional(relaxed):
            self._dive(tree, self._branch(tree, chosen, ends_at - time.monotonic()), chosen)
        else:
            self._dive(tree, relaxed)
        clashing = self._clashing(relaxed)
        while effort.branch_on_pairs and tree.gap and (left_s := ends_at - time.monotonic()) > 0:
            chosen |= clashing
            is_last = not clashing.any()
            found = self._branch(tree, chosen, left_s if is_last else _TRIAL_SHARE * left_s)
            clashing = self._dive(tree, found, chosen)
            if is_last and not clashing.any():
                break
        return Solution(
            tree.values, tree.duals / scale, tree.cost / scale, tree.gap / scale, relaxed_basis
        )

    def _dive(self, tree: _Tree, values: Floats, chosen_pairs: Mask | None = None) -> Mask:
        """Fix what was branched on, then keep the larger side of each pair that still clashes.

        Return those pairs.
        """
        numbers, clashed = tree.numbers, self._clashing(values)
        if chosen_pairs is not None:
            numbers = self._rounded(numbers, values, chosen_pairs)
            values = self._rerun(numbers)
        while (clashing := self._clashing(values)).any():
            clashed |= clashing
            numbers = self._rounded(numbers, values, clashing)
            values = self._rerun(numbers)
        if (cost := float(numbers.cost @ values)) < tree.cost:
            tree.values, tree.cost = values, cost
            tree.duals = np.array(self._highs.getSolution().row_dual)
        return clashed

    def _new_highs(self) -> highspy.Highs:
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        return highs

    def _load(self, highs: highspy.Highs, numbers: Numbers, integers: Ints | None = None) -> None:
        matrix = self._program.matrix
        integrality = np.zeros(len(numbers.cost), dtype=np.int32)
        if integers is not None:
            integrality[integers] = 1
        status = highs.passModel(
            len(numbers.cost), len(numbers.row_lower), len(numbers.entries),
            int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0,
            numbers.cost, numbers.column_lower, numbers.column_upper,
            numbers.row_lower, numbers.row_upper,
            matrix.starts, matrix.columns, numbers.entries, integrality,
        )  # fmt: skip
        if status == highspy.HighsStatus.kError:
            raise PlanningError("the solver refused the problem: a number is too large")

    def _relax(self, numbers: Numbers, basis: Ints | None) -> Floats:
        self._load(self._highs, numbers)
        if basis is not None:
            start = highspy.HighsBasis()
            start.col_status = _STATUSES[basis[: len(numbers.cost)]].tolist()
            start.row_status = _STATUSES[basis[len(numbers.cost) :]].tolist()
            start.alien = True
            self._highs.setBasis(start)
        return self._run()

    def _rerun(self, numbers: Numbers) -> Floats:
        columns = np.arange(len(numbers.cost), dtype=np.int32)
        self._highs.changeColsBounds(
            len(columns), columns, numbers.column_lower, numbers.column_upper
        )
        return self._run()

    def _run(self) -> Floats:
        """Run the simplex method; should it stumble, start afresh, then try another method."""
        highs = self._highs
        for method, presolve in _ATTEMPTS:
            highs.setOptionValue("solver", method)
            highs.setOptionValue("presolve", presolve)
            highs.setOptionValue("time_limit", highs.getRunTime() + _FIRST_PLAN_S)
            highs.run()
            status = highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                return np.array(highs.getSolution().col_value)
            highs.clearSolver()
            # HiGHS refuses to run if other code in this process gave it another number of threads.
            highs.resetGlobalScheduler(True)
        raise PlanningError(f"the solver found no plan: {highs.modelStatusToString(status)}")

    def _basis(self, numbers: Numbers, values: Floats) -> Ints:
        basic = self._highs.getBasicVariables()[1]
        basis = np.zeros(len(values) + len(numbers.row_lower), dtype=np.int64)
        basis[: len(values)][values >= numbers.column_upper - _ZERO] = _AT_UPPER
        basis[len(values) :][np.array(self._highs.getSolution().row_dual) < 0] = _AT_UPPER
        basis[np.where(basic >= 0, basic, len(values) - 1 - basic)] = _BASIC
        return basis

    def _clashing(self, values: Floats) -> Mask:
        clashing: Mask = values[self._program.exclusive_pairs].min(axis=1) > _ZERO
        return clashing

    def _fractional(self, values: Floats) -> bool:
        integers = values[self._program.integers]
        return bool((np.abs(integers - integers.round()) > 10 * _ZERO).any())

    def _rounded(self, numbers: Numbers, values: Floats, chosen_pairs: Mask) -> Numbers:
        """Fix the integers, and the smaller side of the chosen pairs at zero."""
        lower, upper = numbers.column_lower.copy(), numbers.column_upper.copy()
        integers = self._program.integers
        lower[integers] = upper[integers] = values[integers].round()
        pairs = self._program.exclusive_pairs[chosen_pairs]
        upper[pairs[np.arange(len(pairs)), values[pairs].argmin(axis=1)]] = 0
        return replace(numbers, column_lower=lower, column_upper=upper)

    def _branch(self, tree: _Tree, chosen_pairs: Mask, most_s: float) -> Floats:
        """Solve with integers, and a binary z for each chosen pair: x <= X z, y <= Y (1 - z)."""
        numbers, pairs = tree.numbers, self._program.exclusive_pairs[chosen_pairs]
        highs = self._new_highs()
        self._load(highs, numbers, self._program.integers)
        for first, second in pairs:
            side = highs.addBinary().index
            most_first, most_second = numbers.column_upper[[first, second]]
            highs.addRow(-np.inf, 0, 2, [first, side], [1, -most_first])
            highs.addRow(-np.inf, most_second, 2, [second, side], [1, most_second])
        if len(tree.values):
            start = np.append(tree.values, tree.values[pairs[:, 0]] > _ZERO)
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)

        def tell(event: highspy.HighsCallbackEvent) -> None:
            bound = max(tree.bound, event.data_out.mip_dual_bound)
            tree.effort.progress(max(0.0, tree.cost - bound) / tree.scale)

        highs.cbMipInterrupt.subscribe(tell)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_abs_gap", tree.tolerance)
        for seconds, nodes, plans in (
            (most_s, tree.effort.most_nodes, highspy.kHighsIInf),
            (_FIRST_PLAN_S, highspy.kHighsIInf, 1),
        ):
            highs.setOptionValue("time_limit", max(0.0, seconds))
            highs.setOptionValue("mip_max_nodes", nodes)
            highs.setOptionValue("mip_max_improving_sols", plans)
            highs.run()
            if highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
                tree.bound = max(tree.bound, highs.getInfo().mip_dual_bound)
                return np.array(highs.getSolution().col_value)[: len(numbers.cost)]
            if len(tree.values):
                return tree.values
        status = highs.modelStatusToString(highs.getModelStatus())
        raise PlanningError(f"the solver found no plan: {status}")
