"""The same battery, left on self-consumption."""

from __future__ import annotations

import numpy as np

from ..twin import Review, Usual
from .settings import BatterySettings, Mode


class BatteryTwin:
    """Its charge is the measured one less what hemopt has put aside."""

    def __init__(self, battery: BatterySettings, ahead_kwh: float) -> None:
        self._battery = battery
        self.ahead_kwh = ahead_kwh

    def follow(self, review: Review) -> Usual:
        """Run through the reviewed rows."""
        battery, hours = self._battery, review.step_h
        usual_kw = review.power_kw(battery.name).copy()
        gained_kwh = np.array([battery.stored_kw(kw) * hours for kw in usual_kw])
        before_kwh = review.values(f"{battery.name}.charge_kwh") - gained_kwh
        for row in np.flatnonzero(np.isfinite(before_kwh)):
            real_kw, real_kwh = usual_kw[row], np.clip(before_kwh[row], 0, battery.capacity_kwh)
            twin_kwh = np.clip(real_kwh - self.ahead_kwh, 0, battery.capacity_kwh)
            usual_kw[row] = battery.possible_kw(-review.net_kw[row], twin_kwh, hours)
            command = review.commands[battery.name][row]
            if command is None or command["mode"] == Mode.SELF_CONSUMPTION:
                # Whatever keeps the real inverter from following the load holds for its twin too.
                ideal_kw = battery.possible_kw(-review.real_net_kw[row], real_kwh, hours)
                usual_kw[row] = real_kw + (usual_kw[row] - ideal_kw)
            gained_kw = battery.stored_kw(real_kw) - battery.stored_kw(usual_kw[row])
            self.ahead_kwh = float(real_kwh - twin_kwh + gained_kw * hours)
        return Usual(usual_kw, self.ahead_kwh * battery.discharge_efficiency)
