"""Undoes a wrong clock that is soon corrected.

A jump ahead looks like any pause, so the controller goes along with every jump. It keeps its
memory from before, and returns to that if the clock jumps back by about as much.
"""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass, replace

from ..history import History
from ..messages import Readings
from ..series import DAY_S, Json, Table, to_seconds
from .estimator_state import EstimatorState

_KEPT_FOR_S = DAY_S


@dataclass(frozen=True)
class Checkpoint:
    """The memory before a jump of the clock. Its fields are stored."""

    memory: Json
    jump_s: int
    resumed_at: int
    """By the clock after the jump."""

    def is_undone_by(self, jump_s: int, step_s: int) -> bool:
        """Tell whether another jump cancels this one, but for time that really passed."""
        passed_s = self.jump_s + jump_s
        opposite = self.jump_s * jump_s < 0 and abs(jump_s) > step_s
        return opposite and -step_s <= passed_s <= abs(jump_s) / 2 + 2 * step_s

    def outweighs(self, jump_s: int) -> bool:
        """Tell whether another jump is a mere pause beside this one, or the usual pace of plans."""
        return abs(jump_s) <= abs(self.jump_s) / 4 or jump_s == self.jump_s


def follow_clock(
    state: EstimatorState, kept: Checkpoint | None, readings: Readings
) -> tuple[EstimatorState, Checkpoint | None, Readings]:
    """Return the state to go on from, the checkpoint to keep, and the readings to take in."""
    history, now = state.history, to_seconds(readings.time)
    end = now - now % history.step_s
    jump_s = end - history.end
    if kept and history.end - kept.resumed_at > _KEPT_FOR_S:
        kept = None
    if not history.end or 0 <= jump_s <= history.step_s:
        return state, kept, readings
    if kept and kept.is_undone_by(jump_s, history.step_s):
        restored = EstimatorState(state.home, deepcopy(kept.memory))
        lived_s = min(history.end - kept.resumed_at, end - restored.history.end)
        past = _dated_anew(history, lived_s // history.step_s, end, readings)
        return restored, None, replace(readings, past=past)
    if not (kept and kept.outweighs(jump_s)):
        kept = Checkpoint(deepcopy(state.memory()), jump_s, end)
    return state, kept, readings


def _dated_anew(history: History, rows: int, end: int, readings: Readings) -> Table | None:
    """Return the readings' past, with the last rows of a log moved so that they end at `end`."""
    if rows <= 0:
        return readings.past
    log = History(history.step_s)
    log.advance(end, readings.past)
    lived = {name: history.values(name, rows) for name in readings.now}
    log.advance(end, Table(end - rows * history.step_s, history.step_s, lived))
    return log.table(len(log))
