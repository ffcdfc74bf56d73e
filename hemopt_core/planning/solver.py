"""Solves a compiled program with HiGHS, with binaries only where the relaxation needs them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import highspy
import numpy as np

from ..errors import PlanningError
from ..series import Floats, Ints, Mask
from .program import Numbers, Program

COST_OF_DEAREST_KWH = 100.0
"""Objectives are scaled to this, so that tolerances mean the same in every currency."""

_PENALTY_FROM = 50 * COST_OF_DEAREST_KWH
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


EXACT = Effort(branch_on_pairs=True, relative_gap=5e-4, seconds=120)
ROLLING = Effort(branch_on_pairs=False, relative_gap=2e-3, seconds=20)


@dataclass(frozen=True, eq=False)
class Solution:
    """The optimum of one instance."""

    values: Floats
    row_duals: Floats
    objective: float
    relaxed_basis: Ints
    """The status of each column, then each row, to start a similar instance from."""


class Solver:
    """One HiGHS instance for one program."""

    def __init__(self, program: Program, effort: Effort) -> None:
        self._program = program
        self._effort = effort
        self._highs = self._new_highs()
        # Steepest-edge weights cost more to set up than a warm start's few iterations do.
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)

    def solve(self, numbers: Numbers, basis: Ints | None = None) -> Solution:
        """Return the optimum. A basis only changes how fast it is found."""
        values = self._relax(numbers, basis)
        relaxed_basis = self._basis(numbers, values)
        if self._effort.branch_on_pairs:
            values = self._search(numbers, values)
        else:
            values = self._dive(numbers, values)
        duals = np.array(self._highs.getSolution().row_dual)
        return Solution(values, duals, float(numbers.cost @ values), relaxed_basis)

    def _search(self, numbers: Numbers, values: Floats) -> Floats:
        """Give a binary to each pair that clashes, until none does."""
        chosen = self._clashing(values)
        while self._clashing(values).any() or self._fractional(values):
            chosen |= self._clashing(values)
            values = self._rerun(self._rounded(numbers, self._branch(numbers, chosen), chosen))
        return values

    def _dive(self, numbers: Numbers, values: Floats) -> Floats:
        """Settle the integers, then keep the larger side of each pair that clashes."""
        if self._fractional(values):
            no_pairs = np.zeros(len(self._program.exclusive_pairs), dtype=bool)
            numbers = self._rounded(numbers, self._branch(numbers, no_pairs), no_pairs)
            values = self._rerun(numbers)
        while (clashing := self._clashing(values)).any():
            numbers = self._rounded(numbers, values, clashing)
            values = self._rerun(numbers)
        return values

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
            highs.setOptionValue("time_limit", highs.getRunTime() + self._effort.seconds)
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

    def _branch(self, numbers: Numbers, chosen_pairs: Mask) -> Floats:
        """Solve with integers, and a binary z for each chosen pair: x <= X z, y <= Y (1 - z)."""
        highs = self._new_highs()
        self._load(highs, numbers, self._program.integers)
        for first, second in self._program.exclusive_pairs[chosen_pairs]:
            side = highs.addBinary().index
            most_first, most_second = numbers.column_upper[[first, second]]
            highs.addRow(-np.inf, 0, 2, [first, side], [1, -most_first])
            highs.addRow(-np.inf, most_second, 2, [second, side], [1, most_second])
        # Penalties can dwarf the bill, so the gap is measured against the relaxation's small terms.
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_abs_gap", self._gap(numbers))
        highs.setOptionValue("time_limit", self._effort.seconds)
        highs.run()
        if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            status = highs.modelStatusToString(highs.getModelStatus())
            raise PlanningError(f"the solver found no plan: {status}")
        return np.array(highs.getSolution().col_value)[: len(numbers.cost)]

    def _gap(self, numbers: Numbers) -> float:
        spent = numbers.cost * np.array(self._highs.getSolution().col_value)
        money = spent[np.abs(numbers.cost) < _PENALTY_FROM].sum()
        return max(self._effort.relative_gap * abs(float(money)), 0.01)
