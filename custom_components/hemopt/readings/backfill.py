"""Replays the recorder's history through a gauge."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

import numpy as np
from homeassistant.components.recorder import history
from homeassistant.components.recorder.db_schema import RecorderRuns, States
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.recorder import session_scope
from homeassistant.util import dt as dt_util
from sqlalchemy import func
from sqlalchemy.orm import Session

from ..const import STEP_S
from ..hemopt_core.series import DAY_S, Floats
from .gauge import Gauge

type Downtime = tuple[float, float]

_SHORTEST_GAP_S = STEP_S / 2


def downtimes(hass: HomeAssistant) -> list[Downtime]:
    """Return when nothing was recorded, so that no state is taken to have lasted through it."""
    with session_scope(hass=hass, read_only=True) as session:
        runs = session.query(RecorderRuns).order_by(RecorderRuns.start).all()
        gaps = [(_end_of(run, session), _stamp(later.start)) for run, later in pairwise(runs)]
    return [(start, end) for start, end in gaps if end - start > _SHORTEST_GAP_S]


def _end_of(run: RecorderRuns, session: Session) -> float:
    """After a crash or a power cut, the recorder says that a run lasted until the next began."""
    start, end = _stamp(run.start), _stamp(run.end or run.start)
    if not run.closed_incorrect:
        return end
    # The next run's first states may be a little older than that run itself.
    before = States.last_updated_ts < end - _SHORTEST_GAP_S
    last: float | None = session.query(func.max(States.last_updated_ts)).filter(before).scalar()
    return max(start, last or start)


def _stamp(moment: datetime) -> float:
    return moment.replace(tzinfo=dt_util.UTC).timestamp()


def replay(
    hass: HomeAssistant, gauge: Gauge, start: int, now: float, down: list[Downtime]
) -> Floats:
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
            gauge.feed(({} if is_down else states).get, at)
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
