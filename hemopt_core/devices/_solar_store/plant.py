"""What the simulated solar tank and chain of boilers share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...series import Floats
from ..plant import Plant, World
from .settings import COLLECTOR_LOSS_W_M2_K, StoreSettings

NOTICED_K = 1.0
"""Water that is this far below the minimum counts as cold."""
_SENSOR_NOISE_K = 0.1


@dataclass
class HeatTotals:
    """All heat since the start, in kWh."""

    collected_kwh: float = 0.0
    spilled_kwh: float = 0.0
    delivered_kwh: float = 0.0
    lost_kwh: float = 0.0


class StorePlant(Plant):
    """Has a collector that yields less the hotter its water is, and noisy sensors."""

    def __init__(self, settings: StoreSettings, world: World) -> None:
        super().__init__()
        self._name, self._sensors = settings.name, settings.sensors
        self._store = settings.store()
        self._kwh_per_l = settings.kwh_per_l
        self._solar_meter = settings.solar_meter
        self._totals = HeatTotals()
        self._demand_kw = settings.drawn_kw(
            world.by_minute(settings.demand_kw), world.by_minute(settings.draw_l)
        )
        if settings.solar_kw is None:
            light_kw = (
                settings.collector_m2 * world.by_minute(settings.irradiance_w_m2 or 0.0) / 1e3
            )
            self._light_kw = settings.collector_efficiency * light_kw
            self._collector_loss_kw_per_k = settings.collector_m2 * COLLECTOR_LOSS_W_M2_K / 1e3
        else:
            self._light_kw, self._collector_loss_kw_per_k = world.by_minute(settings.solar_kw), 0.0
        self._outdoor_c = world.by_minute(settings.outdoor_c)
        self._step_minutes = world.step_s // 60
        steps = len(self._light_kw) // self._step_minutes + 1
        self._noise_k = world.random(f"{settings.name} sensors").normal(
            0, _SENSOR_NOISE_K, (steps, len(self._sensors))
        )

    def _conditions(self, minutes: slice, water_c: float) -> list[tuple[float, float]]:
        """Return each minute's demand, and the sun's heat on offer to water of a temperature."""
        lift_k = (water_c - self._outdoor_c[minutes]).clip(min=0)
        offered_kw = (self._light_kw[minutes] - self._collector_loss_kw_per_k * lift_k).clip(min=0)
        return list(zip(self._demand_kw[minutes].tolist(), offered_kw.tolist(), strict=True))

    def _book(self, power_kw: list[float], offered_kwh: float, collected_kwh: float) -> Floats:
        """Count some minutes' heat, and return their power."""
        self._totals.collected_kwh += collected_kwh
        self._totals.spilled_kwh += offered_kwh - collected_kwh
        self.metered[f"{self._name}.power_kw"] += sum(power_kw)
        if self._solar_meter:
            self.metered[f"{self._name}.solar_kw"] += collected_kwh * 60
        return np.array(power_kw)

    def _as_sensed(self, true_c: Floats, minute: int) -> dict[str, float]:
        sensed_c = true_c + self._noise_k[minute // self._step_minutes]
        return dict(zip(self._sensors, sensed_c.tolist(), strict=True))

    def state(self) -> dict[str, float]:
        return {f"{self._name}.{key}": total for key, total in vars(self._totals).items()}
