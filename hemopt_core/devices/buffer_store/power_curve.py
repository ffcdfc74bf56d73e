"""The controller's model of a buffer store's sources."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...series import Floats
from .._cop import CopCurve
from .conditions import BufferConditions
from .settings import BufferSettings

_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """Electricity against output, by row and piece. The pieces are used strictly in turn."""

    output_kw: Floats
    power_kw: Floats
    """What a piece adds. It is negative where a machine passes into a better mode."""

    @classmethod
    def of(cls, store: BufferSettings, now: BufferConditions) -> PowerCurve:
        """Line up the season's sources by their COP at full output, and then the backup heater."""
        outputs, powers, ranks = [], [], []
        pieces = {"heating": int(store.backup_kw > 0), "cooling": 0}
        for source, most_kw in zip(store.source, now.limits_kw, strict=True):
            curves = [
                CopCurve(column, source.outdoor_c or [0])
                for column in zip(*source.cop, strict=True)
            ]
            cop = np.column_stack([curve.at(now.outdoor_c) for curve in curves])
            output_kw = np.broadcast_to(np.diff(source.output_kw, prepend=0), cop.shape)
            curve = cls(output_kw, np.diff(source.output_kw / cop, prepend=0)).up_to(most_kw)
            outputs.append(curve.output_kw)
            powers.append(curve.power_kw)
            ranks.append(np.broadcast_to(-cop[:, -1:], cop.shape))
            pieces[source.serves] += len(source.output_kw)
        output_kw = np.column_stack([*outputs, now.backup_kw])
        power_kw = np.column_stack([*powers, now.backup_kw / store.backup_efficiency])
        rank = np.where(output_kw > 0, np.column_stack([*ranks, np.zeros(len(output_kw))]), 1)
        order = np.argsort(rank, axis=1, kind="stable")[:, : max(pieces.values())]
        rows = np.arange(len(order))[:, None]
        return cls(output_kw[rows, order], power_kw[rows, order])

    def __getitem__(self, rows: slice) -> PowerCurve:
        return PowerCurve(self.output_kw[rows], self.power_kw[rows])

    def up_to(self, most_kw: Floats) -> PowerCurve:
        """Return the curve without the output beyond a limit."""
        used = self.shares(most_kw)
        return PowerCurve(self.output_kw * used, self.power_kw * used)

    def shares(self, output_kw: Floats) -> Floats:
        """Return how much of each piece an output uses."""
        return _shares(self.output_kw, output_kw)

    def power_at(self, output_kw: Floats) -> Floats:
        """Return what an output draws."""
        return np.asarray((self.power_kw * self.shares(output_kw)).sum(axis=1))

    def output_at(self, power_kw: Floats) -> Floats:
        """Return the least output that draws a power."""
        highest_kw = np.maximum.accumulate(self.power_kw.cumsum(axis=1), axis=1)
        used = _shares(np.diff(highest_kw, prepend=0), power_kw)
        return np.asarray((self.output_kw * used).sum(axis=1))

    @property
    def least_power_per_output(self) -> Floats:
        """The inverse of the best COP; zero where nothing can run."""
        output_kw = self.output_kw.cumsum(axis=1)
        return np.asarray((self.power_kw.cumsum(axis=1) / np.maximum(output_kw, _TINY)).min(axis=1))


def _shares(pieces: Floats, total: Floats) -> Floats:
    before = pieces.cumsum(axis=1) - pieces
    return np.asarray(((total[:, None] - before) / np.maximum(pieces, _TINY)).clip(0, 1))
