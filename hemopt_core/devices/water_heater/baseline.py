"""The same tank, left to its own thermostat."""

from __future__ import annotations

import math

import numpy as np

from ...series import Floats, Json
from ..baseline import BaselineDraw, Review, StoreBaseline
from .settings import WaterHeaterSettings

_SAG_K = 2.0
"""How far a thermostat lets its tank cool, on average, before it heats."""
_MOST_GUESSED_ROWS = 300


class WaterHeaterBaseline:
    """While the real tank is steered, the baseline heats for the demand that is expected.

    What was really drawn shows only when the real tank is full again. The baseline's heating since
    then is scaled to that, so that it is priced in the hours when the water was used.
    """

    def __init__(self, memory: Json) -> None:
        self._store = StoreBaseline(memory.get("ahead_kwh", 0.0))
        self._guessed_kw: list[float] = list(memory.get("guessed_kw", []))

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {"ahead_kwh": self._store.ahead_kwh, "guessed_kw": list(self._guessed_kw)}

    def follow(
        self, review: Review, tank: WaterHeaterSettings, *, is_assumed: bool
    ) -> BaselineDraw:
        """Run through the reviewed rows. `late_kwh` is NaN where the tank is left to itself."""
        steered = review.steered[tank.name]
        late_kwh = np.where(steered, review.values(tank.signal("late_kwh")), np.nan)
        guessing = np.isfinite(late_kwh).all()
        leak_per_h = tank.loss_kw_per_k / tank.capacity_kwh_per_k
        sag_kwh = _SAG_K * tank.capacity_kwh_per_k / tank.cop
        baseline_kw = self._store.follow(
            review,
            tank.name,
            review.values(tank.signal("ahead_kwh")) + np.nancumsum(late_kwh),
            tank.heater_kw,
            leak_per_h,
            sag_kwh if guessing else 0.0,
        ).power_kw
        revised_kw = self._revise(baseline_kw, late_kwh, leak_per_h, review.step_h)
        revised_kw = np.trim_zeros(revised_kw, "f")
        return BaselineDraw(
            baseline_kw, self._store.ahead_kwh, revised_kw=revised_kw, is_assumed=is_assumed
        )

    def _revise(
        self, baseline_kw: Floats, late_kwh: Floats, leak_per_h: float, hours: float
    ) -> Floats:
        """Spread each late amount over the guessed heating, with the loss of keeping it hot."""
        revised_kw = np.zeros(len(self._guessed_kw) + len(baseline_kw))
        rows = zip(baseline_kw.tolist(), late_kwh.tolist(), strict=True)
        for end, (drawn_kw, kwh) in enumerate(rows, len(self._guessed_kw) + 1):
            self._guessed_kw = [*self._guessed_kw[1 - _MOST_GUESSED_ROWS :], round(drawn_kw, 3)]
            if math.isnan(kwh):
                self._guessed_kw = []
            elif kwh:
                guessed_kw, self._guessed_kw = np.clip(self._guessed_kw, 1e-9, None), []
                growth = np.exp(leak_per_h * hours * np.arange(len(guessed_kw))[::-1])
                # It cannot have drawn less than nothing. What is left over, it draws less later.
                shares = (growth * kwh / hours / guessed_kw.sum()).clip(min=-1)
                revised_kw[end - len(guessed_kw) : end] += shares * guessed_kw
                self._store.ahead_kwh -= float(shares / growth @ guessed_kw) * hours
        return revised_kw
