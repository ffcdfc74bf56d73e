"""The tank's energy balance over rows of the log: what was made, and what would have been."""

from __future__ import annotations

import numpy as np

from ...history import History
from ...series import Floats, or_else
from ..baseline import BaselineDraw, Review
from .conditions import BufferConditions
from .power_curve import PowerCurve
from .settings import BufferSettings

_LEAST_POWER_SHARE = 0.5
"""Of the rated power: the straight line for the lift holds no further."""
_SETTLING_SHARE = 2 / 3
"""The part of a step in which a thermostat is taken to reach its new setpoint."""


class LoggedBalance:
    """The last rows of the log."""

    def __init__(self, store: BufferSettings, history: History, rows: int) -> None:
        self._store, self._history, self._rows = store, history, rows
        self._hours = history.step_h
        self._now = now = BufferConditions(
            store, lambda value: history.values(value, last=rows), self._signal("cooling_season")
        )
        self._curve = PowerCurve.of(store, now)
        logged_c = history.values(f"{store.name}.temperature_c", last=rows + 1)
        edges_c = np.append(np.nan, logged_c)[-rows - 1 :]
        self._end_c, mean_c = edges_c[1:], (edges_c[:-1] + edges_c[1:]) / 2
        stored_kw = store.vessel.capacity_kwh_per_k * np.diff(edges_c) / self._hours
        self._charge_kw = now.sign * (
            stored_kw + store.vessel.loss_kw_per_k * (mean_c - now.ambient_c)
        )
        self._lift = np.maximum(
            1 + store.lift_penalty_per_k * now.sign * (mean_c - now.supply_c), _LEAST_POWER_SHARE
        )

    def complete_log(self, kw_per_k: Floats) -> None:
        """Find the load from the power, and the power from the load, where either has no meter."""
        store, history, now = self._store, self._history, self._now
        output_kw = self._curve.output_at(self._signal("power_kw") / self._lift)
        load_kw = now.sign * (output_kw - self._charge_kw)
        load_kw = history.fill_gaps(f"{store.name}.demand_kw", load_kw)
        expected_kw = store.degrees_k(history.values(store.outdoor_c, last=self._rows)) @ kw_per_k
        served_kw = or_else(now.sign * load_kw, now.served_kw(expected_kw))
        output_kw = history.fill_gaps(f"{store.name}.output_kw", served_kw + self._charge_kw)
        history.fill_gaps(f"{store.name}.power_kw", self._lift * self._curve.power_at(output_kw))

    def baseline(self, review: Review, ahead_k: float) -> tuple[BaselineDraw, float]:
        """Follow a baseline whose tank stays on the weather curve, or idle behind its exchanger.

        `ahead_k` is how much warmer the real tank is; its new value is returned too.
        """
        store, now = self._store, self._now
        carried, gained = (m.item() for m in store.tank.network.discretise(self._hours))
        output_kw = self._signal("output_kw")
        baseline_kw, mean_ahead_k = output_kw.copy(), np.zeros(self._rows)
        known = np.isfinite(output_kw + self._charge_kw + self._lift)
        for row in np.flatnonzero(known):
            sign, kept_k = now.sign[row], carried * ahead_k
            if store.exchanger:
                more_kw = self._charge_kw[row] * review.steered[store.name][row]
            else:
                charged_k = sign * (self._end_c[row] - now.empty_c[row])
                if not review.steered[store.name][row]:
                    charged_k = np.clip(charged_k, 0, max(0, sign * kept_k))
                more_kw = (charged_k - sign * kept_k) / gained
            if more_kw:
                more_kw = min(more_kw, max(0, output_kw[row]))
            baseline_kw[row] -= more_kw
            before_k, ahead_k = ahead_k, float(kept_k + sign * gained * more_kw)
            mean_ahead_k[row] = sign * (before_k + ahead_k) / 2
        baseline_lift = self._lift - store.lift_penalty_per_k * mean_ahead_k
        more_power_kw = baseline_lift * self._curve.power_at(baseline_kw)
        more_power_kw -= self._lift * self._uneven_power_kw(output_kw, baseline_kw)
        ahead_kwh = now.sign[-1] * ahead_k * store.vessel.capacity_kwh_per_k
        ahead_kwh *= np.nan_to_num(self._curve.least_power_per_output[-1])
        power_kw = review.power_kw(store.name) + np.where(known, more_power_kw, 0)
        return BaselineDraw(power_kw, float(ahead_kwh)), ahead_k

    def _uneven_power_kw(self, output_kw: Floats, holding_kw: Floats) -> Floats:
        """A thermostat meets a new setpoint early in the step and then holds it.

        That uneven run draws more than its mean would, and is hemopt's doing, not the baseline's.
        """
        curve = self._curve
        if self._store.exchanger:
            return curve.power_at(output_kw)
        most_kw = np.maximum(self._now.sources_kw, output_kw)
        early_kw = (holding_kw + (output_kw - holding_kw) / _SETTLING_SHARE).clip(0, most_kw)
        swing_kw = early_kw - holding_kw
        share = np.divide(
            output_kw - holding_kw, swing_kw, out=np.ones(self._rows), where=np.abs(swing_kw) > 1e-9
        ).clip(0, 1)
        return np.asarray(
            share * curve.power_at(early_kw) + (1 - share) * curve.power_at(holding_kw)
        )

    def _signal(self, quantity: str) -> Floats:
        return self._history.values(f"{self._store.name}.{quantity}", last=self._rows)
