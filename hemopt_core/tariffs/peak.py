"""The `[grid.peak]` table: a monthly fee on the highest mean import of an interval."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Literal, Self
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field, model_validator

from ..series import MINUTE_S, Floats, Ints
from ..spec import NotNegative, Power, Share, Spec, suggest
from ..time_window import TimeWindow, first_match
from .presets import PEAK_PRESETS

_PRICINGS = ("price_per_kw", "steps")


class Step(Spec):
    """The whole monthly fee for a peak from `from_kw` up to the next step."""

    from_kw: Power
    fee: NotNegative


class PeakWindow(TimeWindow):
    """A time in which intervals count, fully or in part."""

    weight: Share = 1.0


class Peak(Spec):
    """The billed peak is the mean of the month's `highest_days` highest daily peaks."""

    preset: str | None = None
    price_per_kw: NotNegative | None = None
    steps: tuple[Step, ...] = Field(default=(), max_length=50)
    interval_minutes: Literal[15, 30, 60] = 60
    highest_days: int = Field(default=1, ge=1, le=10)
    windows: tuple[PeakWindow, ...] = Field(default=(), max_length=50)
    """Without any, all intervals count."""
    floor_kw: Power = 0.0
    so_far_kw: Power | None = None
    """The billed peak when the run starts. Without it, the controller reads its log."""
    margin_kw: Power = 0.2
    """How far the rolling plan stays below a peak that it does not mean to raise."""

    @property
    def interval_s(self) -> int:
        """The length of a metering interval."""
        return self.interval_minutes * MINUTE_S

    def weights(self, starts: Ints, zone: ZoneInfo) -> Floats:
        """Return how much the intervals that start at these instants count."""
        if not self.windows:
            return np.ones(len(starts))
        return first_match([(window, window.weight) for window in self.windows], starts, zone)

    def highest(self, daily_kw: Iterable[float]) -> list[float]:
        """Return the daily peaks that count, highest first. Days still to come are 0."""
        return sorted([*daily_kw, *[0.0] * self.highest_days], reverse=True)[: self.highest_days]

    def billed_kw(self, daily_kw: Iterable[float]) -> float:
        """Return the peak that a month with these daily peaks pays for."""
        # Rounded, so that a peak exactly on a step's edge is not decided by float noise.
        return max(self.floor_kw, round(sum(self.highest(daily_kw)) / self.highest_days, 6))

    def fee(self, billed_kw: float) -> float:
        """Return a month's fee. A peak exactly on an edge pays the higher step."""
        if self.price_per_kw is not None:
            return self.price_per_kw * billed_kw
        return max((step.fee for step in self.steps if step.from_kw <= billed_kw), default=0.0)

    def next_step(self, billed_kw: float) -> Step | None:
        """Return the first step that would cost more."""
        fee = self.fee(billed_kw)
        return next((step for step in self.steps if step.fee > fee), None)

    def level_kw(self, daily_kw: Iterable[float], billed_kw: float) -> float:
        """Return the peak that every further day may have without passing `billed_kw`."""
        highest, days = self.highest(daily_kw), self.highest_days
        return min((days * billed_kw - sum(highest[:kept])) / (days - kept) for kept in range(days))

    @model_validator(mode="before")
    @classmethod
    def _start_from_preset(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not isinstance(name := given.get("preset"), str):
            return given
        if name not in PEAK_PRESETS:
            raise ValueError(f"unknown preset '{name}'; {suggest(name, list(PEAK_PRESETS))}")
        replaced = _PRICINGS if any(key in given for key in _PRICINGS) else ()
        return {k: v for k, v in PEAK_PRESETS[name].items() if k not in replaced} | given

    @model_validator(mode="after")
    def _has_one_rising_price(self) -> Self:
        if (self.price_per_kw is None) == (not self.steps):
            raise ValueError("give either price_per_kw or steps")
        for low, high in pairwise(self.steps):
            if high.from_kw <= low.from_kw or high.fee < low.fee:
                raise ValueError(
                    f"steps must rise, but {high.fee:g} from {high.from_kw:g} kW "
                    f"follows {low.fee:g} from {low.from_kw:g} kW"
                )
        return self
