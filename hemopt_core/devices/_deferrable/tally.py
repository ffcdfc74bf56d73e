"""Keeps count of what a device has drawn, and of what it would have drawn without hemopt."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...history import Situation
from ...series import HOUR_S, Floats, Ints, Json
from ..baseline import BaselineDraw, Review


class Tally:
    """Goes by the meter. For the running step, or without a meter, it goes by the last plans."""

    def __init__(self, appliance: str, memory: Json, quantity: str = "power_kw") -> None:
        self._appliance = appliance
        self.signal = f"{appliance}.{quantity}"
        self._instants: list[int] = memory.get("instants", [0])
        self._expected_kwh: list[float] = memory.get("expected_kwh", [0.0])
        """Summed up to each instant."""
        self._behind_kwh: float = memory.get("behind_kwh", 0.0)

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {
            "instants": self._instants,
            "expected_kwh": self._expected_kwh,
            "behind_kwh": self._behind_kwh,
        }

    def expect(self, situation: Situation, edges: Ints, power_kw: Floats) -> None:
        """Take the power that will be drawn between `edges`, which start now."""
        turns = np.flatnonzero(np.diff(power_kw, prepend=np.nan, append=np.nan) != 0)
        ahead_kwh = np.append(0, np.cumsum(power_kw * np.diff(edges) / HOUR_S))[turns]
        step_start = situation.history.end
        before_kwh, now_kwh = self._summed_kwh([step_start, edges[0]])
        self._instants = [step_start, *edges[turns].tolist()]
        self._expected_kwh = [0.0, *(now_kwh - before_kwh + ahead_kwh).tolist()]

    def log(self, situation: Situation) -> None:
        """Fill in the power of the new steps that no meter measured."""
        history = situation.history
        expected_kwh = np.diff(self._summed_kwh(history.edges(situation.fresh_rows)))
        history.fill_gaps(self.signal, expected_kwh / history.step_h)

    def drawn_kwh(self, situation: Situation, since: int) -> float:
        """Return what was drawn from the start of the step that holds `since` until now."""
        history = situation.history
        rows = max(0, -(-(history.end - since) // history.step_s))
        logged_kw = history.values(self.signal, last=rows)
        running_kwh = np.diff(self._summed_kwh([history.end, situation.now]))[0]
        return float(np.nansum(logged_kw) * history.step_h + running_kwh)

    def log_owed(self, situation: Situation, owed_kwh: float) -> None:
        """Note for the baseline how much of the load was left at the end of each new step."""
        history, signal = situation.history, f"{self._appliance}.owed_kwh"
        drawn_kwh = situation.fresh(self.signal) * history.step_h
        left_kwh = owed_kwh + np.cumsum(drawn_kwh[::-1])[::-1] - drawn_kwh
        if 1 < len(drawn_kwh) < len(history):
            # After an outage, the later draws may belong to another load.
            before_kwh = history.values(signal, len(drawn_kwh) + 1)[0]
            most_kwh = (before_kwh - np.cumsum(drawn_kwh)).clip(min=0)
            left_kwh[:-1] = np.fmin(left_kwh, most_kwh)[:-1]
        history.write(signal, left_kwh)

    def baseline(self, review: Review, withheld_kw: ArrayLike) -> BaselineDraw:
        """Let the baseline draw what hemopt withheld, and rest while the real device catches up."""
        hours = review.step_h
        baseline_kw = review.power_kw(self._appliance).copy()
        owed_kwh = np.nan_to_num(review.values(f"{self._appliance}.owed_kwh"))
        for row, withheld_kwh in enumerate(np.asarray(withheld_kw) * hours):
            gained_kwh = min(withheld_kwh, owed_kwh[row] - self._behind_kwh)
            gained_kwh = max(gained_kwh, -max(0.0, baseline_kw[row]) * hours)
            baseline_kw[row] += gained_kwh / hours
            self._behind_kwh += float(gained_kwh)
        return BaselineDraw(baseline_kw, -self._behind_kwh)

    def _summed_kwh(self, instants: ArrayLike) -> Floats:
        return np.asarray(
            np.interp(np.asarray(instants, dtype=float), self._instants, self._expected_kwh)
        )
