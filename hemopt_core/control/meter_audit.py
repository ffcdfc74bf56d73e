"""Judges the main meter by the log, and mends the log once a wrong meter has been put right."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from itertools import product
from typing import Literal, TypeAlias

import numpy as np

from ..clock import hour_of_day
from ..history import History, Situation
from ..learning.solar import EXPORT_CAPPED
from ..messages import BASE_LOAD, GRID_POWER, Wiring
from ..series import DAY_S, HOUR_S, Floats, Json, Mask, run_lengths

Doubt: TypeAlias = Literal["reversed", "unresponsive"]

_NOISE_KW = 0.05
_NIGHT_FROM, _NIGHT_UNTIL = 21, 5
_ALL_NIGHT_H = 7
"""A battery that hemopt does not know sells for a few dear hours, and not for all of the night."""
_STRAY_SHARE = 0.1
"""Of the rows may contradict a verdict, since meters are late and some powers are estimates."""
_SWITCHED_KW = 0.8
_LEAST_SWITCHINGS = 3
_LONGEST_LAG_H = 2
"""An hourly counter is logged up to an hour after the hour that it reports."""
_MEASURES_POWER = ("power_kw", "meter_kw", "charge_kwh")


class MeterAudit:
    """A doubt stands until the log speaks against it, or the main meter is read another way."""

    def __init__(self, memory: Json | None = None) -> None:
        memory = memory or {}
        self._doubt: Doubt | None = memory.get("doubt")
        self._since: int = memory.get("since", 0)
        self._wiring: Mapping[str, Wiring] = memory.get("wiring", {})

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {"doubt": self._doubt, "since": self._since, "wiring": dict(self._wiring)}

    def judge(self, situation: Situation, appliances: Collection[str]) -> None:
        """Look at the last day."""
        history = situation.history
        if GRID_POWER not in self._wiring or not situation.fresh_rows:
            return
        last_day = _Evidence(situation, DAY_S // history.step_s)
        measured_kw = _measured_kw(situation, appliances, len(last_day.grid_kw))
        gains = last_day.gains(measured_kw, off_zero=np.logical_and)
        if last_day.is_reversed(last_day.gains(measured_kw, off_zero=np.logical_or)):
            doubt: Doubt | None = "reversed"
        elif last_day.is_unresponsive(gains):
            doubt = "unresponsive"
        elif self._doubt == "reversed":
            doubt = self._doubt if last_day.may_be_reversed else None
        else:
            doubt = None if _answers(gains) else self._doubt
        if doubt != self._doubt:
            self._doubt, self._since = doubt, history.end - DAY_S

    def status(self) -> Json:
        """Return the topic that it adds to `Decision.site`, while there is a doubt."""
        return {"meter_doubt": self._doubt} if self._doubt else {}

    def mend(self, situation: Situation) -> int | None:
        """Mend the log after a change of wiring. Return since when its powers had been false."""
        history, before, wiring = situation.history, self._wiring, situation.readings.wiring
        self._wiring = wiring
        changed = [name for name in before if before[name] != wiring.get(name)]
        false = np.zeros(len(history), dtype=bool)
        if GRID_POWER in changed:
            if self._doubt == "reversed":
                false |= _turn_round(situation)
            elif self._doubt:  # Its readings stay, as the least that the month's peak can be.
                history.drop(BASE_LOAD, history.times >= self._since)
            self._doubt = None
        for name, other in product(changed, before):
            if name != other and _shares(before, name, other) and not _shares(wiring, name, other):
                false |= _count_once(history, name, other)
        return int(history.times[false][0]) if false.any() else None


class _Evidence:
    """The last rows of a log. A base load below zero is impossible, but for unknown sources."""

    def __init__(self, situation: Situation, rows: int) -> None:
        history = situation.history
        self.grid_kw = history.values(GRID_POWER, rows)
        self._base_kw = history.values(BASE_LOAD, rows)
        self._step_h = history.step_h
        hour = hour_of_day(history.edges(len(self.grid_kw))[:-1], situation.zone)
        night = (hour >= _NIGHT_FROM) | (hour < _NIGHT_UNTIL)
        turned_kw = self._base_kw - 2 * self.grid_kw
        self._cannot_turn = turned_kw < -_NOISE_KW
        # By day, panels that hemopt does not know may explain anything.
        self.wrong = night & (self._base_kw < -_NOISE_KW) & (self.grid_kw < -_NOISE_KW)
        self.right = night & self._cannot_turn & (self.grid_kw > _NOISE_KW)

    @property
    def may_be_reversed(self) -> bool:
        """Whether the night leaves room for the other sign."""
        return bool(self.right.sum() <= _STRAY_SHARE * self.wrong.sum())

    def gains(self, measured_kw: Floats, off_zero: np.ufunc) -> list[Floats]:
        """Return the meter's change as a share of each switching, by hours of lag.

        A battery that hemopt does not know holds the meter at zero, whatever is switched. So a
        switching counts only if the meter is off zero; `off_zero` joins before and after.
        """
        grid_kw, devices_kw, sure_kw = (
            self._hourly(kw) for kw in (self.grid_kw, self.grid_kw - self._base_kw, measured_kw)
        )
        change_kw = np.diff(devices_kw)
        flows = abs(grid_kw) > 2 * _NOISE_KW
        seen = off_zero(flows[:-1], flows[1:])
        sure = np.diff(sure_kw) * np.sign(change_kw) >= _SWITCHED_KW
        hours = np.flatnonzero(sure & seen & (abs(change_kw) >= _SWITCHED_KW))
        answer_kw = np.append(np.diff(grid_kw), [np.nan] * _LONGEST_LAG_H)
        by_lag = (answer_kw[hours + lag] / change_kw[hours] for lag in range(_LONGEST_LAG_H + 1))
        by_lag = (gains[np.isfinite(gains)] for gains in by_lag)
        return [gains for gains in by_lag if len(gains) >= _LEAST_SWITCHINGS]

    def is_reversed(self, gains: list[Floats]) -> bool:
        """Tell whether it exports all night, or moves against the devices where it could."""
        if not self.may_be_reversed or _answers(gains[:1]):
            return False
        wrong_h = self.wrong.sum() * self._step_h
        could = wrong_h >= 1 or self._cannot_turn.mean() <= _STRAY_SHARE
        opposes = bool(gains) and np.mean(abs(gains[0] + 1) < 0.5) >= 0.75
        return bool(wrong_h >= _ALL_NIGHT_H or (could and opposes))

    def is_unresponsive(self, gains: list[Floats]) -> bool:
        """Tell whether it ignores the devices, and has shown less than they alone drew."""
        too_low = (self._base_kw < -_SWITCHED_KW / 2) & (self.grid_kw > 2 * _NOISE_KW)
        ignores = len(gains) > _LONGEST_LAG_H and abs(np.median(gains[0])) < 0.25
        return bool(ignores and not _answers(gains) and too_low.sum() * self._step_h >= 1)

    def _hourly(self, kw: Floats) -> Floats:
        rows = max(1, round(1 / self._step_h))
        means: Floats = kw[len(kw) % rows :].reshape(-1, rows).mean(axis=1)
        return means


def _answers(gains: list[Floats]) -> bool:
    return any(np.median(each) >= 0.4 for each in gains)


def _measured_kw(situation: Situation, appliances: Collection[str], rows: int) -> Floats:
    """Return the power of the appliances that have a meter. The others' is a guess."""
    now, total_kw = situation.readings.now, np.zeros(rows)
    for name in appliances:
        if any(f"{name}.{quantity}" in now for quantity in _MEASURES_POWER):
            total_kw = total_kw + situation.history.values(f"{name}.power_kw", rows)
    return total_kw


def _turn_round(situation: Situation) -> Mask:
    """Reverse the meter's rows since it was last seen to be right, and return which they are."""
    history = situation.history
    evidence, rows = _Evidence(situation, len(history)), np.arange(len(history))
    lasting = run_lengths(evidence.right) * history.step_s >= HOUR_S
    wrong: Mask = rows > rows[evidence.right & lasting].max(initial=-1)
    grid_kw = evidence.grid_kw.copy()
    history.write(GRID_POWER, np.where(wrong, -grid_kw, grid_kw))
    history.write(BASE_LOAD, history.values(BASE_LOAD) - np.where(wrong, 2 * grid_kw, 0))
    history.drop(EXPORT_CAPPED, wrong)
    if not wrong.all():  # It turned at some time between two nights.
        unsure = wrong & (rows < rows[evidence.wrong & wrong].min(initial=len(rows)))
        history.drop(GRID_POWER, unsure)
        history.drop(BASE_LOAD, unsure)
    return wrong


def _count_once(history: History, name: str, other: str) -> Mask:
    """Drop the rows in which a signal repeats another, and return which they are."""
    own_kw, other_kw = abs(history.values(name)), abs(history.values(other))
    same = np.isclose(own_kw, other_kw)
    twice: Mask = same & np.logical_or.accumulate(same & (own_kw > 0))
    for signal in {BASE_LOAD, name, f"{name.rpartition('.')[0]}.power_kw"} - {GRID_POWER}:
        history.drop(signal, twice)
    return twice


def _shares(wiring: Mapping[str, Wiring], name: str, other: str) -> bool:
    return not wiring.get(name, {}).keys().isdisjoint(wiring.get(other, {}))
