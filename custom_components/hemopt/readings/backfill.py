"""Replays the recorder's history through a gauge."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from homeassistant.components.recorder import history
from homeassistant.components.recorder.db_schema import RecorderRuns
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.recorder import session_scope
from homeassistant.util import dt as dt_util

from ..const import STEP_S
from ..hemopt_core.series import DAY_S, Floats
from .gauge import Gauge

type Span = tuple[float, float]


def downtimes(hass: HomeAssistant) -> list[Span]:
    """Return when nothing was recorded, so that no state is taken to have lasted through it."""
    with session_scope(hass=hass, read_only=True) as session:
        runs = session.query(RecorderRuns.start, RecorderRuns.end).order_by(RecorderRuns.start)
        stamps = [
            [moment.replace(tzinfo=dt_util.UTC).timestamp() for moment in (start, end or start)]
            for start, end in runs
        ]
    gaps = ((earlier[1], later[0]) for earlier, later in pairwise(stamps))
    return [(start, end) for start, end in gaps if end - start > STEP_S / 2]


def replay(hass: HomeAssistant, gauge: Gauge, start: int, now: float, down: list[Span]) -> Floats:
    """Feed a gauge up to now, and return its finished steps. Runs in the recorder's executor.

    It reads a day at a time, because a meter may have reported every second.
    """
    states: dict[str, State] = {}
    rows = [np.zeros(0)]
    for first in range(start, int(now) + 1, DAY_S):
        last = min(first + DAY_S, now)
        edges = np.arange(first, int(last) + 1, STEP_S)
        changes = _changes(hass, gauge.signal.entity_ids, first, last, opening=first == start)
        ticks = ((float(edge), None) for edge in edges)
        for at, state in sorted([*changes, *ticks], key=lambda event: event[0]):
            if state is not None:
                states[state.entity_id] = state
            is_down = any(since < at < until for since, until in down)
            gauge.feed(_nothing if is_down else states.get, at)
        if len(edges) > 1:
            rows.append(gauge.take(edges))
    return np.concatenate(rows)


def _changes(
    hass: HomeAssistant, entity_ids: list[str], first: float, last: float, *, opening: bool
) -> Iterator[tuple[float, State]]:
    recorded = history.get_significant_states(
        hass,
        dt_util.utc_from_timestamp(first - 0.001),
        dt_util.utc_from_timestamp(last),
        entity_ids,
        include_start_time_state=opening,
        significant_changes_only=False,
    )
    for states in recorded.values():
        for state in states:
            if isinstance(state, State):
                yield max(first, state.last_updated.timestamp()), state


def _nothing(entity_id: str) -> None:
    return None
