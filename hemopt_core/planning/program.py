"""A Pyomo model compiled once into matrices that depend on its mutable parameters.

Every number is recomputed for every solve, so nothing can go stale between plans.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyomo.core as pyo

from ..series import Floats, Ints
from .polynomials import CONSTANT, Expander, Expression, Polynomials


@dataclass(frozen=True, eq=False)
class Numbers:
    """One instance: minimise cost x, with x and the rows of A x within their bounds."""

    cost: Floats
    column_lower: Floats
    column_upper: Floats
    row_lower: Floats
    row_upper: Floats
    entries: Floats


class _Matrix:
    """Linear expressions as the rows of a sparse matrix, plus a constant for each."""

    def __init__(self, expressions: Sequence[Expression], expand: Expander) -> None:
        entries, constants, starts = [], [], [0]
        columns: list[int] = []
        for row, expression in enumerate(expressions):
            entry_of: dict[int, int] = {}
            for number, parameters, column in expand(expression):
                if column == CONSTANT:
                    constants.append((row, number, parameters))
                else:
                    entry = entry_of.setdefault(column, starts[-1] + len(entry_of))
                    entries.append((entry, number, parameters))
            columns.extend(entry_of)
            starts.append(len(columns))
        self.starts = np.array(starts, dtype=np.int32)
        self.columns = np.array(columns, dtype=np.int32)
        self.rows = np.repeat(np.arange(len(expressions)), np.diff(starts))
        self.entries = Polynomials(len(columns), entries)
        self.constants = Polynomials(len(expressions), constants)

    def times(self, parameters: Floats, values: Floats) -> Floats:
        products = self.entries(parameters) * values[self.columns]
        return self.constants(parameters) + np.bincount(self.rows, products, len(self.starts) - 1)


class Program:
    """The compiled form. It keeps no reference to the Pyomo model."""

    def __init__(self, model: pyo.ConcreteModel, inputs: Sequence[pyo.Param]) -> None:
        """Compile; `inputs` gives the order in which parameter values will be passed."""
        variables = list(model.component_objects(pyo.Var))
        expressions = list(model.component_objects(pyo.Expression))
        constraints = list(model.component_objects(pyo.Constraint))
        columns = _members(variables)
        rows = [row.to_bounded_expression() for row in _members(constraints)]
        expand = Expander(columns, _members(inputs))

        self.matrix = _Matrix([body for _, body, _ in rows], expand)
        self.integers = np.flatnonzero([column.is_integer() for column in columns])
        self.exclusive_pairs = np.array(
            [
                [expand.column(member) for member in pair.get_variables()]
                for pair in model.component_data_objects(pyo.SOSConstraint)
            ],
            dtype=np.int32,
        ).reshape(-1, 2)
        """Columns of which at most one may be above zero: the model's SOS1 constraints."""
        self.row_range = dict(_ranges(constraints))
        self._row_lower = _bounds([lower for lower, _, _ in rows], -np.inf, expand)
        self._row_upper = _bounds([upper for _, _, upper in rows], np.inf, expand)
        self._column_lower = _bounds([column.lower for column in columns], -np.inf, expand)
        self._column_upper = _bounds([column.upper for column in columns], np.inf, expand)
        self._objective = _Matrix([model.objective.expr], expand)
        self._expressions = _Matrix(_members(expressions), expand)
        self._result_range = dict(_ranges(variables + expressions))
        self._shapes = {part.name: _shape(part) for part in variables + expressions}
        self._families = _families(variables + constraints, model.periods)

    def numbers(self, parameters: Floats) -> Numbers:
        """Return the instance for these parameter values, which end with a 1."""
        lower = self._column_lower(parameters)
        cost = np.zeros_like(lower)
        cost[self._objective.columns] = self._objective.entries(parameters)
        constants = self.matrix.constants(parameters)
        return Numbers(
            cost=cost,
            column_lower=lower,
            column_upper=self._column_upper(parameters),
            row_lower=self._row_lower(parameters) - constants,
            row_upper=self._row_upper(parameters) - constants,
            entries=self.matrix.entries(parameters),
        )

    def results(self, parameters: Floats, values: Floats) -> dict[str, Floats]:
        """Return every variable and named expression, by its full name in the model."""
        results = np.concatenate([values, self._expressions.times(parameters, values)])
        return {
            name: results[span].reshape(self._shapes[name])
            for name, span in self._result_range.items()
        }

    def counterparts(self, earlier_period: Ints) -> Ints:
        """Return for each column, then each row, its position in an earlier plan."""
        family, period, position = self._families
        own = np.arange(len(family))
        found = position[family, earlier_period[period]]
        return np.where((period >= 0) & (found >= 0), found, own)


def _members(components: Sequence[Any]) -> list[Any]:
    return [member for component in components for member in component.values()]


def _ranges(components: Sequence[Any]) -> Iterator[tuple[str, slice]]:
    start = 0
    for component in components:
        yield component.name, slice(start, start + len(component))
        start += len(component)


def _shape(component: Any) -> tuple[int, ...]:
    if not component.is_indexed():
        return ()
    shape = tuple(len(axis) for axis in component.index_set().subsets())
    return shape if np.prod(shape) == len(component) else (-1,)


def _bounds(bounds: Sequence[Expression], absent: float, expand: Expander) -> Polynomials:
    terms = [
        (entry, number, parameters)
        for entry, bound in enumerate(bounds)
        for number, parameters, _ in expand(absent if bound is None else bound)
    ]
    return Polynomials(len(bounds), terms)


def _families(components: Sequence[Any], periods: pyo.Set) -> tuple[Ints, Ints, Ints]:
    """Group members that differ only in their period: (family, period, position by both)."""
    families: dict[tuple[int, object], int] = {}
    members = []
    for component in components:
        timed = component.is_indexed() and next(iter(component.index_set().subsets())) is periods
        for index in component:
            period, *rest = index if isinstance(index, tuple) else (index,)
            key = (id(component), tuple(rest) if timed else None)
            members.append((families.setdefault(key, len(families)), period if timed else -1))
    family, period = np.array(members).T
    position = np.full((len(families), len(periods)), -1)
    position[family[period >= 0], period[period >= 0]] = np.flatnonzero(period >= 0)
    return family, period, position
