"""The same battery, left on self-consumption."""

from __future__ import annotations

import numpy as np

from ...series import Floats
from ..baseline import BaselineDraw, Review
from .settings import BatterySettings, Mode


class BatteryBaseline:
    """Its charge is the measured one less what hemopt has put aside."""

    def __init__(self, battery: BatterySettings, ahead_kwh: float) -> None:
        self._battery = battery
        self.ahead_kwh = ahead_kwh

    def follow(self, review: Review) -> BaselineDraw:
        """Run through the reviewed rows."""
        battery, hours = self._battery, review.step_h
        baseline_kw = review.power_kw(battery.name).copy()
        gained_kwh = np.array([battery.stored_kw(kw) * hours for kw in baseline_kw])
        before_kwh = review.values(f"{battery.name}.charge_kwh") - gained_kwh
        baseline_before_kwh = np.full(review.rows, np.nan)
        logged_kwh = review.history.values(f"{battery.name}.charge_kwh", review.rows + 1)
        after_hole = np.isnan(np.append(np.nan, logged_kwh)[-review.rows - 1 : -1])
        vanished_kwh = 0.0
        for row in np.flatnonzero(np.isfinite(before_kwh)):
            real_kw, real_kwh = baseline_kw[row], np.clip(before_kwh[row], 0, battery.capacity_kwh)
            baseline_kwh = np.clip(real_kwh - self.ahead_kwh, 0, battery.capacity_kwh)
            baseline_before_kwh[row] = baseline_kwh
            vanished_kwh += after_hole[row] * (self.ahead_kwh - real_kwh + baseline_kwh)
            baseline_kw[row] = battery.possible_kw(-review.net_kw[row], baseline_kwh, hours)
            command = review.commands[battery.name][row]
            if command is None or command["mode"] == Mode.SELF_CONSUMPTION:
                # Whatever keeps the inverter from following the load holds for its baseline too.
                ideal_kw = battery.possible_kw(-review.real_net_kw[row], real_kwh, hours)
                baseline_kw[row] = real_kw + (baseline_kw[row] - ideal_kw)
            gained_kw = battery.stored_kw(real_kw) - battery.stored_kw(baseline_kw[row])
            self.ahead_kwh = float(real_kwh - baseline_kwh + gained_kw * hours)
        review.history.write(f"{battery.name}.twin_kwh", baseline_before_kwh)
        review.history.write(f"{battery.name}.twin_load_kw", review.net_kw)
        revised_kw = self._revise(review)
        return BaselineDraw(
            baseline_kw,
            self.ahead_kwh * battery.discharge_efficiency,
            vanished_kwh=float(vanished_kwh) * battery.discharge_efficiency,
            revised_kw=revised_kw,
        )

    def _revise(self, review: Review) -> Floats:
        """Go through the revised rows again, now with the load that they turned out to have."""
        battery, hours, rows = self._battery, review.step_h, len(review.revised_kw)
        charge_signal, load_signal = f"{battery.name}.twin_kwh", f"{battery.name}.twin_load_kw"
        before_kwh = review.history.values(charge_signal, rows).copy()
        load_kw = review.history.values(load_signal, rows)
        revised_kw, more_kwh = np.zeros(rows), 0.0
        for row in np.flatnonzero(np.isfinite(before_kwh + load_kw)):
            charge_kwh = np.clip(before_kwh[row] + more_kwh, 0, battery.capacity_kwh)
            booked_kw = battery.possible_kw(-load_kw[row], before_kwh[row], hours)
            found_kw = battery.possible_kw(
                -load_kw[row] - review.revised_kw[row], charge_kwh, hours
            )
            revised_kw[row], before_kwh[row] = found_kw - booked_kw, charge_kwh
            more_kwh += (battery.stored_kw(found_kw) - battery.stored_kw(booked_kw)) * hours
        # Another tank may yet revise the same rows.
        review.history.write(charge_signal, before_kwh)
        review.history.write(load_signal, load_kw + review.revised_kw)
        self.ahead_kwh -= float(more_kwh)
        return revised_kw
