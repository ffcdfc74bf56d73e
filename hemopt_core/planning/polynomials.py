"""Pyomo expressions as arrays, so that new parameter values cost a few NumPy calls."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from pyomo.core.expr import DivisionExpression, NegationExpression, ProductExpression, SumExpression

from ..series import Floats

Expression: TypeAlias = Any
Term: TypeAlias = tuple[float, tuple[int, ...], int]
"""A number, times some parameters, times one variable's column or CONSTANT."""

CONSTANT = -1


class Expander:
    """Multiplies out expressions that are linear in their variables."""

    def __init__(self, variables: Iterable[object], parameters: Iterable[object]) -> None:
        self._leaves: dict[int, list[Term]] = {
            id(variable): [(1.0, (), column)] for column, variable in enumerate(variables)
        }
        for index, parameter in enumerate(parameters):
            self._leaves[id(parameter)] = [(1.0, (index,), CONSTANT)]

    def column(self, variable: object) -> int:
        """Return a variable's column."""
        return self._leaves[id(variable)][0][2]

    def __call__(self, node: Expression) -> list[Term]:
        """Return the terms whose sum is the expression."""
        if leaf := self._leaves.get(id(node)):
            return leaf
        if isinstance(node, SumExpression):
            return [term for part in node.args for term in self(part)]
        if isinstance(node, ProductExpression):
            return _multiply(self(node.args[0]), self(node.args[1]))
        if isinstance(node, int | float | np.number):
            return [(float(node), (), CONSTANT)] if node else []
        if isinstance(node, NegationExpression):
            return _multiply([(-1.0, (), CONSTANT)], self(node.args[0]))
        if isinstance(node, DivisionExpression) and isinstance(node.args[1], int | float):
            return _multiply([(1 / node.args[1], (), CONSTANT)], self(node.args[0]))
        if node.is_named_expression_type():
            return self(node.expr)
        if node.is_constant():
            return self(node())
        raise TypeError(f"only sums and products of inputs and variables can be solved: {node}")


def _multiply(left: list[Term], right: list[Term]) -> list[Term]:
    product = []
    for number, parameters, column in left:
        for other_number, other_parameters, other_column in right:
            if column != CONSTANT and other_column != CONSTANT:
                raise TypeError("a product of two variables is not linear")
            product.append(
                (number * other_number, parameters + other_parameters, max(column, other_column))
            )
    return product


class Polynomials:
    """A vector in which each entry is a sum of products of parameters."""

    def __init__(self, size: int, terms: list[tuple[int, float, tuple[int, ...]]]) -> None:
        """Take each term as its entry, its number and its parameters."""
        degree = max((len(parameters) for _, _, parameters in terms), default=0)
        padded = [parameters + (-1,) * (degree - len(parameters)) for _, _, parameters in terms]
        self._size = size
        self._entries = np.array([term[0] for term in terms], dtype=np.intp)
        self._numbers = np.array([term[1] for term in terms], dtype=float)
        self._factors = np.array(padded, dtype=np.intp).reshape(len(terms), degree).T.copy()

    def __call__(self, parameters: Floats) -> Floats:
        """Evaluate, given the parameters followed by a 1."""
        products = self._numbers * parameters[self._factors].prod(axis=0)
        return np.bincount(self._entries, products, self._size).astype(float, copy=False)
