"""The simulated heat pump or chiller of every plant: a tested machine, scaled to its rating."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..series import Floats


class Datasheet(NamedTuple):
    """COPs to EN 14511, by source temperature, at two supply temperatures. The first is rated."""

    source_c: tuple[float, ...]
    supply_c: tuple[float, float]
    cop: tuple[tuple[float, ...], tuple[float, ...]]


# Output over input, from the makers' tables as the Modelica Buildings and IBPSA libraries list
# them: Viessmann's Vitocal 251-A08 on air, and Ochsner's GMSW 15 plus on brine.
AIR_SOURCE = Datasheet(
    (-20, -15, -7, 2, 7, 10, 20),
    (35, 55),
    ((2.11, 2.31, 2.70, 3.70, 4.90, 5.09, 7.17), (1.64, 1.79, 2.08, 2.74, 3.14, 3.41, 4.50)),
)
AIR_CHILLER = Datasheet(
    (20, 25, 30, 35, 45), (7, 18), ((4.9, 4.1, 3.4, 2.8, 1.8), (6.9, 5.8, 5.0, 4.0, 2.7))
)
GROUND_SOURCE = Datasheet((-5, 0, 5), (35, 55), ((3.96, 4.39, 4.88), (2.39, 2.69, 3.04)))

_LOADS, _COP_BY_LOAD = (0.33, 0.56, 1.0), (4.55, 4.36, 4.17)
"""The four-speed heat pump of 11 HSPF in NREL's OCHRE. It is the flattest one there, because the
cooler supply that comes with a low load is counted apart. Cycling below these loads is left out."""
_BEYOND_TESTS_K = 10.0
"""How far a trend is carried on past the last test point."""


class SimulatedHeatPump:
    """COP = scale(source) * tested(source, supply) * speed(load) / speed(rated load).

    | Symbol | Is                                                                        |
    | tested | The tested machine's COP, which changes by a fixed share for each kelvin  |
    |        | between its test points                                                   |
    | scale  | What takes it through the rated points                                    |
    | speed  | How the COP falls with the load, which is a share of full power           |
    """

    def __init__(
        self,
        machine: Datasheet,
        source_c: Sequence[float],
        cop: Sequence[float],
        supply_c: ArrayLike | None = None,
        load: float = 1.0,
    ) -> None:
        """It has each `cop` at each rising `source_c`, at that supply temperature and load."""
        tested_c, logs = np.array(machine.source_c, dtype=float), np.log(machine.cop)
        beyond = np.diff(logs)[:, [0, -1]] / np.diff(tested_c)[[0, -1]] * _BEYOND_TESTS_K
        self._source_c = [tested_c[0] - _BEYOND_TESTS_K, *tested_c, tested_c[-1] + _BEYOND_TESTS_K]
        self._logs = np.column_stack([logs[:, 0] - beyond[:, 0], logs, logs[:, -1] + beyond[:, 1]])
        self._supply_c = machine.supply_c
        rated = self._tested(source_c, machine.supply_c[0] if supply_c is None else supply_c, load)
        self._rated_c, self._scales = source_c, np.divide(cop, rated)

    def cop(self, source_c: ArrayLike, supply_c: ArrayLike, load: ArrayLike = 1.0) -> Floats:
        """Return the heat or cold that is delivered for each kW drawn."""
        scale = np.interp(np.asarray(source_c, dtype=float), self._rated_c, self._scales)
        return np.asarray(scale * self._tested(source_c, supply_c, load))

    def _tested(self, source_c: ArrayLike, supply_c: ArrayLike, load: ArrayLike) -> Floats:
        source, (low_c, high_c) = np.asarray(source_c, dtype=float), self._supply_c
        low, high = (np.interp(source, self._source_c, row) for row in self._logs)
        supply = np.minimum(np.maximum(supply_c, low_c - _BEYOND_TESTS_K), high_c + _BEYOND_TESTS_K)
        speed = np.interp(np.asarray(load, dtype=float), _LOADS, _COP_BY_LOAD)
        return np.asarray(speed * np.exp(low + (high - low) * (supply - low_c) / (high_c - low_c)))
