"""A buffer store's problem inputs: its load, its range, changeovers and overrides."""

from __future__ import annotations

import numpy as np

from ...planning.outlook import Outlook
from ...series import HOUR_S, Floats, Mask
from .conditions import BufferConditions
from .power_curve import PowerCurve
from .settings import BufferSettings

_OUT_OF_RANGE_K = 0.5


class BufferInputs:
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
        self.conditions = now = BufferConditions(store, outlook.mean, horizon.mean(cooling))
        self.curve = PowerCurve.of(store, now)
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
    def output_range_kw(self) -> tuple[Floats, Floats]:
        """The least and the most to make. Only the first period's tank is known well enough.

        The backup heater never hurries a changeover or a boost; it only helps with the load.
        """
        now, (draw_kw, intake_kw) = self.conditions, self.reach_kw
        unhurried = self.settling | self.boosted
        most_kw = np.where(unhurried, np.maximum(now.sources_kw, self.load_kw), np.inf)
        most_kw[0] = min(most_kw[0], self.load_kw[0] + intake_kw)
        least_kw = np.zeros_like(most_kw)
        least_kw[0] = np.clip(self.load_kw[0] - draw_kw, 0, min(now.sources_kw[0], most_kw[0]))
        return least_kw, most_kw

    @property
    def reach_kw(self) -> tuple[float, float]:
        """The most that the tank can give, and take, throughout the first period."""
        store, now, hours = self.store, self.conditions, float(self.horizon.hours[0])
        sign, tank_c = now.sign[0], self.initial_c
        kw_per_k = store.vessel.capacity_kwh_per_k / hours
        loss_kw = sign * store.vessel.loss_kw_per_k * (tank_c - now.ambient_c[0])
        draw_kw = max(0, sign * (tank_c - now.empty_c[0])) * kw_per_k - loss_kw
        intake_kw = max(0, sign * (now.full_c[0] - tank_c) * kw_per_k + loss_kw)
        if store.exchanger:
            # The flow narrows the gap that drives it.
            kw_per_k = (not self.released[0]) / (1 / store.exchanger.kw_per_k + 1 / kw_per_k)
            draw_kw = kw_per_k * max(0, sign * (tank_c - now.draws_until_c[0]))
            intake_kw = min(intake_kw, kw_per_k * max(0, sign * (now.charges_until_c[0] - tank_c)))
        return float(draw_kw), float(intake_kw)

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
