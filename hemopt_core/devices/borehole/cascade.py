"""How a borehole's plant shares out a load."""

from __future__ import annotations

import numpy as np

from ...series import Floats
from .settings import BoreholeSettings


class Cascade:
    """The plant's own control: the ground first, as far as it may and can, then the stand-ins."""

    def __init__(self, borehole: BoreholeSettings) -> None:
        self._borehole = borehole
        self._most_kw = borehole.most_output_kw.tolist()

    def serve(
        self, load_kw: Floats, hours: float, temperature_c: float, *, heat: bool, cool: bool
    ) -> Floats:
        """Return each machine's output in some consecutive rows of `hours` each."""
        borehole = self._borehole
        pump_kw, backup_kw, free_kw, chiller_kw = self._most_kw
        kw_per_k = borehole.capacity_kwh_per_k / hours
        spare_kw = max(0, temperature_c - borehole.min_c) * kw_per_k / borehole.ground_share
        room_kw = max(0, borehole.max_c - temperature_c) * kw_per_k
        heat_kw = np.maximum(load_kw, 0)
        cold_kw = heat_kw - load_kw
        pumped_kw = _until_spent(np.minimum(heat_kw, heat * pump_kw), spare_kw)
        cooled_kw = _until_spent(np.minimum(cold_kw, cool * free_kw), room_kw)
        heated_kw = np.minimum(heat_kw - pumped_kw, backup_kw)
        chilled_kw = np.minimum(cold_kw - cooled_kw, chiller_kw)
        return np.array([pumped_kw, heated_kw, cooled_kw, chilled_kw]).T


def _until_spent(wanted: Floats, budget: float) -> Floats:
    if wanted.sum() <= budget:
        return wanted
    return np.asarray(np.minimum(wanted, np.maximum(budget + wanted - np.cumsum(wanted), 0)))
