"""The same plant without hemopt: it uses the ground until the ground is spent."""

from __future__ import annotations

import numpy as np

from ...series import Floats
from ..baseline import Review
from .cascade import Cascade
from .settings import BoreholeSettings


def follow(
    borehole: BoreholeSettings, review: Review, load_kw: Floats, spared_kwh: float
) -> tuple[Floats, float]:
    """Return how much more each of the baseline's machines delivered, by row.

    `spared_kwh` is the heat that the real ground holds beyond the baseline's. It is updated.
    """
    hours, cascade = review.step_h, Cascade(borehole)
    carried = borehole.network.discretise(hours)[0].item()
    temperature_c = review.values(f"{borehole.name}.temperature_c")
    more_kw = np.zeros((review.rows, len(borehole.into_ground)))
    for row in np.flatnonzero(np.isfinite(load_kw + temperature_c)):
        told = review.commands[borehole.name][row] or {}
        heat, cool = bool(told.get("heat_pump", True)), bool(told.get("free_cooling", True))
        spared_kwh *= carried
        if heat and cool and not spared_kwh:
            continue
        load, real_c = load_kw[row : row + 1], float(temperature_c[row])
        baseline_c = real_c - spared_kwh / borehole.capacity_kwh_per_k
        more_kw[row] = cascade.serve(load, hours, baseline_c, heat=True, cool=True)[0]
        more_kw[row] -= cascade.serve(load, hours, real_c, heat=heat, cool=cool)[0]
        spared_kwh -= float(more_kw[row] @ borehole.into_ground) * hours
    return more_kw, spared_kwh
