"""Follows one signal through time, and sums it up by step."""

import math
from collections.abc import Callable

import numpy as np
from homeassistant.core import State

from ..hemopt_core.series import HOUR_S, Floats, Ints, Series
from ..sources.errors import SourceError
from .counter import Count, Counter
from .signals import Probe, Signal

type StateOf = Callable[[str], State | None]

_LONGEST_HOLD_S = HOUR_S
"""A gauge is fed at least once a step, so a longer gap is a jump of the clock."""


class Gauge:
    """Feed it whenever one of the signal's entities changes, and at least once a step."""

    def __init__(self, signal: Signal) -> None:
        self.signal = signal
        self._tracks = [_Track(probe) for probe in signal.probes]

    @property
    def fault(self) -> SourceError | None:
        """Why the signal could not be read when it was last fed."""
        return next((track.fault for track in self._tracks if track.fault), None)

    @property
    def value(self) -> float | None:
        """The signal when it was last fed."""
        value = float(self.signal.joined(np.array(track.value) for track in self._tracks))
        return None if math.isnan(value) else value

    def carry_over(self, signal: Signal) -> bool:
        """Go on as another signal if that reads the same entities, and tell whether it does."""
        if _inputs(signal) != _inputs(self.signal):
            return False
        self.signal = signal
        for track, probe in zip(self._tracks, signal.probes, strict=True):
            track.probe = probe
        return True

    def feed(self, state_of: StateOf, at: float) -> None:
        """Read the signal at a Unix time."""
        for track in self._tracks:
            track.feed(state_of, at)

    def take(self, edges: Ints) -> Floats:
        """Return the finished steps between some edges, NaN where unknown, and forget them."""
        return self.signal.joined(track.take(edges) for track in self._tracks)


def _inputs(signal: Signal) -> list[object]:
    return [(probe.entity_ids, probe.limits, probe.at_end) for probe in signal.probes]


class _Track:
    """The values of one probe. A cumulative meter's are zero, and its counter adds the power."""

    def __init__(self, probe: Probe) -> None:
        self.probe = probe
        self.fault: SourceError | None = None
        self.value = math.nan
        self._fed_at = -math.inf
        self._forget()

    def feed(self, state_of: StateOf, at: float) -> None:
        if not -1 <= at - self._fed_at <= _LONGEST_HOLD_S:
            self._forget()
        self._fed_at = at
        try:
            sample, self.fault = self.probe.sample(state_of, at), None
        except SourceError as error:
            sample, self.fault = None, error.with_traceback(None)
        if isinstance(sample, Count):
            self._counter.add(sample, at, min(self.probe.limits[1], self.probe.most))
            self.value, held = self._counter.power_kw(at), 0.0
        else:
            self._counter.lose(at)
            self.value = math.nan if sample is None else sample
            held = self.value if abs(self.value) <= self.probe.most else math.nan
        if self._times and int(at) <= self._times[-1]:
            self._values[-1] = held
        elif not self._values or held != self._values[-1]:
            self._times.append(int(at))
            self._values.append(held)

    def take(self, edges: Ints) -> Floats:
        if not self._times:
            return np.full(len(edges) - 1, np.nan)
        starts, values = np.array(self._times), np.array(self._values)
        ends = np.append(starts[1:], max(edges[-1], starts[-1]) + 1)
        known = np.isfinite(values)
        held = Series(starts[known], ends[known], values[known])
        kept = max(0, int(np.searchsorted(starts, edges[-1], side="right")) - 1)
        del self._times[:kept], self._values[:kept]
        if self.probe.at_end:
            return np.array([held.at(edge) for edge in edges[1:]], dtype=float)
        return held.means(edges) + self._counter.take(edges)

    def _forget(self) -> None:
        self._times: list[int] = []
        self._values: list[float] = []
        self._counter = Counter()
