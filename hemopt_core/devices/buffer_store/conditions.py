"""What the weather and the season make of a buffer store, row by row."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ...series import Floats
from ...spec import Varying
from .settings import BufferSettings, Source

ValuesOf: TypeAlias = Callable[[Varying], Floats]
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """Electricity against output, by row and piece. The pieces are used strictly in turn."""

    output_kw: Floats
    power_kw: Floats
    """What a piece adds. It is negative where a machine passes into a better mode."""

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


class Conditions:
    """Each attribute has a value for each row: a minute, a step or a period."""

    def __init__(self, store: BufferSettings, values_of: ValuesOf, cooling_share: Floats) -> None:
        self._store = store
        cooling, outdoor_c = cooling_share > 0.5, values_of(store.outdoor_c)
        self.sign = np.where(cooling, -1.0, 1.0)
        """How charging moves the tank's temperature."""
        self.ambient_c = values_of(store.ambient_c)
        self.supply_c = np.where(
            cooling,
            np.interp(outdoor_c, *np.transpose(store.cooling_curve)),
            np.interp(outdoor_c, *np.transpose(store.heating_curve)),
        )
        useful_c = self.supply_c
        self.charges_until_c = self.draws_until_c = self.supply_c
        """Where the flow through an exchanger ends."""
        if exchanger := store.exchanger:
            useful_c = np.where(cooling, exchanger.cooling_max_c, exchanger.heating_min_c)
            spread_k = np.where(cooling, exchanger.cooling_rise_k, exchanger.heating_drop_k)
            self.charges_until_c = self.supply_c - self.sign * exchanger.margin_k
            self.draws_until_c = self.supply_c - self.sign * (spread_k - exchanger.margin_k)
        min_c, max_c = values_of(store.min_c), values_of(store.max_c)
        self.empty_c = np.minimum(np.maximum(useful_c, min_c), max_c)
        self.full_c = np.where(cooling, min_c, max_c)
        self.backup_kw = ~cooling * store.backup_kw * store.backup_efficiency
        self.curve = self._join_sources(values_of, outdoor_c)
        self.sources_kw = self.curve.output_kw.sum(axis=1) - self.backup_kw

    def served_kw(self, load_kw: Floats) -> Floats:
        """Return the load that the season serves, as a positive number."""
        return np.asarray(np.maximum(self.sign * load_kw, 0))

    def _join_sources(self, values_of: ValuesOf, outdoor_c: Floats) -> PowerCurve:
        """Line up the season's sources by their COP at full output, and then the backup heater."""
        store = self._store
        outputs, powers, ranks = [], [], []
        pieces = {"heating": int(store.backup_kw > 0), "cooling": 0}
        for source in store.source:
            curve, full_cop = _curve_of(source, outdoor_c)
            most_kw = np.where((self.sign < 0) == (source.serves == "cooling"), np.inf, 0.0)
            if source.most_kw:
                most_kw = most_kw.clip(max=np.interp(outdoor_c, source.outdoor_c, source.most_kw))
            if source.available_kw is not None:
                most_kw = np.minimum(most_kw, values_of(source.available_kw))
            curve = curve.up_to(most_kw)
            outputs.append(curve.output_kw)
            powers.append(curve.power_kw)
            ranks.append(np.repeat(-full_cop[:, None], len(source.output_kw), axis=1))
            pieces[source.serves] += len(source.output_kw)
        output_kw = np.column_stack([*outputs, self.backup_kw])
        power_kw = np.column_stack([*powers, self.backup_kw / store.backup_efficiency])
        rank = np.where(output_kw > 0, np.column_stack([*ranks, np.zeros(len(output_kw))]), 1)
        order = np.argsort(rank, axis=1, kind="stable")[:, : max(pieces.values())]
        rows = np.arange(len(order))[:, None]
        return PowerCurve(output_kw[rows, order], power_kw[rows, order])


def _curve_of(source: Source, outdoor_c: Floats) -> tuple[PowerCurve, Floats]:
    """Return a source's curve, and its COP at full output."""
    columns = np.transpose(source.cop)
    cop = np.column_stack([np.interp(outdoor_c, source.outdoor_c or [0], c) for c in columns])
    output_kw = np.broadcast_to(np.diff(source.output_kw, prepend=0), cop.shape)
    return PowerCurve(output_kw, np.diff(source.output_kw / cop, prepend=0)), cop[:, -1]
