"""The same plant without hemopt: it uses the ground until the ground is spent."""

from __future__ import annotations

import numpy as np

from ...series import Floats
from ..baseline import Review
from .settings import BoreholeSettings


def follow(
    borehole: BoreholeSettings, review: Review, load_kw: Floats, spared_kwh: float
) -> tuple[Floats, float]:
    """Return how much more each of the baseline's machines delivered, by row.

    `spared_kwh` is the heat that the real ground holds beyond the baseline's. It is updated.
    """
    hours = review.step_h
    carried = borehole.network.discretise(hours)[0].item()
    temperature_c = review.values(f"{borehole.name}.temperature_c")
    more_kw = np.zeros((review.rows, len(borehole.into_ground)))
    for row in np.flatnonzero(np.isfinite(load_kw + temperature_c)):
        told = review.commands[borehole.name][row] or {}
        load, real_c = float(load_kw[row]), float(temperature_c[row])
        allowed = bool(told.get("heat_pump" if load > 0 else "free_cooling", True))
        spared_kwh *= carried
        if allowed and not spared_kwh:
            continue
        baseline_c = real_c - spared_kwh / borehole.capacity_kwh_per_k
        more_kw[row] = outputs_kw(borehole, load, hours, baseline_c, allowed=True)
        more_kw[row] -= outputs_kw(borehole, load, hours, real_c, allowed=allowed)
        spared_kwh -= float(more_kw[row] @ borehole.into_ground) * hours
    return more_kw, spared_kwh


def outputs_kw(
    borehole: BoreholeSettings, load_kw: float, hours: float, ground_c: float, *, allowed: bool
) -> Floats:
    """Return each machine's output: the ground as far as it may and can, then its stand-in."""
    pump_kw, backup_kw, free_kw, chiller_kw = borehole.most_output_kw
    kw_per_k = allowed * borehole.capacity_kwh_per_k / hours
    heat_kw, cold_kw = max(load_kw, 0), max(-load_kw, 0)
    spare_kw = max(0, ground_c - borehole.min_c) * kw_per_k / borehole.ground_share
    pumped_kw = min(heat_kw, pump_kw, spare_kw)
    cooled_kw = min(cold_kw, free_kw, max(0, borehole.max_c - ground_c) * kw_per_k)
    heated_kw = min(heat_kw - pumped_kw, backup_kw)
    chilled_kw = min(cold_kw - cooled_kw, chiller_kw)
    return np.array([pumped_kw, heated_kw, cooled_kw, chilled_kw])
