"""The same plant without hemopt: it uses the ground until the ground is spent."""

from __future__ import annotations

import numpy as np

from ...series import Floats
from ..twin import Review
from .settings import BoreholeSettings, Cascade


def follow(
    borehole: BoreholeSettings, review: Review, load_kw: Floats, spared_kwh: float
) -> tuple[Floats, float]:
    """Return the twin's power by row, and the heat that the real ground now holds beyond its."""
    name, hours, cascade = borehole.name, review.step_h, Cascade(borehole)
    carried = borehole.network.discretise(hours)[0].item()
    temperature_c = review.values(f"{name}.temperature_c")
    heating, cooling = (
        ~review.steered[name] | (review.values(f"{name}.{key}") != 0)
        for key in ("heat_pump", "free_cooling")
    )
    power_kw = review.power_kw(name).copy()
    for row in np.flatnonzero(np.isfinite(load_kw + temperature_c)):
        load, real_c = load_kw[row : row + 1], float(temperature_c[row])
        twin_c = real_c - spared_kwh / borehole.capacity_kwh_per_k
        real = cascade.serve(load, hours, real_c, heat=heating[row], cool=cooling[row])
        more_kw = (cascade.serve(load, hours, twin_c, heat=True, cool=True) - real)[0]
        power_kw[row] += more_kw @ borehole.metered_per_output
        spared_kwh = carried * spared_kwh - float(more_kw @ borehole.into_ground) * hours
    return power_kw, spared_kwh
