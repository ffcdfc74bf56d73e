"""What one plan asks of a buffer store: its load, its range, changeovers and overrides."""

from __future__ import annotations

import numpy as np

from ...planning.outlook import Outlook
from ...series import HOUR_S, Floats, Mask
from .conditions import Conditions
from .settings import BufferSettings

_OUT_OF_RANGE_K = 0.5


class Task:
    """Arrays are by period."""

    def __init__(
        self,
        store: BufferSettings,
        outlook: Outlook,
        temperature_c: float | None,
        load_kw: Floats,
        cooling: Floats,
        changed_at: float | None = None,
    ) -> None:
        """Take the load and the season by step. Without a temperature, the tank starts empty.

        `changed_at` is the latest changeover, or None where nothing is known of the past.
        """
        horizon = outlook.horizon
        self.store, self.horizon = store, horizon
        self.conditions = now = Conditions(store, outlook.mean, horizon.mean(cooling))
        self.initial_c = float(now.empty_c[0]) if temperature_c is None else temperature_c
        self.load_kw = now.served_kw(horizon.mean(load_kw))
        if changed_at is None:
            short_k = now.sign[0] * (now.empty_c[0] - self.initial_c)
            unready = store.exchanger is not None and short_k > _OUT_OF_RANGE_K
            changed_at = float(horizon.edges[0]) if unready else 0.0
        self.changed_at = changed_at
        self.settling, self.excused = self._changeovers()
        self.boosted, self.released = (
            horizon.mean(outlook.overridden(store.name, kind)) > 0.5
            for kind in ("boost", "released")
        )

    @property
    def limits_c(self) -> tuple[Floats, Floats]:
        """The lowest and the highest temperature."""
        now = self.conditions
        empty_c = np.where(self.excused, -now.sign * np.inf, now.empty_c)
        heating = now.sign > 0
        return np.where(heating, empty_c, now.full_c), np.where(heating, now.full_c, empty_c)

    @property
    def aim(self) -> tuple[Mask, Floats]:
        """Where the tank is to follow a temperature whatever the price, and that temperature."""
        now = self.conditions
        follows_curve = (self.settling | self.released) & (self.store.exchanger is None)
        return self.boosted | follows_curve, np.where(self.boosted, now.full_c, now.empty_c)

    @property
    def most_output_kw(self) -> Floats:
        """The backup heater never hurries a changeover or a boost; it only helps with the load."""
        now = self.conditions
        unhurried = self.settling | self.boosted
        return np.where(unhurried, np.maximum(now.sources_kw, self.load_kw), np.inf)

    def _changeovers(self) -> tuple[Mask, Mask]:
        """Return the periods just after a change, and those in which the tank may be past empty.

        Behind an exchanger the building does not need the tank, so it may also be run down early.
        """
        edges, window_s = self.horizon.period_edges, self.store.settling_hours * HOUR_S
        coming = edges[1:-1][np.diff(self.conditions.sign) != 0]
        since_s = edges[1:, None] - np.append(coming, self.changed_at)
        settling = ((since_s > 0) & (since_s < window_s)).any(axis=1)
        near = (np.abs(since_s) < window_s).any(axis=1)
        return settling, near if self.store.exchanger else settling
