"""A store of one temperature, as constraints of a plan."""

from __future__ import annotations

import numpy as np

from ..planning.dynamics import ThermalDynamics
from ..series import Floats
from ..thermal import Network


class MixedStoreDynamics(ThermalDynamics):
    """One heated node that exchanges heat with its surroundings."""

    def __init__(
        self, network: Network, hours: Floats, initial_c: float, ambient_c: Floats
    ) -> None:
        passive_kw = np.outer(ambient_c, network.loss_kw_per_k)
        super().__init__(network, hours, np.array([initial_c]), passive_kw.astype(float), [0])

    def idle_c(self) -> Floats:
        """Return the temperature at the end of each period, were the store left alone."""
        steps = zip(
            *(np.ravel(self.inputs[k]).tolist() for k in ("carried", "drift_c")), strict=True
        )
        # The first period's drift already holds the initial temperature.
        idle_c = [0.0]
        for carried, drift_c in steps:
            idle_c.append(carried * idle_c[-1] + drift_c)
        return np.array(idle_c[1:])
