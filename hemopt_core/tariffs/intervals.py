"""Metering intervals as sums over a plan's periods."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..series import HOUR_S, Ints
from .calendar import Calendar
from .peak import Peak


def interval_inputs(
    peak: Peak, calendar: Calendar, edges: Ints, running_kwh: float
) -> dict[str, ArrayLike]:
    """Return for each period the interval in which it starts, up to the period's end.

    `share[t, i, lag]` is the weight of period t - lag in it, so an interval's last period holds the
    whole. Where periods straddle the intervals' edges, i = 1 is the interval that follows.
    """
    interval_s, first = calendar.interval_s, calendar.interval_start(int(edges[0]))
    starts = edges[:-1] - (edges[:-1] - first) % interval_s
    straddling = (starts < edges[:-1]) & (starts + interval_s < edges[1:])
    own = np.arange(len(starts))
    lags = int((own - np.searchsorted(edges[1:], starts, side="right")).max()) + 1
    period = own[:, None, None] - np.arange(lags)
    begins = starts[:, None] + interval_s * np.arange(1 + straddling.any())
    seconds = np.minimum(edges[period + 1], begins[..., None] + interval_s) - np.maximum(
        edges[period], begins[..., None]
    )
    # A period of several intervals is as bad as the one that counts most.
    last = edges[1:, None] - interval_s - (edges[1:, None] - first) % interval_s
    both = np.append(begins, np.where(begins < edges[:-1, None], begins, np.maximum(begins, last)))
    weight = peak.weights(both, calendar.zone).reshape(2, *begins.shape).max(axis=0)
    return {
        "share": weight[..., None] * seconds.clip(min=0) * (period >= 0) / interval_s,
        "carried_kw": weight * (begins == first) * running_kwh * HOUR_S / interval_s,
    }
