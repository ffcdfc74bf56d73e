"""What a plan takes the future to be."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

import numpy as np

from ..errors import MissingSignalError
from ..messages import Override
from ..series import Floats, Mask
from ..spec import Varying
from .horizon import Horizon


@dataclass(frozen=True, eq=False)
class Outlook:
    """The columns of a home description over one horizon."""

    horizon: Horizon
    zone: ZoneInfo
    columns: Mapping[str, Floats]
    """By step. In a rolling plan, a metered column is NaN unless a forecast of it was supplied."""
    thrift: float = 0.5
    """The owner's choice between comfort (0) and savings (1)."""
    overrides: Mapping[str, Override] = field(default_factory=dict)
    tight: Mask | bool = False
    """The steps in which an oven could take the home past a step of its peak charge. A device
    that stores energy keeps a little in hand then, so that the guard has something to shed."""
    fuse_kw: float = np.inf
    """The import at which the guard sheds whatever it can."""

    def known(self, value: Varying | None) -> Floats:
        """Return a setting by step, with NaN where nothing is known."""
        if isinstance(value, str) and value in self.columns:
            return self.columns[value]
        return np.full(
            self.horizon.steps, value if isinstance(value, int | float) else np.nan, float
        )

    def by_step(self, value: Varying) -> Floats:
        """Return a setting by step, without which the device cannot be planned."""
        values = self.known(value)
        if np.isnan(values).any():
            raise MissingSignalError(str(value))
        return values

    def mean(self, value: Varying) -> Floats:
        """Return a setting's mean in each period."""
        return self.horizon.mean(self.by_step(value))

    def at_end(self, value: Varying) -> Floats:
        """Return a limit as it applies at the end of each period."""
        return self.horizon.last(self.by_step(value))

    def overridden(self, appliance: str, kind: str) -> Floats:
        """Return 1 for each step that starts while the owner's override holds, and else 0."""
        override = self.overrides.get(appliance)
        if override is None or override["kind"] != kind:
            return np.zeros(self.horizon.steps)
        return (self.horizon.edges[:-1] < (override["until"] or np.inf)).astype(float)
