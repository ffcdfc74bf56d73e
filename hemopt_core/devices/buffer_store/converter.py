"""A converter whose power curve is not convex, as constraints of a plan."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ...planning.formulation import Outcome
from ...planning.site import Site
from ...series import Floats, Mask
from .power_curve import PowerCurve

_TOLERANCE_KW = 1e-3


class PiecewiseConverter:
    """Makes heat or cold from electricity, along the pieces of a curve.

        Q[t] = Σ q[t, k] u[t, k],    P[t] = Σ p[t, k] u[t, k],    u[t, k+1] ≤ u[t, k]
        u[t, k+1] ≤ full[t, k] ≤ u[t, k]

    Q, P  the output and the power; q and p are what piece k adds to each
    u     the share of a piece that is used
    full  a binary

    The first line gives the curve's hull, on which a source alternates between good working points.
    The second holds the near periods to the curve itself, but only after a plan has left it.
    """

    def __init__(self, curve: PowerCurve, least_kw: Floats, near: int, watched: int) -> None:
        """The `near` periods become exact if one of the first `watched` is off the curve."""
        periods, pieces = curve.output_kw.shape
        self._curve, self._watched = curve, watched
        self._near, self._pieces = range(min(near, periods)), range(pieces)
        self.exact = False
        self.inputs: dict[str, ArrayLike] = {
            "piece_output_kw": curve.output_kw,
            "piece_power_kw": curve.power_kw,
            "least_used": curve.shares(least_kw) * (curve.output_kw > 0),
            "most_used": (curve.output_kw > 0).astype(float),
            "exact": 0.0,
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        """Add `block.output_kw[t]` and `block.sources_kw[t]`, the electricity that it takes."""
        pieces, joints = self._pieces, self._pieces[:-1]
        used = block.used = pyo.Var(
            site.periods, pieces, bounds=lambda b, t, k: (b.least_used[t, k], b.most_used[t, k])
        )
        block.output_kw = pyo.Expression(
            site.periods,
            rule=lambda b, t: sum(b.piece_output_kw[t, k] * used[t, k] for k in pieces),
        )
        block.sources_kw = pyo.Expression(
            site.periods, rule=lambda b, t: sum(b.piece_power_kw[t, k] * used[t, k] for k in pieces)
        )
        if not joints:
            return
        block.falling = pyo.Constraint(
            site.periods, joints, rule=lambda _, t, k: used[t, k + 1] <= used[t, k]
        )
        full = block.full = pyo.Var(
            self._near, joints, domain=pyo.Integers, bounds=(0, block.exact)
        )
        block.full_if_said = pyo.Constraint(
            self._near, joints, rule=lambda _, t, k: full[t, k] <= used[t, k]
        )
        block.next_if_full = pyo.Constraint(
            self._near, joints, rule=lambda b, t, k: used[t, k + 1] <= full[t, k] + 1 - b.exact
        )

    def pin(self, periods: Mask, output_kw: Floats) -> None:
        """Leave no choice of output in some periods."""
        used = self._curve.shares(output_kw) * (self._curve.output_kw > 0)
        for bound in ("least_used", "most_used"):
            self.inputs[bound] = np.where(periods[:, None], used, self.inputs[bound])

    def tighten(self, outcome: Outcome) -> bool:
        """Free the binaries if the plan needs them, and tell whether it did."""
        watched = slice(self._watched)
        true_kw = self._curve[watched].power_at(outcome["output_kw"][watched])
        if self.exact or np.abs(true_kw - outcome["sources_kw"][watched]).max() < _TOLERANCE_KW:
            return False
        self.exact, self.inputs["exact"] = True, 1.0
        return True
